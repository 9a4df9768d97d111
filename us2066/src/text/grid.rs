//! One screen of symbols. A frame stores its text in a grid, and widgets draw into one.

use core::ops::Range;

use super::block::Block;
use super::cursor::Flow;
use super::screen::Screen;
use super::symbol::{Symbol, Symbols};
use crate::chip::error::{DrawError, OffScreen};
use crate::chip::geometry::CELL_COUNT;
use crate::chip::glyph::{CELL_WIDTH, Glyph, SLOT_COUNT};

/// A function that shows a grid on a screen.
type Show = fn(&Grid, &mut Screen) -> Result<(), DrawError>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(super) symbols: Symbols,
    /// The dots of each canvas cell. An entry is in use only while its symbol is in `symbols`.
    dots: [(Symbol, Glyph); SLOT_COUNT],
    /// Drawing a block or a canvas cell sets this pointer. A program that draws neither does not
    /// link the slot allocator.
    show_with_slots: Option<Show>,
}

impl Grid {
    /// Returns a blank grid, which consists of zero bytes only.
    pub const fn blank() -> Self {
        Self::filled(Symbol::BLANK)
    }

    /// Lets `draw` fill some cells of an empty grid, and shows those cells on `screen`. The other
    /// cells of the screen stay as they are. After an error, the screen has not changed.
    pub fn overlay(
        screen: &mut Screen,
        draw: impl FnOnce(&mut Self) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        let mut grid = Self::filled(Symbol::UNKNOWN);
        draw(&mut grid)?;
        grid.show_on(screen)
    }

    const fn filled(symbol: Symbol) -> Self {
        Self {
            symbols: [symbol; CELL_COUNT],
            dots: [(Symbol::BLANK, Glyph::new([0; 8])); SLOT_COUNT],
            show_with_slots: None,
        }
    }

    pub(super) fn put(&mut self, cell: u8, symbol: Symbol) {
        if let Some(cell) = self.symbols.get_mut(usize::from(cell)) {
            *cell = symbol;
        }
    }

    pub(super) fn put_block(&mut self, cell: u8, block: Block) {
        self.show_with_slots = Some(Self::show_with_slots);
        match block.is_empty() {
            true => self.put(cell, Symbol::BLANK),
            false => self.put(cell, Symbol::block(block)),
        }
    }

    /// Puts a canvas cell with the dots of `glyph` in `cell`. Fails if the grid has eight other
    /// canvas cells.
    pub(super) fn put_dots(&mut self, cell: u8, glyph: Glyph) -> Result<(), DrawError> {
        self.show_with_slots = Some(Self::show_with_slots);
        let symbol = Symbol::canvas(cell);
        let own = self.dots.iter().position(|(old, _)| *old == symbol);
        let index = own.or_else(|| self.dots.iter().position(|(old, _)| !self.has_canvas(old)));
        let entry = index.and_then(|index| self.dots.get_mut(index));
        *entry.ok_or(DrawError::NoFreeSlot)? = (symbol, glyph);
        self.put(cell, symbol);
        Ok(())
    }

    /// Draws a horizontal bar across `columns` of `row`, with `dots` dot columns lit.
    pub fn draw_bar(
        &mut self,
        flow: Flow,
        row: u8,
        columns: Range<u8>,
        dots: u16,
    ) -> Result<(), OffScreen> {
        let len = columns.end.saturating_sub(columns.start);
        let first = flow.span(row, columns.start, len.into())?;
        self.put_bar(first, len, dots);
        Ok(())
    }

    /// Puts a horizontal bar in `len` cells from `first` on.
    pub(super) fn put_bar(&mut self, first: u8, len: u8, mut dots: u16) {
        for offset in 0..len {
            self.put_block(first.wrapping_add(offset), Block::from_left(dots));
            dots = dots.saturating_sub(CELL_WIDTH.into());
        }
    }

    /// Copies the grid to `screen`. If there are too few slots for its canvas cells, nothing
    /// changes.
    pub fn show_on(&self, screen: &mut Screen) -> Result<(), DrawError> {
        match self.show_with_slots {
            Some(show) => return show(self, screen),
            None => screen.show(&self.symbols),
        }
        Ok(())
    }

    fn show_with_slots(&self, screen: &mut Screen) -> Result<(), DrawError> {
        let canvas_cells = self
            .dots
            .iter()
            .filter(|(symbol, _)| self.has_canvas(symbol));
        screen.show_with_slots(&self.symbols, canvas_cells)
    }

    /// Returns whether `symbol` is a canvas cell that has not been drawn over.
    fn has_canvas(&self, symbol: &Symbol) -> bool {
        symbol.is_canvas() && self.symbols.contains(symbol)
    }
}
