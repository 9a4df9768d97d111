//! A few rows of memory, through which a whole picture is drawn.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use embedded_graphics_core::primitives::Rectangle;

use super::layout::Layout;
use super::picture::Picture;
use super::storage::WireBytes;
use super::tracking::{Tracker, Untracked};
use super::words::{self, Aligned};
use crate::graphic::chip::module::{Cell, GridSize, Module};
use crate::graphic::pixel::window::Window;
use crate::sealed::Sealed;

/// A buffer of a few rows, through which [`draw_banded`](crate::graphic::Display::draw_banded)
/// draws a whole picture. That call has an example. The band holds `ROWS` rows of the upright glass
/// of module `M`.
///
/// As a `DrawTarget`, a band has the size of the whole screen, but it keeps only the pixels inside
/// its current [`area`](Self::area). You can read those pixels with `GetPixel`,
/// [blend](crate::graphic::Blended) with them, or draw them on another target as an image. A new band
/// consists of zero bytes, so a band in a `static` costs no flash.
///
/// Leave out the parameter `T`, unless your code must also accept a
/// [`DiffedBand`](crate::graphic::DiffedBand). See [`BandMemory`](crate::graphic::BandMemory) for
/// that.
pub struct Band<M: Module, const ROWS: usize, T = Rows<M, ROWS>> {
    pub(super) memory: T,
    module: PhantomData<fn() -> M>,
}

/// The contents of a [`Band`]: either plain rows, or the rows and checksums of a
/// [`DiffedBand`](crate::graphic::DiffedBand). This trait is sealed.
///
/// A parameter of the type `&mut Band<M, ROWS, impl BandMemory<M, ROWS>>` takes either kind of band,
/// because a `DiffedBand` dereferences to such a `Band`.
pub trait BandMemory<M: Module, const ROWS: usize>: Sealed + Sized {
    /// How this kind of band finds its dirty cells.
    #[doc(hidden)]
    type Tracker: Tracker<M, WireBytes>;

    /// Returns the plain band that the program draws in, and the tracker.
    #[doc(hidden)]
    fn split(band: &Band<M, ROWS, Self>) -> (&Band<M, ROWS>, &Self::Tracker);

    #[doc(hidden)]
    fn split_mut(band: &mut Band<M, ROWS, Self>) -> (&mut Band<M, ROWS>, &mut Self::Tracker);
}

/// The memory of a plain band.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Rows<M: Module, const ROWS: usize> {
    cells: Aligned<[<M::Size as GridSize>::PerColumn<Cell<M>>; ROWS]>,
    layout: Layout<M>,
    /// The cells of the screen that `cells` hold.
    window: Window,
}

impl<M: Module, const ROWS: usize> Sealed for Rows<M, ROWS> {}

impl<M: Module, const ROWS: usize> BandMemory<M, ROWS> for Rows<M, ROWS> {
    type Tracker = Untracked;

    fn split(band: &Band<M, ROWS>) -> (&Band<M, ROWS>, &Untracked) {
        (band, &[])
    }

    fn split_mut(band: &mut Band<M, ROWS>) -> (&mut Band<M, ROWS>, &mut Untracked) {
        (band, &mut [])
    }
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
    /// Creates an empty band.
    pub const fn new() -> Self {
        Self::with_memory(Rows {
            cells: Aligned(bytemuck::zeroed()),
            layout: Layout::new(false, false),
            window: Window::sized(0, 0),
        })
    }

    /// Returns how many rows of cells fit. When the chip transposes, a row is as long as the upright
    /// glass is high.
    pub(crate) const fn capacity(layout: Layout<M>) -> usize {
        if layout.chip_transposes() {
            const { ROWS * M::Size::COLUMNS / M::Size::ROWS }
        } else {
            ROWS
        }
    }

    /// Makes the band hold the cells of `window`, blackens them, and has the program `draw` in them.
    #[inline(never)]
    pub(crate) fn draw_rows(
        &mut self,
        window: Window,
        layout: Layout<M>,
        draw: &mut impl FnMut(&mut Self) -> Result<(), Infallible>,
    ) {
        (self.memory.window, self.memory.layout) = (window, layout);
        words::fill(self.parts_mut().0, bytemuck::zeroed());
        let Ok(()) = draw(self);
    }
}

impl<M: Module, const ROWS: usize, T: BandMemory<M, ROWS>> Band<M, ROWS, T> {
    /// Returns the part of the screen that the band holds at the moment. Your drawing code can save
    /// time by skipping whatever is outside it.
    pub fn area(&self) -> Rectangle {
        self.layout().pixels(self.rows()).rectangle()
    }
}

impl<M: Module, const ROWS: usize, T: BandMemory<M, ROWS>> Picture<M> for Band<M, ROWS, T> {
    type Storage = WireBytes;
    type Tracker = T::Tracker;

    fn layout(&self) -> Layout<M> {
        T::split(self).0.memory.layout
    }

    fn rows(&self) -> Window {
        T::split(self).0.memory.window
    }

    fn colors(&self) -> &() {
        &()
    }

    #[inline]
    fn parts(&self) -> (&[Cell<M>], &T::Tracker) {
        let (band, tracker) = T::split(self);
        let cells = bytemuck::try_cast_slice(&band.memory.cells.0);
        (cells.unwrap_or_default(), tracker)
    }

    #[inline]
    fn parts_mut(&mut self) -> (&mut [Cell<M>], &mut T::Tracker) {
        let (band, tracker) = T::split_mut(self);
        let cells = bytemuck::try_cast_slice_mut(&mut band.memory.cells.0);
        (cells.unwrap_or_default(), tracker)
    }
}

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
