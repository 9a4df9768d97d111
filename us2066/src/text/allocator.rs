//! Shares the eight slots among bound glyphs, automatic glyphs, blocks and canvases.
//!
//! A glyph keeps its slot while it is on the glass, unless a [`Use`] of higher priority needs the
//! slot. So the screen does not flicker when there are too few slots. A glyph that has left the
//! glass stays in its slot until the slot is needed, in case it comes back.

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
    /// A mask of the slots that some cell shows, or is about to show.
    shown: u8,
    /// Whether automatic glyphs are refused new slots.
    ///
    /// This is set once an automatic glyph has found no slot, because none becomes free while the
    /// cells are being encoded. It is set from the start if any cell is unknown, because such a
    /// cell may be showing any slot.
    skips_font: bool,
    /// Whether the cell that is being encoded needed a slot and found none.
    lacks_slot: bool,
    /// Whether a slot that some cell shows has been given to another glyph.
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
        // A cell that is waiting for a slot may be showing the glyph of the replacement character.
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

    /// Chooses a code for each cell that has none. A cell that shows a stand-in gets its glyph if a
    /// slot has become free.
    pub fn encode(mut self) {
        // An eviction leaves other cells without a code, so it needs another pass. The loop ends,
        // because each eviction raises the priority of a slot.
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
            // The code is only a stand-in, so try again the next time.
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
            match code.or_else(|| self.block_slot(block)) {
                Some(code) => return code,
                None => symbol = Symbol::whole(block.stand_in()),
            }
        }
        let spelled = symbol.is_spelled().then(|| symbol.character());
        let encoding = self.encoding;
        encoding.best_code(symbol, &mut |character| {
            let code = self.bound_or_in_rom(character);
            // A character that is spelled out gets no automatic glyph. Its spelling fills all of
            // its cells, whereas a glyph would be followed by blanks.
            code.or_else(|| (spelled != Some(character)).then(|| self.automatic(character))?)
                .or_else(|| self.bar_piece(Block::of_bar_character(character)?))
        })
    }

    /// Returns the slot of the glyph that is bound to `character`, or else the character's code in
    /// the ROM.
    fn bound_or_in_rom(&mut self, character: char) -> Option<u8> {
        let bound = self.bindings.get(character);
        bound
            .and_then(|glyph| self.slot_for(Use::Bound, Symbol::whole(character), glyph))
            .or_else(|| self.encoding.rom_code(character))
    }

    /// Returns a slot for a piece of a bar that was written as text, such as `▍`. This works only
    /// while some slot holds a block, as it does once a bar has been drawn.
    fn bar_piece(&mut self, block: Block) -> Option<u8> {
        self.slots
            .iter(self.layout)
            .find(|(_, entry)| entry.usage == Use::Block)?;
        self.block_slot(block)
    }

    /// Returns a code for `character` if automatic glyphs are on. That is a ROM character of the
    /// same shape, or else a slot with the glyph from the font.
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

    /// Returns the slot that shows `glyph` for `symbol`, and allocates one if needed. Returns
    /// `None` if no slot can be taken for `usage`.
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

    /// Loads a bound glyph before its first use, if that needs no slot that is on the glass.
    pub fn preload(&mut self, symbol: Symbol, glyph: Glyph) {
        let own = self.slots.find(symbol, self.layout);
        if let Some(slot) = own.or_else(|| self.victim_slot(Use::Free)) {
            self.store(slot, Entry::new(Use::Bound, symbol, glyph));
        }
    }

    /// Puts `glyph` in the slot that the program has chosen. The glyph that was there moves to
    /// another slot.
    pub fn define(&mut self, slot: u8, symbol: Symbol, glyph: Glyph) {
        let old = self.slots.get(slot);
        self.store(slot, Entry::new(Use::Defined, symbol, glyph));
        // Other glyphs get a new slot when their cells are encoded. The dots of a canvas are stored
        // nowhere else, so they must move now.
        if old.usage == Use::Canvas && self.shown & bit(slot) != 0 {
            self.slot_for(old.usage, old.symbol, old.glyph);
        }
    }

    /// Returns the slot that shows `block`. A new block goes in its fixed slot if it can.
    #[inline(never)]
    fn block_slot(&mut self, block: Block) -> Option<u8> {
        let (symbol, glyph) = (Symbol::block(block), block.glyph());
        if self.slots.find(symbol, self.layout).is_none() {
            if let Some(slot) = self.fixed_slot(block) {
                self.store(slot, Entry::new(Use::Block, symbol, glyph));
            }
        }
        self.slot_for(Use::Block, symbol, glyph)
    }

    /// Returns the slot that `block` [belongs in](Block::place), unless a cell shows that slot.
    fn fixed_slot(&self, block: Block) -> Option<u8> {
        // A moving bar would end up with five slots instead of two, and keep them from the font.
        if self.font.is_some() && block.is_horizontal_bar() {
            return None;
        }
        let is_open = |&slot: &u8| self.slots.get(slot).usage <= Use::Block;
        let mut open = (0..self.layout.count()).filter(is_open).cycle();
        let slot = open.nth(block.place().into())?;
        (self.shown & bit(slot) == 0).then_some(slot)
    }

    /// Returns the slot that is best taken for a glyph of the use `wanted_for`, or `None` if none
    /// may be taken.
    ///
    /// It prefers a slot that no cell shows, and then the one of the lowest priority. Among equals
    /// it takes the highest slot, because programs tend to define the low ones.
    fn victim_slot(&self, wanted_for: Use) -> Option<u8> {
        let mut best = None;
        for (slot, entry) in self.slots.iter(self.layout) {
            let is_shown = self.shown & bit(slot) != 0;
            let mut may_evict =
                entry.usage != Use::Defined && (is_shown, entry.usage) < (true, wanted_for);
            // A moving bar needs other pieces at each step. If the font took the slots of the
            // unused pieces, the bar would evict them again, and the text would flicker. So blocks
            // keep their slots from the font while any block is on the glass, and a new block
            // reuses those slots first.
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

    /// Puts `entry` in `slot`. If the slot had another symbol, the cells that showed it must be
    /// encoded again.
    fn store(&mut self, slot: u8, entry: Entry) {
        let old = self.slots.get(slot);
        self.slots.store(slot, entry);
        if old.symbol == entry.symbol {
            return;
        }
        if self.shown & bit(slot) != 0 {
            self.evicted = true;
            // If the old glyph was bound to a spelled character, the blanks that followed it must
            // turn back into letters.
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
