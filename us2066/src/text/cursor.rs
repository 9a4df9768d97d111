//! The text cursor, which lays text out in rows and columns.

use super::symbol::Symbol;
use super::writer::{Segmenter, Token, Writer};
use crate::chip::command::Direction;
use crate::chip::error::OffScreen;
use crate::chip::geometry::Geometry;

/// What happens to text that reaches the end of a row.
///
/// In every mode, text below the last row is dropped without an error. To wrap at spaces, draw a
/// [`Text`](crate::widget::Text). To scroll, draw a [`Log`](crate::widget::Log).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// The text continues in the next row.
    #[default]
    Wrap,
    /// The text is dropped up to the next line break.
    Clip,
    /// The text continues in the part of the controller's memory that lies beside the glass. A
    /// display shift or a dot scroll brings it into view, and the cursor can be placed there too. A
    /// row then has 80 cells in 1-line mode, 40 in 2-line mode, and 20 otherwise.
    Hidden,
}

/// The rules for laying text out: the size of the screen, what happens at the end of a row, and the
/// direction of writing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub geometry: &'static Geometry,
    pub overflow: Overflow,
    pub direction: Direction,
}

impl Flow {
    /// Returns how many columns can be written to.
    pub fn width(self) -> u8 {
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

    /// Checks that `len` cells from this position on fit in the row, and returns the number of the
    /// first.
    pub fn span(self, row: u8, column: u8, len: usize) -> Result<u8, OffScreen> {
        OffScreen::check(row, column, len, (self.geometry.rows, self.width()))?;
        Ok(self.geometry.cell(row, column))
    }
}

/// The position of the next character. At the top left all its fields are zero, so that a new frame
/// consists of zero bytes only.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextCursor {
    row: u8,
    column: u8,
    /// Whether the last cell of the row has been written. The cursor stays on that cell until
    /// another character comes, so that a line break right after a full row does not skip a row.
    row_is_full: bool,
    /// The cell that a combining accent would change, plus one. It is 0 if there is no such cell.
    last_cell: u8,
    /// The last character, which a combining mark may join, or NUL if there is none.
    previous: char,
}

impl TextCursor {
    pub const HOME: Self = Self::at(0, 0);

    pub const fn at(row: u8, column: u8) -> Self {
        Self {
            row,
            column,
            row_is_full: false,
            last_cell: 0,
            previous: '\0',
        }
    }

    /// Returns the cell where the next character goes. If that character would be dropped, returns
    /// the last cell that the cursor has reached.
    pub fn cell(mut self, flow: Flow) -> u8 {
        if self.row_is_full && self.row.saturating_add(1) < flow.geometry.rows {
            self.wrap(flow);
        }
        flow.geometry.cell(self.row, self.column)
    }

    /// Returns the row and column where the next character goes, or `None` if it would be dropped.
    pub fn position(mut self, flow: Flow) -> Option<(u8, u8)> {
        self.wrap(flow);
        self.fits(flow).then_some((self.row, self.column))
    }

    /// Calls `write` to produce text, and calls `put` with each cell and symbol that the text
    /// fills. Returns the result of `write`, and how many cells the cursor has advanced.
    pub fn write<T>(
        &mut self,
        flow: Flow,
        segmenter: Segmenter,
        mut put: impl FnMut(u8, Symbol),
        write: impl FnOnce(&mut Writer<'_>) -> T,
    ) -> (T, u8) {
        let (previous, mut advanced) = (self.previous, 0u8);
        let mut sink = |token| {
            if let Some((cell, symbol)) = self.take(flow, token) {
                advanced = advanced.saturating_add(matches!(token, Token::Cell(_)).into());
                put(cell, symbol);
            }
        };
        let mut writer = Writer::new(segmenter, previous, &mut sink);
        let result = write(&mut writer);
        self.previous = writer.previous;
        (result, advanced)
    }

    /// Moves the cursor for `token`. If the token changes a cell, returns that cell and its new
    /// symbol.
    fn take(&mut self, flow: Flow, token: Token) -> Option<(u8, Symbol)> {
        match token {
            Token::Cell(symbol) => return Some((self.advance(flow)?, symbol)),
            Token::Amend(symbol) => return Some((self.last_cell.checked_sub(1)?, symbol)),
            Token::LineFeed => self.break_line(flow),
            Token::Return => *self = Self::at(self.row, flow.first_column()),
        }
        None
    }

    /// Moves the cursor past one cell, and returns that cell. Returns `None` if the character must
    /// be dropped.
    fn advance(&mut self, flow: Flow) -> Option<u8> {
        self.wrap(flow);
        self.last_cell = 0;
        if !self.fits(flow) {
            return None;
        }
        let cell = flow.geometry.cell(self.row, self.column);
        let next = match flow.direction {
            Direction::Right => self.column.wrapping_add(1),
            Direction::Left => self.column.wrapping_sub(1),
        };
        self.row_is_full = next >= flow.width();
        if !self.row_is_full {
            self.column = next;
        }
        self.last_cell = cell.wrapping_add(1);
        Some(cell)
    }

    fn fits(&self, flow: Flow) -> bool {
        !self.row_is_full && self.row < flow.geometry.rows && self.column < flow.width()
    }

    #[inline(never)]
    fn wrap(&mut self, flow: Flow) {
        if flow.overflow == Overflow::Wrap && (self.row_is_full || self.column >= flow.width()) {
            self.break_line(flow);
        }
    }

    #[inline(never)]
    fn break_line(&mut self, flow: Flow) {
        *self = Self::at(self.row.saturating_add(1), flow.first_column());
    }
}
