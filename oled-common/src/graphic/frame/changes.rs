//! Rows of cells together with what is known of the glass: all that the planner sees of a picture.

use super::storage::Storage;
use super::tracking::Tracking;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;

/// What is stored for a cell of `C`.
pub type Value<M, C> = <<C as Changes<M>>::Storage as Storage<M>>::Value;
type Cells<M, C> = [<<C as Changes<M>>::Storage as Storage<M>>::Unit];
type Record<M, C> =
    [<<C as Changes<M>>::Tracking as Tracking>::Unit<M, <C as Changes<M>>::Storage>];

/// A frame, or the rows in a band. Indices and windows count from the first of its rows.
pub trait Changes<M: Module>: Sized {
    type Storage: Storage<M>;
    type Tracking: Tracking;

    /// Its width and height.
    fn extent(&self) -> Window;
    fn parts(&self) -> (&Cells<M, Self>, &Record<M, Self>);
    fn parts_mut(&mut self) -> (&Cells<M, Self>, &mut Record<M, Self>);

    fn value(&self, index: usize) -> Option<Value<M, Self>> {
        Self::Storage::get(self.parts().0, index)
    }

    fn is_changed(&self, index: usize) -> bool {
        let (cells, record) = self.parts();
        Self::Tracking::is_changed::<M, Self::Storage>(cells, record, index)
    }

    /// The first changed cell from `from` on.
    #[inline]
    fn next_change(&self, from: usize) -> Option<usize> {
        let (cells, record) = self.parts();
        let near = Self::Tracking::skip_unchanged::<M, Self::Storage>(cells, record, from);
        self.first_changed(near, self.extent().area())
    }

    /// Looks at each cell from `index` up to `end`.
    #[inline]
    fn first_changed(&self, mut index: usize, end: usize) -> Option<usize> {
        // This limit spares the loop its bounds checks.
        let end = end.min(M::Size::COLUMNS * M::Size::ROWS);
        while index < end {
            if self.is_changed(index) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// Notes that the glass has the cells of `window`, or has `fill` in their place.
    #[inline]
    fn mark_sent(&mut self, window: &Window, fill: Option<Value<M, Self>>) {
        let width = self.extent().width;
        let (cells, record) = self.parts_mut();
        let mut start = window.y * width + window.x;
        for _ in 0..window.height {
            Self::Tracking::mark_sent::<M, Self::Storage>(
                cells,
                record,
                start..start + window.width,
                fill,
            );
            start += width;
        }
    }

    /// Notes that the glass lacks the cells of `window`.
    #[inline]
    fn forget(&mut self, window: &Window) {
        self.forget_where(window, |_| true);
    }

    /// As [`forget`](Self::forget), for every cell.
    #[inline]
    fn forget_all(&mut self) {
        let (cells, record) = self.parts_mut();
        Self::Tracking::forget_all::<M, Self::Storage>(cells, record);
    }

    /// As [`forget`](Self::forget), for the cells whose value `is_chosen`.
    #[inline]
    fn forget_where(&mut self, window: &Window, is_chosen: impl Fn(Value<M, Self>) -> bool) {
        let width = self.extent().width;
        let (cells, record) = self.parts_mut();
        for y in window.y..window.bottom() {
            for index in y * width + window.x..y * width + window.right() {
                if Self::Storage::get(cells, index).is_some_and(&is_chosen) {
                    Self::Tracking::forget::<M, Self::Storage>(cells, record, index);
                }
            }
        }
    }
}
