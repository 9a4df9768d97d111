//! Chooses the code that shows a character.

use super::{Symbol, nearest};
use crate::command::GlyphSlots;
use crate::error::Refusal;
use crate::glyph::Glyphs;
use crate::memory::BLANK;
use crate::{Glyph, Rom};

/// The first character of private use plane 16, where the raw codes live.
const RAW_CODES: u32 = 0x10_0000;

/// The character that prints as the controller's `code`, whatever the ROM shows there.
///
/// It reaches the few ROM glyphs that have no Unicode name.
///
/// ```
/// # use core::fmt::Write;
/// # let mut frame = us2066::Frame::<us2066::Nhd0216Mw>::new();
/// write!(frame, "{}", us2066::raw_code(0xD0))?;
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub const fn raw_code(code: u8) -> char {
    match char::from_u32(RAW_CODES | code as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// Everything that decides what a code shows.
#[derive(Clone, Debug)]
pub(crate) struct Encoder {
    pub rom: Rom,
    /// `None` leaves the choice to the ROM.
    pub chosen_slots: Option<GlyphSlots>,
    pub glyphs: Glyphs,
    pub replacement: char,
}

impl Encoder {
    pub const fn new(rom: Rom, chosen_slots: Option<GlyphSlots>) -> Self {
        Self {
            rom,
            chosen_slots,
            glyphs: Glyphs::NONE,
            replacement: '?',
        }
    }

    pub fn slots(&self) -> GlyphSlots {
        self.chosen_slots.unwrap_or(self.rom.default_slots())
    }

    /// The code that shows exactly `character`.
    fn exact(&self, character: char) -> Option<u8> {
        if let Ok(code) = u8::try_from(u32::from(character) ^ RAW_CODES) {
            return Some(code);
        }
        let slots = self.slots();
        let bound = self.glyphs.slot_of(character, slots);
        bound.or_else(|| {
            self.rom
                .code(character)
                .filter(|&code| slots.shows_rom(code))
        })
    }

    /// The code that shows `symbol` best.
    pub fn encode(&self, symbol: Symbol) -> u8 {
        if symbol == Symbol::BLANK {
            return BLANK;
        }
        match self.exact(symbol.character()) {
            Some(_) if symbol.is_tail() => BLANK,
            Some(code) => code,
            None => self.stand_in(symbol.letter()),
        }
    }

    fn stand_in(&self, character: char) -> u8 {
        let nearest = |c| nearest::find(c, &|c| self.exact(c));
        nearest(character)
            .or_else(|| nearest(self.replacement))
            .unwrap_or(b'?')
    }

    /// The character that `code` shows.
    pub fn decode(&self, code: u8) -> Symbol {
        let character = if self.slots().shows_rom(code) {
            self.rom.character(code)
        } else {
            self.glyphs.character_of(code)
        };
        Symbol::whole(character.unwrap_or(raw_code(code)))
    }

    /// Adds the glyphs that are not there yet: all of them, or none if they do not fit.
    pub fn supply(&mut self, wanted: impl Iterator<Item = (char, Glyph)>) -> Result<(), Refusal> {
        let mut glyphs = self.glyphs.clone();
        for (character, glyph) in wanted {
            if self.exact(character).is_none() {
                glyphs.bind(character, glyph, self.slots())?;
            }
        }
        self.glyphs = glyphs;
        Ok(())
    }
}
