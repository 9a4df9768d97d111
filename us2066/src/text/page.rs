//! A screenful of symbols, as a frame holds it and as a widget draws it.

use core::ops::Range;

use super::block::Block;
use super::cursor::Flow;
use super::screen::Screen;
use super::symbol::Symbol;
use crate::chip::error::{DrawError, OffScreen};
use crate::chip::geometry::CELL_COUNT;
use crate::chip::glyph::{CELL_WIDTH, Glyph, SLOT_COUNT};

/// Puts a page on a screen.
type Show = fn(&mut Screen, &Page) -> Result<(), DrawError>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    symbols: [Symbol; CELL_COUNT],
    /// The dots of the canvas cells. An entry is free unless its symbol is on the page.
    dots: [(Symbol, Glyph); SLOT_COUNT],
    /// Set by whatever needs slots, so that a program of plain text links no allocator.
    show_with_slots: Option<Show>,
}

impl Page {
    /// All zero bytes.
    pub const fn blank() -> Self {
        Self::filled(Symbol::BLANK)
    }

    /// A page that leaves the screen as it is, but for what is put on it.
    pub const fn transparent() -> Self {
        Self::filled(Symbol::UNKNOWN)
    }

    const fn filled(symbol: Symbol) -> Self {
        Self {
            symbols: [symbol; CELL_COUNT],
            dots: [(Symbol::BLANK, Glyph::new([0; 8])); SLOT_COUNT],
            show_with_slots: None,
        }
    }

    pub(super) fn symbols(&self) -> &[Symbol; CELL_COUNT] {
        &self.symbols
    }

    pub(super) fn canvas_cells(&self) -> impl Iterator<Item = &(Symbol, Glyph)> {
        let dots = self.dots.iter();
        dots.filter(|(symbol, _)| symbol.is_canvas() && self.symbols.contains(symbol))
    }

    pub(super) fn put(&mut self, cell: u8, symbol: Symbol) {
        if let Some(cell) = self.symbols.get_mut(usize::from(cell)) {
            *cell = symbol;
        }
    }

    pub(super) fn put_block(&mut self, cell: u8, block: Block) {
        self.show_with_slots = Some(Screen::show_with_slots);
        match block.is_empty() {
            true => self.put(cell, Symbol::BLANK),
            false => self.put(cell, Symbol::block(block)),
        }
    }

    pub(super) fn put_dots(&mut self, cell: u8, glyph: Glyph) -> Result<(), DrawError> {
        self.show_with_slots = Some(Screen::show_with_slots);
        let symbol = Symbol::canvas(cell);
        let is_free = |old: &Symbol| !old.is_canvas() || !self.symbols.contains(old);
        let own = self.dots.iter().position(|(old, _)| *old == symbol);
        let index = own.or_else(|| self.dots.iter().position(|(old, _)| is_free(old)));
        let entry = index.and_then(|index| self.dots.get_mut(index));
        *entry.ok_or(DrawError::NoFreeSlot)? = (symbol, glyph);
        self.put(cell, symbol);
        Ok(())
    }

    /// A horizontal bar over `columns`, with `dots` dot columns lit.
    pub fn draw_bar(
        &mut self,
        flow: Flow,
        row: u8,
        columns: Range<u8>,
        mut dots: u16,
    ) -> Result<(), OffScreen> {
        let len = columns.end.saturating_sub(columns.start);
        let first = flow.span(row, columns.start, len.into())?;
        for offset in 0..len {
            self.put_block(first.wrapping_add(offset), Block::from_left(dots));
            dots = dots.saturating_sub(CELL_WIDTH.into());
        }
        Ok(())
    }

    pub fn show_on(&self, screen: &mut Screen) -> Result<(), DrawError> {
        match self.show_with_slots {
            Some(show) => return show(screen, self),
            None => screen.show(self),
        }
        Ok(())
    }
}
