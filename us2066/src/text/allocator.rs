//! Shares the eight slots among bound glyphs, automatic glyphs, blocks and canvases.
//!
//! A glyph keeps its slot while it is on the glass, unless a [`Use`] of higher priority needs the
//! slot. So the screen does not flicker when there are too few slots. A glyph that has left the
//! glass stays in its slot until the slot is needed, in case it comes back.
//!
//! The cells are encoded in two passes. The first may not load a glyph, and so finds the slots that
//! are still in use. The second gives the other slots to the cells that are left.

mod blocks;
mod words;

use super::case::is_small;
use super::cells::{Cell, Cells};
use super::charset::{BLANK, Encoding};
use super::font::Font;
use super::glyphs::{Bindings, Entry, Slots, Use, bit};
use super::symbol::Symbol;
use crate::chip::glyph::{Glyph, SLOT_COUNT, SlotLayout};

/// A limit to the rounds of [`Allocator::encode`]. It is enough for each slot to pass through every
/// priority, and two rounds are rarely exceeded.
const MAX_ROUNDS: usize = SLOT_COUNT * Use::Defined as usize;

/// A pointer to [`Allocator::block_code`]. Only drawing a block sets it, so other programs do not
/// link that code.
pub(super) type BlockCode = fn(&mut Allocator<'_>, Symbol) -> Option<u8>;

/// What only automatic glyphs need. A program that never turns them on links none of it.
#[derive(Debug)]
pub(super) struct AutoGlyphs {
    font: Font,
    /// Encodes the small Greek and Cyrillic letters, a word at a time. It is passed `line_len`.
    encode_words: Option<fn(&mut Allocator<'_>, u8)>,
    line_len: u8,
}

// The small fields come first, where a Cortex-M0 can reach them with its short load offsets.
#[repr(C)]
pub(super) struct Allocator<'a> {
    /// A mask of the slots that some cell shows, or is about to show.
    shown: u8,
    /// The part of `shown` that belongs to cells which have not changed, and keep their codes.
    unchanged: u8,
    /// A mask of the slots that a word may use, if it turns out to fit. They are taken last.
    wanted: u8,
    /// A mask of the slots with a bound glyph or a block that may be a stand-in. Automatic glyphs
    /// must leave them alone, because the stand-in would evict one of them again.
    reserved: u8,
    /// Whether glyphs may be loaded into slots, as they may after the first pass.
    may_load: bool,
    /// Whether automatic glyphs are refused new slots.
    ///
    /// This is set once an automatic glyph has found no slot, because none becomes free during a
    /// pass. It is set from the start if any cell is unknown, because such a cell may be showing any
    /// slot.
    skips_font: bool,
    /// Whether the cell that is being encoded needed a slot and found none.
    lacks_slot: bool,
    /// Whether the cell that is being encoded belongs to a word that is shown in capitals.
    in_capitals: bool,
    /// Whether a slot that some cell shows has been given to another glyph.
    evicted: bool,
    /// Whether any cell holds a block.
    has_blocks: bool,
    /// Whether [`AutoGlyphs::encode_words`] has any work left.
    has_words: bool,
    layout: SlotLayout,
    cells: &'a mut Cells,
    slots: &'a mut Slots,
    bindings: &'a Bindings,
    encoding: &'a Encoding,
    auto_glyphs: Option<&'static AutoGlyphs>,
    block_code: Option<BlockCode>,
}

impl<'a> Allocator<'a> {
    /// Creates an allocator, and makes the first pass.
    pub fn new(
        cells: &'a mut Cells,
        slots: &'a mut Slots,
        bindings: &'a Bindings,
        encoding: &'a Encoding,
        auto_glyphs: Option<&'static AutoGlyphs>,
        block_code: Option<BlockCode>,
    ) -> Self {
        let mut allocator = Self {
            layout: encoding.layout,
            shown: 0,
            unchanged: 0,
            wanted: 0,
            reserved: 0,
            may_load: false,
            skips_font: false,
            lacks_slot: false,
            in_capitals: false,
            evicted: false,
            has_blocks: false,
            has_words: false,
            cells,
            slots,
            bindings,
            encoding,
            auto_glyphs,
            block_code,
        };
        allocator.keep_loaded_glyphs();
        allocator
    }

    /// Makes the first pass. It encodes each cell that can use a glyph which is loaded already.
    fn keep_loaded_glyphs(&mut self) {
        (self.shown, self.unchanged, self.wanted, self.reserved) = (0, 0, 0, 0);
        (self.may_load, self.skips_font, self.evicted) = (false, false, false);
        let mut shown_by_words = 0;
        for index in 0..self.cells.len() {
            let cell = self.cells[index];
            let (symbol, shows_rom) = (cell.symbol(), self.layout.shows_rom(cell.code()));
            if !symbol.is_text() {
                self.skips_font |= symbol == Symbol::UNKNOWN;
                self.has_blocks |= symbol.as_block().is_some();
            }
            // Most cells show a ROM character that has not changed, and need nothing more.
            if cell.is_encoded() && shows_rom {
                continue;
            }
            let is_left_to_words = self.is_left_to_words(symbol);
            if cell.is_encoded() {
                let slot = self.layout.slot_bit(cell.code());
                match is_left_to_words {
                    true => shown_by_words |= slot,
                    false => self.unchanged |= slot,
                }
                continue;
            } else if is_left_to_words {
                self.has_words = true;
            } else if !shows_rom
                || symbol.is_spelled()
                || self.slots.find(symbol, self.layout).is_some()
            {
                self.encode_cell(index, symbol);
            }
            if !shows_rom
                && !self.cells[index].is_encoded()
                && symbol.as_block().is_none()
                && self.slots.get(cell.code()).usage > Use::Automatic
            {
                self.reserved |= self.layout.slot_bit(cell.code());
            }
        }
        // A word that has changed may have to give up its slots. If none has, they all keep theirs.
        if !self.has_words {
            self.unchanged |= shown_by_words;
        }
        self.shown |= self.unchanged;
        self.encode_any_words();
        self.may_load = true;
    }

    /// Chooses a code for each cell that has none. A cell that shows a stand-in gets its glyph if a
    /// slot has become free.
    pub fn encode(&mut self) {
        for _ in 0..MAX_ROUNDS {
            for index in 0..self.cells.len() {
                let cell = self.cells[index];
                if !cell.is_encoded() && !self.is_left_to_words(cell.symbol()) {
                    self.encode_cell(index, cell.symbol());
                }
            }
            if !self.evicted {
                self.encode_any_words();
            }
            // An eviction leaves other cells without a code, and an idle slot may serve a cell that
            // has found none. Both need another round, or else only the next call would fix them.
            if !self.evicted && !self.has_idle_slot() {
                return;
            }
            self.keep_loaded_glyphs();
        }
    }

    /// Returns whether a slot has been kept for a cell, and no cell shows it in the end.
    fn has_idle_slot(&self) -> bool {
        let mut idle = (self.shown | self.reserved) & !self.unchanged;
        let mut cells = self.cells.iter();
        while idle != 0 {
            match cells.next() {
                Some(cell) => idle &= !self.layout.slot_bit(cell.code()),
                None => return true,
            }
        }
        false
    }

    fn is_left_to_words(&self, symbol: Symbol) -> bool {
        is_small(symbol.bits()) && self.auto_glyphs.is_some_and(|it| it.encode_words.is_some())
    }

    fn encode_any_words(&mut self) {
        if let (true, Some(auto_glyphs)) = (core::mem::take(&mut self.has_words), self.auto_glyphs)
        {
            if let Some(encode_words) = auto_glyphs.encode_words {
                encode_words(self, auto_glyphs.line_len);
            }
        }
    }

    /// Gives the cell at `index` the code that shows `symbol` best. In the first pass, a cell that
    /// needs a glyph to be loaded stays as it is.
    fn encode_cell(&mut self, index: usize, symbol: Symbol) {
        let shown_before = self.shown;
        self.lacks_slot = false;
        let code = self.best_code(symbol);
        if self.lacks_slot && !self.may_load {
            self.shown = shown_before;
        } else if let Some(cell) = self.cells.get_mut(index) {
            self.shown |= self.layout.slot_bit(code);
            cell.set_code(code);
            // The code is only a stand-in, so try again the next time.
            if self.lacks_slot {
                cell.mark_unencoded();
            }
        }
    }

    fn best_code(&mut self, symbol: Symbol) -> u8 {
        let code = if symbol.is_canvas() {
            let slot = self.slots.find(symbol, self.layout);
            self.lacks_slot = slot.is_none();
            slot
        } else if symbol.as_block().is_some() {
            self.block_code.and_then(|code| code(self, symbol))
        } else {
            return self.text_code(symbol);
        };
        code.unwrap_or(BLANK)
    }

    fn text_code(&mut self, symbol: Symbol) -> u8 {
        let spelled = symbol.is_spelled().then(|| symbol.character());
        let encoding = self.encoding;
        encoding.best_code(symbol, &mut |character| {
            if self.in_capitals && is_small(character.into()) {
                return None;
            }
            let code = self.bound_or_in_rom(character);
            // A character that is spelled out gets no automatic glyph. Its spelling fills all of
            // its cells, whereas a glyph would be followed by blanks.
            code.or_else(|| (spelled != Some(character)).then(|| self.automatic(character))?)
                .or_else(|| self.block_code?(self, Symbol::whole(character)))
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

    /// Returns the code of a ROM character that has the same shape as `character`.
    fn homoglyph_code(&self, character: char) -> Option<u8> {
        let homoglyph = (self.auto_glyphs?.font.homoglyph)(character)?;
        self.encoding.rom_code(homoglyph)
    }

    /// Returns a code for `character` if automatic glyphs are on. That is a ROM character of the
    /// same shape, or else a slot with the glyph from the font.
    fn automatic(&mut self, character: char) -> Option<u8> {
        let font = &self.auto_glyphs?.font;
        let symbol = Symbol::whole(character);
        let code = self.homoglyph_code(character);
        if let Some(code) = code.or_else(|| self.slots.find(symbol, self.layout)) {
            return Some(code);
        }
        if self.skips_font {
            self.lacks_slot = true;
            return None;
        }
        let slot = self.slot_for(Use::Automatic, symbol, (font.glyph)(character)?);
        self.skips_font = slot.is_none() && self.may_load;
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

    /// Returns the slot that is best taken for a glyph of the use `wanted_for`, or `None` if none
    /// may be taken.
    ///
    /// It prefers a slot that no cell shows, and then the one of the lowest priority. Among equals
    /// it takes the highest slot, because programs tend to define the low ones.
    fn victim_slot(&self, wanted_for: Use) -> Option<u8> {
        if !self.may_load {
            return None;
        }
        // The lowest rank wins, and the low bits make that the highest slot among equals.
        let mut best = u32::MAX;
        for (slot, entry) in self.slots.iter(self.layout) {
            if self.may_take(slot, entry.usage, wanted_for) {
                // A new block first reuses the slots that are kept for blocks.
                let is_kept = (entry.usage, wanted_for) == (Use::Block, Use::Block)
                    && self.auto_glyphs.is_some();
                let rank = u8::from(self.shown & bit(slot) != 0) * 4
                    + u8::from(!is_kept) * 2
                    + u8::from(self.wanted & bit(slot) != 0);
                best = best.min(u32::from_le_bytes([!slot, entry.usage as u8, rank, 0]));
            }
        }
        (best != u32::MAX).then_some(!best as u8)
    }

    /// Returns whether `slot`, whose use is `usage`, may be given to the use `wanted_for`.
    fn may_take(&self, slot: u8, usage: Use, wanted_for: Use) -> bool {
        if self.shown & bit(slot) != 0 {
            return usage < wanted_for;
        }
        // A moving bar needs other pieces at each step. If the font took the slots of the unused
        // pieces, the bar would evict them again, and the text would flicker. So blocks keep their
        // slots from the font while any block is on the glass. They keep them from a preloaded
        // glyph too, from which the font could take them.
        let is_kept = (usage == Use::Block && self.has_blocks) || self.reserved & bit(slot) != 0;
        let must_leave = is_kept && wanted_for <= Use::Automatic && self.auto_glyphs.is_some();
        usage != Use::Defined && !must_leave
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
        let layout = self.layout;
        for cell in self.cells.iter_mut() {
            if layout.shows_slot(cell.code(), slot) {
                cell.mark_unencoded();
                cell.mark_dirty();
            }
        }
    }
}
