//! A screen buffer.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::command::Direction;
use crate::geometry::{CELL_COUNT, Geometry};
use crate::text::{Flow, Symbol, Typing, Typist};
use crate::{Module, OffScreen, Overflow, bar};

/// A screenful of text in memory. A flush sends only the cells that differ from the glass, so
/// clearing and rewriting it in a loop does not flicker.
///
/// A new frame is all zero bytes, so it costs no flash in a `static`.
///
/// ```
/// use us2066::{Display, Error, Frame, Module, Wires};
///
/// fn show<M: Module, W: Wires>(
///     display: &mut Display<M, W>,
///     frame: &mut Frame<M>,
///     percent: u8,
/// ) -> Result<(), Error<W::Error>> {
///     use core::fmt::Write;
///
///     frame.clear();
///     write!(frame, "Tank {percent}%")?;
///     frame.draw_bar(1, 0..10, u16::from(percent) / 2)?;
///     display.flush(frame)
/// }
/// ```
pub struct Frame<M> {
    cells: Cells,
    typist: Typist,
    overflow: Overflow,
    module: PhantomData<fn() -> M>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cells(pub [Symbol; CELL_COUNT]);

impl Cells {
    const BLANK: Self = Self([Symbol::BLANK; CELL_COUNT]);

    fn put(&mut self, cell: u8, symbol: Symbol) {
        if let Some(cell) = self.0.get_mut(usize::from(cell)) {
            *cell = symbol;
        }
    }
}

impl<M: Module> Frame<M> {
    /// A blank frame that wraps, with its cursor at the top left.
    pub const fn new() -> Self {
        Self {
            cells: Cells::BLANK,
            typist: Typist::HOME,
            overflow: Overflow::Wrap,
            module: PhantomData,
        }
    }

    /// Blanks all cells and moves the cursor to the top left.
    pub fn clear(&mut self) {
        self.cells = Cells::BLANK;
        self.typist = Typist::HOME;
    }

    /// Moves the cursor. Rows and columns count from 0.
    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.typist = Typist::at(row, column);
        Ok(())
    }

    /// The row and column of the next character, or `None` if it would be dropped.
    pub fn position(&self) -> Option<(u8, u8)> {
        self.typist.position(self.flow())
    }

    /// Chooses what happens to text at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.overflow = overflow;
    }

    /// Writes `text` at the cursor, into the cells that
    /// [`Display::write_str`](crate::Display::write_str) would use, whatever the ROM and glyphs.
    /// `write!` works too, with [`core::fmt::Write`] in scope.
    pub fn print(&mut self, text: &str) {
        let mut typing = Typing {
            flow: self.flow(),
            typist: &mut self.typist,
            put: &mut |cell, symbol| self.cells.put(cell, symbol),
            advanced: 0,
        };
        typing.text(text);
    }

    /// Sets one cell to exactly `character`, and leaves the cursor where it is.
    pub fn set_cell(&mut self, row: u8, column: u8, character: char) -> Result<(), OffScreen> {
        let cell = self.flow().span(row, column, 1)?;
        self.cells.put(cell, Symbol::whole(character));
        Ok(())
    }

    /// The character in a cell, or `None` off the screen.
    pub fn cell(&self, row: u8, column: u8) -> Option<char> {
        let cell = self.flow().span(row, column, 1).ok()?;
        Some(self.cells.0.get(usize::from(cell))?.letter())
    }

    /// Draws a bar, as [`Display::draw_bar`](crate::Display::draw_bar) does.
    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), OffScreen> {
        for (cell, piece) in bar::cells(self.flow(), row, columns, dots)? {
            self.cells.put(cell, piece);
        }
        Ok(())
    }

    pub(crate) fn cells(&self) -> &Cells {
        &self.cells
    }

    fn flow(&self) -> Flow {
        Flow {
            geometry: Geometry::of::<M>(),
            overflow: self.overflow,
            direction: Direction::Right,
        }
    }
}

impl<M: Module> fmt::Write for Frame<M> {
    /// Never fails.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

impl<M: Module> Default for Frame<M> {
    fn default() -> Self {
        Self::new()
    }
}

// By hand, so that a module need not be `Clone` or `Debug`.
impl<M> Clone for Frame<M> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<M> fmt::Debug for Frame<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("cells", &self.cells)
            .finish_non_exhaustive()
    }
}
