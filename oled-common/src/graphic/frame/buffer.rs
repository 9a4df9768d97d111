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

/// Returns the next thing that the chip must do to follow the scroll of frame `F`.
type FollowScroll<M, F> = fn(&mut F, &RamMap<M>) -> Option<ChipMove<<M as Module>::Chip>>;

/// A frame buffer, which holds a whole picture for module `M`.
///
/// Draw in it with embedded-graphics, which cannot fail, and then pass it to the display's
/// [`flush`](crate::graphic::Display::flush). A flush sends only the pixels that drawing has
/// changed. A frame is also an image, so you can draw it on another target, or read it with
/// `GetPixel`.
///
/// A new frame is black and upright. It consists of zero bytes, so a frame in a `static` costs no
/// flash and never passes through the stack. If the display is rotated by 90 or 270 degrees, call
/// [`set_orientation`](Self::set_orientation) before you draw.
///
/// Leave out the parameters `T` and `S`. The aliases [`DiffedFrame`] and
/// [`PaletteFrame`](crate::graphic::PaletteFrame) set them for the other kinds of frame.
///
/// # Examples
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd1331::{Adafruit684, Display, Error, Frame, TestImage, Wires};
///
/// fn show<W: Wires>(display: &mut Display<Adafruit684, W>) -> Result<(), Error<W::Error>> {
///     // This takes about 13 KiB of stack. On a small MCU, keep the frame in a `static` instead.
///     let mut frame = Frame::<Adafruit684>::new();
///     frame.set_orientation(display.orientation());
///     let Ok(()) = TestImage::new().draw(&mut frame);
///     display.flush(&mut frame)
/// }
/// ```
#[repr(C)] // A Cortex-M0 loads a field with one instruction only near the start of a struct.
pub struct Frame<M: Module, T: Tracking = Buffered, S: Storage<M> = WireBytes> {
    pub(super) layout: Layout<M>,
    /// The orientation that the program last gave the frame, or that of its last flush.
    orientation: Orientation,
    /// Whether the display of that flush had another colour order than its module.
    is_reordered: bool,
    pub(super) scroll: ScrollState,
    /// The options of the display that the frame was last flushed to. A scroll is judged by them.
    pub(super) options: Options,
    /// Only `scroll` sets this pointer, so a program that never scrolls does not link that code.
    pub(crate) follow_scroll: Option<FollowScroll<M, Self>>,
    /// Equals a display's generation while its glass shows this frame's last flush.
    pub(crate) generation: Generation,
    pub(super) colors: S::Colors,
    pub(super) tracker: T::Tracker<M, S>,
    cells: Aligned<S::Memory>,
}

/// A [`Frame`] that also keeps a copy of what the glass shows, and so takes twice the RAM.
///
/// A flush sends only the pixels that differ from that copy. So you can clear the frame and redraw
/// everything, and still send only what really changed.
///
/// # Examples
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use ssd1331::{Adafruit684, DiffedFrame, Display, Error, Rgb565, Wires};
///
/// fn update<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     frame: &mut DiffedFrame<Adafruit684>,
///     reading: &str,
/// ) -> Result<(), Error<W::Error>> {
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///     let Ok(()) = frame.clear(Rgb565::BLACK);
///     let Ok(_) = Text::new(reading, Point::new(4, 12), style).draw(frame);
///     display.flush(frame)
/// }
/// ```
pub type DiffedFrame<M> = Frame<M, Diffed>;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// Creates a black, upright frame.
    pub const fn new() -> Self {
        Self {
            layout: Layout::new(false, false),
            orientation: Orientation::DEG_0,
            is_reordered: false,
            scroll: ScrollState::Idle,
            options: Options::ZERO,
            follow_scroll: None,
            generation: Generation::NONE,
            colors: S::DEFAULT_COLORS,
            tracker: Tracker::NEW,
            cells: Aligned(bytemuck::zeroed()),
        }
    }

    /// Makes the frame's width and height match those of a display in `orientation`. If that swaps
    /// them, the frame is cleared to black.
    pub fn set_orientation(&mut self, orientation: Orientation) {
        self.orientation = orientation;
        if self.layout.swaps_axes() != orientation.swaps_axes() {
            self.layout.set_swaps_axes(orientation.swaps_axes());
            words::fill(S::units_mut(&mut self.cells.0), bytemuck::zeroed());
            self.scroll = ScrollState::Idle;
            self.generation = Generation::NONE;
        }
    }

    /// Takes on the colour order of a display's `layout`, and its axes too if the frame is square.
    pub(crate) fn follow(&mut self, layout: Layout<M>, orientation: Orientation) {
        if M::Size::COLUMNS == M::Size::ROWS && self.layout.swaps_axes() != layout.swaps_axes() {
            self.layout.set_swaps_axes(layout.swaps_axes());
            // If this flush fails early, the last display must not follow a scroll along the new axes.
            self.generation = Generation::NONE;
        }
        if !Layout::<M>::CHIP_SWAPS_ENDS {
            self.orientation = orientation;
            self.is_reordered = layout.swaps_ends != self.is_usually_reversed();
            self.take_wire_order();
        }
    }

    /// Brings the cells into the order in which the next flush will need them, as far as that is known.
    pub(super) fn take_wire_order(&mut self) {
        let mut layout = self.layout;
        layout.swaps_ends = self.is_reordered != self.is_usually_reversed();
        if S::follow(S::units_mut(&mut self.cells.0), &mut self.layout, layout) {
            self.generation = Generation::NONE;
        }
    }

    /// Whether the module, as it is set up by default, reverses its cells in the frame's orientation.
    fn is_usually_reversed(&self) -> bool {
        Layout::<M>::is_reversed(const { M::SETUP.registers.remap() } ^ self.orientation.toggles)
    }

    /// Starts a flush to a display with these `options`, whose generation is `glass`. Unless that display
    /// still shows this frame's last flush, every cell becomes dirty, and a scroll by the chip is of no use.
    pub(crate) fn begin_flush(&mut self, glass: Generation, options: Options) {
        self.options = options;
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

    /// Drawing needs no marks until a flush has completed, because the next flush sends everything anyway.
    /// That makes a frame fast to draw in if it is only ever copied from.
    fn needs_marks(&self) -> bool {
        Self::Tracker::MARKS_WRITES && !self.generation.is_none()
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
    /// Returns the picture as the bytes that go over the bus. The display's `write_raw` accepts
    /// them for an area that covers the whole screen.
    ///
    /// On an SSD1332, they are in the colour order of the display that the frame was last flushed
    /// to.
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
