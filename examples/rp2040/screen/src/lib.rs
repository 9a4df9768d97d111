//! Draws the picture. This crate depends on no HAL and no driver, so it also builds on the host,
//! where a test can draw the same picture.

#![no_std]

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
    text::{Alignment, Text},
};

pub fn draw<D: DrawTarget<Color = Rgb565>>(tick: u32, target: &mut D) -> Result<(), D::Error> {
    target.clear(Rgb565::BLACK)?;
    let border = PrimitiveStyle::with_stroke(Rgb565::CSS_STEEL_BLUE, 1);
    target.bounding_box().into_styled(border).draw(target)?;

    let font = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    Text::with_alignment("Hello, Pico!", Point::new(48, 13), font, Alignment::Center)
        .draw(target)?;

    let swatches = [
        ("R", Rgb565::RED),
        ("G", Rgb565::GREEN),
        ("B", Rgb565::BLUE),
    ];
    for ((name, color), left) in swatches.into_iter().zip([8, 37, 66]) {
        Text::new(name, Point::new(left, 29), font).draw(target)?;
        target.fill_solid(
            &Rectangle::new(Point::new(left + 8, 21), Size::new(14, 11)),
            color,
        )?;
    }

    // The ball rolls back and forth.
    let left = 4 + (tick % 140).abs_diff(70) as i32;
    Circle::new(Point::new(left, 40), 18)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::CSS_ORANGE))
        .draw(target)
}
