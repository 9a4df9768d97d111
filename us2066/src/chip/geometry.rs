//! Maps rows and columns to the controller's 80 cells and their addresses.

use super::module::{LineMode, Module};

pub(crate) const CELL_COUNT: usize = 80;

/// A module's shape. Cells are numbered from 0 to 79, line after line, hidden ones included.
#[derive(Debug)]
pub(crate) struct Geometry {
    pub rows: u8,
    pub columns: u8,
    /// How many lines the controller scans.
    pub lines: u8,
    /// The cells of a line, hidden ones included.
    pub line_len: u8,
    /// The distance between the addresses of two lines.
    stride: u8,
}

impl Geometry {
    pub const fn of<M: Module>() -> &'static Self {
        &const {
            let (line_len, stride) = match M::LINE_MODE {
                LineMode::One => (80, 0x80),
                LineMode::Two => (40, 0x40),
                LineMode::Three | LineMode::Four => (20, 0x20),
            };
            let geometry = Self {
                rows: M::ROWS,
                columns: M::COLUMNS,
                lines: M::LINE_MODE as u8,
                line_len,
                stride,
            };
            assert!(
                geometry.rows >= 1 && geometry.rows <= geometry.lines,
                "a module has 1 to 4 rows, and no more than its line mode"
            );
            assert!(
                geometry.columns >= 1 && geometry.columns <= geometry.line_len,
                "a module's columns must fit a line: 80 in 1-line mode, 40 in 2-line mode, else 20"
            );
            geometry
        }
    }

    /// The row mask of every line that the mode has.
    pub const fn all_lines(&self) -> u8 {
        !u8::MAX.wrapping_shl(self.lines as u32)
    }

    /// How many cells the line mode uses.
    pub const fn cell_count(&self) -> u8 {
        self.lines.wrapping_mul(self.line_len)
    }

    /// The cell at a position, or the last cell for one below the last line.
    pub fn cell(&self, line: u8, column: u8) -> u8 {
        let cell = line.saturating_mul(self.line_len).saturating_add(column);
        cell.min(self.cell_count().wrapping_sub(1))
    }

    /// The line and column of a cell.
    pub fn position(&self, cell: u8) -> (u8, u8) {
        divide(cell, self.line_len)
    }

    pub fn address(&self, line: u8, column: u8) -> u8 {
        line.wrapping_mul(self.stride).wrapping_add(column)
    }

    /// The line and column at an address, unless it lies in a gap.
    pub fn position_at(&self, address: u8) -> Option<(u8, u8)> {
        let (line, column) = divide(address, self.stride);
        (line < self.lines && column < self.line_len).then_some((line, column))
    }
}

/// Quotient and remainder. The quotients are tiny, and a division routine would cost the smaller
/// MCUs 400 bytes.
#[inline(never)]
pub(crate) fn divide(mut value: u8, by: u8) -> (u8, u8) {
    let mut quotient = 0u8;
    while by > 0 && value >= by {
        (quotient, value) = (quotient.wrapping_add(1), value - by);
    }
    (quotient, value)
}
