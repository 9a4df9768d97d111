//! A grey scale with a moving marker, for 288x64 glass.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Gray4,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};

const STEP: Size = Size::new(18, 24);

pub fn draw<D: DrawTarget<Color = Gray4>>(tick: u32, target: &mut D) -> Result<(), D::Error> {
    target.clear(Gray4::BLACK)?;
    let font = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::new("288x64 pixels in 16 greys", Point::new(19, 19), font).draw(target)?;

    for level in 0..16 {
        let corner = Point::new(i32::from(level) * STEP.width as i32, 40);
        target.fill_solid(&Rectangle::new(corner, STEP), Gray4::new(level))?;
    }

    // A marker runs along the scale, a pixel at a time.
    let corner = Point::new((tick % 288) as i32, 30);
    target.fill_solid(&Rectangle::new(corner, Size::new(2, 8)), Gray4::WHITE)
}
