//! Text that is aligned, wrapped at spaces, and cut off with a mark if it does not fit.

use core::fmt;

use super::area::{Area, CUT_MARK, Widget};
use crate::chip::error::DrawError;
use crate::text::symbol::Symbol;
use crate::text::unicode;
use crate::text::writer::Token;

const SPACE: Symbol = Symbol::whole(' ');

/// Returns how many cells a [`Text`] gives to the longest line of `text`. The result is the same
/// for every ROM. If the formatting code of a value fails, only the text before that is counted.
///
/// This function knows no display, so it differs from a `Text` in two cases. [`Area::width_of`] is
/// right in those too.
///
/// - `\x00` to `\x07` count as no cell, even if their slots are defined. A [`Slot`](crate::Slot)
///   counts as one.
/// - An [`Ascii`](crate::Ascii) display gives one cell to every character outside ASCII, even to `…`
///   or a combining mark.
///
/// # Examples
///
/// ```
/// assert_eq!(us2066::widget::width("Loading…"), 10);
/// assert_eq!(us2066::widget::width("Ku\u{308}che"), 5);
/// ```
pub fn width(text: impl fmt::Display) -> usize {
    unicode::SEGMENTER.width(&text)
}

/// The alignment of a line that is shorter than its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// The line starts in the first column.
    #[default]
    Left,
    /// The line is centred. If it cannot be centred exactly, it lies half a cell to the left.
    Center,
    /// The line ends in the last column.
    Right,
}

/// Shows any value that can be formatted, and pads it with blanks.
///
/// In an area of several rows, the text wraps at ordinary spaces and tabs, and breaks at `\n`. A
/// `\r` is ignored. A word that is longer than a row is split. Text that does not fit in the last
/// row is cut off, and the last cell shows a [mark](Self::mark).
///
/// # Examples
///
/// ```
/// use us2066::widget::{Align, Text};
/// use us2066::{DrawError, Frame, Nhd0420Cw};
///
/// fn message(frame: &mut Frame<Nhd0420Cw>, title: &str, body: &str) -> Result<(), DrawError> {
///     frame.draw(0, .., Text::new(title).align(Align::Center))?;
///     frame.draw(1.., .., Text::new(body).mark(Some('→')))
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Text<T> {
    text: T,
    align: Align,
    mark: Option<char>,
}

impl<T: fmt::Display> Text<T> {
    /// Creates a text that is aligned left, with `>` as the mark for text that is cut off.
    pub const fn new(text: T) -> Self {
        Self {
            text,
            align: Align::Left,
            mark: Some(CUT_MARK),
        }
    }

    /// Sets the alignment of each line.
    #[must_use]
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Chooses the character that shows where the text was cut off, or `None` for no mark.
    ///
    /// The mark always takes one cell. To use `…`, bind a glyph to it or turn automatic glyphs on.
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

/// The row that is being filled. It is filled from the left, and aligned when it is complete.
struct Line {
    align: Align,
    row: u8,
    len: u8,
    /// Whether a space or a line break did not fit in this row. The next word then starts a new
    /// row.
    is_closed: bool,
    /// The first symbol that did not fit in the last row.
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

    /// Starts the next row, and moves the start of the current word there. `next` is the symbol of
    /// that word that did not fit.
    fn wrap(&mut self, area: &mut Area<'_>, next: Symbol) {
        let (row, end) = (self.row, self.len);
        let last_space = (0..end).rfind(|&column| area.get(row, column) == SPACE);
        let word = match last_space {
            _ if self.is_closed => end,
            Some(space) => space + 1,
            // The word fills the row, so it is split before its last character. If even that
            // character is wider than the row, it is split too.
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

    /// Returns the column in which a character starts, if `symbol` is the part of it in `column`.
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

    /// Cuts the row off and adds the mark. A spelled character is removed as a whole, because a
    /// part of it would read as another character.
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
