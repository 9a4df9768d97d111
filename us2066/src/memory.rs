//! The driver's copy of the controller's display memory.

use crate::geometry::CELL_COUNT;

pub(crate) const BLANK: u8 = b' ';

/// The code that each cell should hold, and which of them the controller has yet to be sent.
#[derive(Clone, Debug)]
pub(crate) struct Memory {
    cells: [Cell; CELL_COUNT],
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    code: u8,
    stale: bool,
}

impl Memory {
    pub const BLANK: Self = Self {
        cells: [Cell {
            code: BLANK,
            stale: false,
        }; CELL_COUNT],
    };

    /// Sets a cell, and sends it even if it seems to hold that code already.
    pub fn write(&mut self, cell: u8, code: u8) {
        if let Some(cell) = self.cells.get_mut(usize::from(cell)) {
            *cell = Cell { code, stale: true };
        }
    }

    /// Sets a cell, and sends it only if that changes it.
    pub fn update(&mut self, cell: u8, code: u8) {
        if let Some(cell) = self.cells.get_mut(usize::from(cell)) {
            cell.stale |= cell.code != code;
            cell.code = code;
        }
    }

    /// Replaces each code but the blanks.
    pub fn translate(&mut self, translation: impl Fn(u8) -> u8) {
        for cell in self.cells.iter_mut().filter(|cell| cell.code != BLANK) {
            cell.code = translation(cell.code);
        }
    }

    /// Notes that the controller's first `count` cells may hold anything.
    pub fn mark_stale(&mut self, count: u8) {
        for cell in self.cells.iter_mut().take(count.into()) {
            cell.stale = true;
        }
    }

    /// Notes that the controller's cells are all blank.
    pub fn mark_cleared(&mut self) {
        for cell in &mut self.cells {
            cell.stale = cell.code != BLANK;
        }
    }

    pub fn first_stale(&self) -> Option<u8> {
        (0..=u8::MAX)
            .zip(&self.cells)
            .find_map(|(index, cell)| cell.stale.then_some(index))
    }

    /// The code of a stale cell, which then counts as sent.
    pub fn take_stale(&mut self, cell: u8) -> Option<u8> {
        let cell = self.cells.get_mut(usize::from(cell))?;
        core::mem::take(&mut cell.stale).then_some(cell.code)
    }
}
