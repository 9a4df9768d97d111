//! A single draw target type for every display. Pages are laid out in a square of 64 by 64 units,
//! which is scaled by a whole factor and centred on the glass.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_9X15_BOLD};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};

use crate::board::{Failed, Outcome};
use crate::page::Page;

/// The side of the square, in units. The smallest glass has this many pixels on each side.
pub const SIDE: u32 = 64;
/// The height of a page's number and title, in units.
pub const HEADING: u32 = 16;

pub const fn area(x: u32, y: u32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x as i32, y as i32), Size::new(width, height))
}

/// Converts a layout's units to pixels on the glass.
#[derive(Clone, Copy)]
pub struct Scale {
    origin: Point,
    unit: u32,
}

impl Scale {
    /// Returns the scale of the largest square that fits in the middle of `glass`.
    pub fn of_square(glass: Size) -> Self {
        let unit = glass.width.min(glass.height) / SIDE;
        let origin = Point::zero() + (glass - Size::new_equal(SIDE * unit)) / 2;
        Self { origin, unit }
    }

    pub fn apply(self, area: &Rectangle) -> Rectangle {
        let top_left = self.origin + area.top_left * self.unit as i32;
        Rectangle::new(top_left, area.size * self.unit)
    }
}

/// The `DrawTarget` methods that the pages use. Unlike `DrawTarget`, this can be a trait object.
pub trait Surface {
    fn glass(&self) -> Size;
    fn fill(&mut self, area: &Rectangle, color: Rgb888) -> Outcome;
    fn pixels(&mut self, pixels: &mut dyn Iterator<Item = Pixel<Rgb888>>) -> Outcome;
}

impl<T: DrawTarget<Color: From<Rgb888>>> Surface for T {
    fn glass(&self) -> Size {
        self.bounding_box().size
    }

    fn fill(&mut self, area: &Rectangle, color: Rgb888) -> Outcome {
        self.fill_solid(area, color.into()).or(Err(Failed))
    }

    fn pixels(&mut self, pixels: &mut dyn Iterator<Item = Pixel<Rgb888>>) -> Outcome {
        let converted = pixels.map(|Pixel(at, color)| Pixel(at, color.into()));
        self.draw_iter(converted).or(Err(Failed))
    }
}

pub struct Canvas<'a> {
    surface: &'a mut dyn Surface,
    scale: Scale,
    size: Size,
}

impl<'a> Canvas<'a> {
    /// Returns a canvas that covers all of the glass, on which a unit is one pixel.
    pub fn whole(surface: &'a mut dyn Surface) -> Self {
        let (origin, size) = (Point::zero(), surface.glass());
        let scale = Scale { origin, unit: 1 };
        Self {
            surface,
            scale,
            size,
        }
    }

    /// Returns a canvas that covers the square in the middle of the glass. It is [`SIDE`] units
    /// wide.
    pub fn square(&mut self) -> Canvas<'_> {
        Canvas {
            scale: Scale::of_square(self.surface.glass()),
            surface: self.surface,
            size: Size::new_equal(SIDE),
        }
    }

    pub fn text(&mut self, text: &str, x: u32, y: u32, font: &MonoFont<'_>) -> Outcome {
        let style = MonoTextStyle::new(font, Rgb888::WHITE);
        let text = Text::with_baseline(text, Point::new(x as i32, y as i32), style, Baseline::Top);
        text.draw(self).map(drop)
    }

    /// Draws the page's number, which takes 18 by 15 units.
    pub fn number(&mut self, page: Page, x: u32, y: u32) -> Outcome {
        let digits = [page.number / 10, page.number % 10].map(|digit| b'0' + digit);
        let digits = core::str::from_utf8(&digits).or(Err(Failed))?;
        self.text(digits, x, y, &FONT_9X15_BOLD)
    }

    /// Draws the page's number and title side by side.
    pub fn heading(&mut self, page: Page, x: u32, y: u32) -> Outcome {
        self.number(page, x, y)?;
        self.text(page.title, x + 21, y + 4, &FONT_5X8)
    }

    /// Draws a border along the inside of `outer`.
    pub fn border(&mut self, outer: &Rectangle, thickness: u32, color: Rgb888) -> Outcome {
        let Rectangle { top_left, size } = *outer;
        let across = Size::new(size.width, thickness);
        let down = Size::new(thickness, size.height);
        [across, down].into_iter().try_for_each(|side| {
            self.fill_solid(&Rectangle::new(top_left, side), color)?;
            self.fill_solid(&Rectangle::new(top_left + (size - side), side), color)
        })
    }
}

impl OriginDimensions for Canvas<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Canvas<'_> {
    type Color = Rgb888;
    type Error = Failed;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Outcome {
        let (mut pixels, Scale { origin, unit }) = (pixels.into_iter(), self.scale);
        if unit == 1 {
            let mut moved = pixels.map(|Pixel(at, color)| Pixel(origin + at, color));
            return self.surface.pixels(&mut moved);
        }
        let dot = |at| Rectangle::new(at, Size::new_equal(1));
        pixels.try_for_each(|Pixel(at, color)| self.fill_solid(&dot(at), color))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Outcome {
        self.surface.fill(&self.scale.apply(area), color)
    }
}
