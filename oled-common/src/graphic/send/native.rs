//! The operation that sends a GUI library's pixels: RGB565 in the processor's byte order.

use embedded_graphics_core::pixelcolor::raw::RawU16;
use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::expansion::Expansion;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::layout::{Layout, check_length};
use crate::graphic::pixel::format::WireFormat;
use crate::graphic::pixel::window::Window;

pub struct NativePixels<'a, M: Module> {
    /// The cells for which no window has been opened yet.
    rest: Window,
    source: Source<'a>,
    expansion: Expansion<[Cell<M>; 64]>,
}

/// The caller's pixels, before clipping.
struct Source<'a> {
    pixels: &'a [u16],
    /// Where on the screen the first of them goes.
    corner: Point,
    /// How many of them make a row.
    stride: usize,
}

impl Source<'_> {
    /// Converts the pixels that make up one cell of the screen.
    #[inline]
    fn cell<M: Module>(&self, layout: Layout<M>, column: usize, row: usize) -> Cell<M> {
        let first = column * Layout::<M>::PIXELS_PER_CELL;
        (first..first + Layout::<M>::PIXELS_PER_CELL).fold(bytemuck::zeroed(), |cell, along| {
            let (x, y) = if layout.driver_transposes() {
                (row, along)
            } else {
                (along, row)
            };
            let right = x.wrapping_sub(self.corner.x as usize);
            let down = y.wrapping_sub(self.corner.y as usize);
            let pixel = self
                .pixels
                .get(down * self.stride + right)
                .map_or(0, |pixel| *pixel);
            let color = M::Format::from_rgb565(RawU16::new(pixel).into());
            M::Format::merge(cell, layout.pack(color), layout.locate(x, y).2)
        })
    }
}

impl<'a, M: Module> NativePixels<'a, M> {
    /// Checks that `pixels` fill `area`, and returns the operation that sends their visible part, if any.
    pub fn clipped<E>(
        state: &mut State<M>,
        area: &Rectangle,
        pixels: &'a [u16],
    ) -> Result<Option<Self>, Error<E>> {
        check_length(area.size, size_of::<u16>(), size_of_val(pixels))?;
        let layout = state.layout();
        let Some(visible) = layout.pixels(layout.cells()).clip(area) else {
            return Ok(None);
        };
        let rest = layout.whole_cells(visible).ok_or(Error::Misaligned)?;
        state.prepare_pixels(&rest)?;
        let source = Source {
            pixels,
            corner: area.top_left,
            stride: area.size.width as usize,
        };
        Ok(Some(Self {
            rest,
            source,
            expansion: Expansion::new(),
        }))
    }
}

impl<M: Module> Operation<M> for NativePixels<'_, M> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if !self.expansion.is_under_way() {
            if self.rest.height == 0 {
                return false;
            }
            let window = state.map.take_unsplit(&mut self.rest);
            state.open(&window, transfer);
            self.expansion.start(window);
        }
        let layout = state.layout();
        self.expansion.next(transfer, |cells, first, row| {
            for (cell, column) in cells.iter_mut().zip(first..) {
                *cell = self.source.cell(layout, column, row);
            }
        });
        true
    }

    fn bytes(&self) -> &[u8] {
        self.expansion.bytes()
    }
}
