//! The rectangle of cells that a widget fills.

use core::fmt;
use core::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo};

use crate::chip::error::{DrawError, OffScreen};
use crate::chip::glyph::Glyph;
use crate::chip::module::Module;
use crate::text::block::Block;
use crate::text::cursor::Flow;
use crate::text::grid::Grid;
use crate::text::symbol::Symbol;
use crate::text::writer::{Segmenter, Token};

/// The character that shows where text was cut off. Every ROM has it.
pub(super) const CUT_MARK: char = '>';

/// Something that can be drawn in a rectangle of cells.
///
/// A `&str` and the result of `format_args!` are widgets, and are drawn like a
/// [`Text`](super::Text). To draw any other value that can be formatted, such as a `String`, a
/// number or a `char`, wrap it in `Text::new`.
///
/// A widget of your own draws other widgets into parts of its [`Area`]. It works on a display, on a
/// frame and inside other widgets. The driver chooses the codes and the glyph slots, and sends only
/// the cells that end up different.
///
/// # Examples
///
/// ```
/// use us2066::widget::{Align, Area, Text, Widget};
/// use us2066::{DrawError, Frame, Nhd0216Mw};
///
/// /// A name at the left of a row, and a number at the right.
/// struct Reading<'a>(&'a str, i32);
///
/// impl Widget for Reading<'_> {
///     fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
///         let split = area.columns() / 2;
///         area.draw(0, ..split, self.0)?;
///         area.draw(0, split.., Text::new(self.1).align(Align::Right))
///     }
/// }
///
/// let mut frame = Frame::<Nhd0216Mw>::new();
/// frame.draw(1, 2.., Reading("Fan", 1200))?;
/// assert_eq!((frame.cell(1, 2), frame.cell(1, 12)), (Some('F'), Some('1')));
/// # Ok::<(), DrawError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a widget",
    note = "to draw a string, a number, a `char` or any other value that implements `Display`, \
            pass `Text::new(value)`, from `us2066::widget`"
)]
pub trait Widget {
    /// Draws the widget in `area`.
    ///
    /// The area is blank when this is called, and has at least one row and one column. Cells that
    /// the widget does not draw stay blank. The area can have any size, so a widget should fit its
    /// layout to [`Area::rows`] and [`Area::columns`].
    ///
    /// Each `draw` calls this once, before anything is sent or awaited. It is not called if the
    /// rectangle is empty or off the screen. The driver does not keep the widget, so draw it again
    /// when its state changes.
    ///
    /// # Errors
    ///
    /// An implementation passes on the errors of the area with `?`, and may return its own. The
    /// `draw` of the display or the frame then returns that error and discards all that the widget
    /// drew. Nothing is sent, and the cells keep what they had before the call.
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError>;
}

impl<W: Widget + ?Sized> Widget for &W {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        (**self).fill(area)
    }
}

/// A row or a column, or a range of them: `1`, `2..6`, `2..=5`, `..6`, `2..` or `..`. An open range
/// ends at the edge of the glass, or at the edge of the [`Area`] that it is passed to.
///
/// Other crates cannot implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a row, a column or a range of them",
    note = "rows and columns are `u8`; count them with `(0..).zip(items)` in place of `enumerate`"
)]
pub trait Span {
    #[doc(hidden)]
    fn extent(self, visible: u8) -> Extent;
}

/// The first row or column of a span, and its length. Other crates cannot name this type, which
/// keeps them from implementing [`Span`].
#[derive(Debug)]
pub struct Extent {
    first: u8,
    len: u16,
}

macro_rules! spans {
    ($($type:ty: |$it:pat_param, $visible:pat_param| $first:expr => $end:expr;)*) => {$(
        impl Span for $type {
            fn extent(self, $visible: u8) -> Extent {
                let $it = self;
                let (first, end): (u8, u16) = ($first, $end);
                Extent { first, len: end.saturating_sub(first.into()) }
            }
        }
    )*};
}

spans! {
    u8: |it, _| it => u16::from(it) + 1;
    Range<u8>: |it, _| it.start => it.end.into();
    RangeInclusive<u8>: |it, _| *it.start() => u16::from(*it.end()) + 1;
    RangeTo<u8>: |it, _| 0 => it.end.into();
    RangeFrom<u8>: |it, visible| it.start => visible.into();
    RangeFull: |_, visible| 0 => visible.into();
}

/// Blanks a rectangle of `grid`, and lets `widget` fill it.
pub(crate) fn draw<M: Module>(
    grid: &mut Grid,
    flow: Flow,
    segmenter: Segmenter,
    rows: impl Span,
    columns: impl Span,
    widget: &dyn Widget,
) -> Result<(), DrawError> {
    let geometry = flow.geometry;
    let mut screen = Area {
        grid,
        segmenter,
        is_ascii: M::ASCII_ONLY,
        first_cell: 0,
        line_len: geometry.line_len,
        rows: geometry.rows,
        columns: flow.width(),
    };
    let (rows, columns) = (rows.extent(geometry.rows), columns.extent(geometry.columns));
    screen.part(rows, columns)?.show(widget)
}

/// The rectangle of cells that a [`Widget`] fills.
///
/// Rows and columns count from 0 at the top left of the area, wherever that is on the screen. A
/// widget cannot change a cell outside its area. Where calls overlap, the later one wins.
pub struct Area<'a> {
    grid: &'a mut Grid,
    segmenter: Segmenter,
    /// Whether the area is on an [`Ascii`](crate::Ascii) module.
    pub(super) is_ascii: bool,
    first_cell: u8,
    line_len: u8,
    pub(super) rows: u8,
    pub(super) columns: u8,
}

impl Area<'_> {
    /// Returns the number of rows, which is at least 1.
    pub fn rows(&self) -> u8 {
        self.rows
    }

    /// Returns the number of columns, which is at least 1.
    pub fn columns(&self) -> u8 {
        self.columns
    }

    /// Returns how many cells a [`Text`](super::Text) in this area gives to the longest line of
    /// `text`, if it has enough room. Unlike [`width`](super::width), this is right for any text on
    /// any display.
    pub fn width_of(&self, text: impl fmt::Display) -> usize {
        self.segmenter.width(&text)
    }

    /// Draws a widget in a rectangle of this area, and blanks the rest of that rectangle. `rows`
    /// and `columns` are each a number or a range, as in [`Display::draw`](crate::Display::draw).
    /// An empty rectangle draws nothing and is no error, wherever it is.
    ///
    /// # Errors
    ///
    /// Returns [`DrawError::OffScreen`] if the rectangle is not wholly inside this area. The error
    /// has the position within the area and the size of the area, and no cell has changed.
    ///
    /// Returns the widget's own error if it fails. The rectangle is then blank, and you may draw
    /// something else there. For example, a canvas fails with [`DrawError::NoFreeSlot`] if the
    /// frame, or this `draw` of a display, would have more than eight canvas cells. Whether the
    /// display has that many slots to spare is checked only after the outermost widget has
    /// returned, or when the frame is flushed.
    pub fn draw(
        &mut self,
        rows: impl Span,
        columns: impl Span,
        widget: impl Widget,
    ) -> Result<(), DrawError> {
        let (rows, columns) = (rows.extent(self.rows), columns.extent(self.columns));
        if rows.len == 0 || columns.len == 0 {
            return Ok(());
        }
        let mut part = self.part(rows, columns)?;
        part.show(&widget).inspect_err(|_| part.blank())
    }

    /// Draws a horizontal bar across `columns` of `row`, with `dots` dot columns lit. Each cell is
    /// five dots wide. See [`Display::draw_bar`](crate::Display::draw_bar) for the details.
    ///
    /// # Errors
    ///
    /// Returns [`DrawError::OffScreen`] if the bar has a cell outside this area.
    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), DrawError> {
        if !columns.is_empty() {
            let bar = self.part(row.extent(0), columns.extent(0))?;
            bar.grid.put_bar(bar.first_cell, bar.columns, dots);
        }
        Ok(())
    }

    /// Returns a rectangle of this area, which may be empty.
    fn part(&mut self, rows: Extent, columns: Extent) -> Result<Area<'_>, OffScreen> {
        let last_row = rows.first.saturating_add(rows.len.saturating_sub(1) as u8);
        let size = (self.rows, self.columns);
        OffScreen::check(last_row, columns.first, columns.len.into(), size)?;
        Ok(Area {
            first_cell: self.cell(rows.first, columns.first).unwrap_or_default(),
            rows: rows.len as u8,
            columns: columns.len as u8,
            grid: self.grid,
            ..*self
        })
    }

    fn show(&mut self, widget: &dyn Widget) -> Result<(), DrawError> {
        if self.rows == 0 || self.columns == 0 {
            return Ok(());
        }
        self.blank();
        widget.fill(self)
    }

    fn blank(&mut self) {
        for row in 0..self.rows {
            for column in 0..self.columns {
                self.put(row, column, Symbol::BLANK);
            }
        }
    }

    /// Calls `take` with this area and each token of `text`.
    pub(super) fn for_each_token(
        &mut self,
        text: &dyn fmt::Display,
        mut take: impl FnMut(&mut Self, Token),
    ) -> fmt::Result {
        let segmenter = self.segmenter;
        segmenter.for_each(text, &mut |token| take(self, token))
    }

    fn cell(&self, row: u8, column: u8) -> Option<u8> {
        let offset = row.wrapping_mul(self.line_len).wrapping_add(column);
        (row < self.rows && column < self.columns).then(|| self.first_cell.wrapping_add(offset))
    }

    pub(super) fn get(&self, row: u8, column: u8) -> Symbol {
        let cell = self.cell(row, column).map(usize::from);
        let symbol = cell.and_then(|cell| self.grid.symbols.get(cell));
        symbol.copied().unwrap_or(Symbol::BLANK)
    }

    pub(super) fn put(&mut self, row: u8, column: u8, symbol: Symbol) {
        if let Some(cell) = self.cell(row, column) {
            self.grid.put(cell, symbol);
        }
    }

    pub(super) fn put_block(&mut self, row: u8, column: u8, block: Block) {
        if let Some(cell) = self.cell(row, column) {
            self.grid.put_block(cell, block);
        }
    }

    pub(super) fn put_dots(&mut self, row: u8, column: u8, dots: Glyph) -> Result<(), DrawError> {
        match self.cell(row, column) {
            Some(cell) => self.grid.put_dots(cell, dots),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Area<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Area")
            .field("rows", &self.rows)
            .field("columns", &self.columns)
            .finish_non_exhaustive()
    }
}
