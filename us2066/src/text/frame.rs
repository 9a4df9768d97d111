//! The screen buffer that a program draws into and then flushes.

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

/// A buffer that holds one screen of text. Drawing into it performs no I/O.
///
/// [`Display::flush`](crate::Display::flush) sends only the cells that differ from the glass, so
/// you can clear and redraw the frame in a loop without flicker.
///
/// A new frame consists of zero bytes only, so it costs no flash in a `static`.
///
/// # Examples
///
/// ```
/// use core::fmt::Write;
/// use us2066::{Display, Error, Frame, Nhd0216Mw, Wires};
///
/// fn show_level<W: Wires>(
///     display: &mut Display<Nhd0216Mw, W>,
///     frame: &mut Frame<Nhd0216Mw>,
///     percent: u8,
/// ) -> Result<(), Error<W::Error>> {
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
    /// A mask of the slots that `\x00` to `\x07` print. It is copied from the display at each
    /// flush.
    defined_slots: u8,
    module: PhantomData<fn() -> M>,
}

impl<M: Module> Frame<M> {
    /// Creates a blank frame, with the cursor at the top left. Text wraps at the end of a row.
    ///
    /// The frame does not know which glyph slots are defined until its first flush, and drops
    /// `\x00` to `\x07` until then. A frame from [`Display::frame`](crate::Display::frame) prints
    /// them from the start.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Frame, Nhd0420Cw};
    ///
    /// fn splash() -> Frame<Nhd0420Cw> {
    ///     let mut frame = Frame::new();
    ///     frame.print("Starting");
    ///     frame
    /// }
    /// ```
    pub const fn new() -> Self {
        Self {
            grid: Grid::blank(),
            cursor: TextCursor::HOME,
            overflow: Overflow::Wrap,
            defined_slots: 0,
            module: PhantomData,
        }
    }

    /// Blanks all cells, and moves the cursor to the top left. The [example above](Self#examples)
    /// uses this.
    pub fn clear(&mut self) {
        self.grid = Grid::blank();
        self.cursor = TextCursor::HOME;
    }

    /// Moves the cursor to `row` and `column`, which both count from 0.
    ///
    /// # Errors
    ///
    /// Returns [`OffScreen`] if the screen has no such cell.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Frame, Nhd0216Mw, OffScreen};
    ///
    /// fn footer(frame: &mut Frame<Nhd0216Mw>) -> Result<(), OffScreen> {
    ///     frame.set_position(1, 12)?;
    ///     frame.print("Next");
    ///     Ok(())
    /// }
    /// ```
    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.cursor = TextCursor::at(row, column);
        Ok(())
    }

    /// Returns the row and column where the next character goes, or `None` if that character would
    /// be dropped.
    pub fn position(&self) -> Option<(u8, u8)> {
        self.cursor.position(self.flow())
    }

    /// Chooses what happens to text that reaches the end of a row. By default it wraps.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Frame, Nhd0216Mw, Overflow};
    ///
    /// fn heading(frame: &mut Frame<Nhd0216Mw>, title: &str) {
    ///     frame.set_overflow(Overflow::Clip);
    ///     frame.print(title);
    /// }
    /// ```
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.overflow = overflow;
    }

    /// Writes `text` at the cursor, and moves the cursor past it. `write!` works too, if
    /// [`core::fmt::Write`] is in scope.
    ///
    /// The text takes the same cells as it would with
    /// [`Display::write_str`](crate::Display::write_str), whichever ROM and glyphs are in use.
    ///
    /// # Examples
    ///
    /// ```
    /// use core::fmt::{self, Write};
    /// use us2066::{Frame, Nhd0216Mw};
    ///
    /// fn weather(frame: &mut Frame<Nhd0216Mw>, celsius: i8) -> fmt::Result {
    ///     frame.print("Outside\n");
    ///     write!(frame, "{celsius}°C")
    /// }
    /// ```
    pub fn print(&mut self, text: &str) {
        let (flow, segmenter) = (self.flow(), self.segmenter());
        let put = |cell, symbol| self.grid.put(cell, symbol);
        self.cursor
            .write(flow, segmenter, put, |writer| writer.print(text));
    }

    /// Puts `character` in one cell. The cursor does not move.
    ///
    /// Unlike [`print`](Self::print), this never spells a character out in several cells, and does
    /// not interpret control characters.
    ///
    /// # Errors
    ///
    /// Returns [`OffScreen`] if the screen has no such cell.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Frame, Nhd0420Cw, OffScreen};
    ///
    /// fn mark_selection(frame: &mut Frame<Nhd0420Cw>, row: u8) -> Result<(), OffScreen> {
    ///     frame.set_cell(row, 0, '▶')
    /// }
    /// ```
    pub fn set_cell(&mut self, row: u8, column: u8, character: char) -> Result<(), OffScreen> {
        let cell = self.flow().span(row, column, 1)?;
        self.grid.put(cell, Symbol::whole(character));
        Ok(())
    }

    /// Returns the character in a cell, or `None` if the screen has no such cell. A shape that is
    /// not a character, such as part of a canvas, is returned as U+FFFD.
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

    /// Draws a horizontal bar across `columns` of `row`, with `dots` dot columns lit. Each cell is
    /// five dots wide. See [`Display::draw_bar`](crate::Display::draw_bar) for the details.
    ///
    /// # Errors
    ///
    /// Returns [`OffScreen`] if the bar is not wholly on the screen.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Frame, Nhd0220Cw, OffScreen};
    ///
    /// fn progress(frame: &mut Frame<Nhd0220Cw>, percent: u8) -> Result<(), OffScreen> {
    ///     frame.draw_bar(1, 0..20, percent.into()) // Twenty cells are 100 dots wide.
    /// }
    /// ```
    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), OffScreen> {
        self.grid.draw_bar(self.flow(), row, columns, dots)
    }

    /// Draws a [widget](crate::widget) in a rectangle of cells, and blanks the rest of that
    /// rectangle. `rows` and `columns` are each a number or a range. The cursor does not move.
    ///
    /// # Errors
    ///
    /// Returns [`DrawError::OffScreen`] if the rectangle is not wholly on the screen,
    /// [`DrawError::NoFreeSlot`] if the frame's canvases would have more than eight cells, and
    /// [`DrawError::Format`] if the formatting code of a value fails. A widget of your own may
    /// return any of them. The frame is then unchanged.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::widget::{Align, Text};
    /// use us2066::{DrawError, Frame, Nhd0216Mw};
    ///
    /// fn volume(frame: &mut Frame<Nhd0216Mw>, level: u8) -> Result<(), DrawError> {
    ///     frame.draw(0, ..12, "Volume")?;
    ///     frame.draw(0, 12.., Text::new(level).align(Align::Right))
    /// }
    /// ```
    pub fn draw(
        &mut self,
        rows: impl Span,
        columns: impl Span,
        widget: impl Widget,
    ) -> Result<(), DrawError> {
        let (mut grid, flow, segmenter) = (self.grid, self.flow(), self.segmenter());
        area::draw::<M>(&mut grid, flow, segmenter, rows, columns, &widget)?;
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

// These are not derived, so that the module need not implement `Clone` or `Debug`.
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
