//! The traits of embedded-graphics for frames and bands: each is a draw target and an image.

use core::convert::Infallible;

use embedded_graphics_core::image::{GetPixel, ImageDrawable};
use embedded_graphics_core::prelude::{
    Dimensions, DrawTarget, OriginDimensions, Pixel, Point, Size,
};
use embedded_graphics_core::primitives::Rectangle;

use super::band::Band;
use super::buffer::Frame;
use super::canvas::Canvas;
use super::picture::{Drawn, Picture};
use super::storage::{CellStore, Storage};
use super::tracking::{Tracker, Tracking};
use crate::graphic::chip::module::{Color, Module};

fn draw_iter<M: Module, P: Picture<M>>(
    picture: &mut P,
    pixels: impl IntoIterator<Item = Pixel<Drawn<M, P>>>,
) {
    // Marking takes much code. Out of line, firmware holds it once instead of once for each iterator.
    #[inline(never)]
    fn draw_one<M: Module, P: Picture<M>>(picture: &mut P, pixel: Pixel<Drawn<M, P>>) {
        Canvas::new(picture).draw_iter(Some(pixel));
    }
    if P::Tracker::MARKS_WRITES {
        let pixels = pixels.into_iter();
        pixels.for_each(|pixel| draw_one(picture, pixel));
    } else {
        Canvas::new(picture).draw_iter(pixels);
    }
}

fn pixel<M: Module, P: Picture<M>>(picture: &P, point: Point) -> Option<Drawn<M, P>> {
    let (layout, rows) = (picture.layout(), picture.rows());
    let (x, y) = layout.pixels(rows).locate(point)?;
    let (column, row, field) = layout.locate(x, y);
    let value = picture.value((row - rows.y) * rows.width + column)?;
    Some(P::Storage::unpack(layout, value, field))
}

/// Draws the part of `area` that the picture holds, with the top left of `area` at the origin.
fn draw_area<M: Module, P: Picture<M>, D: DrawTarget<Color = Drawn<M, P>>>(
    picture: &P,
    target: &mut D,
    area: &Rectangle,
) -> Result<(), D::Error> {
    let Some(window) = picture.layout().pixels(picture.rows()).clip(area) else {
        return Ok(());
    };
    let (left, above) = window.hidden_before(area);
    let (Ok(x), Ok(y)) = (left.try_into(), above.try_into()) else {
        return Ok(());
    };
    let colors = (window.y..window.bottom()).flat_map(|y| {
        let points = (window.x..window.right()).map(move |x| Point::new(x as i32, y as i32));
        points.filter_map(|point| pixel(picture, point))
    });
    let visible = Rectangle::new(Point::new(x, y), window.rectangle().size);
    target.fill_contiguous(&visible, colors)
}

/// The traits are another crate's, so they cannot be implemented for every `Picture` at once.
macro_rules! implement_graphics {
    ([$($generics:tt)*] $picture:ty, $color:ty) => {
        impl<$($generics)*> OriginDimensions for $picture {
            fn size(&self) -> Size {
                self.layout().size()
            }
        }

        impl<$($generics)*> DrawTarget for $picture {
            type Color = $color;
            type Error = Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Pixel<$color>>,
            {
                draw_iter(self, pixels);
                Ok(())
            }

            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = $color>,
            {
                Canvas::new(self).fill_contiguous(area, colors.into_iter());
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, color: $color) -> Result<(), Infallible> {
                Canvas::new(self).fill_solid(area, color);
                Ok(())
            }
        }

        impl<$($generics)*> GetPixel for $picture {
            type Color = $color;

            fn pixel(&self, point: Point) -> Option<$color> {
                pixel(self, point)
            }
        }

        impl<$($generics)*> ImageDrawable for $picture {
            type Color = $color;

            fn draw<D>(&self, target: &mut D) -> Result<(), D::Error>
            where
                D: DrawTarget<Color = $color>,
            {
                draw_area(self, target, &self.bounding_box())
            }

            fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
            where
                D: DrawTarget<Color = $color>,
            {
                draw_area(self, target, area)
            }
        }
    };
}

implement_graphics!([M: Module, T: Tracking, S: Storage<M>] Frame<M, T, S>, S::Color);
implement_graphics!([M: Module, const ROWS: usize] Band<M, ROWS>, Color<M>);
