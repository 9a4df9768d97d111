//! Looks up a palette frame's colours, a piece of a window at a time.

use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::storage::Storage;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::pixel::window::Window;

pub struct Expansion<M: Module, S: Storage<M>> {
    /// The rows that are left.
    rest: Window,
    /// How many cells of the first of them are done.
    done: usize,
    cells: S::Expansion,
}

impl<M: Module, S: Storage<M>> Expansion<M, S> {
    pub const IS_NEEDED: bool = size_of::<S::Expansion>() > 0;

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

    /// Expands the next cells, and says how many of [`bytes`](Self::bytes) they are.
    pub fn next<T: Tracking>(&mut self, frame: &Frame<M, T, S>, layout: Layout<M>) -> usize {
        let cells: &mut [Cell<M>] =
            bytemuck::try_cast_slice_mut(core::slice::from_mut(&mut self.cells))
                .unwrap_or_default();
        let mut len = 0;
        while len < cells.len() && self.rest.height > 0 {
            let start = self.rest.y * layout.cells().width + self.rest.x + self.done;
            let count = (self.rest.width - self.done).min(cells.len() - len);
            for (cell, index) in cells
                .get_mut(len..len + count)
                .unwrap_or_default()
                .iter_mut()
                .zip(start..)
            {
                let value = S::get(frame.units(), index).unwrap_or(bytemuck::zeroed());
                *cell = S::cell(&frame.colors, layout, value);
            }
            (len, self.done) = (len + count, self.done + count);
            if self.done == self.rest.width {
                self.done = 0;
                self.rest.take_rows(1);
            }
        }
        len * Layout::<M>::CELL_SIZE
    }

    pub fn bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cells)
    }
}
