//! The opcodes of the three command sets (tables 6-1 to 6-3 of the datasheet).

pub const CLEAR: u8 = 0x01;
pub const HOME: u8 = 0x02;
pub const ENTRY_MODE: u8 = 0x04;
pub const DISPLAY_CONTROL: u8 = 0x08;
pub const SHIFT: u8 = 0x10;
pub const FUNCTION_SET: u8 = 0x20;
pub const CGRAM_ADDRESS: u8 = 0x40;
pub const DDRAM_ADDRESS: u8 = 0x80;

pub const SCAN_DIRECTION: u8 = 0x04;
pub const EXTENDED_FUNCTION_SET: u8 = 0x08;
pub const LINE_OPTIONS: u8 = 0x10;
pub const SCROLL_QUANTITY: u8 = 0x80;
pub const SELECT_REGULATOR: u8 = 0x71;
pub const SELECT_ROM: u8 = 0x72;
pub const LEAVE_OLED_SET: u8 = 0x78;
pub const ENTER_OLED_SET: u8 = 0x79;

pub const FADE: u8 = 0x23;
pub const CONTRAST: u8 = 0x81;
pub const CLOCK: u8 = 0xD5;
pub const PHASES: u8 = 0xD9;
pub const SEG_PINS: u8 = 0xDA;
pub const VCOMH: u8 = 0xDB;
pub const VSL_GPIO: u8 = 0xDC;
/// The bits of the parameter of `VSL_GPIO` that make the GPIO pin an output and drive it high.
pub const GPIO_HIGH: u8 = 0b11;

pub const REGULATOR_OFF: u8 = 0x00;
pub const REGULATOR_ON: u8 = 0x5C;

/// Returns whether a command's parameter is sent with D/C high.
pub fn takes_data(opcode: u8) -> bool {
    matches!(opcode, SELECT_REGULATOR | SELECT_ROM)
}
