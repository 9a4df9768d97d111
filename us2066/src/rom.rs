//! The three character ROMs.

mod tables;

use core::fmt;

use crate::command::GlyphSlots;
use crate::text::characters;

/// One of the controller's three character sets. Only those that a program names cost flash.
///
/// ```
/// use us2066::Rom;
///
/// assert_eq!(Rom::A.code('$'), Some(0xA2));
/// assert_eq!(Rom::B.code('$'), Some(b'$'));
/// assert_eq!(Rom::C.character(0x5C), Some('¥'));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rom {
    /// The ROM field of Function Selection B.
    pub(crate) number: u8,
    characters: &'static str,
}

impl Rom {
    /// Western European and Czech letters, Greek capitals, arrows and bars. It lacks `` ` ``
    /// and `°`, and draws `|` broken.
    pub const A: Self = Self::new(0, tables::A);
    /// All of ASCII, the Latin-1 letters, and Central European and Cyrillic capitals. It lacks `°`.
    pub const B: Self = Self::new(1, tables::B);
    /// Half-width katakana, Western European letters and Greek capitals. It lacks `\` and `~`.
    pub const C: Self = Self::new(2, tables::C);

    const fn new(number: u8, characters: &'static str) -> Self {
        Self { number, characters }
    }

    /// The code at which this ROM has exactly `character`.
    pub fn code(self, character: char) -> Option<u8> {
        match character {
            // Every ROM has these in place.
            ' '..='#' | '%'..='?' | 'A'..='Z' | 'a'..='z' => u8::try_from(character).ok(),
            _ => (0..=u8::MAX)
                .zip(characters(self.characters))
                .find_map(|(code, shown)| (shown == character).then_some(code)),
        }
    }

    /// The character at `code`. There is none if the code is blank, repeats another, or shows a
    /// glyph without a Unicode name.
    pub fn character(self, code: u8) -> Option<char> {
        (0..=u8::MAX)
            .zip(characters(self.characters))
            .find_map(|(place, shown)| (place == code).then_some(shown))
            .filter(|&shown| shown != ' ' || code == b' ')
    }

    /// Only ROM C has characters at codes 08 to 0F.
    pub(crate) fn default_slots(self) -> GlyphSlots {
        match self.name() {
            'C' => GlyphSlots::Eight,
            _ => GlyphSlots::EightTwice,
        }
    }

    fn name(self) -> char {
        char::from(b'A'.wrapping_add(self.number))
    }
}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Rom::")?;
        fmt::Write::write_char(f, self.name())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rom {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Rom::{}", self.name());
    }
}
