//! The opcodes and bits of the datasheet's three command tables.

// The fundamental set (RE = 0).
pub const CLEAR: u8 = 0x01;
pub const HOME: u8 = 0x02;

pub const ENTRY_MODE: u8 = 0x04;
pub const INCREMENT: u8 = 0x02;
pub const SHIFT_ON_WRITE: u8 = 0x01;

pub const DISPLAY_CONTROL: u8 = 0x08;
pub const DISPLAY_ON: u8 = 0x04;
pub const CURSOR_ON: u8 = 0x02;
pub const BLINK_ON: u8 = 0x01;

pub const SHIFT_CURSOR: u8 = 0x10;
pub const SHIFT_DISPLAY: u8 = 0x18;
pub const TO_THE_RIGHT: u8 = 0x04;

pub const FUNCTION_SET: u8 = 0x20;
/// The N bit, which selects two or four lines instead of one or three.
pub const EVEN_LINES: u8 = 0x08;
pub const DOUBLE_HEIGHT: u8 = 0x04;
/// The IS bit, which selects the special registers once RE is set.
pub const SPECIAL_SET: u8 = 0x01;

pub const CGRAM_ADDRESS: u8 = 0x40;
pub const DDRAM_ADDRESS: u8 = 0x80;

// The extended set (RE = 1).
pub const EXTENDED_FUNCTION_SET: u8 = 0x22;
pub const GLYPH_BLINK: u8 = 0x04;
pub const REVERSE: u8 = 0x01;

pub const SCAN_DIRECTION: u8 = 0x04;
pub const COMMONS_FORWARD: u8 = 0x02;
pub const SEGMENTS_FORWARD: u8 = 0x01;

pub const FONT: u8 = 0x08;
pub const SIX_DOTS: u8 = 0x04;
pub const INVERTING_CURSOR: u8 = 0x02;
/// The NW bit.
pub const THREE_OR_FOUR_LINES: u8 = 0x01;

pub const LAYOUT: u8 = 0x10;
/// The UD2 and UD1 bits, which choose the lines that have double height.
pub const TALL_ROWS: u8 = 0x0C;
pub const TALL_BOTTOM: u8 = 0x00;
pub const TALL_MIDDLE: u8 = 0x04;
pub const TALL_BOTH: u8 = 0x08;
pub const TALL_TOP: u8 = 0x0C;
/// The DH' bit, which selects display shift instead of dot scroll.
pub const SHIFT_NOT_SCROLL: u8 = 0x01;

/// This opcode is Shift Enable if DH' is set, and Scroll Enable if it is not. It needs IS = 1.
pub const MOVING_ROWS: u8 = 0x10;
pub const ALL_ROWS: u8 = 0x0F;

pub const SCROLL_QUANTITY: u8 = 0x80;

pub const FUNCTION_SELECTION_A: u8 = 0x71;
pub const FUNCTION_SELECTION_B: u8 = 0x72;
/// The position of the ROM field in the parameter of Function Selection B.
pub const ROM_SHIFT: u8 = 2;

pub const LEAVE_OLED_SET: u8 = 0x78;
pub const ENTER_OLED_SET: u8 = 0x79;

// The OLED set (SD = 1).
pub const CONTRAST: u8 = 0x81;
pub const CLOCK: u8 = 0xD5;
pub const PHASE_LENGTH: u8 = 0xD9;
pub const SEG_PINS: u8 = 0xDA;
pub const VCOMH: u8 = 0xDB;

pub const FUNCTION_SELECTION_C: u8 = 0xDC;
pub const VSL: u8 = 0x80;
pub const GPIO: u8 = 0x03;

pub const FADE: u8 = 0x23;
pub const FADE_OFF: u8 = 0x00;
pub const FADE_OUT: u8 = 0x20;
pub const FADE_BLINK: u8 = 0x30;

// The status byte.
pub const BUSY: u8 = 0x80;

/// Returns `bits` if `on` is true, and 0 otherwise.
pub const fn when(on: bool, bits: u8) -> u8 {
    if on { bits } else { 0 }
}
