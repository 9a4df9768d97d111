//! The text and the glyphs that the display should show, and which of them are dirty.

use core::fmt;

use oled_common::OutOfRange;

use super::allocator::{Allocator, AutoGlyphs, BlockCode};
use super::cells::{Cell, Cells};
use super::charset::{BLANK, Encoding};
use super::cursor::{Flow, TextCursor};
use super::glyphs::{Bindings, MISSING_GLYPHS, Slots, Use};
use super::symbol::{Symbol, Symbols};
use super::writer::{Segmenter, Writer};
use crate::chip::error::{DrawError, Error};
use crate::chip::geometry::{CELL_COUNT, Geometry};
use crate::chip::glyph::{Glyph, Slot};
use crate::chip::module::Module;

// The fields before `cells` have no padding and no uninitialised bytes. That lets the compiler zero
// the cells in place, instead of building a copy on the stack.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Screen {
    /// This is `None` while automatic glyphs are off.
    auto_glyphs: Option<&'static AutoGlyphs>,
    block_code: Option<BlockCode>,
    pub encoding: Encoding,
    /// The encoder that uses the slot allocator. Only the calls that need slots set this pointer,
    /// so a program that writes plain text does not link the allocator.
    encode_with_slots: Option<fn(&mut Self)>,
    cells: Cells,
    slots: Slots,
    /// Whether any cell may need a new code, so that `encode` has work to do.
    has_changed: bool,
    bindings: Bindings,
}

/// These methods change the text and choose its codes.
impl Screen {
    pub const fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            encode_with_slots: None,
            has_changed: false,
            auto_glyphs: None,
            block_code: None,
            slots: Slots::FREE,
            cells: [Cell::BLANK; CELL_COUNT],
            bindings: Bindings::new(),
        }
    }

    /// Creates a screen for a display that is already running. Its cells are unknown, and are not
    /// sent until they are drawn over.
    pub fn unknown<M: Module>(encoding: Encoding) -> Self {
        let mut screen = Self::new(encoding);
        let count = Geometry::of::<M>().cell_count().into();
        let cells = screen.cells.iter_mut().take(count);
        cells.for_each(|cell| *cell = Cell::UNKNOWN);
        screen
    }

    pub fn segmenter(&self) -> Segmenter {
        Segmenter {
            split: self.encoding.charset.split,
            defined_slots: self.slots.defined(self.encoding.layout),
        }
    }

    /// Changes the ROM or the number of slots, so that the next update chooses new codes.
    pub fn change_encoding(&mut self, change: impl FnOnce(&mut Encoding)) {
        change(&mut self.encoding);
        self.cells.iter_mut().for_each(Cell::mark_unencoded);
        self.has_changed = true;
    }

    pub fn set_replacement(&mut self, replacement: char) {
        self.encoding.replacement = replacement;
        self.mark_outdated();
    }

    pub fn clear(&mut self) {
        self.cells.fill(Cell::BLANK);
    }

    /// Puts the text that `write` produces into the cells, and moves `cursor` past it. Returns the
    /// result of `write`, and how many cells the cursor has advanced.
    pub fn write<T>(
        &mut self,
        cursor: &mut TextCursor,
        flow: Flow,
        write: impl FnOnce(&mut Writer<'_>) -> T,
    ) -> (T, u8) {
        self.has_changed = true;
        let segmenter = self.segmenter();
        let put = |cell: u8, symbol| {
            if let Some(cell) = self.cells.get_mut(usize::from(cell)) {
                cell.write(symbol);
            }
        };
        cursor.write(flow, segmenter, put, write)
    }

    /// Writes text like [`write`](Self::write), but restores the cells if `write` fails.
    pub fn try_write<E>(
        &mut self,
        cursor: &mut TextCursor,
        flow: Flow,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), E>,
    ) -> Result<u8, fmt::Error> {
        let before = self.cells;
        let (result, advanced) = self.write(cursor, flow, write);
        if result.is_err() {
            self.cells = before;
            return Err(fmt::Error);
        }
        Ok(advanced)
    }

    /// Copies `symbols` into the cells. A cell stays as it is where the symbol is `UNKNOWN`.
    pub(super) fn show(&mut self, symbols: &Symbols) {
        for (cell, &symbol) in self.cells.iter_mut().zip(symbols) {
            if symbol != Symbol::UNKNOWN {
                self.has_changed |= cell.update(symbol);
            }
        }
    }

    /// Chooses the codes of the cells that have changed.
    pub fn encode(&mut self) {
        if !core::mem::take(&mut self.has_changed) {
            return;
        }
        if let Some(encode) = self.encode_with_slots {
            return encode(self);
        }
        let encoding = &self.encoding;
        for cell in self.cells.iter_mut().filter(|cell| !cell.is_encoded()) {
            cell.set_code(encoding.best_code(cell.symbol(), &mut |it| encoding.rom_code(it)));
        }
    }

    /// Makes each cell get a new code when it is next drawn, even with the same symbol.
    fn mark_outdated(&mut self) {
        self.cells.iter_mut().for_each(Cell::mark_outdated);
    }
}

/// These methods manage the glyphs.
impl Screen {
    fn use_slots(&mut self) {
        self.encode_with_slots = Some(|screen| screen.allocator().encode());
    }

    fn allocator(&mut self) -> Allocator<'_> {
        self.use_slots();
        let Self { cells, slots, .. } = self;
        let (bindings, encoding) = (&self.bindings, &self.encoding);
        Allocator::new(
            cells,
            slots,
            bindings,
            encoding,
            self.auto_glyphs,
            self.block_code,
        )
    }

    pub fn set_auto_glyphs<M: Module>(&mut self, on: bool) {
        self.auto_glyphs = on.then_some(AutoGlyphs::of::<M>());
        self.use_slots();
        self.mark_outdated();
    }

    pub fn define_glyph<E>(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Error<E>> {
        let count = self.encoding.layout.count();
        let last = count.checked_sub(1).ok_or(Error::NoFreeSlot)?;
        OutOfRange::check("a glyph slot", slot.get(), 0, last)?;
        let symbol = Symbol::whole(slot.into());
        self.allocator().define(slot.get(), symbol, glyph);
        self.has_changed = true;
        Ok(())
    }

    pub fn bind_glyph(&mut self, character: char, glyph: Glyph) -> Result<(), DrawError> {
        if self.available_slots() == 0 || !self.bindings.set(character, glyph) {
            return Err(DrawError::NoFreeSlot);
        }
        self.allocator().preload(Symbol::whole(character), glyph);
        self.has_changed = true;
        self.mark_outdated();
        Ok(())
    }

    /// Binds a glyph to each of the [`MISSING_GLYPHS`] that is neither in the ROM nor bound. If
    /// they do not all fit, it binds none.
    pub fn install_missing_glyphs(&mut self) -> Result<(), DrawError> {
        let is_missing = |screen: &Self, character| {
            screen.bindings.get(character).is_none()
                && screen.encoding.rom_code(character).is_none()
        };
        let missing = MISSING_GLYPHS
            .iter()
            .filter(|(it, _)| is_missing(self, *it));
        if missing.count() > self.bindings.room() {
            return Err(DrawError::NoFreeSlot);
        }
        for (character, glyph) in MISSING_GLYPHS {
            if is_missing(self, character) {
                self.bind_glyph(character, glyph)?;
            }
        }
        Ok(())
    }

    pub fn forget_glyphs(&mut self) {
        self.bindings.clear();
        self.slots.release();
        self.mark_outdated();
    }

    /// Shows symbols among which are blocks or canvas cells. `canvas_cells` has the dots of the
    /// latter. If there are too few slots for the canvas cells, nothing changes.
    pub(super) fn show_with_slots<'a>(
        &mut self,
        symbols: &Symbols,
        canvas_cells: impl Iterator<Item = &'a (Symbol, Glyph)> + Clone,
    ) -> Result<(), DrawError> {
        let stays_canvas =
            |&(cell, &new): &(&Cell, &Symbol)| new == Symbol::UNKNOWN && cell.symbol().is_canvas();
        let staying = self.cells.iter().zip(symbols).filter(stays_canvas);
        let added = canvas_cells.clone().count();
        if added > 0 && added + staying.count() > self.available_slots() {
            return Err(DrawError::NoFreeSlot);
        }
        self.show(symbols);
        self.use_slots();
        self.block_code = Some(|allocator, symbol| allocator.block_code(symbol));
        if added > 0 {
            let mut allocator = self.allocator();
            for &(symbol, glyph) in canvas_cells {
                allocator.slot_for(Use::Canvas, symbol, glyph);
            }
            self.has_changed |= self.slots.dirty != 0;
        }
        Ok(())
    }

    fn available_slots(&self) -> usize {
        self.slots.available(self.encoding.layout)
    }
}

/// These methods keep track of what must be sent.
impl Screen {
    /// Marks every cell dirty.
    pub fn mark_text_dirty(&mut self) {
        self.cells.iter_mut().for_each(Cell::mark_dirty);
    }

    /// Marks every slot that has ever been filled dirty.
    pub fn mark_glyphs_dirty(&mut self) {
        self.slots.mark_all_dirty();
    }

    /// Records that the controller has been cleared. Only the cells that are not blank are dirty
    /// now.
    pub fn mark_cleared(&mut self) {
        self.cells.iter_mut().for_each(Cell::mark_cleared);
        self.has_changed = true;
    }

    /// Blanks the cells whose contents are unknown. Call this when the text moves to other
    /// addresses, because the driver cannot move what it does not know.
    pub fn blank_unknown_cells(&mut self) {
        let unknown = self
            .cells
            .iter_mut()
            .filter(|cell| cell.symbol() == Symbol::UNKNOWN);
        unknown.for_each(|cell| cell.write(Symbol::BLANK));
        self.has_changed = true;
    }

    pub fn is_dirty(&self, cell: u8) -> bool {
        let cell = self.cells.get(usize::from(cell));
        cell.is_some_and(|cell| cell.is_dirty())
    }

    /// Returns the code to send for `cell`, and marks the cell as sent.
    ///
    /// If the cell shows a slot that is dirty, this returns a blank and the cell stays dirty. The
    /// planner sends text before glyphs, so the cell is blank while the slot is rewritten, and
    /// never shows the glyph of another character. A cell that is not dirty is not blanked, so new
    /// dots for the same symbol replace the old ones without flicker.
    pub fn take_code(&mut self, cell: u8) -> u8 {
        let (layout, dirty) = (self.encoding.layout, self.slots.dirty);
        match self.cells.get_mut(usize::from(cell)) {
            Some(cell) if layout.slot_bit(cell.code()) & dirty == 0 => {
                cell.mark_sent();
                cell.code()
            }
            _ => BLANK,
        }
    }

    /// Returns a dirty slot and its glyph, and marks the slot as sent.
    pub fn take_glyph(&mut self) -> Option<(u8, Glyph)> {
        self.slots.take_dirty()
    }

    pub fn has_dirty_glyphs(&self) -> bool {
        self.slots.dirty != 0
    }
}
