//! Text that is aligned, wrapped at its spaces, and cut with a mark.

use core::fmt;

use super::area::{Area, CUT_MARK, Widget};
use crate::chip::error::DrawError;
use crate::text::symbol::Symbol;
use crate::text::unicode;
use crate::text::writer::Token;

const SPACE: Symbol = Symbol::whole(' ');

/// How many cells the longest line of `text` takes. It is the same on every ROM.
///
/// `\x00` to `\x07` count as nothing here; a [`Slot`](crate::Slot) counts as one. If a value fails
/// to format itself, the text ends there.
///
/// ```
/// assert_eq!(us2066::widget::width("Loading…"), 10);
/// assert_eq!(us2066::widget::width("Ku\u{308}che"), 5);
/// ```
pub fn width(text: impl fmt::Display) -> usize {
    let (mut longest, mut line) = (0, 0usize);
    _ = unicode::SEGMENTER.for_each(&text, &mut |token| {
        line = match token {
            Token::Cell(_) => line.saturating_add(1),
            _ => 0,
        };
        longest = longest.max(line);
    });
    longest
}

/// Where a line lies in a row that is longer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At its start.
    #[default]
    Left,
    /// In its middle, or half a cell left of that.
    Center,
    /// At its end.
    Right,
}

/// Anything that can be formatted, padded with blanks.
///
/// Given several rows, it wraps at spaces and breaks at LF; a word that is longer than a row is
/// split. What does not fit the last row is cut, and the last cell shows a mark.
#[derive(Clone, Copy, Debug)]
pub struct Text<T> {
    text: T,
    align: Align,
    mark: Option<char>,
}

impl<T: fmt::Display> Text<T> {
    /// Aligned left, with `>` for its mark.
    pub const fn new(text: T) -> Self {
        Self {
            text,
            align: Align::Left,
            mark: Some(CUT_MARK),
        }
    }

    /// Aligns each line.
    #[must_use]
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Chooses the mark, or none. It takes one cell, so `…` needs a glyph.
    #[must_use]
    pub fn mark(self, mark: Option<char>) -> Self {
        Self { mark, ..self }
    }
}

impl<T: fmt::Display> Widget for Text<T> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        Ok(lay_out(area, &self.text, self.align, self.mark)?)
    }
}

impl Widget for str {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        Text::new(self).fill(area)
    }
}

impl Widget for fmt::Arguments<'_> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        Text::new(self).fill(area)
    }
}

fn lay_out(
    area: &mut Area<'_>,
    text: &dyn fmt::Display,
    align: Align,
    mark: Option<char>,
) -> fmt::Result {
    let mut line = Line {
        align,
        row: 0,
        len: 0,
        is_closed: false,
        first_cut: None,
    };
    area.for_each_token(text, |area, token| match token {
        Token::Cell(symbol) => line.add(area, symbol),
        Token::LineFeed => line.feed(area),
        Token::Amend(_) | Token::Return => {}
    })?;
    if let Some(first_cut) = line.first_cut {
        line.cut(area, first_cut, mark);
    }
    line.align(area);
    Ok(())
}

/// The row that is being filled, from its left.
struct Line {
    align: Align,
    row: u8,
    len: u8,
    /// A space or a line break has come that did not fit, so the next word starts another row.
    is_closed: bool,
    first_cut: Option<Symbol>,
}

impl Line {
    fn is_last(&self, area: &Area<'_>) -> bool {
        self.row.saturating_add(1) >= area.rows
    }

    fn add(&mut self, area: &mut Area<'_>, symbol: Symbol) {
        if self.is_closed || self.len >= area.columns {
            if symbol == SPACE {
                self.is_closed = true;
                return;
            }
            if self.is_last(area) {
                self.first_cut = self.first_cut.or(Some(symbol));
                return;
            }
            self.wrap(area, symbol);
        }
        area.put(self.row, self.len, symbol);
        self.len = self.len.saturating_add(1);
    }

    fn feed(&mut self, area: &mut Area<'_>) {
        if self.is_last(area) {
            self.is_closed = true;
        } else {
            self.next_row(area);
        }
    }

    /// Starts the next row with the word that `next` belongs to.
    fn wrap(&mut self, area: &mut Area<'_>, next: Symbol) {
        let (row, end) = (self.row, self.len);
        let last_space = (0..end).rfind(|&column| area.get(row, column) == SPACE);
        let word = match last_space {
            _ if self.is_closed => end,
            Some(space) => space + 1,
            // A character that is wider than the area has to be split.
            None => Some(self.start_of(area, end, next))
                .filter(|&start| start > 0)
                .unwrap_or(end),
        };
        for column in word..end {
            area.put(row.wrapping_add(1), column - word, area.get(row, column));
        }
        self.truncate(area, word);
        while self.len > 0 && area.get(row, self.len - 1) == SPACE {
            self.truncate(area, self.len - 1);
        }
        self.next_row(area);
        self.len = end.saturating_sub(word);
    }

    fn next_row(&mut self, area: &mut Area<'_>) {
        self.align(area);
        (self.row, self.len, self.is_closed) = (self.row.wrapping_add(1), 0, false);
    }

    /// The first column of the character that has `symbol` in `column`.
    fn start_of(&self, area: &Area<'_>, mut column: u8, mut symbol: Symbol) -> u8 {
        while symbol.is_tail() && column > 0 {
            column -= 1;
            symbol = area.get(self.row, column);
        }
        column
    }

    fn truncate(&mut self, area: &mut Area<'_>, len: u8) {
        for column in len..self.len {
            area.put(self.row, column, Symbol::BLANK);
        }
        self.len = len;
    }

    /// Half of a spelled character would read as another, so it goes whole.
    fn cut(&mut self, area: &mut Area<'_>, first_cut: Symbol, mark: Option<char>) {
        let end = match mark {
            Some(_) if self.len >= area.columns => {
                let last = self.len.saturating_sub(1);
                self.start_of(area, last, area.get(self.row, last))
            }
            _ => self.start_of(area, self.len, first_cut),
        };
        self.truncate(area, end);
        if let Some(mark) = mark {
            area.put(self.row, end, Symbol::whole(mark));
            self.len = end.saturating_add(1);
        }
    }

    fn align(&self, area: &mut Area<'_>) {
        let spare = area.columns.saturating_sub(self.len);
        let indent = match self.align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        for column in (0..area.columns).rev() {
            let from = column.checked_sub(indent);
            let symbol = from.map_or(Symbol::BLANK, |from| area.get(self.row, from));
            area.put(self.row, column, symbol);
        }
    }
}
