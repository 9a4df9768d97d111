//! The simple shapes that bars and big digits are made of.

use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};

const ALL_COLUMNS: u8 = (1 << CELL_WIDTH) - 1;
const TOP_ROW: u8 = 0x01;
const BOTTOM_ROW: u8 = 0x80;
const UPPER_HALF: u8 = 0x0F;
/// The rows of a horizontal bar. Like the bars in ROM A, it leaves the bottom row dark for the
/// cursor.
const BAR_ROWS: u8 = 0x7F;
/// The characters for a piece of a horizontal bar that is one to five dots wide.
const BAR_PIECES: [char; CELL_WIDTH as usize] = ['▎', '▍', '▋', '▊', '▉'];

/// A shape of one cell. A dot is lit if both its row and its column are in these masks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// The mask of rows. Bit 0 is the top row.
    pub rows: u8,
    /// The mask of columns. Bit 4 is the left column, as it is in a [`Glyph`].
    pub columns: u8,
}

impl Block {
    pub const fn of_rows(rows: u8) -> Self {
        Self {
            rows,
            columns: ALL_COLUMNS,
        }
    }

    /// Returns a piece of a horizontal bar, with `dots` columns lit from the left.
    pub fn from_left(dots: u16) -> Self {
        let lit = dots.min(CELL_WIDTH.into());
        Self {
            rows: BAR_ROWS,
            columns: ALL_COLUMNS & !(ALL_COLUMNS >> lit),
        }
    }

    /// Returns the shape of `character`, if it is one of the [`BAR_PIECES`].
    #[inline]
    pub fn of_bar_character(character: char) -> Option<Self> {
        if !matches!(character, '▉'..='▎') {
            return None;
        }
        let (dots, _) = (1..).zip(BAR_PIECES).find(|(_, it)| *it == character)?;
        Some(Self::from_left(dots))
    }

    /// Returns a piece of a vertical bar, with `dots` rows lit from the bottom.
    pub fn from_bottom(dots: u8) -> Self {
        Self::of_rows(!u8::MAX.checked_shr(dots.into()).unwrap_or(0))
    }

    /// Returns how many columns are lit from the left.
    fn width(self) -> u8 {
        leading_ones(self.columns << (8 - CELL_WIDTH))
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

    /// Returns the Unicode character that has this shape, if there is one. It may save a slot,
    /// because ROM A has the full block and the pieces of a horizontal bar.
    pub fn character(self) -> Option<char> {
        let height = leading_ones(self.rows);
        if self.rows == BAR_ROWS {
            let width = usize::from(self.width());
            BAR_PIECES.get(width.checked_sub(1)?).copied()
        } else if self == Self::from_bottom(height) {
            char::from_u32('▀' as u32 + u32::from(height))
        } else {
            None
        }
    }

    /// Returns which of the slots that are open to blocks this shape belongs in, counted from the
    /// lowest.
    ///
    /// After a take-over, cells that the driver does not know may show any slot. They keep their
    /// look if a shape always goes in the same slot. There are 17 shapes for eight slots, so only
    /// the shapes of one widget are sure to have different places.
    pub fn place(self) -> u8 {
        match self.rows {
            BAR_ROWS => self.width().wrapping_add(2),
            // The colon of big digits.
            _ if self.columns != ALL_COLUMNS => 4,
            // The strokes of big digits, some of which are pieces of vertical bars too.
            0b1111_1111 => 0,
            0b1100_0000 | 0b0000_0111 => 1,
            0b1110_0000 | 0b0000_0011 => 2,
            0b1000_0000 | 0b1100_0011 => 3,
            // The pieces of vertical bars that are four to seven dots high.
            rows => leading_ones(rows),
        }
    }

    pub fn is_horizontal_bar(self) -> bool {
        self.rows == BAR_ROWS
    }

    /// Returns the character to show when no slot is free. Every ROM has these characters.
    pub fn stand_in(self) -> char {
        let is_lit = |rows: u8| self.rows & rows == rows;
        match (is_lit(TOP_ROW), is_lit(BOTTOM_ROW)) {
            (false, false) => '.',
            _ if is_lit(BAR_ROWS) && self.columns & 0b100 == 0 => '|',
            _ if is_lit(UPPER_HALF) || is_lit(!UPPER_HALF) => '#',
            (false, true) => '_',
            (true, false) => '-',
            (true, true) => '=',
        }
    }
}

/// Does what `u8::leading_ones` does. A Cortex-M0 has no instruction for that, and each use of the
/// method would cost far more flash than this loop.
#[inline(never)]
fn leading_ones(mut bits: u8) -> u8 {
    let mut count = 0u8;
    while bits & 0x80 != 0 {
        (count, bits) = (count.wrapping_add(1), bits << 1);
    }
    count
}
