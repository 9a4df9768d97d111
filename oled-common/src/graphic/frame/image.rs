//! Frames and bands as images.

use embedded_graphics_core::image::{GetPixel, ImageDrawable};
use embedded_graphics_core::prelude::{Dimensions, DrawTarget, Point};
use embedded_graphics_core::primitives::Rectangle;

use super::band::Band;
use super::buffer::Frame;
use super::layout::Layout;
use super::storage::{Storage, WireBytes};
use super::tracking::Tracking;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::pixel::window::Window;

/// The rows of cells that `units` hold, for reading.
struct View<'a, M: Module, S: Storage<M>> {
    units: &'a [S::Unit],
    layout: Layout<M>,
    held: Window,
}

impl<M: Module, S: Storage<M>> View<'_, M, S> {
    fn pixel(&self, point: Point) -> Option<S::Color> {
        let (x, y) = self.layout.pixels(self.held).locate(point)?;
        let (column, row, field) = self.layout.locate(x, y);
        let value = S::get(self.units, (row - self.held.y) * self.held.width + column)?;
        Some(S::unpack(self.layout, value, field))
    }

    /// Draws what is held of `area`, whose corner goes to the origin.
    fn draw<D: DrawTarget<Color = S::Color>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Some(window) = self.layout.pixels(self.held).clip(area) else {
            return Ok(());
        };
        let (left, above) = window.hidden_before(area);
        let (Ok(x), Ok(y)) = (left.try_into(), above.try_into()) else {
            return Ok(());
        };
        let colors = (window.y..window.bottom()).flat_map(|y| {
            (window.x..window.right())
                .filter_map(move |x| self.pixel(Point::new(x as i32, y as i32)))
        });
        target.fill_contiguous(
            &Rectangle::new(Point::new(x, y), window.rectangle().size),
            colors,
        )
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    fn view(&self) -> View<'_, M, S> {
        View {
            units: self.units(),
            layout: self.layout,
            held: self.layout.cells(),
        }
    }
}

impl<M: Module, const ROWS: usize> Band<M, ROWS> {
    fn view(&self) -> View<'_, M, WireBytes> {
        View {
            units: self.cells(),
            layout: self.memory.layout,
            held: self.memory.held,
        }
    }
}

macro_rules! read_through_view {
    ([$($generics:tt)*] $type:ty, $color:ty) => {
        impl<$($generics)*> GetPixel for $type {
            type Color = $color;

            fn pixel(&self, point: Point) -> Option<$color> {
                self.view().pixel(point)
            }
        }

        impl<$($generics)*> ImageDrawable for $type {
            type Color = $color;

            fn draw<D>(&self, target: &mut D) -> Result<(), D::Error>
            where
                D: DrawTarget<Color = $color>,
            {
                self.view().draw(target, &self.bounding_box())
            }

            fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
            where
                D: DrawTarget<Color = $color>,
            {
                self.view().draw(target, area)
            }
        }
    };
}

read_through_view!([M: Module, T: Tracking, S: Storage<M>] Frame<M, T, S>, S::Color);
read_through_view!([M: Module, const ROWS: usize] Band<M, ROWS>, Color<M>);
