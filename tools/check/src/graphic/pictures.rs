//! The pages that the driver draws. Each page's number is near the middle of the glass, so that it
//! stays visible when an offset is wrong.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use oled_common::graphic::TestImage;

use super::canvas::{Canvas, HEADING, SIDE, area};
use crate::board::Outcome;
use crate::page::Page;

/// Draws a large F, because an F looks different after every flip.
pub fn upright(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    let mut square = canvas.square();
    for stroke in [
        area(4, 2, 10, 60),
        area(14, 2, 44, 10),
        area(14, 24, 18, 10),
    ] {
        square.fill_solid(&stroke, Rgb888::WHITE)?;
    }
    square.number(page, 38, 22)?;
    square.text(page.title, 38, 38, &FONT_9X15_BOLD)
}

pub fn red(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    let mut square = canvas.square();
    square.clear(Rgb888::RED)?;
    square.number(page, 23, 16)?;
    square.text(page.title, 18, 33, &FONT_9X15_BOLD)
}

/// Draws bars that show the order of the three grey pixels in a RAM word. Each bar covers one whole
/// word, and the nearest pixel of the word on each side. If the order is reversed, those two pixels
/// move away from the bar, which then looks like three bars.
pub fn bars(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    const PITCH: usize = 18;
    let Size { width, height } = canvas.size();
    for x in (5..width).step_by(PITCH) {
        canvas.fill_solid(&area(x, HEADING, 5, height - HEADING), Rgb888::WHITE)?;
    }
    canvas.square().heading(page, 0, 0)
}

/// Draws a border of 8 pixels. An offset that is wrong is wrong by at least that much, so it hides
/// a whole side of the border.
pub fn edges(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    canvas.border(&canvas.bounding_box(), 8, Rgb888::WHITE)?;
    let mut square = canvas.square();
    square.number(page, 23, 22)?;
    let left = (SIDE - FONT_5X8.character_size.width * page.title.len() as u32) / 2;
    square.text(page.title, left, 38, &FONT_5X8)
}

/// Draws fills, single pixels and short runs, because the driver's defaults send each of those in a
/// different way.
pub fn test_image(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    TestImage::new().draw(canvas)?;
    let middle = canvas.size().width / 2;
    canvas.number(page, middle - 9, 2)?;
    Circle::new(Point::new(middle as i32 + 14, 3), 13)
        .into_styled(PrimitiveStyle::with_stroke(Rgb888::YELLOW, 1))
        .draw(canvas)
}
