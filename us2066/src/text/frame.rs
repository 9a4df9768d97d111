//! A screen buffer.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::charset::Charset;
use super::cursor::{Flow, Overflow, TextCursor};
use super::grid::Grid;
use super::symbol::Symbol;
use super::widget::area::{self, Span, Widget};
use super::writer::{Segmenter, impl_write};
use crate::chip::command::Direction;
use crate::chip::error::{DrawError, OffScreen};
use crate::chip::geometry::Geometry;
use crate::chip::module::Module;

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
    pub(crate) grid: Grid,
    cursor: TextCursor,
    overflow: Overflow,
    /// The slots that `\x00` to `\x07` print, as a display last told them.
    defined_slots: u8,
    module: PhantomData<fn() -> M>,
}

impl<M: Module> Frame<M> {
    /// A blank frame that wraps, with its cursor at the top left.
    ///
    /// Until its first flush it knows of no defined slot, so it drops `\x00` to `\x07`. A frame
    /// from [`Display::frame`](crate::Display::frame) prints them from the start.
    pub const fn new() -> Self {
        Self {
            grid: Grid::blank(),
            cursor: TextCursor::HOME,
            overflow: Overflow::Wrap,
            defined_slots: 0,
            module: PhantomData,
        }
    }

    /// Blanks all cells and moves the cursor to the top left.
    pub fn clear(&mut self) {
        self.grid = Grid::blank();
        self.cursor = TextCursor::HOME;
    }

    /// Moves the cursor. Rows and columns count from 0.
    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.cursor = TextCursor::at(row, column);
        Ok(())
    }

    /// The row and column of the next character, or `None` if it would be dropped.
    pub fn position(&self) -> Option<(u8, u8)> {
        self.cursor.position(self.flow())
    }

    /// Chooses what happens to text at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.overflow = overflow;
    }

    /// Writes `text` at the cursor, into the cells that
    /// [`Display::write_str`](crate::Display::write_str) would use, whatever the ROM and glyphs.
    /// `write!` works too, with [`core::fmt::Write`] in scope.
    pub fn print(&mut self, text: &str) {
        let (flow, segmenter) = (self.flow(), self.segmenter());
        let put = |cell, symbol| self.grid.put(cell, symbol);
        self.cursor
            .write(flow, segmenter, put, |writer| writer.print(text));
    }

    /// Sets one cell to exactly `character`, and leaves the cursor where it is.
    pub fn set_cell(&mut self, row: u8, column: u8, character: char) -> Result<(), OffScreen> {
        let cell = self.flow().span(row, column, 1)?;
        self.grid.put(cell, Symbol::whole(character));
        Ok(())
    }

    /// The character in a cell, or `None` off the screen. A shape that is no character, such as
    /// a part of a canvas, reads as U+FFFD.
    pub fn cell(&self, row: u8, column: u8) -> Option<char> {
        let cell = self.flow().span(row, column, 1).ok()?;
        Some(match *self.grid.symbols.get(usize::from(cell))? {
            Symbol::BLANK => ' ',
            symbol => {
                let block = symbol.as_block().and_then(|block| block.character());
                block.unwrap_or(symbol.letter())
            }
        })
    }

    /// Draws a bar, as [`Display::draw_bar`](crate::Display::draw_bar) does.
    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), OffScreen> {
        self.grid.draw_bar(self.flow(), row, columns, dots)
    }

    /// Fills some rows and columns with a widget, as [`Display::draw`](crate::Display::draw) does.
    /// After an error the frame is as it was.
    pub fn draw(
        &mut self,
        rows: impl Span,
        columns: impl Span,
        widget: impl Widget,
    ) -> Result<(), DrawError> {
        let (mut grid, flow, segmenter) = (self.grid, self.flow(), self.segmenter());
        area::draw(&mut grid, flow, segmenter, rows, columns, &widget)?;
        self.grid = grid;
        Ok(())
    }

    pub(crate) fn copy_slots(&mut self, display: Segmenter) {
        self.defined_slots = display.defined_slots;
    }

    fn segmenter(&self) -> Segmenter {
        Segmenter {
            split: const { Charset::of::<M>().split },
            defined_slots: self.defined_slots,
        }
    }

    fn flow(&self) -> Flow {
        Flow {
            geometry: Geometry::of::<M>(),
            overflow: self.overflow,
            direction: Direction::Right,
        }
    }
}

impl_write!([M: Module] Frame<M>);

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
            .field("cells", &self.grid.symbols)
            .finish_non_exhaustive()
    }
}
