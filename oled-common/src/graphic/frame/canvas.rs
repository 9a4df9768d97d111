//! Drawing into the cells of a picture. Frames and bands both draw through this.

use core::ops::Range;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::primitives::Rectangle;

use super::layout::Layout;
use super::picture::Picture;
use super::storage::Storage;
use super::tracking::Tracker;
use crate::graphic::chip::module::Module;
use crate::graphic::pixel::window::{Clipping, Window};

/// A picture that is borrowed for one drawing call. The layout and the rows are copies, so that the
/// compiler can keep them in registers while cells are written.
pub struct Canvas<'a, M: Module, S: Storage<M>, K> {
    cells: &'a mut [S::Unit],
    tracker: &'a mut K,
    layout: Layout<M>,
    /// The cells of the screen that `cells` hold.
    rows: Window,
    needs_marks: bool,
}

impl<'a, M: Module, S: Storage<M>, K: Tracker<M, S>> Canvas<'a, M, S, K> {
    pub fn new(picture: &'a mut impl Picture<M, Storage = S, Tracker = K>) -> Self {
        let (layout, rows) = (picture.layout(), picture.rows());
        let needs_marks = picture.needs_marks();
        let (cells, tracker) = picture.parts_mut();
        Self {
            cells,
            tracker,
            layout,
            rows,
            needs_marks,
        }
    }

    pub fn draw_iter(mut self, pixels: impl IntoIterator<Item = Pixel<S::Color>>) {
        let visible = self.layout.pixels(self.rows);
        pixels.into_iter().for_each(|Pixel(point, color)| {
            if let Some((x, y)) = visible.locate(point) {
                self.set_pixel(x, y, S::pack(self.layout, color));
            }
        });
    }

    /// Returns `None` if nothing is visible, or if the colours ran out.
    pub fn fill_contiguous(
        mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = S::Color>,
    ) -> Option<()> {
        let mut clipping = Clipping::new(&self.layout.pixels(self.rows), area)?;
        let window = clipping.window;
        for y in window.y..window.bottom() {
            clipping.start_row(&mut colors)?;
            if Layout::<M>::IS_PACKED {
                for x in window.x..window.right() {
                    self.set_pixel(x, y, S::pack(self.layout, colors.next()?));
                }
            } else {
                let start = self.index(window.x, y);
                S::update(self.cells, start..start + window.width, |cell, index| {
                    let value = S::pack(self.layout, colors.next()?);
                    Self::store(self.tracker, cell, index, value);
                    Some(())
                })?;
            }
        }
        Some(())
    }

    pub fn fill_solid(mut self, area: &Rectangle, color: S::Color) {
        let visible = self.layout.pixels(self.rows);
        // A shape is filled row by row, and most of its rows miss any one band.
        if !K::FINDS_CHANGES && area.size.height == 1 && !visible.has_row(area.top_left.y) {
            return;
        }
        let Some(pixels) = visible.clip(area) else {
            return;
        };
        let value = S::pack(self.layout, color);
        let whole = if Layout::<M>::IS_PACKED {
            self.fill_edges(pixels, value)
        } else {
            pixels
        };
        let (count, len) = whole.stretches(self.rows.width);
        for y in whole.y..whole.y + count {
            let start = self.index(whole.x, y);
            if K::MARKS_WRITES && self.needs_marks {
                S::update(self.cells, start..start + len, |cell, index| {
                    Self::store(self.tracker, cell, index, value);
                    Some(())
                });
            } else {
                S::fill(self.cells, start..start + len, value);
            }
        }
    }

    /// On grey glass an edge of `pixels` can run through a cell. This fills the pixels of such cells
    /// one by one, and returns the whole cells between them.
    fn fill_edges(&mut self, pixels: Window, value: S::Value) -> Window {
        let per_cell = Layout::<M>::PIXELS_PER_CELL;
        let transposed = self.layout.driver_transposes();
        let along = pixels.transposed_if(transposed);
        let first = along.x.div_ceil(per_cell);
        let end = (along.right() / per_cell).max(first);
        let before = along.x..(first * per_cell).min(along.right());
        for position in before.chain(end * per_cell..along.right()) {
            for row in along.y..along.bottom() {
                let (x, y) = if transposed {
                    (row, position)
                } else {
                    (position, row)
                };
                self.set_pixel(x, y, value);
            }
        }
        Window {
            x: first,
            width: end - first,
            ..along
        }
    }

    /// Gives each cell in `range` the value that `source` returns for its index.
    #[inline]
    pub fn copy(&mut self, range: Range<usize>, mut source: impl FnMut(usize) -> Option<S::Value>) {
        if K::MARKS_WRITES && self.needs_marks {
            S::update(self.cells, range, |cell, index| {
                source(index).map(|value| Self::store(self.tracker, cell, index, value))
            });
        } else {
            S::update(self.cells, range, |cell, index| {
                source(index).map(|value| *cell = value)
            });
        }
    }

    /// Gives a pixel that the picture holds the colour that all pixels of `packed` have.
    pub fn set_pixel(&mut self, x: usize, y: usize, packed: S::Value) {
        let (column, row, field) = self.layout.locate(x, y);
        let index = self.index(column, row);
        S::update_one(self.cells, index, |cell| {
            Self::store(self.tracker, cell, index, S::merge(*cell, packed, field));
        });
    }

    fn index(&self, column: usize, row: usize) -> usize {
        (row - self.rows.y) * self.rows.width + column
    }

    fn store(tracker: &mut K, cell: &mut S::Value, index: usize, value: S::Value) {
        if !K::MARKS_WRITES {
            *cell = value;
        } else if *cell != value {
            *cell = value;
            tracker.mark_dirty(&[], index);
        }
    }
}
