//! The simple operations: wire bytes for a window, a fill, and raw bytes.

use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::module::{Cell, Color, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::window::Window;

/// Pixels that are already wire bytes.
#[derive(Debug)]
pub struct Pixels<'a> {
    /// What is left to write.
    window: Window,
    /// The cell of `bytes` at which that starts.
    start: usize,
    /// How many cells a row of `bytes` has, including those that are off the screen.
    stride: usize,
    bytes: &'a [u8],
}

impl<'a> Pixels<'a> {
    /// Takes bytes that fill `window` exactly.
    #[inline]
    pub fn new(window: Window, bytes: &'a [u8]) -> Self {
        Self {
            window,
            start: 0,
            stride: window.width,
            bytes,
        }
    }

    /// Checks that `bytes` fill `area`, and returns the operation that sends their visible part, if any.
    pub fn clipped<M: Module, E>(
        state: &mut State<M>,
        area: &Rectangle,
        bytes: &'a [u8],
    ) -> Result<Option<Self>, Error<E>> {
        let cells = state.layout().raw_cells(area, bytes.len())?;
        let Some(window) = state.layout().cells().clip(&cells) else {
            return Ok(None);
        };
        state.prepare_pixels(&window)?;
        let (left, above) = window.hidden_before(&cells);
        let stride = cells.size.width as usize;
        let start = above as usize * stride + left as usize;
        Ok(Some(Self {
            window,
            start,
            stride,
            bytes,
        }))
    }
}

impl<M: Module> Operation<M> for Pixels<'_> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if self.window.height == 0 {
            return false;
        }
        let window = state.map.take_unsplit(&mut self.window);
        state.open(&window, transfer);
        let source = Window {
            x: self.start,
            y: 0,
            ..window
        };
        transfer.payload(
            Dc::Data,
            Slices::of(&source, self.stride, Layout::<M>::CELL_SIZE),
        );
        self.start += window.height * self.stride;
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// One batch of the pixels of a window, for a caller that does not have them all at once.
#[derive(Debug)]
pub struct Stream<'a> {
    /// The window, if this is its first batch.
    pub opens: Option<Window>,
    pub bytes: &'a [u8],
    pub is_sent: bool,
}

impl<M: Module> Operation<M> for Stream<'_> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if core::mem::replace(&mut self.is_sent, true) {
            return false;
        }
        if let Some(window) = &self.opens {
            state.open(window, transfer);
        }
        transfer.payload(Dc::Data, Slices::once(self.bytes.len()));
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// One colour over a window, by the engine or by the bus, whichever is faster.
pub struct Fill<M: Module> {
    /// What is left to fill.
    pub window: Window,
    pub cell: Cell<M>,
}

impl<M: Module> Fill<M> {
    /// Prepares the display for a call that starts with this fill.
    pub fn new<E>(state: &mut State<M>, window: Window, color: Color<M>) -> Result<Self, Error<E>> {
        state.prepare_pixels(&window)?;
        let cell = state.layout().pack(color);
        Ok(Self { window, cell })
    }
}

impl<M: Module> Operation<M> for Fill<M> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if self.window.height == 0 {
            return false;
        }
        let window = state.map.take_unsplit(&mut self.window);
        let (cells, cell_size) = (window.area(), Layout::<M>::CELL_SIZE);
        if state.options.engine.pays::<M::Chip>(cells, cell_size) {
            state.engine_fill(window, self.cell, transfer);
        } else {
            state.open(&window, transfer);
            transfer.payload(Dc::Data, Slices::repeated(cell_size, cells));
        }
        true
    }

    fn bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cell)
    }
}

/// Bytes whose meaning the driver does not know.
#[derive(Debug)]
pub struct Raw<'a> {
    /// The opcode, if any, and the D/C level of `bytes`. It becomes `None` once they have been queued.
    pub head: Option<(Option<u8>, Dc)>,
    pub bytes: &'a [u8],
}

impl<M: Module> Operation<M> for Raw<'_> {
    fn next(&mut self, _: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some((opcode, level)) = self.head.take() else {
            return false;
        };
        if let Some(opcode) = opcode {
            transfer.command(opcode, &[]);
        }
        transfer.payload(level, Slices::once(self.bytes.len()));
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}
