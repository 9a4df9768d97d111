//! The bits of a [`Remap`](crate::value::Remap).

/// The address pointer moves down a column before it moves to the next column (vertical address
/// increment).
pub const VERTICAL: u8 = 1 << 0;
/// Column 0 drives the last segment.
pub const MIRROR_COLUMNS: u8 = 1 << 1;
/// Colours A and C are swapped. The SSD1332 does not have this bit.
pub const SWAP_COLORS: u8 = 1 << 2;
/// The left and right banks of COM lines are swapped. Only the SSD1331 has this bit.
pub const SWAP_COM_BANKS: u8 = 1 << 3;
/// The scan runs from the last COM line to the first.
pub const REVERSE_SCAN: u8 = 1 << 4;
/// Odd and even rows are driven by opposite banks of COM lines.
pub const SPLIT_COM: u8 = 1 << 5;
/// 256 colours, in one byte a pixel. On the SSD1351, this value selects two bytes a pixel instead.
pub const DEPTH_256: u8 = 0b00 << 6;
/// 65k colours, in two bytes a pixel.
pub const DEPTH_65K: u8 = 0b01 << 6;
/// Three bytes a pixel. This is 65k format 2 on the SSD1331, and 262k colours on the other chips
/// that have it.
pub const DEPTH_THREE_BYTES: u8 = 0b10 << 6;
/// 262k format 2 of the SSD1333, SSD1351 and SSD1357, whose layout on an 8-bit bus is unknown.
pub const DEPTH_262K_FORMAT_2: u8 = 0b11 << 6;

pub(crate) const DEPTH_MASK: u8 = 0b11 << 6;
