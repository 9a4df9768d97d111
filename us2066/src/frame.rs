//! A screen buffer.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::geometry::{CELL_COUNT, Geometry};
use crate::text::{Flow, Page, Typing, Typist};
use crate::{Direction, Module, OffScreen, Overflow, bar};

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

/// NUL stands for a blank.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cells([char; CELL_COUNT]);

impl Cells {
    const BLANK: Self = Self(['\0'; CELL_COUNT]);

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.0.iter().map(|&c| if c == '\0' { ' ' } else { c })
    }
}

// A frame does not know which display will show it.
impl Page for Cells {
    fn put(&mut self, cell: u8, character: char) {
        if let Some(cell) = self.0.get_mut(usize::from(cell)) {
            *cell = character;
        }
    }

    fn shows(&self, _: char) -> bool {
        false
    }

    fn may_show_kana(&self) -> bool {
        true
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

    /// Writes `text` at the cursor. `write!` works too, with [`core::fmt::Write`] in scope.
    pub fn print(&mut self, text: &str) {
        let mut typing = Typing {
            flow: self.flow(),
            typist: &mut self.typist,
            page: &mut self.cells,
            advanced: 0,
        };
        typing.text(text);
    }

    /// Sets one cell to exactly `character`, and leaves the cursor where it is.
    pub fn set_cell(&mut self, row: u8, column: u8, character: char) -> Result<(), OffScreen> {
        self.cells.put(self.flow().span(row, column, 1)?, character);
        Ok(())
    }

    /// The character in a cell, or `None` off the screen.
    pub fn cell(&self, row: u8, column: u8) -> Option<char> {
        let cell = self.flow().span(row, column, 1).ok()?;
        self.cells.characters().nth(cell.into())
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
