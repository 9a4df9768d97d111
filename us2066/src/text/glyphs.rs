//! The contents of the eight glyph slots, and the glyphs that are bound to characters.

use heapless::Vec;

use super::symbol::Symbol;
use crate::chip::glyph::{Glyph, SLOT_COUNT, SlotLayout};

/// How many characters can be bound. There can be more than slots, because a bound glyph needs a
/// slot only while it is on the glass.
const BINDING_COUNT: usize = 16;

/// What a slot is used for, from the lowest priority to the highest. When the slots run out, a use
/// can take a slot from any use of lower priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Free,
    /// A character of the built-in font.
    Automatic,
    /// A piece of a bar or of a big digit.
    Block,
    /// A glyph that the program has bound to a character.
    Bound,
    Canvas,
    /// The program has chosen this slot for its glyph, so nothing else may take it.
    Defined,
}

/// The contents of one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub usage: Use,
    /// The symbol that the glyph stands for.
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

/// The contents that each slot should have. The `u8` fields are masks, with bit 0 for slot 0.
#[derive(Debug)]
pub(super) struct Slots {
    entries: [Entry; SLOT_COUNT],
    /// A filter with bit `symbol % 32` set for each symbol in `entries`. It lets `find` skip most
    /// searches.
    symbols: u32,
    /// The slots that have ever been given a glyph.
    filled: u8,
    /// The slots that must still be sent.
    pub dirty: u8,
    /// The slots whose use is `Use::Defined`.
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

    /// Iterates over the slots that are not given to the ROM, with their numbers.
    pub fn iter(&self, layout: SlotLayout) -> impl Iterator<Item = (u8, &Entry)> {
        (0..layout.count()).zip(&self.entries)
    }

    pub fn get(&self, slot: u8) -> Entry {
        self.entries[usize::from(slot) % SLOT_COUNT]
    }

    /// Returns the slot that has the glyph for `symbol`.
    #[inline(never)]
    pub fn find(&self, symbol: Symbol, layout: SlotLayout) -> Option<u8> {
        if self.symbols & symbol_bit(symbol) == 0 {
            return None;
        }
        let mut used = self.iter(layout);
        used.find_map(|(slot, it)| (it.symbol == symbol && it.usage != Use::Free).then_some(slot))
    }

    /// Puts `entry` in `slot`, and marks the slot dirty.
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

    /// Frees the slots of defined and bound glyphs. Their dots stay until the slots are reused.
    pub fn release(&mut self) {
        for entry in &mut self.entries {
            if matches!(entry.usage, Use::Bound | Use::Defined) {
                entry.usage = Use::Free;
            }
        }
        self.defined = 0;
    }

    /// Returns a mask of the defined slots, without those that are given to the ROM.
    pub fn defined(&self, layout: SlotLayout) -> u8 {
        self.defined & !u8::MAX.checked_shl(layout.count().into()).unwrap_or(0)
    }

    /// Returns how many slots the allocator may use, which is all but the defined ones.
    pub fn available(&self, layout: SlotLayout) -> usize {
        let is_available = |(_, entry): &(u8, &Entry)| entry.usage != Use::Defined;
        self.iter(layout).filter(is_available).count()
    }

    pub fn mark_all_dirty(&mut self) {
        self.dirty = self.filled;
    }

    /// Returns a dirty slot and its glyph, and marks the slot as sent.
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

/// The characters that the program has bound, with their glyphs.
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

    /// Returns how many more characters can be bound.
    pub fn room(&self) -> usize {
        BINDING_COUNT.saturating_sub(self.0.len())
    }

    /// Binds `glyph` to `character`. Returns false if there is no room for another character.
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

/// Glyphs for the degree sign, and for the ASCII characters that one of the ROMs does not have.
#[rustfmt::skip]
pub(super) const MISSING_GLYPHS: [(char, Glyph); 4] = [
    ('°',  Glyph::new([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0])),
    ('`',  Glyph::new([0b01000, 0b00100, 0b00010, 0, 0, 0, 0, 0])),
    ('\\', Glyph::new([0, 0b10000, 0b01000, 0b00100, 0b00010, 0b00001, 0, 0])),
    ('~',  Glyph::new([0, 0, 0b01000, 0b10101, 0b00010, 0, 0, 0])),
];
