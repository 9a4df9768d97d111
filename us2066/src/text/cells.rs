//! The driver's copy of what the controller's display memory should hold.

use super::charset::BLANK;
use super::symbol::Symbol;
use crate::chip::geometry::CELL_COUNT;

/// The cell's code must still be sent.
const DIRTY: u32 = 1 << Symbol::BITS;
/// The cell's code must still be chosen. This also stays set while the cell shows a stand-in and
/// waits for a glyph slot.
const UNENCODED: u32 = DIRTY << 1;
/// The cell's symbol might get another code now, for example because a glyph was bound to it. The
/// old code stays until the cell is drawn again.
const OUTDATED: u32 = DIRTY << 2;
const CODE_SHIFT: u32 = 24;

/// A symbol, the code that shows it, and three flags, packed into one word to save RAM.
///
/// The code is stored XORed with a space. A blank cell is therefore all zeros, which lets the
/// compiler build a new display in place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell(u32);

impl Cell {
    pub const BLANK: Self = Self(0);
    pub const UNKNOWN: Self = Self(Symbol::UNKNOWN.bits() | DIRTY);

    pub fn symbol(self) -> Symbol {
        Symbol::from_bits(self.0)
    }

    pub fn code(self) -> u8 {
        (self.0 >> CODE_SHIFT) as u8 ^ BLANK
    }

    pub fn is_encoded(self) -> bool {
        self.0 & UNENCODED == 0
    }

    /// Returns whether the cell must be sent. An unknown cell is never sent.
    pub fn is_dirty(self) -> bool {
        self.0 & DIRTY != 0 && self.symbol() != Symbol::UNKNOWN
    }

    /// Sets the symbol, and marks the cell dirty even if it had that symbol already.
    pub fn write(&mut self, symbol: Symbol) {
        self.set_symbol(symbol);
        self.0 |= DIRTY;
    }

    /// Sets the symbol. The cell becomes dirty later, and only if its code changes. Returns whether
    /// the cell must be encoded again.
    pub fn update(&mut self, symbol: Symbol) -> bool {
        let has_changed = self.symbol() != symbol || self.0 & OUTDATED != 0;
        if has_changed {
            self.set_symbol(symbol);
        }
        has_changed
    }

    fn set_symbol(&mut self, symbol: Symbol) {
        self.0 = (self.0 & !(Symbol::UNKNOWN.bits() | OUTDATED)) | symbol.bits() | UNENCODED;
    }

    /// Sets the code, and marks the cell dirty if that changes it.
    pub fn set_code(&mut self, code: u8) {
        let change = self.code() ^ code;
        self.0 = (self.0 & !UNENCODED) ^ (u32::from(change) << CODE_SHIFT);
        if change != 0 {
            self.mark_dirty();
        }
    }

    pub fn mark_dirty(&mut self) {
        self.0 |= DIRTY;
    }

    pub fn mark_sent(&mut self) {
        self.0 &= !DIRTY;
    }

    pub fn mark_unencoded(&mut self) {
        self.0 |= UNENCODED;
    }

    pub fn mark_outdated(&mut self) {
        self.0 |= OUTDATED;
    }

    /// Records that the controller has been cleared. The cell is dirty now unless it is blank.
    pub fn mark_cleared(&mut self) {
        if self.symbol() == Symbol::UNKNOWN {
            *self = Self::BLANK;
        }
        self.mark_sent();
        if self.code() != BLANK {
            self.mark_dirty();
        }
    }
}

pub(super) type Cells = [Cell; CELL_COUNT];
