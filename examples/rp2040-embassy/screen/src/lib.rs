//! Draws the picture. This crate depends on no HAL and no driver, so it also builds on the host,
//! where a test can draw the same picture.

#![no_std]

use embassy_futures::yield_now;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Text},
};

/// Draws ripples, in which every pixel changes from one tick to the next.
pub async fn draw<D>(tick: u32, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    let screen = target.bounding_box();
    let center = screen.center();
    for y in screen.rows() {
        let row = Rectangle::new(Point::new(0, y), Size::new(screen.size.width, 1));
        let colors = screen
            .columns()
            .map(|x| ripple(Point::new(x, y) - center, tick));
        target.fill_contiguous(&row, colors)?;
        // Yield, so that the flush can start its next DMA transfer.
        yield_now().await;
    }
    let font = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    Text::with_alignment(
        "Embassy",
        center + Point::new(1, 3),
        font,
        Alignment::Center,
    )
    .draw(target)?;
    Ok(())
}

fn ripple(from_center: Point, tick: u32) -> Rgb565 {
    let Point { x, y } = from_center;
    let phase = ((x * x + y * y) as u32 / 8).wrapping_sub(tick) % 62;
    let level = phase.abs_diff(31) as u8;
    Rgb565::new(level / 4, level, Rgb565::MAX_B - level / 2)
}
