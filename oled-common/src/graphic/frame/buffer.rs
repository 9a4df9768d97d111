//! A picture in memory that the caller owns.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::canvas::{Canvas, draw_through_canvas};
use super::changes::Changes;
use super::generation::Generation;
use super::layout::Layout;
use super::scroll::PendingScroll;
use super::storage::{Storage, WireBytes};
use super::tracking::{Buffered, Diffed, Tracking};
use super::words;
use super::words::Aligned;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::orientation::Orientation;
use crate::graphic::pixel::window::Window;

/// A whole picture for module `M`. Drawing into it cannot fail; a display's `flush` sends the
/// pixels that a write has changed. It is also an image, to be drawn elsewhere or read with `GetPixel`.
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
#[repr(C)] // A Cortex-M0 reaches only the first fields with one instruction.
pub struct Frame<M: Module, T: Tracking = Buffered, S: Storage<M> = WireBytes> {
    pub(crate) layout: Layout<M>,
    /// Equal to a display's own generation while its glass holds this frame's last flush.
    pub(crate) generation: Generation,
    pub(super) scroll: Option<PendingScroll<M, T, S>>,
    pub(crate) colors: S::Colors,
    pub(super) record: Aligned<T::Record<M, S>>,
    pub(super) cells: Aligned<S::Memory>,
}

/// A [`Frame`] of twice the size, whose flush sends only what differs from the glass, even after
/// "clear, then redraw everything".
pub type DiffedFrame<M> = Frame<M, Diffed>;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// A black, upright frame.
    pub const fn new() -> Self {
        Self {
            cells: Aligned(bytemuck::zeroed()),
            record: Aligned(bytemuck::zeroed()),
            layout: Layout::new(false, false),
            generation: Generation::NONE,
            scroll: None,
            colors: S::DEFAULT_COLORS,
        }
    }

    /// Gives the frame the size of a display in `orientation`. If that swaps its width and
    /// height, the frame turns black.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        if self.layout.swaps_axes() != orientation.swaps_axes() {
            self.layout.set_swaps_axes(orientation.swaps_axes());
            words::fill(S::units_mut(&mut self.cells.0), bytemuck::zeroed());
            self.scroll = None;
            self.generation = Generation::NONE;
        }
    }

    const fn layout(&self) -> Layout<M> {
        self.layout
    }

    pub(super) fn canvas(&mut self) -> Canvas<'_, M, T, S> {
        let marks = T::marks::<M, S>(T::units_mut::<M, S>(&mut self.record.0));
        Canvas::new(
            S::units_mut(&mut self.cells.0),
            marks,
            self.layout,
            self.layout.cells(),
        )
    }

    /// Takes on the colour order of a display's `layout`, and its axes if the frame is square.
    pub(crate) fn follow(&mut self, layout: Layout<M>) {
        if M::Size::COLUMNS == M::Size::ROWS {
            self.layout.set_swaps_axes(layout.swaps_axes());
        }
        if S::follow(S::units_mut(&mut self.cells.0), &mut self.layout, layout) {
            self.generation = Generation::NONE;
        }
    }

    pub(crate) fn units(&self) -> &[S::Unit] {
        S::units(&self.cells.0)
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> Changes<M> for Frame<M, T, S> {
    type Storage = S;
    type Tracking = T;

    #[inline]
    fn extent(&self) -> Window {
        self.layout.cells()
    }

    fn parts(&self) -> (&[S::Unit], &[T::Unit<M, S>]) {
        (S::units(&self.cells.0), T::units::<M, S>(&self.record.0))
    }

    fn parts_mut(&mut self) -> (&[S::Unit], &mut [T::Unit<M, S>]) {
        (
            S::units(&self.cells.0),
            T::units_mut::<M, S>(&mut self.record.0),
        )
    }
}

impl<M: Module, T: Tracking> Frame<M, T> {
    /// The picture as wire bytes, which `write_raw` takes for the whole screen.
    ///
    /// On an SSD1332 they are ordered for the display that the frame was last flushed to.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cells.0)
    }
}

draw_through_canvas!([M: Module, T: Tracking, S: Storage<M>] Frame<M, T, S>, S::Color, T);

impl<M: Module, T: Tracking, S: Storage<M>> Default for Frame<M, T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> fmt::Debug for Frame<M, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
