//! Drawing into rows of cells. Frames and bands both draw through this.

use core::marker::PhantomData;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::primitives::Rectangle;

use super::layout::Layout;
use super::storage::Storage;
use super::tracking;
use super::tracking::Marking;
use crate::graphic::chip::module::Module;
use crate::graphic::pixel::window::{Clipping, Window};

pub struct Canvas<'a, M: Module, K, S: Storage<M>> {
    cells: &'a mut [S::Unit],
    marks: &'a mut [u32],
    layout: Layout<M>,
    /// The rows of the screen that `cells` hold.
    held: Window,
    marking: PhantomData<K>,
}

impl<'a, M: Module, K: Marking, S: Storage<M>> Canvas<'a, M, K, S> {
    pub fn new(
        cells: &'a mut [S::Unit],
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

    pub fn draw_iter(mut self, pixels: impl IntoIterator<Item = Pixel<S::Color>>) {
        let visible = self.layout.pixels(self.held);
        pixels.into_iter().for_each(|Pixel(point, color)| {
            if let Some((x, y)) = visible.locate(point) {
                self.set_pixel(x, y, S::pack(self.layout, color));
            }
        });
    }

    pub fn fill_contiguous(
        mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = S::Color>,
    ) -> Option<()> {
        let mut clipping = Clipping::new(&self.layout.pixels(self.held), area)?;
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
                    store::<K, _>(
                        cell,
                        S::pack(self.layout, colors.next()?),
                        self.marks,
                        index,
                    );
                    Some(())
                })?;
            }
        }
        Some(())
    }

    pub fn fill_solid(mut self, area: &Rectangle, color: S::Color) {
        let Some(pixels) = self.layout.pixels(self.held).clip(area) else {
            return;
        };
        let cell = S::pack(self.layout, color);
        let whole = if Layout::<M>::IS_PACKED {
            self.fill_edges(pixels, cell)
        } else {
            pixels
        };
        let (rows, len) = whole.stretches(self.held.width);
        for y in whole.y..whole.y + rows {
            let start = self.index(whole.x, y);
            if K::MARKS_WRITES {
                S::update(self.cells, start..start + len, |old, index| {
                    store::<K, _>(old, cell, self.marks, index);
                    Some(())
                });
            } else {
                S::fill(self.cells, start..start + len, cell);
            }
        }
    }

    /// Fills the pixels whose cell is only partly inside, and returns the cells that are left.
    fn fill_edges(&mut self, pixels: Window, cell: S::Value) -> Window {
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

    pub fn set_pixel(&mut self, x: usize, y: usize, packed: S::Value) {
        let (column, row, field) = self.layout.locate(x, y);
        let index = self.index(column, row);
        S::update_one(self.cells, index, |cell| {
            store::<K, _>(cell, S::merge(*cell, packed, field), self.marks, index);
        });
    }

    fn index(&self, column: usize, row: usize) -> usize {
        (row - self.held.y) * self.held.width + column
    }
}

fn store<K: Marking, T: Eq>(cell: &mut T, value: T, marks: &mut [u32], index: usize) {
    if !K::MARKS_WRITES {
        *cell = value;
    } else if *cell != value {
        *cell = value;
        tracking::mark(marks, index);
    }
}

/// Implements `DrawTarget` for a type with the methods `layout` and `canvas`.
macro_rules! draw_through_canvas {
    ([$($generics:tt)*] $type:ty, $color:ty, $marking:ty) => {
        impl<$($generics)*> OriginDimensions for $type {
            fn size(&self) -> Size {
                self.layout().size()
            }
        }

        impl<$($generics)*> DrawTarget for $type {
            type Color = $color;
            type Error = Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Pixel<$color>>,
            {
                // Marking takes much code, which firmware should hold once.
                #[inline(never)]
                fn draw_one<$($generics)*>(target: &mut $type, pixel: Pixel<$color>) {
                    target.canvas().draw_iter(Some(pixel));
                }
                if <$marking>::MARKS_WRITES {
                    pixels.into_iter().for_each(|pixel| draw_one(self, pixel));
                } else {
                    self.canvas().draw_iter(pixels);
                }
                Ok(())
            }

            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = $color>,
            {
                self.canvas().fill_contiguous(area, colors.into_iter());
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, color: $color) -> Result<(), Infallible> {
                self.canvas().fill_solid(area, color);
                Ok(())
            }
        }
    };
}

pub(crate) use draw_through_canvas;
