//! The command tables, row by row from the datasheets.

use super::opcode::{self as op, as_data, inline, remap};
use super::parameter::ANY;
use super::parameter::Parameter::{self, Bits, OneOf, Phases, PowerOfTwoClock, Range, Remap};

#[derive(Debug)]
pub struct Command {
    pub opcode: u8,
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// The reset value of the command's register, or `None` if the command has no register. The
    /// value is empty if no parameters can express it, as for the built-in grey table.
    pub reset: Option<&'static [u8]>,
}

/// A chip's command table. It is made of groups of commands, so that chips can share a group.
pub type Table = &'static [&'static [Command]];

const fn setting(
    opcode: u8,
    name: &'static str,
    parameters: &'static [Parameter],
    reset: &'static [u8],
) -> Command {
    Command {
        opcode,
        name,
        parameters,
        reset: Some(reset),
    }
}

const fn action(opcode: u8, name: &'static str, parameters: &'static [Parameter]) -> Command {
    Command {
        opcode,
        name,
        parameters,
        reset: None,
    }
}

pub const SSD1331: Table = &[EVERY_CHIP, COMMAND_LOCK, INLINE_DIALECT, SSD1331_ONLY];
pub const SSD1332: Table = &[EVERY_CHIP, INLINE_DIALECT, SSD1332_ONLY];
pub const SSD1333: Table = &[EVERY_CHIP, COMMAND_LOCK, SSD1333_AND_SSD1357, SSD1333_ONLY];
pub const SSD1351: Table = &[EVERY_CHIP, SSD1351_ONLY];
pub const SSD1357: Table = &[EVERY_CHIP, COMMAND_LOCK, SSD1333_AND_SSD1357, SSD1357_ONLY];

const ZERO: Parameter = OneOf(&[0]);

const EVERY_CHIP: &[Command] = &[
    action(0xA4, "display mode", &[]),
    action(0xA5, "display mode", &[]),
    action(0xA6, "display mode", &[]),
    action(0xA7, "display mode", &[]),
    action(op::DISPLAY_OFF, "display off", &[]),
    action(op::DISPLAY_ON, "display on", &[]),
    action(op::LINEAR_GREYS, "linear grey table", &[]),
    action(op::NOP, "no operation", &[]),
];

const COMMAND_LOCK: &[Command] = &[setting(
    op::LOCK,
    "lock",
    &[OneOf(&[op::UNLOCKED, op::LOCKED])],
    &[op::UNLOCKED],
)];

const COLUMN: Parameter = Range(0, 95);
const ROW: Parameter = Range(0, 63);
const LEVEL: Parameter = Range(0, 63);

#[rustfmt::skip]
const INLINE_DIALECT: &[Command] = &[
    setting(op::COLUMNS, "columns", &[COLUMN; 2], &[0, 95]),
    setting(op::ROWS, "rows", &[ROW; 2], &[0, 63]),
    setting(inline::CONTRAST_A, "contrast A", &[ANY], &[0x80]),
    setting(inline::CONTRAST_B, "contrast B", &[ANY], &[0x80]),
    setting(inline::CONTRAST_C, "contrast C", &[ANY], &[0x80]),
    setting(inline::MASTER_CURRENT, "master current", &[Range(0, 15)], &[0x0F]),
    setting(op::START_LINE, "start line", &[ROW], &[0]),
    setting(op::OFFSET, "offset", &[ROW], &[0]),
    setting(inline::MULTIPLEX, "multiplex", &[Range(15, 63)], &[63]),
    setting(op::CLOCK, "clock", &[ANY], &[0xD0]),
    setting(op::GREY_TABLE, "grey table", &[Range(1, 125); 32], &[]),
    action(inline::LINE, "line", &[COLUMN, ROW, COLUMN, ROW, LEVEL, LEVEL, LEVEL]),
    action(inline::RECTANGLE, "rectangle", &[COLUMN, ROW, COLUMN, ROW, LEVEL, LEVEL, LEVEL, LEVEL, LEVEL, LEVEL]),
    action(inline::COPY, "copy", &[COLUMN, ROW, COLUMN, ROW, COLUMN, ROW]),
    action(inline::DIM, "dim window", &[COLUMN, ROW, COLUMN, ROW]),
    action(inline::CLEAR, "clear window", &[COLUMN, ROW, COLUMN, ROW]),
    setting(inline::ENGINE_MODE, "engine mode", &[Bits { free: inline::FILL | inline::INVERT_COPIES, fixed: 0 }], &[0]),
];

const BITS_5_TO_1: Parameter = Bits {
    free: 0x3E,
    fixed: 0,
};

#[rustfmt::skip]
const SSD1331_ONLY: &[Command] = &[
    setting(
        inline::SECOND_PRECHARGE_A,
        "second pre-charge",
        &[ANY, OneOf(&[inline::SECOND_PRECHARGE_B]), ANY, OneOf(&[inline::SECOND_PRECHARGE_C]), ANY],
        &[],
    ),
    action(inline::SECOND_PRECHARGE_B, "second pre-charge B", &[ANY]),
    action(inline::SECOND_PRECHARGE_C, "second pre-charge C", &[ANY]),
    setting(op::REMAP, "remap", &[Remap { formats: 3, reserved: 0 }], &[0x40]),
    setting(inline::DIM_MODE, "dim mode", &[ZERO, ANY, ANY, ANY, Range(0, 31)], &[]),
    action(inline::DISPLAY_DIM, "display on, dim", &[]),
    setting(inline::MASTER_CONFIGURATION, "master configuration", &[OneOf(&[0x8E])], &[0x8F]),
    setting(0xB0, "power save", &[OneOf(&[0x1A, 0x0B])], &[0x1A]),
    setting(0xB1, "phases", &[Phases(1, 1)], &[0x74]),
    setting(inline::PRECHARGE_VOLTAGE, "pre-charge voltage", &[BITS_5_TO_1], &[0x3E]),
    action(0xBC, "no operation", &[]),
    action(0xBD, "no operation", &[]),
    setting(inline::VCOMH, "VCOMH", &[BITS_5_TO_1], &[0x3E]),
    setting(inline::SCROLL_SETUP, "scroll setup", &[COLUMN, ROW, Range(0, 64), ROW, Range(0, 3)], &[]),
    action(inline::SCROLL_STOP, "stop scrolling", &[]),
    action(inline::SCROLL_START, "start scrolling", &[]),
];

#[rustfmt::skip]
const SSD1332_ONLY: &[Command] = &[
    setting(op::REMAP, "remap", &[Remap { formats: 2, reserved: 0 }], &[0x40]),
    setting(inline::MASTER_CONFIGURATION, "master configuration", &[Bits { free: 0x07, fixed: 0x88 }], &[0x8F]),
    setting(0xB0, "power save", &[OneOf(&[0x00, 0x12])], &[0x00]),
    // The datasheet allows 1 to 16 clocks for each nibble, so all 16 codes are valid.
    setting(0xB1, "phases", &[ANY], &[0x74]),
    setting(0xBB, "pre-charge voltage A", &[ANY], &[0x80]),
    setting(0xBC, "pre-charge voltage B", &[ANY], &[0x80]),
    setting(0xBD, "pre-charge voltage C", &[ANY], &[0x80]),
    setting(inline::VCOMH, "VCOMH", &[Range(0, 0x7F)], &[0x3F]),
];

const PULSE_WIDTH: Parameter = Range(0, 180);
const FOUR_FORMATS: Parameter = Remap {
    formats: 4,
    reserved: remap::SWAP_COM_HALVES,
};

#[rustfmt::skip]
const SSD1333_AND_SSD1357: &[Command] = &[
    action(as_data::WRITE_RAM, "write RAM", &[]),
    action(as_data::READ_RAM, "read RAM", &[]),
    setting(as_data::PHASES, "phases", &[Phases(1, 1)], &[0x84]),
    setting(as_data::SECOND_PRECHARGE, "second pre-charge", &[Range(1, 15)], &[0x08]),
    setting(op::GREY_TABLE, "grey table", &[PULSE_WIDTH; 63], &[]),
    setting(as_data::GREY_TABLE_A, "grey table A", &[PULSE_WIDTH; 31], &[]),
    setting(as_data::GREY_TABLE_C, "grey table C", &[PULSE_WIDTH; 31], &[]),
    setting(as_data::VCOMH, "VCOMH", &[Range(0, 7)], &[0x05]),
    setting(as_data::CONTRAST, "contrast", &[ANY; 3], &[0x7F; 3]),
    setting(as_data::MASTER_CURRENT, "master current", &[Range(0, 15)], &[0x0F]),
];

const UP_TO_175: Parameter = Range(0, 175);

#[rustfmt::skip]
const SSD1333_ONLY: &[Command] = &[
    setting(op::COLUMNS, "columns", &[UP_TO_175; 2], &[0, 175]),
    setting(op::ROWS, "rows", &[UP_TO_175; 2], &[0, 175]),
    setting(op::REMAP, "remap", &[FOUR_FORMATS], &[0x60]),
    setting(op::START_LINE, "start line", &[UP_TO_175], &[0]),
    setting(op::OFFSET, "offset", &[UP_TO_175], &[0]),
    // The module sheet does not list this command, but two drivers that ran on glass send it.
    setting(as_data::CURRENT_REFERENCE, "current reference", &[OneOf(&[0x80, 0x90])], &[0x80]),
    setting(op::CLOCK, "clock", &[PowerOfTwoClock(8)], &[0x90]),
    // The module sheet prints this reset value as 0F in one place and as 17 in another.
    setting(as_data::PRECHARGE_VOLTAGE, "pre-charge voltage", &[Range(0, 31)], &[0x0F]),
    setting(as_data::MULTIPLEX, "multiplex", &[Range(3, 175)], &[175]),
];

const UP_TO_127: Parameter = Range(0, 127);

#[rustfmt::skip]
const SSD1357_ONLY: &[Command] = &[
    setting(op::COLUMNS, "columns", &[UP_TO_127; 2], &[0, 127]),
    setting(op::ROWS, "rows", &[UP_TO_127; 2], &[0, 127]),
    setting(op::REMAP, "remap", &[FOUR_FORMATS, ZERO], &[0x60, 0]),
    setting(op::START_LINE, "start line", &[UP_TO_127], &[0]),
    setting(op::OFFSET, "offset", &[UP_TO_127], &[0]),
    setting(op::CLOCK, "clock", &[PowerOfTwoClock(8)], &[0x20]),
    setting(as_data::PRECHARGE_VOLTAGE, "pre-charge voltage", &[Range(0, 31)], &[0x1E]),
    setting(as_data::MULTIPLEX, "multiplex", &[Range(3, 127)], &[127]),
    setting(as_data::SCROLL_SETUP, "scroll setup", &[ANY, UP_TO_127, UP_TO_127, ZERO, Range(1, 3)], &[]),
    action(as_data::SCROLL_STOP, "stop scrolling", &[]),
    action(as_data::SCROLL_START, "start scrolling", &[]),
];

/// The commands are from tables 9-1 and 9-2 of the SSD1351's datasheet, Rev 1.5.
#[rustfmt::skip]
const SSD1351_ONLY: &[Command] = &[
    setting(op::COLUMNS, "columns", &[UP_TO_127; 2], &[0, 127]),
    setting(op::ROWS, "rows", &[UP_TO_127; 2], &[0, 127]),
    action(as_data::WRITE_RAM, "write RAM", &[]),
    action(as_data::READ_RAM, "read RAM", &[]),
    setting(op::REMAP, "remap", &[FOUR_FORMATS], &[0x60]),
    setting(op::START_LINE, "start line", &[UP_TO_127], &[0]),
    setting(op::OFFSET, "offset", &[UP_TO_127], &[0x60]),
    setting(as_data::FUNCTION, "function", &[OneOf(&[0x00, 0x01, 0x40, 0x41, 0xC0, 0xC1])], &[0x01]),
    action(0xAD, "no operation", &[]),
    action(0xB0, "no operation", &[]),
    setting(as_data::PHASES, "phases", &[Phases(2, 3)], &[0x82]),
    setting(0xB2, "enhancement", &[OneOf(&[0x00, 0xA4]), ZERO, ZERO], &[0; 3]),
    setting(op::CLOCK, "clock", &[PowerOfTwoClock(10)], &[0xD1]),
    setting(0xB4, "VSL", &[OneOf(&[0xA0]), OneOf(&[0xB5]), OneOf(&[0x55])], &[0xA0, 0xB5, 0x55]),
    setting(as_data::GPIO, "GPIO", &[Range(0, 15)], &[0x0A]),
    setting(as_data::SECOND_PRECHARGE, "second pre-charge", &[Range(1, 15)], &[0x08]),
    setting(op::GREY_TABLE, "grey table", &[PULSE_WIDTH; 63], &[]),
    setting(as_data::PRECHARGE_VOLTAGE, "pre-charge voltage", &[Range(0, 31)], &[0x17]),
    setting(as_data::VCOMH, "VCOMH", &[Range(0, 7)], &[0x05]),
    setting(as_data::CONTRAST, "contrast", &[ANY; 3], &[0x8A, 0x51, 0x8A]),
    setting(as_data::MASTER_CURRENT, "master current", &[Range(0, 15)], &[0x0F]),
    setting(as_data::MULTIPLEX, "multiplex", &[Range(15, 127)], &[127]),
    action(0xD1, "no operation", &[]),
    setting(op::LOCK, "lock", &[OneOf(&[op::UNLOCKED, op::LOCKED, op::PROTECTED, op::UNPROTECTED])], &[op::UNLOCKED]),
    // An interval of 0 is a test mode.
    setting(as_data::SCROLL_SETUP, "scroll setup", &[ANY, UP_TO_127, Range(0, 128), ZERO, Range(1, 3)], &[]),
    action(as_data::SCROLL_STOP, "stop scrolling", &[]),
    action(as_data::SCROLL_START, "start scrolling", &[]),
];
