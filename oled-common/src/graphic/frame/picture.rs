//! What drawing, the planner and a flush see of a frame or a band.

use super::layout::Layout;
use super::storage::{CellStore, Storage};
use super::tracking::Tracker;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;

/// The colour type that picture `P` is drawn in.
pub type Drawn<M, P> = <<P as Picture<M>>::Storage as Storage<M>>::Color;
/// What picture `P` stores for one cell.
pub type Value<M, P> = <<P as Picture<M>>::Storage as CellStore<M, Drawn<M, P>>>::Value;
type Cells<M, P> = [<<P as Picture<M>>::Storage as CellStore<M, Drawn<M, P>>>::Unit];
type Colors<M, P> = <<P as Picture<M>>::Storage as CellStore<M, Drawn<M, P>>>::Colors;

/// Some rows of the screen in memory, with a tracker that knows which of their cells are dirty.
///
/// Indices and windows count from the picture's own first row, unless a method says otherwise.
pub trait Picture<M: Module>: Sized {
    type Storage: Storage<M>;
    type Tracker: Tracker<M, Self::Storage>;

    fn layout(&self) -> Layout<M>;
    /// Returns the cells of the screen that the picture holds: all of them, or one band.
    fn rows(&self) -> Window;
    fn colors(&self) -> &Colors<M, Self>;
    fn parts(&self) -> (&Cells<M, Self>, &Self::Tracker);
    fn parts_mut(&mut self) -> (&mut Cells<M, Self>, &mut Self::Tracker);

    /// Whether drawing has to mark the cells that it changes.
    fn needs_marks(&self) -> bool {
        Self::Tracker::MARKS_WRITES
    }

    fn value(&self, index: usize) -> Option<Value<M, Self>> {
        Self::Storage::get(self.parts().0, index)
    }

    fn is_dirty(&self, index: usize) -> bool {
        let (cells, tracker) = self.parts();
        tracker.is_dirty(cells, index)
    }

    /// Returns the first dirty cell from `from` on. It is quick over long clean stretches.
    #[inline]
    fn next_dirty(&self, from: usize) -> Option<usize> {
        let (cells, tracker) = self.parts();
        self.first_dirty(tracker.skip_clean(cells, from), self.rows().area())
    }

    /// Returns the first dirty cell from `index` up to `end`, looking at the cells one by one.
    #[inline]
    fn first_dirty(&self, mut index: usize, end: usize) -> Option<usize> {
        // With this limit the compiler can leave the bounds checks out of the loop.
        let end = end.min(M::Size::COLUMNS * M::Size::ROWS);
        while index < end {
            if self.is_dirty(index) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// Notes that the glass now shows the cells of `window`, or shows `fill` in their place.
    #[inline]
    fn mark_sent(&mut self, window: &Window, fill: Option<Value<M, Self>>) {
        let width = self.rows().width;
        let (cells, tracker) = self.parts_mut();
        for row in window.index_ranges(width) {
            tracker.mark_sent(cells, row, fill);
        }
    }

    /// Marks those cells of `window` dirty for whose value `is_chosen` returns `true`.
    #[inline]
    fn mark_dirty(&mut self, window: Window, is_chosen: impl Fn(Value<M, Self>) -> bool) {
        let width = self.rows().width;
        let (cells, tracker) = self.parts_mut();
        for row in window.index_ranges(width) {
            for index in row {
                if Self::Storage::get(cells, index).is_some_and(&is_chosen) {
                    tracker.mark_dirty(cells, index);
                }
            }
        }
    }
}
