//! What stands in one cell, before any ROM or glyph has a say.

use super::kana;

const CHARACTER_BITS: u32 = 0x00FF_FFFF;
const ROLE_SHIFT: u32 = 24;
/// The roles between these two count the cells of a spelled character.
const WHOLE: u8 = 0;
const BAR: u8 = u8::MAX;

/// A character, and the role that the cell plays for it. They share a word to keep frames small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u32);

impl Symbol {
    /// Nothing, which is not the same as a space: that may have a glyph.
    pub const BLANK: Self = Self(0);

    pub const fn whole(character: char) -> Self {
        Self::new(character, WHOLE)
    }

    pub const fn bar(piece: char) -> Self {
        Self::new(piece, BAR)
    }

    /// The first cell that `character` takes in text.
    pub fn first_of(character: char) -> Self {
        let whole = Self::whole(character);
        whole.next().unwrap_or(whole)
    }

    const fn new(character: char, role: u8) -> Self {
        Self(character as u32 | ((role as u32) << ROLE_SHIFT))
    }

    /// The following cell of a spelled character.
    pub fn next(self) -> Option<Self> {
        let next = Self::new(self.character(), self.role().wrapping_add(1));
        next.spelled().map(|_| next)
    }

    /// The character that this cell is, or is a part of.
    pub fn character(self) -> char {
        char::from_u32(self.0 & CHARACTER_BITS).unwrap_or('\0')
    }

    /// What this cell shows if its character has no glyph.
    pub fn letter(self) -> char {
        match self {
            Self::BLANK => ' ',
            _ => self.spelled().unwrap_or(self.character()),
        }
    }

    pub fn is_bar(self) -> bool {
        self.role() == BAR
    }

    /// Whether it comes after the first cell of a spelled character.
    pub fn is_tail(self) -> bool {
        self.role() > 1 && !self.is_bar()
    }

    fn role(self) -> u8 {
        (self.0 >> ROLE_SHIFT) as u8
    }

    fn spelled(self) -> Option<char> {
        let index = usize::from(self.role().checked_sub(1)?);
        if let Some((letter, Some(mark))) = kana::half_width(self.character()) {
            return [letter, mark].get(index).copied();
        }
        let (_, letters) = SPELLINGS.iter().find(|(c, _)| *c == self.character())?;
        let letter = letters.get(index).filter(|&&letter| letter != 0)?;
        Some(char::from(*letter))
    }
}

const DEGREE: u8 = 0xB0;

/// The Latin-1 letters for characters that no ROM has in one cell.
const SPELLINGS: [(char, [u8; 3]); 12] = [
    ('…', *b"..."),
    ('℃', [DEGREE, b'C', 0]),
    ('℉', [DEGREE, b'F', 0]),
    ('Œ', *b"OE\0"),
    ('œ', *b"oe\0"),
    ('Ĳ', *b"IJ\0"),
    ('ĳ', *b"ij\0"),
    ('ﬀ', *b"ff\0"),
    ('ﬁ', *b"fi\0"),
    ('ﬂ', *b"fl\0"),
    ('ﬃ', *b"ffi"),
    ('ﬄ', *b"ffl"),
];
