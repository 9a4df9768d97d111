//! Lines that scroll up.

use core::fmt;

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::text::symbol::Symbol;
use crate::text::unicode;
use crate::text::writer::{Segmenter, Split, Token, Writer, impl_write, split_ascii};

/// A scrolling log. It keeps the last `ROWS` lines that were written to it, and wraps them at
/// `COLUMNS` cells.
///
/// The log fills from the top. It scrolls up only when text goes below its last row, so a line
/// break at the end does not leave an empty row.
///
/// If you draw the log in fewer rows than it has, it shows the newest lines. Text takes the same
/// cells as it does when it is written directly, on an [`Ascii`](crate::Ascii) display too. A log
/// needs six bytes of RAM for each cell.
///
/// # Examples
///
/// ```
/// use core::fmt::Write;
/// use us2066::{Frame, Nhd0420Cw, widget::Log};
///
/// let (mut frame, mut log) = (Frame::<Nhd0420Cw>::new(), Log::<20, 3>::new());
/// for sensor in 1..=5 {
///     writeln!(log, "Sensor {sensor} is up")?;
///     frame.draw(1.., .., &log)?;
/// }
/// assert_eq!(frame.cell(1, 7), Some('3'));
/// # Ok::<(), us2066::DrawError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Log<const COLUMNS: usize, const ROWS: usize> {
    // A log is written before it meets a display. The two kinds of display wrap and scroll the same
    // text at different places, and neither layout can be derived from the other.
    for_unicode: Lines<COLUMNS, ROWS>,
    for_ascii: Lines<COLUMNS, ROWS>,
}

impl<const COLUMNS: usize, const ROWS: usize> Log<COLUMNS, ROWS> {
    /// Creates an empty log.
    pub const fn new() -> Self {
        Self {
            for_unicode: Lines::EMPTY,
            for_ascii: Lines::EMPTY,
        }
    }

    /// Appends `text`. `write!` works too, if [`core::fmt::Write`] is in scope.
    pub fn print(&mut self, text: &str) {
        self.for_unicode.print(unicode::split, text);
        self.for_ascii.print(split_ascii, text);
    }
}

/// The bits of a [`Symbol`] in three bytes, to save RAM.
type PackedSymbol = [u8; 3];

const BLANK: PackedSymbol = pack(Symbol::BLANK);

const fn pack(symbol: Symbol) -> PackedSymbol {
    let [low, middle, high, _] = symbol.bits().to_le_bytes();
    [low, middle, high]
}

fn unpack([low, middle, high]: PackedSymbol) -> Symbol {
    Symbol::from_bits(u32::from_le_bytes([low, middle, high, 0]))
}

/// The text of a log, as one kind of display lays it out.
#[derive(Clone, Debug)]
struct Lines<const COLUMNS: usize, const ROWS: usize> {
    lines: [[PackedSymbol; COLUMNS]; ROWS],
    /// The row of the next character. It equals `ROWS` after a line break in the last row, until
    /// more text makes the log scroll.
    row: usize,
    column: usize,
    previous: char,
}

impl<const COLUMNS: usize, const ROWS: usize> Lines<COLUMNS, ROWS> {
    const EMPTY: Self = Self {
        lines: [[BLANK; COLUMNS]; ROWS],
        row: 0,
        column: 0,
        previous: '\0',
    };

    fn print(&mut self, split: Split, text: &str) {
        let segmenter = Segmenter {
            split,
            defined_slots: 0,
        };
        let previous = self.previous;
        let mut sink = |token| self.take(token);
        let mut writer = Writer::new(segmenter, previous, &mut sink);
        writer.print(text);
        self.previous = writer.previous;
    }

    fn take(&mut self, token: Token) {
        match token {
            Token::Cell(symbol) => {
                if self.column >= COLUMNS {
                    self.break_line();
                }
                self.make_room();
                self.column += 1;
                self.set_last(symbol);
            }
            Token::Amend(symbol) => self.set_last(symbol),
            Token::LineFeed => self.break_line(),
            Token::Return => self.column = 0,
        }
    }

    /// Sets the cell just before the cursor.
    fn set_last(&mut self, symbol: Symbol) {
        let line = self.lines.get_mut(self.row);
        if let Some(cell) = line.and_then(|line| line.get_mut(self.column.wrapping_sub(1))) {
            *cell = pack(symbol);
        }
    }

    fn break_line(&mut self) {
        self.make_room();
        (self.row, self.column) = (self.row + 1, 0);
    }

    /// Scrolls up by one line if the cursor is below the last row.
    fn make_room(&mut self) {
        if self.row >= ROWS {
            let cells = self.lines.as_flattened_mut();
            for index in 0..cells.len() {
                cells[index] = cells.get(index + COLUMNS).copied().unwrap_or(BLANK);
            }
            self.row = ROWS.saturating_sub(1);
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Widget for Log<COLUMNS, ROWS> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        let log = match area.is_ascii {
            true => &self.for_ascii,
            false => &self.for_unicode,
        };
        let has_text = |line: &[PackedSymbol; COLUMNS]| line.iter().any(|&it| it != BLANK);
        let is_begun = log.lines.get(log.row).is_some_and(has_text);
        let used = log.row + usize::from(is_begun);
        let shown = log.lines.iter().skip(used.saturating_sub(area.rows.into()));
        for (row, line) in (0..area.rows).zip(shown) {
            for (column, &symbol) in (0..area.columns).zip(line) {
                area.put(row, column, unpack(symbol));
            }
        }
        Ok(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Log<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl_write!([const COLUMNS: usize, const ROWS: usize] Log<COLUMNS, ROWS>);
