//! The opcodes, and the bits of their parameters, that the models act on.

pub const COLUMNS: u8 = 0x15;
pub const ROWS: u8 = 0x75;
pub const REMAP: u8 = 0xA0;
pub const START_LINE: u8 = 0xA1;
pub const OFFSET: u8 = 0xA2;
pub const FIRST_DISPLAY_MODE: u8 = 0xA4;
pub const LAST_DISPLAY_MODE: u8 = 0xA7;
pub const DISPLAY_OFF: u8 = 0xAE;
pub const DISPLAY_ON: u8 = 0xAF;
pub const CLOCK: u8 = 0xB3;
pub const GREY_TABLE: u8 = 0xB8;
pub const LINEAR_GREYS: u8 = 0xB9;
pub const NOP: u8 = 0xE3;
pub const LOCK: u8 = 0xFD;

/// The divider field of the clock register (B3).
pub const CLOCK_DIVIDER: u8 = 0x0F;
pub const UNLOCKED: u8 = 0x12;
pub const LOCKED: u8 = 0x16;
/// The parameters of FD that disable and enable the SSD1351's protected commands.
pub const PROTECTED: u8 = 0xB0;
pub const UNPROTECTED: u8 = 0xB1;

/// The bits of the remap register (A0).
pub mod remap {
    pub const ROWS_FIRST: u8 = 1 << 0;
    pub const MIRROR_COLUMNS: u8 = 1 << 1;
    pub const SWAP_A_AND_C: u8 = 1 << 2;
    pub const SWAP_COM_HALVES: u8 = 1 << 3;
    pub const REVERSE_SCAN: u8 = 1 << 4;
    pub const SPLIT_COM: u8 = 1 << 5;
    pub const FORMAT_SHIFT: u8 = 6;
}

/// The bits of the status byte.
pub mod status {
    pub const LOCKED: u8 = 1 << 7;
    pub const DISPLAY_OFF: u8 = 1 << 6;
    /// The value of the reserved bits. It is not zero, so that a driver that does not mask them
    /// fails its tests.
    pub const RESERVED: u8 = 0b10_1010;
}

/// The opcodes of the SSD1331 and SSD1332, whose parameters are sent with D/C low.
pub mod inline {
    pub const LINE: u8 = 0x21;
    pub const RECTANGLE: u8 = 0x22;
    pub const COPY: u8 = 0x23;
    pub const DIM: u8 = 0x24;
    pub const CLEAR: u8 = 0x25;
    pub const ENGINE_MODE: u8 = 0x26;
    pub const SCROLL_SETUP: u8 = 0x27;
    pub const SCROLL_STOP: u8 = 0x2E;
    pub const SCROLL_START: u8 = 0x2F;
    pub const CONTRAST_A: u8 = 0x81;
    pub const CONTRAST_B: u8 = 0x82;
    pub const CONTRAST_C: u8 = 0x83;
    pub const MASTER_CURRENT: u8 = 0x87;
    pub const SECOND_PRECHARGE_A: u8 = 0x8A;
    pub const SECOND_PRECHARGE_B: u8 = 0x8B;
    pub const SECOND_PRECHARGE_C: u8 = 0x8C;
    pub const MULTIPLEX: u8 = 0xA8;
    pub const DIM_MODE: u8 = 0xAB;
    pub const DISPLAY_DIM: u8 = 0xAC;
    pub const MASTER_CONFIGURATION: u8 = 0xAD;
    pub const PRECHARGE_VOLTAGE: u8 = 0xBB;
    pub const VCOMH: u8 = 0xBE;

    /// The bits of `ENGINE_MODE`.
    pub const FILL: u8 = 1 << 0;
    pub const INVERT_COPIES: u8 = 1 << 4;
    /// Bit 0 of `MASTER_CONFIGURATION`. It selects the SSD1332's internal booster, and is reserved
    /// on the SSD1331.
    pub const INTERNAL_SUPPLY: u8 = 1 << 0;
}

/// The opcodes of the SSD1333, SSD1351 and SSD1357, whose parameters are sent with D/C high.
pub mod as_data {
    pub const WRITE_RAM: u8 = 0x5C;
    pub const READ_RAM: u8 = 0x5D;
    pub const SCROLL_SETUP: u8 = 0x96;
    pub const SCROLL_STOP: u8 = 0x9E;
    pub const SCROLL_START: u8 = 0x9F;
    pub const FUNCTION: u8 = 0xAB;
    pub const CURRENT_REFERENCE: u8 = 0xAD;
    pub const PHASES: u8 = 0xB1;
    pub const GPIO: u8 = 0xB5;
    pub const SECOND_PRECHARGE: u8 = 0xB6;
    pub const PRECHARGE_VOLTAGE: u8 = 0xBB;
    pub const GREY_TABLE_A: u8 = 0xBC;
    pub const GREY_TABLE_C: u8 = 0xBD;
    pub const VCOMH: u8 = 0xBE;
    pub const CONTRAST: u8 = 0xC1;
    pub const MASTER_CURRENT: u8 = 0xC7;
    pub const MULTIPLEX: u8 = 0xCA;

    /// The bits of `FUNCTION`.
    pub const REGULATOR_ON: u8 = 1 << 0;
    pub const WIDE_BUS: u8 = 0b11 << 6;
    /// The bits of `GPIO` that make GPIO0 an output and drive it high.
    pub const GPIO0_HIGH: u8 = 0b11;
}
