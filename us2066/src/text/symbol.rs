//! The contents of one cell, before a ROM code or a glyph slot is chosen for it.
//!
//! A few characters, such as `…` and `ガ`, are *spelled*: they are written as two or three others,
//! and take that many cells. The cells after the first are the character's *tail*.

use super::block::Block;
use super::kana;
use crate::chip::geometry::CELL_COUNT;

const PLANE_SHIFT: u32 = 16;

// Unicode ends with plane 0x10. The planes after it hold the symbols that are not whole characters.
/// The plane for the first cell of a spelled character. The next two planes are for its second and
/// third cell.
const SPELLED: u32 = 0x11;
const BLOCK: u32 = 0x14;
const CANVAS: u32 = 0x15;

/// A character, one cell of a spelled character, a block or a canvas cell. It fits in
/// [`Symbol::BITS`] bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u32);

/// One symbol for each cell of the controller's display memory.
pub(super) type Symbols = [Symbol; CELL_COUNT];

impl Symbol {
    pub const BITS: u32 = 21;

    /// An empty cell. It differs from a space, because the program can bind a glyph to the space.
    pub const BLANK: Self = Self(0);
    /// Stands for whatever the cell already shows. It is never sent.
    pub const UNKNOWN: Self = Self::from_bits(u32::MAX);

    pub const fn from_bits(bits: u32) -> Self {
        Self(bits & ((1 << Self::BITS) - 1))
    }

    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Returns the symbol that shows `character` in a single cell.
    pub const fn whole(character: char) -> Self {
        Self(character as u32)
    }

    pub const fn block(block: Block) -> Self {
        Self::in_plane(BLOCK, u16::from_be_bytes([block.rows, block.columns]))
    }

    /// Returns the symbol for the part of a canvas that lies in `cell`.
    pub const fn canvas(cell: u8) -> Self {
        Self::in_plane(CANVAS, cell as u16)
    }

    const fn in_plane(plane: u32, value: u16) -> Self {
        Self((plane << PLANE_SHIFT) | value as u32)
    }

    const fn plane(self) -> u32 {
        self.0 >> PLANE_SHIFT
    }

    pub fn as_block(self) -> Option<Block> {
        let [rows, columns] = (self.0 as u16).to_be_bytes();
        (self.plane() == BLOCK).then_some(Block { rows, columns })
    }

    /// Returns whether this is a blank, a character, or a cell of a spelled character.
    pub fn is_text(self) -> bool {
        self.plane() < BLOCK
    }

    pub fn is_canvas(self) -> bool {
        self.plane() == CANVAS
    }

    pub fn is_spelled(self) -> bool {
        (SPELLED..BLOCK).contains(&self.plane())
    }

    /// Returns whether this is the second or third cell of a spelled character.
    pub fn is_tail(self) -> bool {
        (SPELLED + 1..BLOCK).contains(&self.plane())
    }

    /// Returns the symbol for the first cell that `character` takes in text.
    pub fn first_of(character: char) -> Self {
        let first = Self::in_plane(SPELLED, u16::try_from(character).unwrap_or(0));
        match first.spelled() {
            Some(_) => first,
            None => Self::whole(character),
        }
    }

    /// Returns the next cell of a spelled character, or `None` if this is the last.
    pub fn next(self) -> Option<Self> {
        let next = Self(self.0.wrapping_add(1 << PLANE_SHIFT));
        (next.is_tail() && next.spelled().is_some()).then_some(next)
    }

    /// Returns the character that this cell shows, or shows a part of. Returns U+FFFD for a block
    /// or a canvas cell.
    #[inline(never)]
    pub fn character(self) -> char {
        let code = match self.is_spelled() {
            true => (self.0 as u16).into(),
            false => self.0,
        };
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Returns the character to show in this cell if no glyph is bound. For a spelled character,
    /// that is one letter of its spelling.
    #[inline(never)]
    pub fn letter(self) -> char {
        self.spelled().unwrap_or_else(|| self.character())
    }

    /// Returns this cell's letter of the spelling, or `None` if there is no such letter.
    fn spelled(self) -> Option<char> {
        if !self.is_spelled() {
            return None;
        }
        let index = (self.plane() - SPELLED) as usize;
        if let Some((letter, Some(mark))) = kana::half_width(self.character()) {
            return [letter, mark].get(index).copied();
        }
        let (_, letters) = SPELLINGS.iter().find(|(c, _)| *c == self.0 as u16)?;
        let letter = letters.get(index).filter(|&&letter| letter != 0)?;
        Some(char::from(*letter))
    }
}

const DEGREE: u8 = 0xB0;

/// The spellings of characters that no ROM has, in Latin-1 and padded with zeros.
const SPELLINGS: [(u16, [u8; 3]); 12] = [
    ('…' as u16, *b"..."),
    ('℃' as u16, [DEGREE, b'C', 0]),
    ('℉' as u16, [DEGREE, b'F', 0]),
    ('Œ' as u16, *b"OE\0"),
    ('œ' as u16, *b"oe\0"),
    ('Ĳ' as u16, *b"IJ\0"),
    ('ĳ' as u16, *b"ij\0"),
    ('ﬀ' as u16, *b"ff\0"),
    ('ﬁ' as u16, *b"fi\0"),
    ('ﬂ' as u16, *b"fl\0"),
    ('ﬃ' as u16, *b"ffi"),
    ('ﬄ' as u16, *b"ffl"),
];
