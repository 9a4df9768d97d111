//! The rectangle of cells that a widget fills.

use core::fmt;
use core::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo};

use crate::chip::error::DrawError;
use crate::chip::glyph::Glyph;
use crate::text::block::Block;
use crate::text::cursor::Flow;
use crate::text::grid::Grid;
use crate::text::symbol::Symbol;
use crate::text::writer::{Segmenter, Token};

/// The character that shows where text was cut off. Every ROM has it.
pub(super) const CUT_MARK: char = '>';

/// Something that can be drawn in a rectangle of cells.
///
/// A `&str` and the result of `format_args!` are widgets too, and are drawn like a
/// [`Text`](super::Text). Other crates cannot implement this trait.
pub trait Widget {
    #[doc(hidden)]
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError>;
}

impl<W: Widget + ?Sized> Widget for &W {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        (**self).fill(area)
    }
}

/// A row or a column, or a range of them: `1`, `2..6`, `2..=5`, `..6`, `2..` or `..`. An open range
/// ends at the edge of the glass.
///
/// Other crates cannot implement this trait.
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
pub(crate) fn draw(
    grid: &mut Grid,
    flow: Flow,
    segmenter: Segmenter,
    rows: impl Span,
    columns: impl Span,
    widget: &dyn Widget,
) -> Result<(), DrawError> {
    let rows = rows.extent(flow.geometry.rows);
    let columns = columns.extent(flow.geometry.columns);
    let mut area = Area::blank(grid, flow, segmenter, rows, columns)?;
    if area.rows == 0 || area.columns == 0 {
        return Ok(());
    }
    widget.fill(&mut area)
}

/// The rectangle that a widget draws in. Positions count from its top left, and anything outside it
/// is clipped.
///
/// Other crates cannot name this type, which keeps them from implementing [`Widget`].
#[derive(Debug)]
pub struct Area<'a> {
    grid: &'a mut Grid,
    segmenter: Segmenter,
    first_cell: u8,
    line_len: u8,
    pub(super) rows: u8,
    pub(super) columns: u8,
}

impl<'a> Area<'a> {
    fn blank(
        grid: &'a mut Grid,
        flow: Flow,
        segmenter: Segmenter,
        rows: Extent,
        columns: Extent,
    ) -> Result<Self, DrawError> {
        let last_row = rows.first.saturating_add(rows.len.saturating_sub(1) as u8);
        flow.span(last_row, columns.first, columns.len.into())?;
        let mut area = Self {
            grid,
            segmenter,
            first_cell: flow.geometry.cell(rows.first, columns.first),
            line_len: flow.geometry.line_len,
            rows: rows.len as u8,
            columns: columns.len as u8,
        };
        for row in 0..area.rows {
            for column in 0..area.columns {
                area.put(row, column, Symbol::BLANK);
            }
        }
        Ok(area)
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
