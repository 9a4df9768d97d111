//! The parameter bits that the command tables mark with an asterisk, for "don't care".
//!
//! A bit that a table prints as 0 is not one of them. The SSD1333's table has none.

use super::Chip::{self, Ssd1331, Ssd1332, Ssd1351, Ssd1357};
use super::opcode::{self as op, as_data, inline};

const COLUMN_BITS: u32 = 7;
const ROW_BITS: u32 = 6;
const LEVEL_BITS: u32 = 6;

impl Chip {
    /// Returns a command's parameter without the high bits that the chip ignores. `index` is 0 for
    /// the first parameter.
    pub(super) fn significant(self, opcode: u8, index: usize, value: u8) -> u8 {
        let column_or_row = [COLUMN_BITS, ROW_BITS][index % 2];
        let bits = match (self, opcode) {
            (Ssd1331 | Ssd1332, op::COLUMNS) => COLUMN_BITS,
            (Ssd1331 | Ssd1332, op::ROWS) => ROW_BITS,
            (Ssd1331 | Ssd1332, inline::LINE | inline::RECTANGLE) if index >= 4 => LEVEL_BITS,
            (Ssd1331 | Ssd1332, inline::LINE..=inline::CLEAR) => column_or_row,
            (Ssd1331 | Ssd1332, inline::ENGINE_MODE) => 5,
            (Ssd1331, inline::SCROLL_SETUP) => [7, 6, 7, 6, 2][index],
            (Ssd1331, op::GREY_TABLE) | (Ssd1332, inline::VCOMH) => 7,
            (Ssd1332, op::START_LINE | op::OFFSET | inline::MULTIPLEX) => ROW_BITS,
            (Ssd1332, inline::MASTER_CURRENT) => 4,
            (Ssd1351 | Ssd1357, op::COLUMNS | op::ROWS | op::START_LINE | op::OFFSET) => 7,
            (Ssd1351 | Ssd1357, as_data::MASTER_CURRENT) => 4,
            (Ssd1351, as_data::GPIO | as_data::SECOND_PRECHARGE) => 4,
            _ => u8::BITS,
        };
        value & u8::MAX >> (u8::BITS - bits)
    }
}
