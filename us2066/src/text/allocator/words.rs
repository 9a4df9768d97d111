//! Keeps each Greek or Cyrillic word in one letter case when the slots run short.
//!
//! The stand-in of a small letter is its capital, so a word that got slots for only some of its
//! letters would read like `ВыклюЧИть`. A word therefore gets slots for all of its small letters, or
//! is shown in capitals. A word whose glyphs are all loaded is served first, so it keeps its look
//! when other text comes and goes.

use heapless::Vec;

use super::{Allocator, AutoGlyphs};
use crate::chip::geometry::{CELL_COUNT, Geometry};
use crate::chip::module::Module;
use crate::text::case::{is_small, other_case};
use crate::text::cells::Cell;
use crate::text::font::Font;
use crate::text::glyphs::{Use, bit};
use crate::text::symbol::Symbol;

impl AutoGlyphs {
    pub const fn of<M: Module>() -> &'static Self {
        &const {
            Self {
                font: Font::BUILT_IN,
                // On an ASCII-only display, no capital ever stands in for a small letter.
                encode_words: match M::ASCII_ONLY {
                    true => None,
                    false => Some(|allocator, line_len| allocator.encode_words(line_len)),
                },
                line_len: Geometry::of::<M>().line_len,
            }
        }
    }
}

/// Returns whether `symbol` is a Greek or Cyrillic letter, or an apostrophe as in `п'ять`.
fn is_part_of_word(symbol: Symbol) -> bool {
    const APOSTROPHES: [u32; 3] = ['\'' as u32, 'ʼ' as u32, '’' as u32];
    ('Ά' as u32..='ӿ' as u32).contains(&symbol.bits()) || APOSTROPHES.contains(&symbol.bits())
}

/// The codes that each letter has got so far in a pass, as a small letter and as a capital, or 0 if
/// it has got none. The search for a code is slow, and a screen repeats its letters.
struct KnownCodes([[u8; 2]; 128]);

impl KnownCodes {
    fn of(&mut self, letter: Symbol, in_capitals: bool) -> &mut u8 {
        // Moving the Cyrillic letters past the Greek ones gives each letter its own low seven bits.
        let index = match letter.bits() {
            cyrillic @ 0x430..=0x45F => cyrillic + 0x20,
            other => other,
        };
        &mut self.0[(index % 128) as usize][usize::from(in_capitals)]
    }
}

impl Allocator<'_> {
    /// Encodes the small letters of each word.
    ///
    /// A word ends with its line. The next row is often another field, and a label there must not
    /// change its case whenever a marquee moves.
    fn encode_words(&mut self, line_len: u8) {
        // A mask of the slots that a letter may take, as long as no cell shows them.
        let mut open = 0;
        for (slot, entry) in self.slots.iter(self.layout) {
            if self.may_load && !self.skips_font && self.may_take(slot, entry.usage, Use::Automatic)
            {
                open |= bit(slot);
            }
        }
        let mut known = KnownCodes([[0; 2]; 128]);
        let (mut word, mut left_in_line) = (Vec::<u8, CELL_COUNT>::new(), line_len);
        for index in 0..CELL_COUNT as u8 {
            let symbol = self.cell(index).symbol();
            let mut ends_word = false;
            if is_small(symbol.bits()) {
                _ = word.push(index);
            } else {
                ends_word = !is_part_of_word(symbol);
            }
            left_in_line = left_in_line.wrapping_sub(1);
            if left_in_line == 0 {
                (left_in_line, ends_word) = (line_len, true);
            }
            if ends_word && !word.is_empty() {
                self.encode_word(&word, open, &mut known);
                word.clear();
            }
        }
    }

    fn cell(&self, index: u8) -> Cell {
        let cell = self.cells.get(usize::from(index));
        cell.copied().unwrap_or(Cell::BLANK)
    }

    /// Encodes one word. `word` has the index of each of its small letters.
    #[inline(never)]
    fn encode_word(&mut self, word: &[u8], open: u8, known: &mut KnownCodes) {
        let (mut is_encoded, mut in_use, mut loaded) = (true, 0, 0);
        for &index in word {
            let cell = self.cell(index);
            is_encoded &= cell.is_encoded();
            in_use |= self.layout.slot_bit(cell.code());
        }
        if is_encoded {
            self.shown |= in_use;
            return;
        }
        for &index in word {
            loaded |= self
                .slots
                .find(self.cell(index).symbol(), self.layout)
                .map_or(0, bit);
        }
        // A single small letter cannot be mixed with anything, so it keeps its usual stand-in. That
        // matters for units: `μs` must become `us`, and not `Ms`.
        if word.len() == 1 || self.fits(word, open & !(self.shown | loaded), known) {
            self.shown |= loaded;
        } else if self.may_load {
            self.in_capitals = true;
        } else {
            self.wanted |= loaded | in_use;
            self.has_words = true;
            return;
        }
        for &index in word {
            self.encode_letter(index, known);
        }
        self.in_capitals = false;
    }

    fn encode_letter(&mut self, index: u8, known: &mut KnownCodes) {
        let mut symbol = self.cell(index).symbol();
        let code = known.of(symbol, self.in_capitals);
        if *code == 0 {
            if self.in_capitals {
                symbol = other_case(symbol.character()).map_or(symbol, Symbol::whole);
            }
            self.encode_cell(index.into(), symbol);
            if self.lacks_slot && !self.in_capitals {
                self.has_words = true;
                return;
            }
            *code = self.cell(index).code();
        }
        if let Some(cell) = self.cells.get_mut(usize::from(index)) {
            cell.set_code(*code);
            // A capital is only a stand-in, so look at the word again the next time.
            if self.in_capitals {
                cell.mark_unencoded();
            }
        }
    }

    /// Returns whether the slots in the mask `free` are enough for those letters of `word` that
    /// need a new one.
    fn fits(&self, mut word: &[u8], mut free: u8, known: &mut KnownCodes) -> bool {
        while let [index, rest @ ..] = word {
            let symbol = self.cell(*index).symbol();
            // A letter that occurs again later in the word is counted there.
            if *known.of(symbol, false) == 0
                && self.slots.find(symbol, self.layout).is_none()
                && rest.iter().all(|&it| self.cell(it).symbol() != symbol)
                && self.needs_slot(symbol.character())
            {
                if free == 0 {
                    return false;
                }
                free &= free - 1;
            }
            word = rest;
        }
        true
    }

    fn needs_slot(&self, letter: char) -> bool {
        let code = self.homoglyph_code(letter);
        code.or_else(|| self.encoding.rom_code(letter)).is_none()
            || self.bindings.get(letter).is_some()
    }
}
