//! The screens of a small thermostat, written as they would be in firmware. The files in `tests/`
//! check them on the host, and show how to use GUI libraries with the drivers.

#![no_std]

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use ssd1331::{Display, Error, Module, Wires};

/// Draws a battery in the top left corner. Its bar is one pixel long for each 10%, and turns from
/// green to red below 20%.
pub fn draw_battery<D>(target: &mut D, percent: u8) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    let color = if percent < 20 {
        Rgb565::RED
    } else {
        Rgb565::GREEN
    };
    let charge = Size::new(u32::from(percent.min(100)) / 10, 3);
    target.clear(Rgb565::BLACK)?;
    Rectangle::new(Point::zero(), Size::new(12, 5))
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1))
        .draw(target)?;
    target.fill_solid(&Rectangle::new(Point::new(1, 1), charge), color)
}

/// Limits burn-in while no key is pressed. The panel dims after 30 seconds, and sleeps after five
/// minutes.
pub fn save_screen<W: Wires>(
    display: &mut Display<impl Module, W>,
    idle_seconds: u32,
) -> Result<(), Error<W::Error>> {
    match idle_seconds {
        30 => display.set_brightness(32),
        300 => display.sleep(),
        _ => Ok(()),
    }
}

/// Writes a room's temperature on the first row of a character display.
pub fn show_temperature<W: Wires>(
    display: &mut us2066::Display<impl us2066::Module, W>,
    room: &str,
    celsius: i8,
) -> Result<(), us2066::Error<W::Error>> {
    display.set_position(0, 0)?;
    write!(display, "{room:<11}{celsius:>3}°C")
}
