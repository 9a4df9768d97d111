//! Maps rows and columns to the controller's 80 cells and their addresses.

use super::module::{LineMode, Module};

pub(crate) const CELL_COUNT: usize = 80;

/// The size of a module, and the layout of its display memory.
///
/// A *row* is on the glass, and a *line* is in the controller's memory. A line may be longer than
/// the glass is wide, and then ends in hidden cells. Cells are numbered from 0 to 79, line after
/// line, and that includes the hidden ones.
#[derive(Debug)]
pub(crate) struct Geometry {
    pub rows: u8,
    pub columns: u8,
    /// How many lines the controller scans.
    pub lines: u8,
    /// The number of cells in a line, including the hidden ones.
    pub line_len: u8,
    /// The difference between the addresses of two neighbouring lines.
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

    /// Returns a mask with one bit for each line that the controller scans.
    pub const fn all_lines(&self) -> u8 {
        !u8::MAX.wrapping_shl(self.lines as u32)
    }

    /// Returns how many cells the line mode uses.
    pub const fn cell_count(&self) -> u8 {
        self.lines.wrapping_mul(self.line_len)
    }

    /// Returns the number of the cell at a position. A position below the last line counts as the
    /// last cell.
    pub fn cell(&self, line: u8, column: u8) -> u8 {
        let cell = line.saturating_mul(self.line_len).saturating_add(column);
        cell.min(self.cell_count().wrapping_sub(1))
    }

    /// Returns the line and the column of `cell`.
    pub fn position(&self, cell: u8) -> (u8, u8) {
        divide(cell, self.line_len)
    }

    pub fn address(&self, line: u8, column: u8) -> u8 {
        line.wrapping_mul(self.stride).wrapping_add(column)
    }

    /// Returns the line and the column at `address`, or `None` if no line has that address.
    pub fn position_at(&self, address: u8) -> Option<(u8, u8)> {
        let (line, column) = divide(address, self.stride);
        (line < self.lines && column < self.line_len).then_some((line, column))
    }
}

/// Returns the quotient and the remainder, by repeated subtraction. The quotients here are tiny,
/// and the compiler's division routine would cost 400 bytes on an MCU that cannot divide.
#[inline(never)]
pub(crate) fn divide(mut value: u8, by: u8) -> (u8, u8) {
    let mut quotient = 0u8;
    while by > 0 && value >= by {
        (quotient, value) = (quotient.wrapping_add(1), value - by);
    }
    (quotient, value)
}
