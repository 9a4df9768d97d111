//! Pixel formats: how a colour becomes the bytes of a cell.
//!
//! A cell is what RAM holds at one column of one row. It is one pixel on colour glass, and three
//! pixels on grey glass, where each of its three colour fields drives a pixel of its own.

use core::fmt::Debug;

use bytemuck::Pod;
use embedded_graphics_core::pixelcolor::raw::RawU16;
use embedded_graphics_core::pixelcolor::{Gray4, Rgb565, Rgb666, Rgb888};
use embedded_graphics_core::prelude::{GrayColor, IntoStorage, RgbColor};

use super::dither::DitherColor;
use super::remap;
use super::rgb332::Rgb332;

/// The format in which pixels are sent to the chip. Each module has a default, and
/// [`Builder::format`](crate::graphic::Builder::format) selects another. This trait is sealed.
///
/// | Format | Bytes on the wire | Chips |
/// |---|---|---|
/// | [`Rgb565`] | `RRRRRGGG GGGBBBBB` | all |
/// | [`Rgb332`] | `RRRGGGBB` | all but the SSD1351 |
/// | [`Rgb565Wide`] | `00RRRRR0 00GGGGGG 00BBBBB0` | SSD1331 |
/// | [`Rgb666`] | `00RRRRRR 00GGGGGG 00BBBBBB` | SSD1333, SSD1351, SSD1357 |
/// | [`Gray4`] | three pixels in the three fields of an RGB565 word | SSD1332 |
pub trait PixelFormat: WireFormat<<Self as PixelFormat>::Color> + Send + Sync + 'static {
    /// The colour type that you draw with.
    type Color: DitherColor + Debug + From<Rgb888> + Into<Rgb888>;
}

/// The private half of [`PixelFormat`], which converts between `Color` and wire bytes.
pub trait WireFormat<Color: From<Rgb888>> {
    /// The wire bytes of one cell. They lie in memory in the order in which they are sent.
    type Cell: Pod + Eq + Debug + Send + Sync;
    /// A type that holds one `T` for each pixel of a cell.
    type PerPixel<T: Pod + Send + Sync>: Pod + Send + Sync;
    /// The colour depth bits of the remap register that select this format.
    const DEPTH: u8;
    const PIXELS_PER_CELL: usize = 1;

    fn from_rgb565(color: Rgb565) -> Color {
        Rgb888::from(color).into()
    }

    /// Returns a cell with all of its pixels in `color`.
    fn pack(color: Color) -> Self::Cell;

    /// Returns the colour of the pixel at `field`, which is 0 unless a cell has several.
    fn unpack(cell: Self::Cell, field: usize) -> Color;

    /// Returns `old`, with the pixel at `field` taken from `new`.
    fn merge(_old: Self::Cell, new: Self::Cell, _field: usize) -> Self::Cell {
        new
    }

    /// Swaps the first and the last colour field. The driver does this for the SSD1332, which has
    /// no remap bit for it.
    fn swap_ends(cell: Self::Cell) -> Self::Cell;

    /// Returns what RAM holds once `cell` is written to it. `low_bits` are the chip's
    /// `LOW_BITS_256`.
    fn in_ram(cell: Self::Cell, low_bits: [u8; 3]) -> Rgb565;
}

/// A pixel format in which each pixel has a RAM column of its own, so that it can be drawn without
/// its neighbours. Direct drawing needs such a format. All formats but [`Gray4`] implement this
/// trait.
#[diagnostic::on_unimplemented(
    message = "a display in the format `{Self}` may not be drawn on directly",
    note = "if the module is generic, add the bound `M: Module<Format: WholePixels>`, or `M: Module<Format = Rgb565>`",
    note = "on grey glass three pixels share a RAM word: use `draw_banded`, which needs only a few rows of memory, or a `Frame`"
)]
pub trait WholePixels: PixelFormat {}

/// The SSD1331's second 65k pixel format, which sends each [`Rgb565`] colour as three bytes.
#[derive(Clone, Copy, Debug)]
pub struct Rgb565Wide;

impl WholePixels for Rgb565 {}
impl WholePixels for Rgb332 {}
impl WholePixels for Rgb565Wide {}
impl WholePixels for Rgb666 {}

impl PixelFormat for Rgb565 {
    type Color = Self;
}

impl WireFormat<Self> for Rgb565 {
    type Cell = u16;
    type PerPixel<T: Pod + Send + Sync> = T;
    const DEPTH: u8 = remap::DEPTH_65K;

    fn from_rgb565(color: Self) -> Self {
        color
    }

    fn pack(color: Self) -> u16 {
        color.into_storage().to_be()
    }

    fn unpack(cell: u16, _field: usize) -> Self {
        RawU16::new(u16::from_be(cell)).into()
    }

    fn swap_ends(cell: u16) -> u16 {
        let color = Self::unpack(cell, 0);
        Self::pack(Self::new(color.b(), color.g(), color.r()))
    }

    fn in_ram(cell: u16, _: [u8; 3]) -> Rgb565 {
        Self::unpack(cell, 0)
    }
}

impl PixelFormat for Rgb332 {
    type Color = Self;
}

impl WireFormat<Self> for Rgb332 {
    type Cell = u8;
    type PerPixel<T: Pod + Send + Sync> = T;
    const DEPTH: u8 = remap::DEPTH_256;

    fn pack(color: Self) -> u8 {
        color.0
    }

    fn unpack(cell: u8, _field: usize) -> Self {
        Self(cell)
    }

    fn swap_ends(cell: u8) -> u8 {
        Self(cell).swapped().0
    }

    fn in_ram(cell: u8, low_bits: [u8; 3]) -> Rgb565 {
        Self(cell).widened(low_bits)
    }
}

impl PixelFormat for Rgb565Wide {
    type Color = Rgb565;
}

impl WireFormat<Rgb565> for Rgb565Wide {
    type Cell = [u8; 3];
    type PerPixel<T: Pod + Send + Sync> = T;
    const DEPTH: u8 = remap::DEPTH_THREE_BYTES;

    fn pack(color: Rgb565) -> [u8; 3] {
        [color.r() << 1, color.g(), color.b() << 1]
    }

    fn unpack([r, g, b]: [u8; 3], _field: usize) -> Rgb565 {
        Rgb565::new(r >> 1, g, b >> 1)
    }

    fn swap_ends(cell: [u8; 3]) -> [u8; 3] {
        Rgb666::swap_ends(cell)
    }

    fn in_ram(cell: [u8; 3], _: [u8; 3]) -> Rgb565 {
        Self::unpack(cell, 0)
    }
}

impl PixelFormat for Rgb666 {
    type Color = Self;
}

impl WireFormat<Self> for Rgb666 {
    type Cell = [u8; 3];
    type PerPixel<T: Pod + Send + Sync> = T;
    const DEPTH: u8 = remap::DEPTH_THREE_BYTES;

    fn pack(color: Self) -> [u8; 3] {
        [color.r(), color.g(), color.b()]
    }

    fn unpack([r, g, b]: [u8; 3], _field: usize) -> Self {
        Self::new(r, g, b)
    }

    fn swap_ends([first, middle, last]: [u8; 3]) -> [u8; 3] {
        [last, middle, first]
    }

    fn in_ram(cell: [u8; 3], _: [u8; 3]) -> Rgb565 {
        Rgb565Wide::unpack(cell, 0)
    }
}

impl PixelFormat for Gray4 {
    type Color = Self;
}

impl WireFormat<Self> for Gray4 {
    type Cell = u16;
    type PerPixel<T: Pod + Send + Sync> = [T; 3];
    const DEPTH: u8 = remap::DEPTH_65K;
    const PIXELS_PER_CELL: usize = 3;

    fn pack(color: Self) -> u16 {
        // The two 5-bit fields can reach only the chip's even grey levels. The 6-bit field is
        // limited to those too, so that all three pixels look the same.
        let level = color.luma() << 1 | color.luma() >> 3;
        Rgb565::pack(Rgb565::new(level, level << 1, level))
    }

    fn unpack(cell: u16, field: usize) -> Self {
        let word = Rgb565::unpack(cell, 0);
        Self::new(match field {
            0 => word.r() >> 1,
            1 => word.g() >> 2,
            _ => word.b() >> 1,
        })
    }

    fn merge(old: u16, new: u16, field: usize) -> u16 {
        let mask = Rgb565::pack(match field {
            0 => Rgb565::RED,
            1 => Rgb565::GREEN,
            _ => Rgb565::BLUE,
        });
        old & !mask | new & mask
    }

    fn swap_ends(cell: u16) -> u16 {
        Rgb565::swap_ends(cell)
    }

    fn in_ram(cell: u16, _: [u8; 3]) -> Rgb565 {
        Rgb565::unpack(cell, 0)
    }
}
