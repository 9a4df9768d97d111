//! Three screens for 96x64 glass, in the fonts of `u8g2-fonts` and `mplusfonts`.

#![no_std]

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::pixelcolor::{Gray4, Gray8, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Text};
use mplusfonts::{BitmapFont, mplus, style::BitmapFontStyle};
use ssd1331::{Blended, DitherColor, Dithered};
use tinybmp::Bmp;
use u8g2_fonts::{U8g2TextStyle, fonts};

/// Draws a reading in two fonts of U8g2.
pub fn crisp<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let label = U8g2TextStyle::new(fonts::u8g2_font_helvB08_tf, Rgb565::CSS_SKY_BLUE);
    let value = U8g2TextStyle::new(fonts::u8g2_font_logisoso24_tf, Rgb565::WHITE);
    Text::new("Gewächshaus", Point::new(4, 16), label).draw(target)?;
    Text::new("21.5°C", Point::new(4, 52), value).draw(target)?;
    Ok(())
}

// The typeface, its weight, its size in pixels, hinting, the positions within a pixel, the bits for
// a pixel, and the characters to put in flash.
const SMALL: BitmapFont<Gray4, 2> = mplus!(1, MEDIUM, 12, true, 2, 4, ' '..='~', ["ä"]);
const LARGE: BitmapFont<Gray4, 1> = mplus!(1, BOLD, 27, true, 1, 4, '0'..='9', [".:°C"]);

/// Draws the same reading with anti-aliasing.
pub fn smooth<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let label = BitmapFontStyle::new(&SMALL, Rgb565::CSS_SKY_BLUE);
    let value = BitmapFontStyle::new(&LARGE, Rgb565::WHITE);
    Text::new("Gewächshaus", Point::new(4, 16), label).draw(target)?;
    Text::new("21.5°C", Point::new(4, 52), value).draw(target)?;
    Ok(())
}

/// Draws a time and a caption over a photo, in a frame or a band of any module.
pub fn postcard<D, C>(target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = C> + GetPixel<Color = C>,
    C: DitherColor + From<Rgb888> + Into<Rgb888>,
{
    let photo = Bmp::<Rgb888>::from_slice(include_bytes!("sunset.bmp")).unwrap();
    Image::new(&photo, Point::zero()).draw(&mut Dithered::new(target))?;

    // A strip of half-transparent black keeps small text readable on any photo.
    let strip = Rectangle::new(Point::new(0, 48), Size::new(96, 16));
    Blended::new(target, Rgb888::BLACK.into()).fill_solid(&strip, Gray8::new(128))?;

    // The text is white here because white is full coverage. `Blended` has the real colour.
    let mut ink = Blended::new(target, Rgb888::CSS_CORNSILK.into());
    let large = BitmapFontStyle::new(&LARGE, Gray8::WHITE);
    let small = BitmapFontStyle::new(&SMALL, Gray8::WHITE);
    Text::new("19:42", Point::new(4, 25), large).draw(&mut ink)?;
    Text::with_alignment("Still water", Point::new(48, 60), small, Alignment::Center)
        .draw(&mut ink)?;
    Ok(())
}
