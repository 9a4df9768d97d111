//! What the eight slots hold, and the glyphs that are bound to characters.

use heapless::Vec;

use super::symbol::Symbol;
use crate::chip::glyph::{Glyph, GlyphSlots, SLOT_COUNT};

/// Bound glyphs are kept here, and take a slot while they are needed.
const BINDING_COUNT: usize = 16;

/// What a slot is used for. In a shortage, each use gives way to those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Free,
    Automatic,
    Block,
    Bound,
    Canvas,
    /// The user chose the slot, and it is never given to anything else.
    Defined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub usage: Use,
    /// What the glyph shows.
    pub symbol: Symbol,
    pub glyph: Glyph,
}

impl Entry {
    const FREE: Self = Self::new(Use::Free, Symbol::BLANK, Glyph::new([0; 8]));

    pub const fn new(usage: Use, symbol: Symbol, glyph: Glyph) -> Self {
        Self {
            usage,
            symbol,
            glyph,
        }
    }
}

/// Sets of slots are bytes, with bit 0 for slot 0.
#[derive(Debug)]
pub(super) struct Slots {
    entries: [Entry; SLOT_COUNT],
    /// A bit for each symbol that is held, modulo 32. It spares most searches.
    symbols: u32,
    filled: u8,
    /// The slots that the controller has yet to be sent.
    pub dirty: u8,
    defined: u8,
}

impl Slots {
    pub const FREE: Self = Self {
        entries: [Entry::FREE; SLOT_COUNT],
        symbols: 0,
        filled: 0,
        dirty: 0,
        defined: 0,
    };

    /// The slots that the ROM leaves, each with its number.
    pub fn iter(&self, slots: GlyphSlots) -> impl Iterator<Item = (u8, &Entry)> {
        (0..slots.count()).zip(&self.entries)
    }

    pub fn get(&self, slot: u8) -> Entry {
        self.entries[usize::from(slot) % SLOT_COUNT]
    }

    #[inline(never)]
    pub fn find(&self, symbol: Symbol, slots: GlyphSlots) -> Option<u8> {
        if self.symbols & symbol_bit(symbol) == 0 {
            return None;
        }
        let mut used = self.iter(slots);
        used.find_map(|(slot, it)| (it.symbol == symbol && it.usage != Use::Free).then_some(slot))
    }

    pub fn store(&mut self, slot: u8, entry: Entry) {
        self.entries[usize::from(slot) % SLOT_COUNT] = entry;
        self.symbols = self
            .entries
            .iter()
            .fold(0, |all, it| all | symbol_bit(it.symbol));
        self.filled |= bit(slot);
        self.dirty |= bit(slot);
        self.defined &= !bit(slot);
        if entry.usage == Use::Defined {
            self.defined |= bit(slot);
        }
    }

    /// Frees the slots that the user has defined or bound. Their dots stay.
    pub fn release(&mut self) {
        for entry in &mut self.entries {
            if matches!(entry.usage, Use::Bound | Use::Defined) {
                entry.usage = Use::Free;
            }
        }
        self.defined = 0;
    }

    pub fn defined(&self, slots: GlyphSlots) -> u8 {
        self.defined & !u8::MAX.checked_shl(slots.count().into()).unwrap_or(0)
    }

    /// How many slots can be given out.
    pub fn available(&self, slots: GlyphSlots) -> usize {
        let is_available = |(_, entry): &(u8, &Entry)| entry.usage != Use::Defined;
        self.iter(slots).filter(is_available).count()
    }

    pub fn mark_all_dirty(&mut self) {
        self.dirty = self.filled;
    }

    /// A slot that has to be sent, with its glyph. It then counts as sent.
    pub fn take_dirty(&mut self) -> Option<(u8, Glyph)> {
        let mut entries = (0..SLOT_COUNT as u8).zip(&self.entries);
        let (slot, entry) = entries.find(|&(slot, _)| self.dirty & bit(slot) != 0)?;
        self.dirty &= !bit(slot);
        Some((slot, entry.glyph))
    }
}

const fn symbol_bit(symbol: Symbol) -> u32 {
    1u32.wrapping_shl(symbol.bits())
}

pub(super) const fn bit(slot: u8) -> u8 {
    1u8.wrapping_shl(slot as u32)
}

#[derive(Debug)]
pub(super) struct Bindings(Vec<(char, Glyph), BINDING_COUNT>);

impl Bindings {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn get(&self, character: char) -> Option<Glyph> {
        let binding = self.0.iter().find(|(bound, _)| *bound == character);
        binding.map(|&(_, glyph)| glyph)
    }

    /// How many more characters can be bound.
    pub fn room(&self) -> usize {
        BINDING_COUNT.saturating_sub(self.0.len())
    }

    /// Returns whether there was room.
    pub fn set(&mut self, character: char, glyph: Glyph) -> bool {
        match self.0.iter_mut().find(|(bound, _)| *bound == character) {
            Some((_, old)) => *old = glyph,
            None => return self.0.push((character, glyph)).is_ok(),
        }
        true
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// The degree sign, and the ASCII that some ROM lacks.
#[rustfmt::skip]
pub(super) const MISSING_GLYPHS: [(char, Glyph); 4] = [
    ('°',  Glyph::new([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0])),
    ('`',  Glyph::new([0b01000, 0b00100, 0b00010, 0, 0, 0, 0, 0])),
    ('\\', Glyph::new([0, 0b10000, 0b01000, 0b00100, 0b00010, 0b00001, 0, 0])),
    ('~',  Glyph::new([0, 0, 0b01000, 0b10101, 0b00010, 0, 0, 0])),
];
