//! A few rows of memory, through which a whole picture is drawn.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::canvas::{Canvas, draw_through_canvas};
use super::layout::Layout;
use super::storage::WireBytes;
use super::tracking::{Marking, Untracked};
use super::words;
use super::words::Aligned;
use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::pixel::window::Window;

/// Memory for `ROWS` rows of the upright glass of module `M`, for a display's `draw_banded`.
///
/// As a `DrawTarget` it has the size of the whole screen, and keeps what falls in
/// [`area`](Self::area). That part can be read with `GetPixel`, to blend with it, or drawn
/// elsewhere as an image. A new band is all zero bytes, so a `static` one costs no flash.
pub struct Band<M: Module, const ROWS: usize> {
    rows: Aligned<[<M::Size as GridSize>::PerColumn<Cell<M>>; ROWS]>,
    pub(super) layout: Layout<M>,
    pub(super) held: Window,
}

impl<M: Module, const ROWS: usize> Band<M, ROWS> {
    /// An empty band.
    pub const fn new() -> Self {
        Self {
            rows: Aligned(bytemuck::zeroed()),
            layout: Layout::new(false, false),
            held: Window::sized(0, 0),
        }
    }

    /// The part of the screen that is being drawn. Skipping what lies outside it saves time.
    pub fn area(&self) -> Rectangle {
        self.layout.pixels(self.held).rectangle()
    }

    /// How many rows of cells fit.
    pub(crate) const fn capacity(layout: Layout<M>) -> usize {
        if layout.chip_transposes() {
            const { ROWS * M::Size::COLUMNS / M::Size::ROWS }
        } else {
            ROWS
        }
    }

    /// Becomes the black rows of `window`.
    pub(crate) fn move_to(&mut self, window: Window, layout: Layout<M>) {
        (self.held, self.layout) = (window, layout);
        words::fill(Self::cells_mut(&mut self.rows.0), bytemuck::zeroed());
    }

    pub(crate) fn cells(&self) -> &[Cell<M>] {
        bytemuck::try_cast_slice(&self.rows.0).unwrap_or_default()
    }

    fn canvas(&mut self) -> Canvas<'_, M, Untracked, WireBytes> {
        Canvas::new(
            Self::cells_mut(&mut self.rows.0),
            &mut [],
            self.layout,
            self.held,
        )
    }

    fn cells_mut(rows: &mut [<M::Size as GridSize>::PerColumn<Cell<M>>]) -> &mut [Cell<M>] {
        bytemuck::try_cast_slice_mut(rows).unwrap_or_default()
    }
}

draw_through_canvas!([M: Module, const ROWS: usize] Band<M, ROWS>, Color<M>, Untracked);

impl<M: Module, const ROWS: usize> Default for Band<M, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Module, const ROWS: usize> fmt::Debug for Band<M, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Band")
            .field("area", &self.area())
            .finish_non_exhaustive()
    }
}
