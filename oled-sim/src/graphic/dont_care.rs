//! The bits of a setting that the command tables mark with an asterisk, for "don't care".
//!
//! A bit that a table prints as 0 is not one of them. The SSD1333's table has none.
//!
//! The tables also mark the high bits of windows, of the engine's shapes and of the scroll's area. Those
//! are still reported, because a coordinate that has them set has overflowed, and wraps round on the chip.

use super::Chip::{self, Ssd1331, Ssd1332, Ssd1351, Ssd1357};
use super::opcode::{self as op, as_data, inline};

impl Chip {
    /// Returns a setting's parameter without the high bits that the chip ignores.
    pub(super) fn significant(self, opcode: u8, value: u8) -> u8 {
        let bits = match (self, opcode) {
            (Ssd1331 | Ssd1332, inline::ENGINE_MODE) => 5,
            (Ssd1331, op::GREY_TABLE) | (Ssd1332, inline::VCOMH) => 7,
            (Ssd1332, op::START_LINE | op::OFFSET | inline::MULTIPLEX) => 6,
            (Ssd1332, inline::MASTER_CURRENT) => 4,
            (Ssd1351 | Ssd1357, op::START_LINE | op::OFFSET) => 7,
            (Ssd1351 | Ssd1357, as_data::MASTER_CURRENT) => 4,
            (Ssd1351, as_data::GPIO | as_data::SECOND_PRECHARGE) => 4,
            _ => u8::BITS,
        };
        value & u8::MAX >> (u8::BITS - bits)
    }
}
