//! Custom characters, and the slots that hold them.

use core::fmt;

pub(crate) const SLOT_COUNT: usize = 8;
pub(crate) const CELL_WIDTH: u8 = 5;
pub(crate) const CELL_HEIGHT: u8 = 8;

/// The start of Unicode's private use plane 16. Raw codes are its first 256 characters.
const RAW_CODES: u32 = 0x10_0000;

/// Returns a character that prints as the controller's `code`, whatever the ROM has there.
///
/// Use it for the few ROM characters that Unicode does not have.
///
/// # Examples
///
/// ```
/// use us2066::{Frame, Nhd0216Mw, raw_code};
///
/// let mut frame = Frame::<Nhd0216Mw>::new();
/// frame.set_cell(0, 15, raw_code(0xD0))?;
/// # Ok::<(), us2066::OffScreen>(())
/// ```
pub const fn raw_code(code: u8) -> char {
    match char::from_u32(RAW_CODES | code as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// Returns the code if `character` was made by [`raw_code`].
pub(crate) fn as_raw_code(character: char) -> Option<u8> {
    u8::try_from(u32::from(character) ^ RAW_CODES).ok()
}

/// A custom character. It has eight rows of dots, with the top row first.
///
/// The leftmost dot of a row is bit 4, or bit 5 with the 6-dot font. While
/// [`Command::GlyphBlink`](crate::Command::GlyphBlink) is on, bit 7 makes the whole row blink. Bit
/// 6 without bit 7 makes only the leftmost dot blink.
///
/// # Examples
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
    /// Creates a glyph from its rows, top row first.
    pub const fn new(rows: [u8; 8]) -> Self {
        Self(rows)
    }

    /// Returns the rows, top row first.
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
    /// One of the controller's eight slots for a [`Glyph`].
    ///
    /// Formatting a slot prints its glyph. [`Display::define_glyph`](crate::Display::define_glyph)
    /// has an example.
    Slot("a glyph slot", 0..=7)
}

impl From<Slot> for char {
    /// Returns the character that prints as the slot's glyph.
    fn from(slot: Slot) -> Self {
        raw_code(slot.get())
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&char::from(*self), f)
    }
}

/// How the codes 0x00 to 0x0F are divided between glyph slots and ROM characters. Only ROM C has
/// characters at those codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GlyphSlots {
    /// Eight slots, which appear again at 0x08 to 0x0F. This is the default with ROMs A and B.
    EightTwice = 0,
    /// Eight slots, and ROM characters from 0x08. This is the default with ROM C.
    Eight = 1,
    /// Six slots, and ROM characters from 0x06.
    Six = 2,
    /// No slots. Every code shows a ROM character.
    Zero = 3,
}

impl GlyphSlots {
    pub(crate) const fn layout(self) -> SlotLayout {
        SlotLayout(match self {
            Self::EightTwice => 16,
            Self::Eight => 8,
            Self::Six => 6,
            Self::Zero => 0,
        })
    }
}

/// A [`GlyphSlots`] in the form that is quickest to check: the first code that shows the ROM.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SlotLayout(u8);

impl SlotLayout {
    pub fn count(self) -> u8 {
        self.0.min(SLOT_COUNT as u8)
    }

    pub const fn shows_rom(self, code: u8) -> bool {
        code >= self.0
    }

    pub const fn shows_slot(self, code: u8, slot: u8) -> bool {
        !self.shows_rom(code) && code % SLOT_COUNT as u8 == slot
    }

    /// Returns a mask with the bit of the slot that `code` shows, or 0 if it shows a ROM character.
    pub const fn slot_bit(self, code: u8) -> u8 {
        if self.shows_rom(code) {
            0
        } else {
            1 << (code % SLOT_COUNT as u8)
        }
    }
}
