//! The seven benchmark scenes, drawn in the top-left 96x64 pixels of any RGB565 target.
//!
//! Each scene is measured on step 1, after step 0 has been drawn and flushed on a black screen.

use embedded_graphics::{
    image::{Image, ImageRawBE},
    mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};

/// A scene that tests one kind of drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    /// The whole screen changes to another colour.
    Fill,
    /// An image of noise replaces another, so every pixel changes.
    Image,
    /// A page of text with a black background changes colour.
    OpaqueText,
    /// A page of text without a background changes colour.
    TransparentText,
    /// A circle and eight lines change colour.
    Outlines,
    /// The screen is cleared and redrawn, as most firmware does, and one reading has changed.
    Dashboard,
    /// The screen is cleared, and a 16x16 image is drawn one column further right.
    Sprite,
}

/// Every scene.
pub const SCENES: [Scene; 7] = [
    Scene::Fill,
    Scene::Image,
    Scene::OpaqueText,
    Scene::TransparentText,
    Scene::Outlines,
    Scene::Dashboard,
    Scene::Sprite,
];

const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(96, 64));
const PAGE: &str = "Temp    23.5 C  \nHumidity  41 %  \nPressure 1013hPa\nWind  NW 12 km/h\nBattery  3.92 V \nUptime 12:34:56 ";
static PHOTOS: [[u8; 96 * 64 * 2]; 2] = [noise(1), noise(2)];

pub(crate) const fn noise<const N: usize>(mut state: u32) -> [u8; N] {
    let mut bytes = [0; N];
    let mut i = 0;
    while i < N {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        bytes[i] = (state >> 24) as u8;
        i += 1;
    }
    bytes
}

pub(crate) fn draw<D: DrawTarget<Color = Rgb565>>(
    scene: Scene,
    step: usize,
    target: &mut D,
) -> Result<(), D::Error> {
    let ink = [Rgb565::YELLOW, Rgb565::CYAN][step];
    let stroke = PrimitiveStyle::with_stroke(ink, 1);
    match scene {
        Scene::Fill => target.fill_solid(&SCREEN, ink)?,
        Scene::Image => {
            Image::new(&ImageRawBE::<Rgb565>::new(&PHOTOS[step], 96), Point::zero()).draw(target)?
        }
        Scene::OpaqueText => {
            let style = MonoTextStyleBuilder::new()
                .font(&FONT_6X10)
                .text_color(ink)
                .background_color(Rgb565::BLACK)
                .build();
            Text::with_baseline(PAGE, Point::zero(), style, Baseline::Top).draw(target)?;
        }
        Scene::TransparentText => {
            Text::with_baseline(
                PAGE,
                Point::zero(),
                MonoTextStyle::new(&FONT_6X10, ink),
                Baseline::Top,
            )
            .draw(target)?;
        }
        Scene::Outlines => {
            Circle::new(Point::new(18, 2), 60)
                .into_styled(stroke)
                .draw(target)?;
            for (x, y) in [
                (0, 0),
                (48, 0),
                (95, 0),
                (95, 32),
                (95, 63),
                (48, 63),
                (0, 63),
                (0, 32),
            ] {
                Line::new(Point::new(48, 32), Point::new(x, y))
                    .into_styled(stroke)
                    .draw(target)?;
            }
        }
        Scene::Dashboard => {
            let label = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
            target.fill_solid(&SCREEN, Rgb565::BLACK)?;
            SCREEN
                .into_styled(PrimitiveStyle::with_stroke(Rgb565::BLUE, 1))
                .draw(target)?;
            Text::new("Greenhouse", Point::new(4, 12), label).draw(target)?;
            Text::new(
                ["Temp 23.4 C", "Temp 23.5 C"][step],
                Point::new(4, 28),
                label,
            )
            .draw(target)?;
            target.fill_solid(
                &Rectangle::new(Point::new(4, 48), Size::new(50 + step as u32, 8)),
                Rgb565::GREEN,
            )?;
        }
        Scene::Sprite => {
            target.fill_solid(&SCREEN, Rgb565::BLACK)?;
            let sprite = ImageRawBE::<Rgb565>::new(&PHOTOS[0][..16 * 16 * 2], 16);
            Image::new(&sprite, Point::new(37 + step as i32, 21)).draw(target)?;
        }
    }
    Ok(())
}
