//! Horizontal bars, exact to one dot column.

use core::ops::Range;

use crate::text::{Flow, Symbol};
use crate::{Glyph, OffScreen};

const DOTS_PER_CELL: u16 = 5;

/// The cells with one to five columns lit. ROM A has them; the others need glyphs.
const PIECES: [char; DOTS_PER_CELL as usize] = ['▎', '▍', '▋', '▊', '▉'];

/// Glyphs that look like ROM A's pieces, which leave the cursor's row dark.
pub(crate) fn glyphs() -> impl Iterator<Item = (char, Glyph)> {
    let rows = [0b10000, 0b11000, 0b11100, 0b11110, 0b11111];
    let glyphs = rows.map(|row| Glyph::new([row, row, row, row, row, row, row, 0]));
    PIECES.into_iter().zip(glyphs)
}

/// Each cell of a bar over `columns` with `dots` columns lit, and its symbol.
pub(crate) fn cells(
    flow: Flow,
    row: u8,
    columns: Range<u8>,
    dots: u16,
) -> Result<impl Iterator<Item = (u8, Symbol)>, OffScreen> {
    let len = columns.end.saturating_sub(columns.start);
    let first = flow.span(row, columns.start, len.into())?;
    Ok((0..len).map(move |offset| {
        let remaining = dots.saturating_sub(u16::from(offset) * DOTS_PER_CELL);
        let lit = usize::from(remaining.min(DOTS_PER_CELL));
        let piece = lit.checked_sub(1).and_then(|index| PIECES.get(index));
        (
            first.wrapping_add(offset),
            piece.copied().map_or(Symbol::BLANK, Symbol::bar),
        )
    }))
}
