//! A moving bar chart for 160x128 colour glass.

use embedded_graphics::{
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};

const BARS: u32 = 12;
const BASELINE: i32 = 124;

pub fn draw<D: DrawTarget<Color = Rgb565>>(tick: u32, target: &mut D) -> Result<(), D::Error> {
    target.clear(Rgb565::BLACK)?;
    target.fill_solid(
        &Rectangle::new(Point::zero(), Size::new(160, 26)),
        Rgb565::CSS_NAVY,
    )?;
    let large = MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE);
    Text::new("STM32F4", Point::new(4, 18), large).draw(target)?;
    let small = MonoTextStyle::new(&FONT_6X10, Rgb565::CSS_LIGHT_GRAY);
    Text::new("160x128 in 4 KiB of RAM", Point::new(4, 38), small).draw(target)?;

    // A wave of bars, from red on the left to green on the right.
    for bar in 0..BARS {
        let height = 12 + 4 * (tick.wrapping_add(3 * bar) % 32).abs_diff(16);
        let corner = Point::new(3 + 13 * bar as i32, BASELINE - height as i32);
        let color = Rgb565::new(31 - 2 * bar as u8, 8 + 5 * bar as u8, 4);
        target.fill_solid(&Rectangle::new(corner, Size::new(11, height)), color)?;
    }
    Ok(())
}
