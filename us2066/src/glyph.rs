//! Custom characters, and the ones that this crate ships.

use core::fmt;

use oled_common::OutOfRange;

use crate::error::Refusal;
use crate::raw_code;

const SLOT_COUNT: usize = 8;

/// A custom character of eight rows, top first.
///
/// Bit 4 of a row is its leftmost dot, or bit 5 with the 6-dot font. While
/// [`Command::GlyphBlink`](crate::Command::GlyphBlink) is on, bit 7 makes the row blink, and bit 6
/// alone its leftmost dot.
///
/// ```
/// const EURO: us2066::Glyph = us2066::Glyph::new([
///     0b00110, 0b01001, 0b11100, 0b01000, 0b11100, 0b01001, 0b00110, 0b00000,
/// ]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph([u8; 8]);

impl Glyph {
    /// A glyph with these rows.
    pub const fn new(rows: [u8; 8]) -> Self {
        Self(rows)
    }

    /// The rows, top first.
    pub const fn rows(self) -> [u8; 8] {
        self.0
    }
}

impl From<[u8; 8]> for Glyph {
    fn from(rows: [u8; 8]) -> Self {
        Self(rows)
    }
}

/// The degree sign, and the ASCII that some ROM lacks.
#[rustfmt::skip]
pub(crate) const SHIPPED: [(char, Glyph); 4] = [
    ('°',  Glyph([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0])),
    ('`',  Glyph([0b01000, 0b00100, 0b00010, 0, 0, 0, 0, 0])),
    ('\\', Glyph([0, 0b10000, 0b01000, 0b00100, 0b00010, 0b00001, 0, 0])),
    ('~',  Glyph([0, 0, 0b01000, 0b10101, 0b00010, 0, 0, 0])),
];

oled_common::ranged! {
    /// One of the eight places for a [`Glyph`]. It prints as its glyph: `write!(display, "{slot}")`.
    Slot("a glyph slot", 0..=7)
}

impl From<Slot> for char {
    /// The character that prints as the slot's glyph.
    fn from(slot: Slot) -> Self {
        raw_code(slot.get())
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Write::write_char(f, char::from(*self))
    }
}

/// How codes 00 to 0F are shared between glyphs and the ROM. Only ROM C has characters there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GlyphSlots {
    /// Eight glyphs, which repeat at 08 to 0F. The default with ROMs A and B.
    EightTwice = 0,
    /// Eight glyphs, and the ROM from 08. The default with ROM C.
    Eight = 1,
    /// Six glyphs, and the ROM from 06.
    Six = 2,
    /// No glyphs, and the whole ROM.
    Zero = 3,
}

impl GlyphSlots {
    const fn count(self) -> u8 {
        match self {
            Self::EightTwice | Self::Eight => 8,
            Self::Six => 6,
            Self::Zero => 0,
        }
    }

    pub(crate) const fn shows_rom(self, code: u8) -> bool {
        match self {
            Self::EightTwice => code >= 0x10,
            _ => code >= self.count(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    glyph: Glyph,
    /// A glyph that is bound to nothing else has its raw code here.
    character: char,
}

/// What the glyph slots should hold.
#[derive(Clone, Debug)]
pub(crate) struct Glyphs {
    entries: [Option<Entry>; SLOT_COUNT],
    /// One bit for each slot that the controller has yet to be sent.
    stale: u8,
}

impl Glyphs {
    pub const NONE: Self = Self {
        entries: [None; SLOT_COUNT],
        stale: 0,
    };

    fn entry(&self, slot: u8) -> Option<&Entry> {
        self.entries.get(usize::from(slot))?.as_ref()
    }

    pub fn character_of(&self, slot: u8) -> Option<char> {
        self.entry(slot).map(|entry| entry.character)
    }

    pub fn slot_of(&self, character: char, slots: GlyphSlots) -> Option<u8> {
        (0..slots.count()).find(|&slot| self.character_of(slot) == Some(character))
    }

    pub fn define(&mut self, slot: Slot, glyph: Glyph, slots: GlyphSlots) -> Result<(), Refusal> {
        let last = slots.count().checked_sub(1).ok_or(Refusal::NoFreeSlot)?;
        OutOfRange::check("a glyph slot", slot.get(), 0, last).map_err(Refusal::OutOfRange)?;
        self.store(slot.get(), slot.into(), glyph);
        Ok(())
    }

    /// Takes the highest free slot, away from the low ones that people define by number.
    pub fn bind(
        &mut self,
        character: char,
        glyph: Glyph,
        slots: GlyphSlots,
    ) -> Result<(), Refusal> {
        let slot = self
            .slot_of(character, slots)
            .or_else(|| (0..slots.count()).rfind(|&slot| self.entry(slot).is_none()))
            .ok_or(Refusal::NoFreeSlot)?;
        self.store(slot, character, glyph);
        Ok(())
    }

    fn store(&mut self, slot: u8, character: char, glyph: Glyph) {
        if let Some(entry) = self.entries.get_mut(usize::from(slot)) {
            *entry = Some(Entry { glyph, character });
            self.stale |= 1 << slot;
        }
    }

    pub fn mark_all_stale(&mut self) {
        self.stale = u8::MAX;
    }

    /// The first slot that has to be sent, with its glyph.
    pub fn first_stale(&self) -> Option<(u8, Glyph)> {
        (0..SLOT_COUNT as u8)
            .filter(|slot| self.stale & (1 << slot) != 0)
            .find_map(|slot| Some((slot, self.entry(slot)?.glyph)))
    }

    pub fn mark_sent(&mut self, slot: u8) {
        self.stale &= !1u8.wrapping_shl(slot.into());
    }
}
