//! The 256-colour type, which embedded-graphics lacks.

use embedded_graphics_core::pixelcolor::raw::RawU8;
use embedded_graphics_core::pixelcolor::{PixelColor, Rgb565, Rgb888, RgbColor};
use embedded_graphics_core::prelude::RawData;

/// A colour in one byte: three bits of red, three of green and two of blue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb332(pub(crate) u8);

const RED_SHIFT: u8 = 5;
const GREEN_SHIFT: u8 = 2;

impl Rgb332 {
    /// Bits that do not fit a channel are dropped, as in embedded-graphics' own colours.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self((r & Self::MAX_R) << RED_SHIFT | (g & Self::MAX_G) << GREEN_SHIFT | b & Self::MAX_B)
    }
}

impl PixelColor for Rgb332 {
    type Raw = RawU8;
}

impl RgbColor for Rgb332 {
    const MAX_R: u8 = 7;
    const MAX_G: u8 = 7;
    const MAX_B: u8 = 3;
    const BLACK: Self = Self::new(0, 0, 0);
    const RED: Self = Self::new(7, 0, 0);
    const GREEN: Self = Self::new(0, 7, 0);
    const BLUE: Self = Self::new(0, 0, 3);
    const YELLOW: Self = Self::new(7, 7, 0);
    const MAGENTA: Self = Self::new(7, 0, 3);
    const CYAN: Self = Self::new(0, 7, 3);
    const WHITE: Self = Self::new(7, 7, 3);

    fn r(&self) -> u8 {
        self.0 >> RED_SHIFT
    }

    fn g(&self) -> u8 {
        self.0 >> GREEN_SHIFT & Self::MAX_G
    }

    fn b(&self) -> u8 {
        self.0 & Self::MAX_B
    }
}

impl From<RawU8> for Rgb332 {
    fn from(raw: RawU8) -> Self {
        Self(raw.into_inner())
    }
}

impl From<Rgb332> for RawU8 {
    fn from(color: Rgb332) -> Self {
        Self::new(color.0)
    }
}

/// The nearest value on a scale that ends at `TO` instead of `FROM`.
pub(crate) const fn rescale<const FROM: u16, const TO: u16>(value: u8) -> u8 {
    ((value as u16 * TO + FROM / 2) / FROM) as u8
}

impl From<Rgb888> for Rgb332 {
    fn from(c: Rgb888) -> Self {
        Self::new(
            rescale::<255, 7>(c.r()),
            rescale::<255, 7>(c.g()),
            rescale::<255, 3>(c.b()),
        )
    }
}

impl From<Rgb332> for Rgb888 {
    fn from(c: Rgb332) -> Self {
        Self::new(
            rescale::<7, 255>(c.r()),
            rescale::<7, 255>(c.g()),
            rescale::<3, 255>(c.b()),
        )
    }
}

impl From<Rgb565> for Rgb332 {
    fn from(color: Rgb565) -> Self {
        Rgb888::from(color).into()
    }
}

impl From<Rgb332> for Rgb565 {
    fn from(color: Rgb332) -> Self {
        Rgb888::from(color).into()
    }
}
