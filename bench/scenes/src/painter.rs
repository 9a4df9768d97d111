//! The colours and the drawing calls that the everyday screens share, on glass of either size.

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};
use oled_common::graphic::DrawIfVisible;

/// An entry of [`PALETTE`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each variant is the name of a colour")]
pub enum Pen {
    Black,
    White,
    Grey,
    Navy,
    Blue,
    Green,
    Red,
    Yellow,
}

/// The colours of the screens, in the order of [`Pen`].
pub const PALETTE: [Rgb565; 8] = [
    Rgb565::BLACK,
    Rgb565::WHITE,
    Rgb565::CSS_GRAY,
    Rgb565::CSS_NAVY,
    Rgb565::BLUE,
    Rgb565::GREEN,
    Rgb565::RED,
    Rgb565::YELLOW,
];

/// A pixel type that the screens can be drawn in: a colour, or an index into [`PALETTE`].
pub trait Paint: PixelColor {
    /// Returns the pixel that `pen` draws.
    fn of(pen: Pen) -> Self;
}

impl Paint for Rgb565 {
    fn of(pen: Pen) -> Self {
        PALETTE[pen as usize]
    }
}

impl Paint for Gray4 {
    fn of(pen: Pen) -> Self {
        Self::new(pen as u8)
    }
}

/// Draws on a target. With `SKIP`, it leaves out each text and shape that the target cannot show.
pub struct Painter<'a, D, const SKIP: bool>(pub &'a mut D);

impl<D: DrawTarget<Color: Paint>, const SKIP: bool> Painter<'_, D, SKIP> {
    #[inline(always)]
    pub fn draw(
        &mut self,
        item: impl Drawable<Color = D::Color> + Dimensions,
    ) -> Result<(), D::Error> {
        if SKIP {
            item.draw_if_visible(self.0)
        } else {
            item.draw(self.0).map(drop)
        }
    }

    pub fn fill(&mut self, area: [i32; 4], pen: Pen) -> Result<(), D::Error> {
        self.0.fill_solid(&rectangle(area), Paint::of(pen))
    }

    pub fn outline(&mut self, area: [i32; 4], pen: Pen) -> Result<(), D::Error> {
        self.draw(rectangle(area).into_styled(stroke(pen)))
    }

    pub fn text_in(
        &mut self,
        font: &MonoFont<'_>,
        text: &str,
        x: i32,
        y: i32,
        pen: Pen,
    ) -> Result<(), D::Error> {
        let style = MonoTextStyle::new(font, Paint::of(pen));
        self.draw(Text::with_baseline(
            text,
            Point::new(x, y),
            style,
            Baseline::Top,
        ))
    }

    pub fn text(&mut self, text: &str, x: i32, y: i32, pen: Pen) -> Result<(), D::Error> {
        self.text_in(&FONT_6X10, text, x, y, pen)
    }
}

pub fn rectangle([x, y, width, height]: [i32; 4]) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

pub fn stroke<C: Paint>(pen: Pen) -> PrimitiveStyle<C> {
    PrimitiveStyle::with_stroke(C::of(pen), 1)
}

/// Returns a made-up sensor reading from 0 to 39, which rises and falls with `time`.
pub fn reading(time: usize) -> i32 {
    let triangle = |period: i32, at: i32| (at % period - period / 2).abs();
    triangle(46, 3 * time as i32) + triangle(14, 5 * time as i32) * 2
}
