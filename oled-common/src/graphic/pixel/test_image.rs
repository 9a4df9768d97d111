//! A picture that shows at a glance what is set up wrongly.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::{DrawTarget, Drawable, PixelColor, Point, RgbColor, Size};
use embedded_graphics_core::primitives::Rectangle;

/// A picture for checking that a module is set up correctly. It fills the display, frame or band
/// that you draw it on.
///
/// | It should show | Otherwise this is wrong |
/// |---|---|
/// | a white line along all four edges | the offsets |
/// | a white wedge in the top left corner | the rotation |
/// | the letters R, G and B, reading normally | the mirroring |
/// | each letter on its own colour | the colour order |
/// | an even ramp from black to white | the gamma table or the pixel format |
///
/// # Examples
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd1331::{Adafruit684, Display, Error, TestImage, Wires};
///
/// fn check<W: Wires>(display: &mut Display<Adafruit684, W>) -> Result<(), Error<W::Error>> {
///     TestImage::new().draw(display)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TestImage<C>(PhantomData<C>);

impl<C> TestImage<C> {
    /// Creates the image. It takes its size from the target that it is drawn on.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C> Default for TestImage<C> {
    fn default() -> Self {
        Self::new()
    }
}

/// The distance from the edge to the contents. It holds the white line and a black gap.
const MARGIN: u32 = 3;
const RAMP_STEPS: u32 = 16;
const LETTER: Size = Size::new(5, 7);
/// The limit on the image's width and height. It is larger than any glass, and small enough that no
/// sum or product overflows.
const LARGEST_SIDE: u32 = 4096;

/// Each bar's colour, its letter's colour, and the letter's rows with bit 4 on the left.
const BARS: [(Rgb888, Rgb888, [u8; LETTER.height as usize]); 3] = [
    (
        Rgb888::RED,
        Rgb888::WHITE,
        [0x1E, 0x11, 0x11, 0x1E, 0x14, 0x12, 0x11],
    ),
    (
        Rgb888::GREEN,
        Rgb888::BLACK,
        [0x0E, 0x11, 0x10, 0x17, 0x11, 0x11, 0x0F],
    ),
    (
        Rgb888::BLUE,
        Rgb888::WHITE,
        [0x1E, 0x11, 0x11, 0x1E, 0x11, 0x11, 0x1E],
    ),
];

impl<C: PixelColor + From<Rgb888>> Drawable for TestImage<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let mut fill = |x: u32, y: u32, width: u32, height: u32, color: Rgb888| {
            let corner = Point::new(
                top_left.x.saturating_add_unsigned(x),
                top_left.y.saturating_add_unsigned(y),
            );
            target.fill_solid(
                &Rectangle::new(corner, Size::new(width, height)),
                color.into(),
            )
        };
        let (width, height) = (size.width.min(LARGEST_SIDE), size.height.min(LARGEST_SIDE));
        fill(0, 0, width, height, Rgb888::WHITE)?;
        fill(
            1,
            1,
            width.saturating_sub(2),
            height.saturating_sub(2),
            Rgb888::BLACK,
        )?;

        let (width, height) = (
            width.saturating_sub(2 * MARGIN),
            height.saturating_sub(2 * MARGIN),
        );
        let (quarter, half) = (height / 4, height / 2);
        let wedge = quarter.min(width / 2).saturating_sub(1);
        for row in 0..wedge {
            fill(MARGIN, MARGIN + row, wedge - row, 1, Rgb888::WHITE)?;
        }

        let dot = (width / 3 / (LETTER.width + 2)).min(half / (LETTER.height + 2));
        for (bar, &(color, ink, rows)) in (0..3).zip(&BARS) {
            let (left, right) = (MARGIN + width * bar / 3, MARGIN + width * (bar + 1) / 3);
            fill(left, MARGIN + quarter, right - left, half, color)?;
            let x = left + (right - left - LETTER.width * dot) / 2;
            let y = MARGIN + quarter + (half - LETTER.height * dot) / 2;
            for (row, bits) in (0..LETTER.height).zip(rows) {
                for column in (0..LETTER.width).filter(|column| bits << column & 0x10 != 0) {
                    fill(x + column * dot, y + row * dot, dot, dot, ink)?;
                }
            }
        }

        let (top, rows) = (
            MARGIN + quarter + half + 1,
            (height - quarter - half).saturating_sub(1),
        );
        for step in 0..RAMP_STEPS {
            let (left, right) = (width * step / RAMP_STEPS, width * (step + 1) / RAMP_STEPS);
            let level = (step * 255 / (RAMP_STEPS - 1)) as u8;
            fill(
                MARGIN + left,
                top,
                right - left,
                rows,
                Rgb888::new(level, level, level),
            )?;
        }
        Ok(())
    }
}
