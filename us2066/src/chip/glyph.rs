//! Custom characters, and the slots that hold them.

use core::fmt;

pub(crate) const SLOT_COUNT: usize = 8;
pub(crate) const CELL_WIDTH: u8 = 5;
pub(crate) const CELL_HEIGHT: u8 = 8;

/// The first character of private use plane 16, where the raw codes live.
const RAW_CODES: u32 = 0x10_0000;

/// The character that prints as the controller's `code`, whatever the ROM shows there.
///
/// It reaches the few ROM glyphs that have no Unicode name.
///
/// ```
/// # use core::fmt::Write;
/// # let mut frame = us2066::Frame::<us2066::Nhd0216Mw>::new();
/// write!(frame, "{}", us2066::raw_code(0xD0))?;
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub const fn raw_code(code: u8) -> char {
    match char::from_u32(RAW_CODES | code as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// The code that [`raw_code`] made `character` from.
pub(crate) fn as_raw_code(character: char) -> Option<u8> {
    u8::try_from(u32::from(character) ^ RAW_CODES).ok()
}

/// A custom character of eight rows, top first.
///
/// Bit 4 of a row is its leftmost dot, or bit 5 with the 6-dot font. While
/// [`Command::GlyphBlink`](crate::Command::GlyphBlink) is on, bit 7 makes the row blink, and bit 6
/// alone its leftmost dot.
///
/// ```
/// const EURO: us2066::Glyph = us2066::Glyph::new([
///     0b00110, 0b01001, 0b11100, 0b01000, 0b11100, 0b01001, 0b00110, 0b00000,
/// ]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph([u8; 8]);

impl Glyph {
    /// A glyph with these rows.
    pub const fn new(rows: [u8; 8]) -> Self {
        Self(rows)
    }

    /// The rows, top first.
    pub const fn rows(self) -> [u8; 8] {
        self.0
    }
}

impl From<[u8; 8]> for Glyph {
    fn from(rows: [u8; 8]) -> Self {
        Self(rows)
    }
}

oled_common::ranged! {
    /// One of the eight places for a [`Glyph`]. It prints as its glyph: `write!(display, "{slot}")`.
    Slot("a glyph slot", 0..=7)
}

impl From<Slot> for char {
    /// The character that prints as the slot's glyph.
    fn from(slot: Slot) -> Self {
        raw_code(slot.get())
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&char::from(*self), f)
    }
}

/// How codes 00 to 0F are shared between glyphs and the ROM. Only ROM C has characters there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GlyphSlots {
    /// Eight glyphs, which repeat at 08 to 0F. The default with ROMs A and B.
    EightTwice = 0,
    /// Eight glyphs, and the ROM from 08. The default with ROM C.
    Eight = 1,
    /// Six glyphs, and the ROM from 06.
    Six = 2,
    /// No glyphs, and the whole ROM.
    Zero = 3,
}

impl GlyphSlots {
    pub(crate) const fn count(self) -> u8 {
        match self {
            Self::EightTwice | Self::Eight => 8,
            Self::Six => 6,
            Self::Zero => 0,
        }
    }

    pub(crate) const fn shows_rom(self, code: u8) -> bool {
        match self {
            Self::EightTwice => code >= 0x10,
            _ => code >= self.count(),
        }
    }

    /// The slot that `code` shows, as its bit in a set of slots, or no bit.
    pub(crate) const fn slot_bit(self, code: u8) -> u8 {
        if self.shows_rom(code) {
            0
        } else {
            1 << (code % SLOT_COUNT as u8)
        }
    }
}
