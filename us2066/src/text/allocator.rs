//! Shares the slots among bound glyphs, automatic glyphs, blocks and canvases.
//!
//! A glyph keeps its slot while it is on the glass, unless a more important [`Use`] needs it, so a
//! shortage never flickers. It also stays after that, until the slot is wanted.

use super::block::Block;
use super::cells::{Cell, Cells};
use super::charset::{BLANK, Encoding};
use super::font::Font;
use super::glyphs::{Bindings, Entry, Slots, Use, bit};
use super::symbol::Symbol;
use crate::chip::glyph::{Glyph, GlyphSlots};

pub(super) struct Allocator<'a> {
    cells: &'a mut Cells,
    slots: &'a mut Slots,
    bindings: &'a Bindings,
    encoding: &'a Encoding,
    font: Option<Font>,
    layout: GlyphSlots,
    /// The slots that cells show, or are about to.
    shown: u8,
    /// The font has found no slot, and none comes free while cells are being encoded. It starts so
    /// if there is a cell that has yet to be drawn over, which may show any slot.
    skips_font: bool,
    /// A glyph found no slot.
    lacks_slot: bool,
    /// A slot that was shown has changed hands.
    evicted: bool,
}

impl<'a> Allocator<'a> {
    pub fn new(
        cells: &'a mut Cells,
        slots: &'a mut Slots,
        bindings: &'a Bindings,
        encoding: &'a Encoding,
        font: Option<Font>,
    ) -> Self {
        let layout = encoding.slots();
        let slot_of = |symbol| slots.find(symbol, layout).map_or(0, bit);
        let shown_by = |cell: &Cell| match cell.symbol() {
            _ if cell.is_encoded() => layout.slot_bit(cell.code()),
            symbol if symbol.is_spelled() => {
                slot_of(Symbol::whole(symbol.character())) | slot_of(Symbol::whole(symbol.letter()))
            }
            symbol => slot_of(symbol),
        };
        let mut shown = cells.iter().fold(0, |shown, cell| shown | shown_by(cell));
        // A cell that waits for a slot may show the replacement meanwhile.
        let replacement = slot_of(Symbol::whole(encoding.replacement));
        if replacement != 0
            && cells
                .iter()
                .any(|cell| layout.slot_bit(cell.code()) == replacement)
        {
            shown |= replacement;
        }
        Self {
            shown,
            skips_font: cells.iter().any(|cell| cell.symbol() == Symbol::UNKNOWN),
            cells,
            slots,
            bindings,
            encoding,
            font,
            layout,
            lacks_slot: false,
            evicted: false,
        }
    }

    /// Gives each new symbol its code, and each stand-in its glyph if there is now room.
    pub fn encode(mut self) {
        // Each further round follows an eviction by a more important use, so they end.
        loop {
            self.evicted = false;
            for index in 0..self.cells.len() {
                self.encode_cell(index);
            }
            if !self.evicted {
                return;
            }
        }
    }

    fn encode_cell(&mut self, index: usize) {
        let Some(cell) = self.cells.get(index).filter(|cell| !cell.is_encoded()) else {
            return;
        };
        let symbol = cell.symbol();
        self.lacks_slot = false;
        let code = self.best_code(symbol);
        if let Some(cell) = self.cells.get_mut(index) {
            cell.set_code(code);
            if self.lacks_slot {
                cell.mark_unencoded();
            }
        }
    }

    fn best_code(&mut self, mut symbol: Symbol) -> u8 {
        if symbol.is_canvas() {
            let slot = self.slots.find(symbol, self.layout);
            self.lacks_slot = slot.is_none();
            return slot.unwrap_or(BLANK);
        }
        if let Some(block) = symbol.as_block() {
            let code = block.character().and_then(|it| self.bound_or_in_rom(it));
            match code.or_else(|| self.slot_for(Use::Block, symbol, block.glyph())) {
                Some(code) => return code,
                None => symbol = Symbol::whole(block.stand_in()),
            }
        }
        let spelled = symbol.is_spelled().then(|| symbol.character());
        let encoding = self.encoding;
        encoding.best_code(symbol, &mut |character| {
            let code = self.bound_or_in_rom(character);
            // A spelling fills its cells, where a glyph would leave blanks.
            code.or_else(|| (spelled != Some(character)).then(|| self.automatic(character))?)
                .or_else(|| self.bar_piece(Block::of_bar_character(character)?))
        })
    }

    fn bound_or_in_rom(&mut self, character: char) -> Option<u8> {
        let bound = self.bindings.get(character);
        bound
            .and_then(|glyph| self.slot_for(Use::Bound, Symbol::whole(character), glyph))
            .or_else(|| self.encoding.rom_code(character))
    }

    /// Once a bar has been drawn, its pieces print as text too.
    fn bar_piece(&mut self, block: Block) -> Option<u8> {
        self.slots
            .iter(self.layout)
            .find(|(_, entry)| entry.usage == Use::Block)?;
        self.slot_for(Use::Block, Symbol::block(block), block.glyph())
    }

    fn automatic(&mut self, character: char) -> Option<u8> {
        let font = self.font?;
        if let Some(code) = (font.homoglyph)(character).and_then(|it| self.encoding.rom_code(it)) {
            return Some(code);
        }
        let symbol = Symbol::whole(character);
        if let Some(slot) = self.slots.find(symbol, self.layout) {
            self.shown |= bit(slot);
            return Some(slot);
        }
        if self.skips_font {
            self.lacks_slot = true;
            return None;
        }
        let slot = self.slot_for(Use::Automatic, symbol, (font.glyph)(character)?);
        self.skips_font = slot.is_none();
        slot
    }

    /// The slot that shows `glyph` for `symbol`, if one can be had.
    pub fn slot_for(&mut self, usage: Use, symbol: Symbol, glyph: Glyph) -> Option<u8> {
        let own = self.slots.find(symbol, self.layout);
        let slot = own.or_else(|| self.victim_slot(usage));
        self.lacks_slot |= slot.is_none();
        let entry = Entry::new(usage, symbol, glyph);
        if self.slots.get(slot?) != entry {
            self.store(slot?, entry);
        }
        self.shown |= bit(slot?);
        slot
    }

    /// Sends a bound glyph ahead of its first use, if that takes nothing off the glass.
    pub fn preload(&mut self, symbol: Symbol, glyph: Glyph) {
        let own = self.slots.find(symbol, self.layout);
        if let Some(slot) = own.or_else(|| self.victim_slot(Use::Free)) {
            self.store(slot, Entry::new(Use::Bound, symbol, glyph));
        }
    }

    /// Puts the user's own glyph in the slot of their choice. What was there moves on.
    pub fn define(&mut self, slot: u8, symbol: Symbol, glyph: Glyph) {
        let old = self.slots.get(slot);
        self.store(slot, Entry::new(Use::Defined, symbol, glyph));
        // The dots of a canvas are kept nowhere else.
        if old.usage == Use::Canvas && self.shown & bit(slot) != 0 {
            self.slot_for(old.usage, old.symbol, old.glyph);
        }
    }

    /// Of equal ones it takes the highest, away from the low slots that people define by number.
    fn victim_slot(&self, wanted_for: Use) -> Option<u8> {
        let mut best = None;
        for (slot, entry) in self.slots.iter(self.layout) {
            let is_shown = self.shown & bit(slot) != 0;
            let mut may_evict =
                entry.usage != Use::Defined && (is_shown, entry.usage) < (true, wanted_for);
            // A moving bar would take its slots back from the font at each step. So it keeps them,
            // and reuses them before it takes others.
            let is_kept = entry.usage == Use::Block && self.font.is_some();
            if is_kept && wanted_for == Use::Automatic {
                may_evict &= self
                    .cells
                    .iter()
                    .all(|cell| cell.symbol().as_block().is_none());
            }
            let need = (
                is_shown,
                !(is_kept && wanted_for == Use::Block),
                entry.usage,
            );
            if may_evict && best.is_none_or(|(_, least)| need <= least) {
                best = Some((slot, need));
            }
        }
        best.map(|(slot, _)| slot)
    }

    fn store(&mut self, slot: u8, entry: Entry) {
        let old = self.slots.get(slot);
        self.slots.store(slot, entry);
        if old.symbol == entry.symbol {
            return;
        }
        if self.shown & bit(slot) != 0 {
            self.evicted = true;
            // The blanks after a spelled character's glyph turn back into its letters.
            let tails = self.cells.iter_mut().filter(|cell| cell.symbol().is_tail());
            tails
                .filter(|cell| Symbol::whole(cell.symbol().character()) == old.symbol)
                .for_each(Cell::mark_unencoded);
        }
        for cell in self.cells.iter_mut() {
            if self.layout.slot_bit(cell.code()) == bit(slot) {
                cell.mark_unencoded();
                cell.mark_dirty();
            }
        }
    }
}
