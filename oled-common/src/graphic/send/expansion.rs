//! Converts pixels that are not stored as wire bytes, a piece of a window at a time.

use bytemuck::Pod;

use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::pixel::window::Window;

/// A window that is being converted and sent. `Cells` is the array that holds one piece. For pixels
/// that need no conversion it is empty, and the compiler drops all of this code.
pub struct Expansion<Cells> {
    /// The rows of the window that have yet to be sent in full.
    rest: Window,
    /// How many cells of the first of those rows have been sent.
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

    /// Queues the next piece. `make` is called with the cells for a part of one row, which it must fill
    /// in, and with the column and the row at which that part starts.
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
