//! A whole picture, in memory that the caller owns.

use core::fmt;

use super::generation::Generation;
use super::glass_copy::Diffed;
use super::layout::Layout;
use super::marks::Buffered;
use super::picture::Picture;
use super::ram::RamMap;
use super::scroll_state::{ChipMove, ScrollState};
use super::storage::{Storage, WireBytes};
use super::tracking::{Tracker, Tracking};
use super::words::{self, Aligned};
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::chip::options::Options;
use crate::graphic::pixel::orientation::Orientation;
use crate::graphic::pixel::window::Window;

/// Returns the next thing that the chip must do to follow the scroll of frame `F`. It is given the
/// display's options, its map of RAM, and the start line that the program has set.
type FollowScroll<M, F> =
    fn(&mut F, &Options, &RamMap<M>, u8) -> Option<ChipMove<<M as Module>::Chip>>;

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
#[repr(C)] // A Cortex-M0 loads a field with one instruction only near the start of a struct.
pub struct Frame<M: Module, T: Tracking = Buffered, S: Storage<M> = WireBytes> {
    pub(super) layout: Layout<M>,
    pub(super) scroll: ScrollState,
    /// Only `scroll` sets this pointer, so a program that never scrolls does not link that code.
    pub(crate) follow_scroll: Option<FollowScroll<M, Self>>,
    /// Equals a display's generation while its glass shows this frame's last flush.
    pub(crate) generation: Generation,
    pub(super) colors: S::Colors,
    pub(super) tracker: T::Tracker<M, S>,
    cells: Aligned<S::Memory>,
}

/// A [`Frame`] of twice the size, whose flush sends only what differs from the glass, even after
/// "clear, then redraw everything".
pub type DiffedFrame<M> = Frame<M, Diffed>;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// A black, upright frame.
    pub const fn new() -> Self {
        Self {
            layout: Layout::new(false, false),
            scroll: ScrollState::Idle,
            follow_scroll: None,
            generation: Generation::NONE,
            colors: S::DEFAULT_COLORS,
            tracker: Tracker::NEW,
            cells: Aligned(bytemuck::zeroed()),
        }
    }

    /// Gives the frame the size of a display in `orientation`. If that swaps its width and
    /// height, the frame turns black.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        if self.layout.swaps_axes() != orientation.swaps_axes() {
            self.layout.set_swaps_axes(orientation.swaps_axes());
            words::fill(S::units_mut(&mut self.cells.0), bytemuck::zeroed());
            self.scroll = ScrollState::Idle;
            self.generation = Generation::NONE;
        }
    }

    /// Takes on the colour order of a display's `layout`, and its axes too if the frame is square.
    pub(crate) fn follow(&mut self, layout: Layout<M>) {
        if M::Size::COLUMNS == M::Size::ROWS {
            self.layout.set_swaps_axes(layout.swaps_axes());
        }
        if S::follow(S::units_mut(&mut self.cells.0), &mut self.layout, layout) {
            self.generation = Generation::NONE;
        }
    }

    /// Starts a flush to a display whose generation is `glass`. Unless that display still shows this
    /// frame's last flush, every cell becomes dirty, and a scroll by the chip is of no use.
    pub(crate) fn begin_flush(&mut self, glass: Generation) {
        // Until the flush is complete, the tracker describes no display's glass.
        if core::mem::replace(&mut self.generation, Generation::NONE) != glass {
            self.scroll = ScrollState::Idle;
            self.tracker.mark_all_dirty(S::units(&self.cells.0));
        }
    }

    /// Marks the cells dirty whose palette entry has changed since the last flush.
    pub(crate) fn mark_recolored_dirty(&mut self) {
        if let Some(is_recolored) = S::take_recolored(&mut self.colors) {
            self.mark_dirty(self.rows(), is_recolored);
        }
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> Picture<M> for Frame<M, T, S> {
    type Storage = S;
    type Tracker = T::Tracker<M, S>;

    fn layout(&self) -> Layout<M> {
        self.layout
    }

    #[inline]
    fn rows(&self) -> Window {
        self.layout.cells()
    }

    fn colors(&self) -> &S::Colors {
        &self.colors
    }

    fn parts(&self) -> (&[S::Unit], &Self::Tracker) {
        (S::units(&self.cells.0), &self.tracker)
    }

    fn parts_mut(&mut self) -> (&mut [S::Unit], &mut Self::Tracker) {
        (S::units_mut(&mut self.cells.0), &mut self.tracker)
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

impl<M: Module, T: Tracking, S: Storage<M>> Default for Frame<M, T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> fmt::Debug for Frame<M, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("size", &self.layout.size())
            .finish_non_exhaustive()
    }
}
