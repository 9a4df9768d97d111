//! The bits of a [`Remap`](crate::value::Remap).

/// The row address moves first.
pub const VERTICAL: u8 = 1 << 0;
/// Column 0 drives the last segment.
pub const MIRROR_COLUMNS: u8 = 1 << 1;
/// Colours A and C change places. The SSD1332 lacks it.
pub const SWAP_COLORS: u8 = 1 << 2;
/// The left and right banks of COM lines change places. SSD1331 only.
pub const SWAP_COM_BANKS: u8 = 1 << 3;
/// The scan runs from the last COM line to the first.
pub const REVERSE_SCAN: u8 = 1 << 4;
/// Odd and even rows are on opposite banks.
pub const SPLIT_COM: u8 = 1 << 5;
/// One byte a pixel, but two on the SSD1351.
pub const DEPTH_256: u8 = 0b00 << 6;
/// Two bytes a pixel.
pub const DEPTH_65K: u8 = 0b01 << 6;
/// Three bytes a pixel: 65k format 2 on the SSD1331, 262k on the others.
pub const DEPTH_THREE_BYTES: u8 = 0b10 << 6;
/// 262k format 2 of the SSD1333, SSD1351 and SSD1357, whose layout on an 8-bit bus is unknown.
pub const DEPTH_262K_FORMAT_2: u8 = 0b11 << 6;

pub(crate) const DEPTH_MASK: u8 = 0b11 << 6;
