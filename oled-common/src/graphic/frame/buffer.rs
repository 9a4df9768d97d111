//! A picture in memory that the caller owns.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::canvas::{Canvas, draw_through_canvas};
use super::generation::Generation;
use super::layout::Layout;
use super::tracking::{Buffered, Cells, Diffed, Tracking};
use super::words;
use super::words::Aligned;
use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::orientation::Orientation;
use crate::graphic::pixel::window::Window;

/// A whole picture for module `M`. Drawing into it cannot fail; a display's `flush` sends the
/// pixels that a write has changed.
///
/// A new frame is black, upright and all zero bytes, so a `static` one costs no flash and never
/// passes through the stack. For a display turned by 90 or 270 degrees, call
/// [`set_orientation`](Self::set_orientation) before drawing.
///
/// ```
/// # use oled_common::graphic::*;
/// use embedded_graphics::prelude::*;
///
/// fn show<M: Module, W: Wires>(
///     display: &mut Display<M, W>,
///     frame: &mut Frame<M>,
/// ) -> Result<(), Error<W::Error>> {
///     frame.set_orientation(display.orientation());
///     let Ok(()) = TestImage::new().draw(frame);
///     display.flush(frame)
/// }
/// ```
pub struct Frame<M: Module, T: Tracking = Buffered> {
    cells: Aligned<Cells<M>>,
    record: Aligned<T::Record<M>>,
    pub(crate) layout: Layout<M>,
    /// Equal to a display's own generation while its glass holds this frame's last flush.
    pub(crate) generation: Generation,
}

/// A [`Frame`] of twice the size, whose flush sends only what differs from the glass, even after
/// "clear, then redraw everything".
pub type DiffedFrame<M> = Frame<M, Diffed>;

impl<M: Module, T: Tracking> Frame<M, T> {
    /// A black, upright frame.
    pub const fn new() -> Self {
        Self {
            cells: Aligned(bytemuck::zeroed()),
            record: Aligned(bytemuck::zeroed()),
            layout: Layout::new(false, false),
            generation: Generation::NONE,
        }
    }

    /// Gives the frame the size of a display in `orientation`. If that swaps its width and
    /// height, the frame turns black.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        if self.layout.swaps_axes != orientation.swaps_axes() {
            self.layout.swaps_axes = orientation.swaps_axes();
            words::fill(M::Size::cells_mut(&mut self.cells.0), bytemuck::zeroed());
            self.generation = Generation::NONE;
        }
    }

    /// The picture as wire bytes, which `write_raw` takes for the whole screen.
    ///
    /// On an SSD1332 they are ordered for the display that the frame was last flushed to.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cells.0)
    }

    #[inline(always)]
    fn canvas(&mut self) -> Canvas<'_, M, T> {
        let cells = M::Size::cells_mut(&mut self.cells.0);
        Canvas::new(
            cells,
            T::marks::<M>(&mut self.record.0),
            self.layout,
            self.layout.cells(),
        )
    }

    /// Reorders the fields of each cell, if the display wants them the other way round.
    pub(crate) fn set_swaps_ends(&mut self, swaps_ends: bool) {
        if !Layout::<M>::CHIP_SWAPS_ENDS && self.layout.swaps_ends != swaps_ends {
            self.layout.swaps_ends = swaps_ends;
            for cell in M::Size::cells_mut(&mut self.cells.0) {
                *cell = M::Format::swap_ends(*cell);
            }
            self.generation = Generation::NONE;
        }
    }

    #[inline(always)]
    pub(crate) fn cells(&self) -> &[Cell<M>] {
        M::Size::cells(&self.cells.0)
    }

    #[inline(always)]
    pub(crate) fn is_changed(&self, index: usize) -> bool {
        T::is_changed::<M>(&self.cells.0, &self.record.0, index)
    }

    pub(crate) fn skip_unchanged(&self, from: usize) -> usize {
        T::skip_unchanged::<M>(&self.cells.0, &self.record.0, from)
    }

    /// Notes that the glass has the cells of `window`.
    pub(crate) fn mark_sent(&mut self, window: &Window) {
        let stride = self.layout.cells().width;
        let (rows, len) = window.stretches(stride);
        for y in window.y..window.y + rows {
            let start = y * stride + window.x;
            T::mark_sent::<M>(&self.cells.0, &mut self.record.0, start..start + len);
        }
    }
}

draw_through_canvas!([M: Module, T: Tracking] Frame<M, T>);

impl<M: Module, T: Tracking> GetPixel for Frame<M, T> {
    type Color = Color<M>;

    fn pixel(&self, point: Point) -> Option<Color<M>> {
        let screen = self.layout.cells();
        let (x, y) = self.layout.pixels(screen).locate(point)?;
        let (column, row, field) = self.layout.locate(x, y);
        Some(
            self.layout
                .unpack(*self.cells().get(row * screen.width + column)?, field),
        )
    }
}

impl<M: Module, T: Tracking> Default for Frame<M, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Module, T: Tracking> fmt::Debug for Frame<M, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
