//! A few rows of memory, through which a whole picture is drawn.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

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
///
/// Leave `T` out, except in code that also takes a [`DiffedBand`](crate::graphic::DiffedBand): see
/// [`BandMemory`](crate::graphic::BandMemory).
pub struct Band<M: Module, const ROWS: usize, T = Rows<M, ROWS>> {
    pub(super) memory: T,
    module: PhantomData<fn() -> M>,
}

/// The memory of a plain band.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Rows<M: Module, const ROWS: usize> {
    cells: Aligned<[<M::Size as GridSize>::PerColumn<Cell<M>>; ROWS]>,
    pub(super) layout: Layout<M>,
    pub(super) held: Window,
}

impl<M: Module, const ROWS: usize, T> Band<M, ROWS, T> {
    pub(super) const fn with_memory(memory: T) -> Self {
        Self {
            memory,
            module: PhantomData,
        }
    }
}

// Only a plain band has `new` and `Default`, so that `draw_banded` can infer `T` from them.
impl<M: Module, const ROWS: usize> Band<M, ROWS> {
    /// An empty band.
    pub const fn new() -> Self {
        Self::with_memory(Rows {
            cells: Aligned(bytemuck::zeroed()),
            layout: Layout::new(false, false),
            held: Window::sized(0, 0),
        })
    }

    /// The part of the screen that is being drawn. Skipping what lies outside it saves time.
    pub fn area(&self) -> Rectangle {
        self.memory.layout.pixels(self.memory.held).rectangle()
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
        (self.memory.held, self.memory.layout) = (window, layout);
        words::fill(
            Self::cells_mut(&mut self.memory.cells.0),
            bytemuck::zeroed(),
        );
    }

    pub(crate) fn cells(&self) -> &[Cell<M>] {
        bytemuck::try_cast_slice(&self.memory.cells.0).unwrap_or_default()
    }

    const fn layout(&self) -> Layout<M> {
        self.memory.layout
    }

    fn canvas(&mut self) -> Canvas<'_, M, Untracked, WireBytes> {
        Canvas::new(
            Self::cells_mut(&mut self.memory.cells.0),
            &mut [],
            self.memory.layout,
            self.memory.held,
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
