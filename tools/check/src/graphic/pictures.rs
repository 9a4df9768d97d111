//! The pages that the driver draws. Their numbers stand near the middle of the glass, where a
//! wrong offset leaves them in view.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use oled_common::graphic::TestImage;

use super::canvas::{Canvas, HEADING, SIDE, area};
use crate::{Outcome, Page};

/// A large F, which no flip maps to itself.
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

/// Each bar covers one whole word and the nearest pixel of both its neighbours. In the other order
/// those two pixels jump away, and the bar splits in three.
pub fn bars(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    const PITCH: usize = 18;
    let Size { width, height } = canvas.size();
    for x in (5..width).step_by(PITCH) {
        canvas.fill_solid(&area(x, HEADING, 5, height - HEADING), Rgb888::WHITE)?;
    }
    canvas.square().heading(page, 0, 0)
}

/// A border as thick as the least wrong offset, which therefore hides a whole side.
pub fn edges(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    canvas.border(&canvas.bounding_box(), 8, Rgb888::WHITE)?;
    let mut square = canvas.square();
    square.number(page, 23, 22)?;
    let left = (SIDE - FONT_5X8.character_size.width * page.title.len() as u32) / 2;
    square.text(page.title, left, 38, &FONT_5X8)
}

/// Fills, single pixels and short runs: what the defaults send in their own ways.
pub fn test_image(canvas: &mut Canvas<'_>, page: Page) -> Outcome {
    TestImage::new().draw(canvas)?;
    let middle = canvas.size().width / 2;
    canvas.number(page, middle - 9, 2)?;
    Circle::new(Point::new(middle as i32 + 14, 3), 13)
        .into_styled(PrimitiveStyle::with_stroke(Rgb888::YELLOW, 1))
        .draw(canvas)
}
