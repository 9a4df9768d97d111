//! The driver's copy of the controller's display memory.

use super::charset::BLANK;
use super::symbol::Symbol;
use crate::chip::geometry::CELL_COUNT;

/// The controller has yet to be sent the code.
const DIRTY: u32 = 1 << Symbol::BITS;
/// The code has yet to be chosen, or is a stand-in that waits for a slot.
const UNENCODED: u32 = DIRTY << 1;
/// The code stays until the cell is drawn again, though the same symbol may then get another.
const OUTDATED: u32 = DIRTY << 2;
const CODE_SHIFT: u32 = 24;

/// A symbol, the code that shows it, and three flags. They share a word to spare RAM, and a blank
/// cell is all zero, so that a new display is made in place.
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

    pub fn is_dirty(self) -> bool {
        self.0 & DIRTY != 0 && self.symbol() != Symbol::UNKNOWN
    }

    /// Sets the symbol, and sends it even if the cell seems to hold it already.
    pub fn write(&mut self, symbol: Symbol) {
        self.set_symbol(symbol);
        self.0 |= DIRTY;
    }

    /// Sets the symbol, and sends it only if that changes the code. Returns whether it may.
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

    /// Notes that the controller has been cleared.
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
