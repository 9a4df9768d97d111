//! Maps rows and columns to the controller's 80 cells and their addresses.

use crate::{LineMode, Module};

pub(crate) const CELL_COUNT: usize = 80;

/// A module's shape. Cells are numbered from 0 to 79, line after line, hidden ones included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Geometry {
    pub rows: u8,
    pub columns: u8,
    pub mode: LineMode,
    /// The cells of a line, hidden ones included.
    pub line_len: u8,
    /// The distance between the addresses of two lines.
    stride: u8,
}

impl Geometry {
    pub const fn of<M: Module>() -> Self {
        const {
            let (line_len, stride) = match M::LINE_MODE {
                LineMode::One => (80, 0x80),
                LineMode::Two => (40, 0x40),
                LineMode::Three | LineMode::Four => (20, 0x20),
            };
            let geometry = Self {
                rows: M::ROWS,
                columns: M::COLUMNS,
                mode: M::LINE_MODE,
                line_len,
                stride,
            };
            assert!(
                geometry.rows >= 1 && geometry.rows <= geometry.lines(),
                "a module has 1 to 4 rows, and no more than its line mode"
            );
            assert!(
                geometry.columns >= 1 && geometry.columns <= geometry.line_len,
                "a module's columns must fit a line: 80 in 1-line mode, 40 in 2-line mode, else 20"
            );
            geometry
        }
    }

    pub const fn lines(self) -> u8 {
        self.mode as u8
    }

    /// How many cells the line mode uses.
    pub const fn cell_count(self) -> u8 {
        self.lines().wrapping_mul(self.line_len)
    }

    /// The cell at a position, or the last cell for one below the last line.
    pub fn cell(self, line: u8, column: u8) -> u8 {
        let cell = line.saturating_mul(self.line_len).saturating_add(column);
        cell.min(self.cell_count().wrapping_sub(1))
    }

    /// The line and column of a cell.
    pub fn position(self, cell: u8) -> (u8, u8) {
        divide(cell, self.line_len)
    }

    pub fn address(self, cell: u8) -> u8 {
        let (line, column) = self.position(cell);
        line.wrapping_mul(self.stride).wrapping_add(column)
    }

    /// The line and column at an address, unless it lies in a gap.
    pub fn position_at(self, address: u8) -> Option<(u8, u8)> {
        let (line, column) = divide(address, self.stride);
        (line < self.lines() && column < self.line_len).then_some((line, column))
    }
}

/// Quotient and remainder, with no path to a panic.
#[inline(never)]
pub(crate) fn divide(value: u8, by: u8) -> (u8, u8) {
    (
        value.checked_div(by).unwrap_or(0),
        value.checked_rem(by).unwrap_or(0),
    )
}
