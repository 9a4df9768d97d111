//! Opcodes that more than one graphic chip has.
#![expect(
    missing_docs,
    reason = "each is named after its row of the command tables"
)]

pub const COLUMN_ADDRESS: u8 = 0x15;
pub const ROW_ADDRESS: u8 = 0x75;
pub const REMAP: u8 = 0xA0;
pub const START_LINE: u8 = 0xA1;
pub const DISPLAY_OFFSET: u8 = 0xA2;
/// The lowest of the four display mode opcodes. Their meanings depend on the dialect.
pub const FIRST_MODE: u8 = 0xA4;
pub const MODE_ALL_ON: u8 = 0xA5;
pub const MODE_INVERSE: u8 = 0xA7;
/// Only the SSD1331 has this command. It is here because the driver must know that it switches the
/// panel on.
pub const DISPLAY_DIM: u8 = 0xAC;
pub const DISPLAY_OFF: u8 = 0xAE;
pub const DISPLAY_ON: u8 = 0xAF;
pub const PHASES: u8 = 0xB1;
pub const CLOCK: u8 = 0xB3;
pub const GRAY_TABLE: u8 = 0xB8;
pub const LINEAR_GRAY_TABLE: u8 = 0xB9;
pub const VCOMH: u8 = 0xBE;
pub const NOP: u8 = 0xE3;
pub const LOCK: u8 = 0xFD;

/// The parameter of [`LOCK`] that unlocks.
pub const KEY_UNLOCK: u8 = 0x12;
/// The parameter of [`LOCK`] that locks.
pub const KEY_LOCK: u8 = 0x16;

/// The opcodes of the SSD1331 and SSD1332.
pub mod inline {
    pub const LINE: u8 = 0x21;
    pub const RECTANGLE: u8 = 0x22;
    pub const COPY: u8 = 0x23;
    pub const DIM_WINDOW: u8 = 0x24;
    pub const CLEAR_WINDOW: u8 = 0x25;
    pub const ENGINE_MODE: u8 = 0x26;
    pub const CONTRAST_A: u8 = 0x81;
    pub const CONTRAST_B: u8 = 0x82;
    pub const CONTRAST_C: u8 = 0x83;
    pub const MASTER_CURRENT: u8 = 0x87;
    pub const MODE_NORMAL: u8 = 0xA4;
    pub const MODE_ALL_OFF: u8 = 0xA6;
    pub const MULTIPLEX: u8 = 0xA8;
    pub const MASTER_CONFIGURATION: u8 = 0xAD;
    pub const POWER_SAVE: u8 = 0xB0;
}

/// The opcodes of the SSD1333, SSD1351 and SSD1357.
pub mod data {
    pub const WRITE_RAM: u8 = 0x5C;
    pub const READ_RAM: u8 = 0x5D;
    pub const MODE_ALL_OFF: u8 = 0xA4;
    pub const MODE_NORMAL: u8 = 0xA6;
    pub const SECOND_PRECHARGE: u8 = 0xB6;
    pub const PRECHARGE_VOLTAGE: u8 = 0xBB;
    pub const GRAY_TABLE_A: u8 = 0xBC;
    pub const GRAY_TABLE_C: u8 = 0xBD;
    pub const CONTRAST: u8 = 0xC1;
    pub const MASTER_CURRENT: u8 = 0xC7;
    pub const MULTIPLEX: u8 = 0xCA;
}
