//! Draws the pictures. This crate depends on no HAL and no driver, so it also builds on the host,
//! where a test can draw the same pictures.

#![no_std]

use embassy_futures::yield_now;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Text},
};

const GRASS: Rgb565 = Rgb565::new(2, 16, 3);
const POND_RADIUS: i32 = 15;

/// Draws a pond under a title. Only the ripples in the pond change from one tick to the next.
pub async fn draw_pond<D>(tick: u32, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    let center = target.bounding_box().center() + Point::new(0, 8);
    target.clear(GRASS)?;
    for y in -POND_RADIUS..=POND_RADIUS {
        let reach = (POND_RADIUS * (POND_RADIUS + 1) - y * y).isqrt();
        let row = Rectangle::with_corners(Point::new(-reach, y), Point::new(reach, y));
        let colors = row.columns().map(|x| ripple(Point::new(x, y) * 2, tick));
        target.fill_contiguous(&row.translate(center), colors)?;
        // Yield, so that the flush can start its next DMA transfer.
        yield_now().await;
    }
    let font = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    let baseline = Point::new(center.x + 1, 14);
    Text::with_alignment("Embassy", baseline, font, Alignment::Center).draw(target)?;
    Ok(())
}

/// Fills the whole target with ripples, in which every pixel changes from one tick to the next.
pub fn draw_ripples<D>(tick: u32, target: &mut D) -> Result<(), D::Error>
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
    }
    Ok(())
}

fn ripple(from_center: Point, tick: u32) -> Rgb565 {
    let Point { x, y } = from_center;
    let phase = ((x * x + y * y) as u32 / 8).wrapping_sub(tick) % 64;
    let level = phase.abs_diff(32) as u8;
    Rgb565::new(level / 4, level, Rgb565::MAX_B - level / 2)
}
