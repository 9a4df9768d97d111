//! Lets embedded-graphics draw and sample a picture like any other image.

use embedded_graphics_core::image::{GetPixel, ImageDrawable};
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Picture;

impl GetPixel for Picture {
    type Color = Rgb888;

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        let (x, y) = point.try_into().ok()?;
        let [red, green, blue] = self.pixels[self.index(x, y)?];
        Some(Rgb888::new(red, green, blue))
    }
}

impl ImageDrawable for Picture {
    type Color = Rgb888;

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    /// Draws `area` with its top left corner at the target's origin. Any part of `area` that is
    /// outside the picture is not drawn.
    fn draw_sub_image<D: DrawTarget<Color = Rgb888>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let inside = area.intersection(&self.bounding_box());
        if inside.is_zero_sized() {
            return Ok(());
        }
        let colors = inside
            .points()
            .filter_map(|point| GetPixel::pixel(self, point));
        target.fill_contiguous(
            &Rectangle::new(inside.top_left - area.top_left, inside.size),
            colors,
        )
    }
}
