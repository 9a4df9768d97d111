//! Drawing into rows of cells. Frames and bands both draw through this.

use core::marker::PhantomData;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::primitives::Rectangle;

use super::layout::Layout;
use super::tracking::Marking;
use super::{tracking, words};
use crate::graphic::chip::module::{Cell, Color, Module};
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::window::{VisibleColors, Window};

pub struct Canvas<'a, M: Module, K> {
    cells: &'a mut [Cell<M>],
    marks: &'a mut [u32],
    layout: Layout<M>,
    /// The rows of the screen that `cells` hold.
    held: Window,
    marking: PhantomData<K>,
}

impl<'a, M: Module, K: Marking> Canvas<'a, M, K> {
    #[inline(always)]
    pub fn new(
        cells: &'a mut [Cell<M>],
        marks: &'a mut [u32],
        layout: Layout<M>,
        held: Window,
    ) -> Self {
        Self {
            cells,
            marks,
            layout,
            held,
            marking: PhantomData,
        }
    }

    #[inline(always)]
    pub fn draw_iter(mut self, pixels: impl IntoIterator<Item = Pixel<Color<M>>>) {
        let visible = self.layout.pixels(self.held);
        pixels.into_iter().for_each(|Pixel(point, color)| {
            if let Some((x, y)) = visible.locate(point) {
                self.set_pixel(x, y, self.layout.pack(color));
            }
        });
    }

    #[inline(always)]
    pub fn fill_contiguous(
        mut self,
        area: &Rectangle,
        colors: impl Iterator<Item = Color<M>>,
    ) -> Option<()> {
        let window = self.layout.pixels(self.held).clip(area)?;
        let mut source = VisibleColors::new(colors, area, &window);
        for y in window.y..window.bottom() {
            source.start_row()?;
            if Layout::<M>::IS_PACKED {
                for x in window.x..window.right() {
                    self.set_pixel(x, y, self.layout.pack(source.colors.next()?));
                }
            } else {
                let start = self.index(window.x, y);
                let row = self.cells.get_mut(start..start + window.width)?;
                for (cell, index) in row.iter_mut().zip(start..) {
                    store::<K, _>(
                        cell,
                        self.layout.pack(source.colors.next()?),
                        self.marks,
                        index,
                    );
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    pub fn fill_solid(mut self, area: &Rectangle, color: Color<M>) {
        let Some(pixels) = self.layout.pixels(self.held).clip(area) else {
            return;
        };
        let cell = self.layout.pack(color);
        let whole = if Layout::<M>::IS_PACKED {
            self.fill_edges(pixels, cell)
        } else {
            pixels
        };
        let (rows, len) = whole.stretches(self.held.width);
        for y in whole.y..whole.y + rows {
            let start = self.index(whole.x, y);
            let Some(cells) = self.cells.get_mut(start..start + len) else {
                return;
            };
            if K::MARKS_WRITES {
                for (old, index) in cells.iter_mut().zip(start..) {
                    store::<K, _>(old, cell, self.marks, index);
                }
            } else {
                words::fill(cells, cell);
            }
        }
    }

    /// Fills the pixels whose cell is only partly inside, and returns the cells that are left.
    fn fill_edges(&mut self, pixels: Window, cell: Cell<M>) -> Window {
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
                self.set_pixel(x, y, cell);
            }
        }
        Window {
            x: first,
            width: end - first,
            ..along
        }
    }

    #[inline(always)]
    fn set_pixel(&mut self, x: usize, y: usize, packed: Cell<M>) {
        let (column, row, field) = self.layout.locate(x, y);
        let index = self.index(column, row);
        if let Some(cell) = self.cells.get_mut(index) {
            store::<K, _>(
                cell,
                M::Format::merge(*cell, packed, field),
                self.marks,
                index,
            );
        }
    }

    #[inline(always)]
    fn index(&self, column: usize, row: usize) -> usize {
        (row - self.held.y) * self.held.width + column
    }
}

#[inline(always)]
fn store<K: Marking, T: Eq>(cell: &mut T, value: T, marks: &mut [u32], index: usize) {
    if !K::MARKS_WRITES {
        *cell = value;
    } else if *cell != value {
        *cell = value;
        tracking::mark(marks, index);
    }
}

/// Implements `DrawTarget` for a type with a `layout` field and a `canvas` method.
macro_rules! draw_through_canvas {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> OriginDimensions for $type {
            fn size(&self) -> Size {
                self.layout.size()
            }
        }

        impl<$($generics)*> DrawTarget for $type {
            type Color = Color<M>;
            type Error = Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Pixel<Color<M>>>,
            {
                self.canvas().draw_iter(pixels);
                Ok(())
            }

            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Color<M>>,
            {
                self.canvas().fill_contiguous(area, colors.into_iter());
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, color: Color<M>) -> Result<(), Infallible> {
                self.canvas().fill_solid(area, color);
                Ok(())
            }
        }
    };
}

pub(crate) use draw_through_canvas;
