//! Seven-segment digits over several rows.

use core::fmt;

use super::area::{Area, CUT_MARK, Widget};
use crate::chip::error::DrawError;
use crate::text::block::Block;
use crate::text::symbol::Symbol;
use crate::text::writer::Token;

const TOP: u8 = 1 << 0;
const UPPER_RIGHT: u8 = 1 << 1;
const LOWER_RIGHT: u8 = 1 << 2;
const BOTTOM: u8 = 1 << 3;
const LOWER_LEFT: u8 = 1 << 4;
const UPPER_LEFT: u8 = 1 << 5;
const MIDDLE: u8 = 1 << 6;

/// The lit segments of the digits 0 to 9.
const DIGITS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
/// The upper and the lower vertical segment in each of a digit's three columns.
const UPRIGHTS: [(u8, u8); 3] = [(UPPER_LEFT, LOWER_LEFT), (0, 0), (UPPER_RIGHT, LOWER_RIGHT)];

const COLON_DOT: Block = Block {
    rows: 0b0001_1100,
    columns: 0b01110,
};

/// A number in large seven-segment digits. They are two rows high, or four rows if the widget is
/// given four.
///
/// A digit, a `-` and a space are each three cells wide, with a gap of one cell between two of
/// them. A `:` is one cell wide, so `12:34` takes 15 cells.
///
/// Any other character is printed at its normal size in the last row. Use that for a decimal point
/// or a unit. To make a colon blink, swap it for a no-break space, which is one cell wide too.
///
/// A number that does not fit ends in `>`. The digits use at most five glyph slots.
///
/// # Examples
///
/// ```
/// use us2066::{DrawError, Frame, Nhd0216Mw, widget::BigDigits};
///
/// fn clock(frame: &mut Frame<Nhd0216Mw>, hour: u8, minute: u8) -> Result<(), DrawError> {
///     frame.draw(.., .., BigDigits::new(format_args!("{hour:02}:{minute:02}")))
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct BigDigits<T> {
    text: T,
}

impl<T: fmt::Display> BigDigits<T> {
    /// Creates the widget from any value that can be formatted. It is aligned left.
    pub const fn new(text: T) -> Self {
        Self { text }
    }
}

impl<T: fmt::Display> Widget for BigDigits<T> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        Ok(draw(area, &self.text)?)
    }
}

fn draw(area: &mut Area<'_>, text: &dyn fmt::Display) -> fmt::Result {
    // `half` is the number of rows in each half of a digit. It is 0 in an area of one row, where
    // all characters are printed at their normal size.
    let half = area.rows / 2;
    let last_row = (half * 2).saturating_sub(1);
    let (mut end, mut follows_big) = (0u8, false);
    area.for_each_token(text, |area, token| {
        let Token::Cell(symbol) = token else {
            return;
        };
        let segments = segments_of(symbol).filter(|_| half > 0);
        let column = end.saturating_add((follows_big && segments.is_some()).into());
        end = column.saturating_add(if segments.is_some() { 3 } else { 1 });
        follows_big = segments.is_some();
        match segments {
            _ if end > area.columns => {
                area.put(last_row, area.columns - 1, Symbol::whole(CUT_MARK));
            }
            Some(segments) => draw_segments(area, column, half, segments),
            None if half > 0 && symbol == Symbol::whole(':') => {
                area.put_block(half - 1, column, COLON_DOT);
                area.put_block(half, column, COLON_DOT);
            }
            None => area.put(last_row, column, symbol),
        }
    })
}

fn segments_of(symbol: Symbol) -> Option<u8> {
    match symbol.character() {
        ' ' => Some(0),
        '-' => Some(MIDDLE),
        other => DIGITS.get(other.to_digit(10)? as usize).copied(),
    }
}

fn draw_segments(area: &mut Area<'_>, left: u8, half: u8, segments: u8) {
    let at_top: u8 = if half > 1 { 0b111 } else { 0b11 };
    let at_bottom = at_top.reverse_bits();
    for row in 0..half * 2 {
        let stroke = |segment, in_row: u8, dots| match segments & segment != 0 && row == in_row {
            true => dots,
            false => 0,
        };
        let strokes = stroke(TOP, 0, at_top)
            | stroke(MIDDLE, half.wrapping_sub(1), at_bottom)
            | stroke(BOTTOM, (half * 2).wrapping_sub(1), at_bottom);
        for (offset, (upper, lower)) in (0..3).zip(UPRIGHTS) {
            let upright = if row < half { upper } else { lower };
            let rows = if segments & upright != 0 {
                u8::MAX
            } else {
                strokes
            };
            area.put_block(row, left.wrapping_add(offset), Block::of_rows(rows));
        }
    }
}
