//! Lays text out in rows and columns.

use core::fmt;

use super::{Symbol, accents, characters, kana};
use crate::OffScreen;
use crate::command::Direction;
use crate::geometry::Geometry;

/// What happens to text that reaches the end of a row. Text below the last row is dropped,
/// without an error: the screen neither scrolls nor starts again at the top.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// It goes on in the next row.
    #[default]
    Wrap,
    /// It is dropped up to the next line break.
    Clip,
    /// It goes on in the controller's memory beside the glass, from where a display shift or a
    /// dot scroll brings it into view. Positions may lie there too. A row then holds 80 cells in
    /// 1-line mode, 40 in 2-line mode, and 20 otherwise.
    Hidden,
}

/// The rules that text follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub geometry: Geometry,
    pub overflow: Overflow,
    pub direction: Direction,
}

impl Flow {
    fn width(self) -> u8 {
        match self.overflow {
            Overflow::Hidden => self.geometry.line_len,
            Overflow::Wrap | Overflow::Clip => self.geometry.columns,
        }
    }

    fn first_column(self) -> u8 {
        match self.direction {
            Direction::Right => 0,
            Direction::Left => self.width().saturating_sub(1),
        }
    }

    /// The cell at a position, if `len` cells from there fit in its row.
    pub fn span(self, row: u8, column: u8, len: usize) -> Result<u8, OffScreen> {
        let last = u8::try_from(len.saturating_sub(1)).unwrap_or(u8::MAX);
        let last = column.saturating_add(last);
        if row < self.geometry.rows && last < self.width() {
            Ok(self.geometry.cell(row, column))
        } else {
            Err(OffScreen {
                row,
                column: last,
                rows: self.geometry.rows,
                columns: self.width(),
            })
        }
    }
}

/// The cursor. All zero at the top left, so that a new frame is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Typist {
    row: u8,
    column: u8,
    /// The cell under the cursor is typed and ends its row. Wrapping waits for one more
    /// character, so that a line break here skips no row.
    row_is_full: bool,
    /// The character that a combining accent would join, or NUL, and its cell.
    last: (char, u8),
}

impl Typist {
    pub const HOME: Self = Self::at(0, 0);

    pub const fn at(row: u8, column: u8) -> Self {
        Self {
            row,
            column,
            row_is_full: false,
            last: ('\0', 0),
        }
    }

    /// The cell that the next character takes, or the last one reached if it would be dropped.
    pub fn cell(mut self, flow: Flow) -> u8 {
        if self.row_is_full && self.row.saturating_add(1) < flow.geometry.rows {
            self.wrap(flow);
        }
        flow.geometry.cell(self.row, self.column)
    }

    /// The row and column that the next character takes, unless it would be dropped.
    pub fn position(mut self, flow: Flow) -> Option<(u8, u8)> {
        self.wrap(flow);
        let fits = !self.row_is_full && flow.span(self.row, self.column, 1).is_ok();
        fits.then_some((self.row, self.column))
    }

    fn wrap(&mut self, flow: Flow) {
        if flow.overflow == Overflow::Wrap && (self.row_is_full || self.column >= flow.width()) {
            self.break_line(flow);
        }
    }

    fn break_line(&mut self, flow: Flow) {
        *self = Self::at(self.row.saturating_add(1), flow.first_column());
    }
}

/// A typist at work.
pub(crate) struct Typing<'a> {
    pub typist: &'a mut Typist,
    pub flow: Flow,
    /// Takes each cell that is typed, with its symbol.
    pub put: &'a mut dyn FnMut(u8, Symbol),
    /// How many cells were filled.
    pub advanced: u8,
}

impl Typing<'_> {
    pub fn text(&mut self, text: &str) {
        characters(text).for_each(|character| self.character(character));
    }

    fn character(&mut self, character: char) {
        match character {
            ' '..='~' => self.place(Symbol::whole(character)),
            '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                self.typist.break_line(self.flow);
            }
            '\r' => *self.typist = Typist::at(self.typist.row, self.flow.first_column()),
            '\t' => self.spell(' '),
            '\u{3099}' => self.spell(kana::VOICED_MARK),
            '\u{309a}' => self.spell(kana::SEMI_VOICED_MARK),
            _ if takes_no_cell(character) => self.join(character),
            _ => self.spell(character),
        }
    }

    fn spell(&mut self, character: char) {
        let mut next = Some(Symbol::first_of(character));
        while let Some(symbol) = next {
            self.place(symbol);
            next = symbol.next();
        }
    }

    fn join(&mut self, mark: char) {
        let (letter, cell) = self.typist.last;
        if let Some(accented) = accents::compose(letter, mark) {
            (self.put)(cell, Symbol::whole(accented));
            self.typist.last = (accented, cell);
        }
    }

    fn place(&mut self, symbol: Symbol) {
        self.typist.wrap(self.flow);
        let Some((row, column)) = self.typist.position(self.flow) else {
            self.typist.last = ('\0', 0);
            return;
        };
        let cell = self.flow.geometry.cell(row, column);
        (self.put)(cell, symbol);
        self.advanced = self.advanced.saturating_add(1);
        let next = match self.flow.direction {
            Direction::Right => column.checked_add(1).filter(|&c| c < self.flow.width()),
            Direction::Left => column.checked_sub(1),
        };
        *self.typist = Typist {
            row,
            column: next.unwrap_or(column),
            row_is_full: next.is_none(),
            last: (symbol.letter(), cell),
        };
    }
}

impl fmt::Write for Typing<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        Ok(())
    }
}

/// The first and last of each range of characters that take no cell.
#[rustfmt::skip]
const INVISIBLE: &[(char, char)] = &[
    // Controls and the soft hyphen
    ('\0', '\u{1f}'), ('\u{7f}', '\u{9f}'), ('\u{ad}', '\u{ad}'),
    // Combining accents
    ('\u{300}', '\u{36f}'), ('\u{483}', '\u{489}'), ('\u{1ab0}', '\u{1aff}'),
    ('\u{1dc0}', '\u{1dff}'), ('\u{20d0}', '\u{20ff}'), ('\u{fe20}', '\u{fe2f}'),
    // Joiners, direction marks and the byte order mark
    ('\u{61c}', '\u{61c}'), ('\u{200b}', '\u{200f}'), ('\u{202a}', '\u{202e}'),
    ('\u{2060}', '\u{206f}'), ('\u{feff}', '\u{feff}'),
    // Variation selectors, skin tones and tags
    ('\u{fe00}', '\u{fe0f}'), ('\u{1f3fb}', '\u{1f3ff}'), ('\u{e0000}', '\u{e0fff}'),
];

fn takes_no_cell(character: char) -> bool {
    INVISIBLE
        .iter()
        .any(|&(first, last)| first <= character && character <= last)
}
