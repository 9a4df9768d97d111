//! Colours, soft edges and labels for the demo.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use oled_sim::Picture;

pub const fn hex(rgb: u32) -> Rgb888 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Rgb888::new(red, green, blue)
}

/// Blends two colours. The result is `under` if `amount` is 0 or less, and `over` if it is 1 or
/// more. Passing a distance in pixels as `amount` draws a smooth edge.
pub fn mix(under: Rgb888, over: Rgb888, amount: f32) -> Rgb888 {
    let amount = amount.clamp(0.0, 1.0);
    let level =
        |a: u8, b: u8| (f32::from(a) * (1.0 - amount) + f32::from(b) * amount).round() as u8;
    Rgb888::new(
        level(under.r(), over.r()),
        level(under.g(), over.g()),
        level(under.b(), over.b()),
    )
}

/// Returns the colour at `position`, from 0 to 1, in a gradient whose stops are evenly spaced.
pub fn gradient(stops: &[u32], position: f32) -> Rgb888 {
    let along = position.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
    let stop = (along as usize).min(stops.len() - 2);
    mix(hex(stops[stop]), hex(stops[stop + 1]), along - stop as f32)
}

/// Returns the height at `x` of an irregular wave that stays between -1 and 1.
pub fn wave(x: f32) -> f32 {
    0.55 * x.sin() + 0.3 * (2.3 * x + 1.0).sin() + 0.15 * (5.1 * x + 2.0).sin()
}

/// Makes a picture by calling `color_at` with the centre of each pixel.
pub fn shade(size: Size, color_at: impl Fn(f32, f32) -> Rgb888) -> Picture {
    Picture::from_fn(size.width, size.height, |x, y| {
        color_at(x as f32 + 0.5, y as f32 + 0.5)
    })
}

/// Draws `text` with its middle at `center`.
pub fn label(picture: &mut Picture, text: &str, center: Point, font: &MonoFont<'_>, color: Rgb888) {
    let centered = TextStyleBuilder::new()
        .alignment(Alignment::Center)
        .baseline(Baseline::Middle)
        .build();
    let style = MonoTextStyle::new(font, color);
    let Ok(_) = Text::with_text_style(text, center, style, centered).draw(picture);
}
