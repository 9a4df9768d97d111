//! The 256-colour type, which embedded-graphics does not have.

use embedded_graphics_core::pixelcolor::raw::RawU8;
use embedded_graphics_core::pixelcolor::{
    Bgr555, Bgr565, Bgr666, Bgr888, BinaryColor, Gray2, Gray4, Gray8, PixelColor, Rgb555, Rgb565,
    Rgb666, Rgb888, RgbColor,
};
use embedded_graphics_core::prelude::RawData;

/// A colour in one byte: three bits of red, three of green and two of blue.
///
/// It converts to and from every colour type of embedded-graphics. Converting it to a wider type
/// returns the colour that the chip shows. The SSD1332 is an exception: it shows the upper levels
/// up to a tenth darker.
///
/// Converting from a wider type rounds each channel, except that a grey always stays grey. There
/// are only four greys, so draw photos and gradients through
/// [`Dithered`](crate::graphic::Dithered).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb332(pub(crate) u8);

const RED_SHIFT: u8 = 5;
const GREEN_SHIFT: u8 = 2;
/// A colour counts as grey if its channels differ by at most this much. That allows for a grey that
/// was converted to `Rgb565` and back.
const GREY_SPREAD: u8 = 8;
/// The boundaries between the four greys, which show as 0, 66, 189 and 255.
const GREY_MIDPOINTS: [u8; 3] = [33, 127, 221];
/// The low bits that most chips add to each channel whose top bit is set, when they widen it for
/// RAM.
pub const USUAL_LOW_BITS: [u8; 3] = [0b11, 0b111, 0b111];

/// Returns the 3-bit level of red or green that is as bright as a 2-bit level of blue.
const fn as_bright_as(blue: u8) -> u8 {
    blue << 1 | blue >> 1
}

impl Rgb332 {
    /// Creates a colour from red and green levels of 0 to 7, and a blue level of 0 to 3. Higher
    /// bits are dropped, as they are in the colours of embedded-graphics.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self((r & Self::MAX_R) << RED_SHIFT | (g & Self::MAX_G) << GREEN_SHIFT | b & Self::MAX_B)
    }

    /// Returns this colour with red and blue swapped. The lowest bit of red is lost.
    pub(crate) fn swapped(self) -> Self {
        Self::new(as_bright_as(self.b()), self.g(), self.r() >> 1)
    }

    /// Returns this colour as the chip stores it in RAM. The argument holds the low bits that the
    /// chip adds to each channel whose top bit is set.
    pub(crate) fn widened(self, [red, green, blue]: [u8; 3]) -> Rgb565 {
        let widen = |value: u8, bits: u8, to: u8, low_bits: u8| {
            (value << (to - bits)) | ((value >> (bits - 1)) * low_bits)
        };
        Rgb565::new(
            widen(self.r(), 3, 5, red),
            widen(self.g(), 3, 6, green),
            widen(self.b(), 2, 5, blue),
        )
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

/// Rounds an 8-bit value to the nearest level from 0 to `max`.
const fn narrowed(value: u8, max: u8) -> u8 {
    const FULL: u16 = u8::MAX as u16;
    ((value as u16 * max as u16 + FULL / 2) / FULL) as u8
}

impl From<Rgb888> for Rgb332 {
    fn from(color: Rgb888) -> Self {
        let (r, g, b) = (color.r(), color.g(), color.b());
        if r.max(g).max(b) - r.min(g).min(b) <= GREY_SPREAD {
            let grey = GREY_MIDPOINTS.iter().filter(|&&at| g > at).count() as u8;
            return Self::new(as_bright_as(grey), as_bright_as(grey), grey);
        }
        Self::new(
            narrowed(r, Self::MAX_R),
            narrowed(g, Self::MAX_G),
            narrowed(b, Self::MAX_B),
        )
    }
}

impl From<Rgb332> for Rgb565 {
    fn from(color: Rgb332) -> Self {
        color.widened(USUAL_LOW_BITS)
    }
}

impl From<Rgb332> for Rgb888 {
    fn from(color: Rgb332) -> Self {
        Rgb565::from(color).into()
    }
}

impl From<Rgb565> for Rgb332 {
    fn from(color: Rgb565) -> Self {
        Rgb888::from(color).into()
    }
}

macro_rules! convert_through_rgb888 {
    ($($other:ty),+) => {$(
        impl From<$other> for Rgb332 {
            fn from(color: $other) -> Self {
                Rgb888::from(color).into()
            }
        }

        impl From<Rgb332> for $other {
            fn from(color: Rgb332) -> Self {
                Rgb888::from(color).into()
            }
        }
    )+};
}

convert_through_rgb888!(BinaryColor, Gray2, Gray4, Gray8);
convert_through_rgb888!(Rgb555, Bgr555, Bgr565, Rgb666, Bgr666, Bgr888);
