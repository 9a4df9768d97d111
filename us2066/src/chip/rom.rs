//! The three character ROMs.

mod tables;

use core::fmt;

use super::glyph::GlyphSlots;
use super::table::{CodePoints, Table, TableBuilder, table};

/// An entry of a ROM's table has the character in its high bits, and the code in its low byte.
const CHARACTER_SHIFT: u32 = u8::BITS;

/// One of the controller's three character sets. A program pays flash only for the tables of the
/// ROMs that it names.
///
/// # Examples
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
    /// The value of the ROM field in Function Selection B.
    pub(crate) number: u8,
    /// The code of each character that is not [`in_place`].
    table: Table,
}

impl Rom {
    /// Has Western European and Czech letters, Greek capitals, arrows and bars. It has no `` `
    /// `` or `°`, and its `|` is broken in the middle.
    pub const A: Self = Self::new(0, table!(entries(tables::A, char::MAX)));
    /// Has all of ASCII, the Latin-1 letters, and Central European and Cyrillic capitals. It has no
    /// `°`.
    pub const B: Self = Self::new(1, table!(entries(tables::B, char::MAX)));
    /// Has half-width katakana, Western European letters and Greek capitals. It has no `\` or `~`.
    pub const C: Self = Self::new(2, table!(entries(tables::C, char::MAX)));

    /// ROM B with a table of its ASCII characters only, for [`Ascii`](crate::Ascii) modules.
    pub(crate) const ASCII_OF_B: Self = Self::new(1, table!(entries(tables::B, '~')));

    const fn new(number: u8, table: Table) -> Self {
        Self { number, table }
    }

    /// Returns the code of `character` in this ROM, or `None` if the ROM does not have exactly that
    /// character.
    pub fn code(self, character: char) -> Option<u8> {
        let character = u32::from(character);
        if in_place(character) {
            return Some(character as u8);
        }
        let &entry = self.table.starting_at(character, CHARACTER_SHIFT).first()?;
        (entry >> CHARACTER_SHIFT == character).then_some(entry as u8)
    }

    /// Returns the character at `code`. Returns `None` if the code is blank, repeats the character
    /// of another code, or shows a shape that Unicode does not have.
    pub fn character(self, code: u8) -> Option<char> {
        if in_place(code.into()) {
            return Some(code.into());
        }
        let entry = self
            .table
            .entries()
            .iter()
            .find(|&&entry| entry as u8 == code)?;
        char::from_u32(entry >> CHARACTER_SHIFT)
    }

    /// Only ROM C has characters at the codes 0x08 to 0x0F. The other ROMs lose nothing if the
    /// slots repeat there.
    pub(crate) const fn default_slots(self) -> GlyphSlots {
        match self.name() {
            'C' => GlyphSlots::Eight,
            _ => GlyphSlots::EightTwice,
        }
    }

    const fn name(self) -> char {
        b'A'.wrapping_add(self.number) as char
    }
}

/// Returns whether every ROM has `character` at its ASCII code. Such characters need no table
/// entry.
const fn in_place(character: u32) -> bool {
    match character as u8 {
        _ if character >= 0x80 => false,
        byte @ b' '..=b'?' => byte != b'$',
        byte => (byte | 0x20).is_ascii_lowercase(),
    }
}

/// Builds the table of a ROM. `shown` has one character for each code, and characters above `last`
/// are left out.
const fn entries<const N: usize>(shown: &'static str, last: char) -> TableBuilder<N> {
    let mut table = TableBuilder::new(CHARACTER_SHIFT);
    let (mut characters, mut code) = (CodePoints::of(shown), 0);
    while let Some(character) = characters.next() {
        if !in_place(character) && character <= last as u32 {
            table.insert(character, code);
        }
        code += 1;
    }
    table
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
