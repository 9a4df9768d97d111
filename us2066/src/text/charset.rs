//! Finds the code that shows a symbol, either with the Unicode tables or for ASCII only.

use super::symbol::Symbol;
use super::writer::{Split, split_ascii};
use super::{stand_in, unicode};
use crate::chip::glyph::{GlyphSlots, SlotLayout, as_raw_code};
use crate::chip::module::Module;
use crate::chip::rom::Rom;

/// The code of a blank cell.
pub(super) const BLANK: u8 = b' ';

/// A function that returns the code that shows exactly a given character, if there is one.
pub(super) type CodeOf<'a> = &'a mut dyn FnMut(char) -> Option<u8>;

/// The functions that differ between Unicode and ASCII-only modules. They are pointers, so a
/// program links only the pair that its module uses.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Charset {
    pub split: Split,
    /// Returns the code of a symbol, or of its closest stand-in.
    nearest: fn(Symbol, CodeOf<'_>) -> Option<u8>,
}

impl Charset {
    pub const UNICODE: Self = Self {
        split: unicode::split,
        nearest: |symbol, code_of| {
            let character = match char::from_u32(symbol.bits()) {
                Some(whole) => whole,
                // A spelled character that has a glyph still takes all of its cells. The glyph is
                // in the first, and the others are blank.
                None => match code_of(symbol.character()) {
                    Some(code) => return Some(if symbol.is_tail() { BLANK } else { code }),
                    None => symbol.letter(),
                },
            };
            stand_in::find(character, code_of)
        },
    };

    const ASCII: Self = Self {
        split: split_ascii,
        nearest: |symbol, code_of| {
            let character = char::from_u32(symbol.bits())?;
            code_of(character)
                .or_else(|| stand_in::is_other_space(character).then(|| code_of(' '))?)
        },
    };

    pub const fn of<M: Module>() -> Self {
        const {
            if M::ASCII_ONLY {
                Self::ASCII
            } else {
                Self::UNICODE
            }
        }
    }
}

/// The settings that decide which code a symbol gets, apart from the glyphs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    pub charset: Charset,
    pub rom: Rom,
    /// The number of slots that the program has chosen, or `None` for the default of the ROM.
    chosen_slots: Option<GlyphSlots>,
    /// The layout of [`slots`](Self::slots), which is needed for every cell.
    pub layout: SlotLayout,
    pub replacement: char,
}

impl Encoding {
    pub fn new(charset: Charset, rom: Rom, chosen_slots: Option<GlyphSlots>) -> Self {
        Self {
            charset,
            rom,
            chosen_slots,
            layout: chosen_slots.unwrap_or(rom.default_slots()).layout(),
            replacement: '?',
        }
    }

    pub fn slots(&self) -> GlyphSlots {
        self.chosen_slots.unwrap_or(self.rom.default_slots())
    }

    pub fn set_rom(&mut self, rom: Rom) {
        self.rom = rom;
        self.layout = self.slots().layout();
    }

    pub fn set_slots(&mut self, slots: GlyphSlots) {
        (self.chosen_slots, self.layout) = (Some(slots), slots.layout());
    }

    /// Returns the code at which the ROM shows exactly `character`, unless a glyph slot hides that
    /// code. For a character from `raw_code`, it returns that code.
    pub(super) fn rom_code(&self, character: char) -> Option<u8> {
        as_raw_code(character).or_else(|| {
            let code = self.rom.code(character)?;
            self.layout.shows_rom(code).then_some(code)
        })
    }

    /// Returns the code that shows `symbol` best: its own, a stand-in's, the replacement's, or that
    /// of `?`.
    pub(super) fn best_code(&self, symbol: Symbol, code_of: CodeOf<'_>) -> u8 {
        if matches!(symbol, Symbol::BLANK | Symbol::UNKNOWN) {
            return BLANK;
        }
        let nearest = self.charset.nearest;
        nearest(symbol, code_of)
            .or_else(|| nearest(Symbol::whole(self.replacement), code_of))
            .unwrap_or(b'?')
    }
}
