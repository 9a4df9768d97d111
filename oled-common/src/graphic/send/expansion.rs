//! Makes wire bytes on the way out, a piece of a window at a time.

use bytemuck::Pod;

use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::pixel::window::Window;

/// `Cells` is an array, which is empty where the pixels are wire bytes already.
pub struct Expansion<Cells> {
    /// The rows that are left.
    rest: Window,
    /// How many cells of the first of them are done.
    done: usize,
    cells: Cells,
}

impl<Cells: Pod> Expansion<Cells> {
    pub const IS_NEEDED: bool = size_of::<Cells>() > 0;

    pub const fn new() -> Self {
        Self {
            rest: Window::sized(0, 0),
            done: 0,
            cells: bytemuck::zeroed(),
        }
    }

    pub fn start(&mut self, window: Window) {
        self.rest = window;
    }

    pub fn is_under_way(&self) -> bool {
        Self::IS_NEEDED && self.rest.height > 0
    }

    /// Queues the next cells. `make` fills a part of a row, from the column and row that it is given.
    pub fn next<Cell: Pod>(
        &mut self,
        transfer: &mut Transfer,
        mut make: impl FnMut(&mut [Cell], usize, usize),
    ) {
        let cells: &mut [Cell] =
            bytemuck::try_cast_slice_mut(core::slice::from_mut(&mut self.cells))
                .unwrap_or_default();
        let mut len = 0;
        while len < cells.len() && self.rest.height > 0 {
            let count = (self.rest.width - self.done).min(cells.len() - len);
            let part = cells.get_mut(len..len + count).unwrap_or_default();
            make(part, self.rest.x + self.done, self.rest.y);
            (len, self.done) = (len + count, self.done + count);
            if self.done == self.rest.width {
                self.done = 0;
                self.rest.take_rows(1);
            }
        }
        transfer.payload(Dc::Data, Slices::once(len * size_of::<Cell>()));
    }

    pub fn bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cells)
    }
}
