//! The plain shapes that bars and big digits are made of.

use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};

const ALL_COLUMNS: u8 = (1 << CELL_WIDTH) - 1;
/// As high as ROM A's bars, which leave the cursor's row dark.
const BAR_ROWS: u8 = 0x7F;
/// The pieces of a horizontal bar, from one dot wide.
const BAR_PIECES: [char; CELL_WIDTH as usize] = ['▎', '▍', '▋', '▊', '▉'];

/// A cell whose lit dots are those in both some rows and some columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// Bit 0 is the top row.
    pub rows: u8,
    /// As in a row of a [`Glyph`].
    pub columns: u8,
}

impl Block {
    pub const fn of_rows(rows: u8) -> Self {
        Self {
            rows,
            columns: ALL_COLUMNS,
        }
    }

    /// A piece of a horizontal bar, lit from the left.
    pub fn from_left(dots: u16) -> Self {
        let lit = dots.min(CELL_WIDTH.into());
        Self {
            rows: BAR_ROWS,
            columns: ALL_COLUMNS & !(ALL_COLUMNS >> lit),
        }
    }

    /// The piece of a horizontal bar that `character` is.
    #[inline]
    pub fn of_bar_character(character: char) -> Option<Self> {
        if !matches!(character, '▉'..='▎') {
            return None;
        }
        let (dots, _) = (1..).zip(BAR_PIECES).find(|(_, it)| *it == character)?;
        Some(Self::from_left(dots))
    }

    /// A piece of a vertical bar, lit from the bottom.
    pub fn from_bottom(dots: u8) -> Self {
        Self::of_rows(!u8::MAX.checked_shr(dots.into()).unwrap_or(0))
    }

    pub fn is_empty(self) -> bool {
        self.rows == 0 || self.columns == 0
    }

    pub fn glyph(self) -> Glyph {
        let mut rows = [0; CELL_HEIGHT as usize];
        for (row, y) in rows.iter_mut().zip(0..CELL_HEIGHT) {
            *row = self.columns * ((self.rows >> y) & 1);
        }
        Glyph::new(rows)
    }

    /// The character with just this shape. ROM A has the full block and the horizontal bar.
    pub fn character(self) -> Option<char> {
        let height = self.rows.leading_ones();
        if self.rows == BAR_ROWS {
            let width = (self.columns << (8 - CELL_WIDTH)).leading_ones() as usize;
            BAR_PIECES.get(width.checked_sub(1)?).copied()
        } else if self == Self::from_bottom(height as u8) {
            char::from_u32('▀' as u32 + height)
        } else {
            None
        }
    }

    /// What shows when no slot is free. Every ROM has these.
    pub fn stand_in(self) -> char {
        let (top, bottom) = (self.rows.trailing_ones(), self.rows.leading_ones());
        match (top, bottom) {
            (0, 0) => '.',
            (7.., _) if self.columns & 0b100 == 0 => '|',
            (4.., _) | (_, 4..) => '#',
            (0, _) => '_',
            (_, 0) => '-',
            _ => '=',
        }
    }
}
