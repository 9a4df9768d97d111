//! The text cursor, which lays text out in rows and columns.

use super::symbol::Symbol;
use super::writer::{Segmenter, Token, Writer};
use crate::chip::command::Direction;
use crate::chip::error::OffScreen;
use crate::chip::geometry::Geometry;

/// What happens to text that reaches the end of a row. Text below the last row is dropped,
/// without an error. [`Text`](crate::widget::Text) wraps words, and a
/// [`Log`](crate::widget::Log) scrolls.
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
    pub geometry: &'static Geometry,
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

/// Where the next character goes. All zero at the top left, so that a new frame is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextCursor {
    row: u8,
    column: u8,
    /// The cell under the cursor is written and ends its row. Wrapping waits for one more
    /// character, so that a line break here skips no row.
    row_is_full: bool,
    /// One more than the cell that a combining accent would change, or 0.
    last_cell: u8,
    /// See [`Writer::previous`].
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
        self.fits(flow).then_some((self.row, self.column))
    }

    /// Lets `write` make text, and gives each cell that it fills to `put`. Also returns how many
    /// cells the cursor has passed.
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

    /// Follows `token`. Returns the cell that it changes, with its symbol.
    fn take(&mut self, flow: Flow, token: Token) -> Option<(u8, Symbol)> {
        match token {
            Token::Cell(symbol) => return Some((self.advance(flow)?, symbol)),
            Token::Amend(symbol) => return Some((self.last_cell.checked_sub(1)?, symbol)),
            Token::LineFeed => self.break_line(flow),
            Token::Return => *self = Self::at(self.row, flow.first_column()),
        }
        None
    }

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
