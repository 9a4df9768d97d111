//! A picture's tracking: how it knows which of its cells are dirty.
//!
//! A cell is dirty while the glass may show something else in its place.

use core::ops::Range;

use super::generation::Generation;
use super::storage::Storage;
use crate::graphic::chip::module::Module;
use crate::graphic::pixel::window::Window;
use crate::sealed::Sealed;

/// How a [`Frame`](crate::graphic::Frame) finds its changes: [`Buffered`](crate::graphic::Buffered)
/// or [`Diffed`](crate::graphic::Diffed). This trait is sealed.
pub trait Tracking: Sealed + Send + Sync + 'static {
    /// The memory and the code of this tracking, for one module and storage.
    #[doc(hidden)]
    type Tracker<M: Module, S: Storage<M>>: Tracker<M, S>;
}

/// Keeps track of the dirty cells of a picture whose storage is `S`.
///
/// `cells` is that picture's memory, and an `index` counts its cells in reading order. Every answer must
/// be exact for single cells: a flush ends only because `mark_sent` makes cells clean, and it loses pixels
/// if that cleans any others.
///
/// A frame's tracker must also implement `mark_dirty`, `mark_all_dirty`, `carry` and `swap`, and with
/// `MARKS_WRITES` also `mark_written`. Only a band's tracker needs the last two methods.
pub trait Tracker<M: Module, S: Storage<M>>: Send + Sync {
    /// A new tracker. It must be all zero bytes, or a `static` picture would cost flash.
    const NEW: Self;
    /// Whether drawing must call [`mark_dirty`](Self::mark_dirty) for each cell that it changes.
    const MARKS_WRITES: bool = false;
    /// Whether a cell can ever be clean. If not, a flush sends all cells without planning.
    const FINDS_CHANGES: bool = true;

    fn is_dirty(&self, cells: &[S::Unit], index: usize) -> bool;

    /// Passes quickly over clean cells, and returns an index from which to look at them one by one.
    /// That index is at least `from`, and may be a little before the next dirty cell.
    fn skip_clean(&self, cells: &[S::Unit], from: usize) -> usize;

    /// Notes that the glass now shows the cells in `range`. With a `fill`, it shows that value in
    /// all of them instead, so the cells that have another value are dirty.
    fn mark_sent(&mut self, cells: &[S::Unit], range: Range<usize>, fill: Option<S::Value>);

    /// Notes that the glass does not show the present value of a cell. Drawing passes no `cells`, so a
    /// tracker that marks writes must not look at them.
    fn mark_dirty(&mut self, _cells: &[S::Unit], _index: usize) {}

    /// Marks every cell dirty. This is much faster than marking them one by one.
    fn mark_all_dirty(&mut self, _cells: &[S::Unit]) {}

    /// Tells a tracker that marks writes that the cells in `range` have been overwritten.
    fn mark_written(&mut self, _range: Range<usize>) {}

    /// Returns what the glass shows in the place of a cell, if that is known.
    fn on_glass(&self, cells: &[S::Unit], index: usize) -> Option<S::Value> {
        S::get(cells, index).filter(|_| !self.is_dirty(cells, index))
    }

    /// Notes that the chip has copied one cell of the glass to another.
    fn carry(&mut self, _from: usize, _to: usize) {}

    /// Notes that two cells of the glass have changed places.
    fn swap(&mut self, _first: usize, _second: usize) {}

    /// A band has been drawn. `rows` is its place on the screen, and `glass` is the display's generation.
    fn band_drawn(&mut self, _cells: &[S::Unit], _rows: Window, _glass: Generation) {}

    /// The last band of a picture has been sent, and the display's generation is now `glass`.
    fn bands_sent(&mut self, _glass: Generation) {}
}

/// The tracker of a plain band, in which every cell is always dirty. It is an empty array because
/// `&mut []` can be had without borrowing anything.
pub type Untracked = [(); 0];

impl<M: Module, S: Storage<M>> Tracker<M, S> for Untracked {
    const NEW: Self = [];
    const FINDS_CHANGES: bool = false;

    fn is_dirty(&self, _: &[S::Unit], _: usize) -> bool {
        true
    }

    fn skip_clean(&self, _: &[S::Unit], from: usize) -> usize {
        from
    }

    fn mark_sent(&mut self, _: &[S::Unit], _: Range<usize>, _: Option<S::Value>) {}
}
