//! The choice between all of Unicode and ASCII alone, and the code that shows a character.

use super::symbol::Symbol;
use super::writer::{Split, split_ascii};
use super::{stand_in, unicode};
use crate::chip::glyph::{GlyphSlots, as_raw_code};
use crate::chip::module::Module;
use crate::chip::rom::Rom;

pub(super) const BLANK: u8 = b' ';

/// Gives the code that shows exactly a character.
pub(super) type CodeOf<'a> = &'a mut dyn FnMut(char) -> Option<u8>;

/// The code that knows about characters. A program links only the one that its module names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Charset {
    pub split: Split,
    /// The code of a symbol or of its nearest stand-in.
    nearest: fn(Symbol, CodeOf<'_>) -> Option<u8>,
}

impl Charset {
    pub const UNICODE: Self = Self {
        split: unicode::split,
        nearest: |symbol, code_of| {
            if symbol.is_spelled() {
                // A glyph never changes the layout, so it is followed by blanks.
                if let Some(code) = code_of(symbol.character()) {
                    return Some(if symbol.is_tail() { BLANK } else { code });
                }
            }
            stand_in::find(symbol.letter(), code_of)
        },
    };

    const ASCII: Self = Self {
        split: split_ascii,
        nearest: |symbol, code_of| code_of(char::from_u32(symbol.bits())?),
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

/// Everything but the glyphs that decides which code a symbol gets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    pub charset: Charset,
    pub rom: Rom,
    /// `None` leaves the choice to the ROM.
    pub chosen_slots: Option<GlyphSlots>,
    pub replacement: char,
}

impl Encoding {
    pub const fn new(charset: Charset, rom: Rom, chosen_slots: Option<GlyphSlots>) -> Self {
        Self {
            charset,
            rom,
            chosen_slots,
            replacement: '?',
        }
    }

    pub fn slots(&self) -> GlyphSlots {
        self.chosen_slots.unwrap_or(self.rom.default_slots())
    }

    /// The code at which the ROM shows exactly `character`, or a raw code.
    pub(super) fn rom_code(&self, character: char) -> Option<u8> {
        as_raw_code(character).or_else(|| {
            let code = self.rom.code(character)?;
            self.slots().shows_rom(code).then_some(code)
        })
    }

    /// The code that shows `symbol` best, given the codes that exist.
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
