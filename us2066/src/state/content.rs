//! What text, glyphs, bars and frames change in the wanted state.

use core::fmt;
use core::ops::Range;

use super::{Pointer, Repair, State};
use crate::command::Direction;
use crate::error::Refusal;
use crate::frame::Cells;
use crate::opcode as op;
use crate::register::Register;
use crate::text::Typing;
use crate::{Glyph, OffScreen, Slot, bar, glyph};

impl State {
    pub fn position(&self) -> Option<(u8, u8)> {
        self.place.typist.position(self.flow())
    }

    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.move_cursor(row, column);
        Ok(())
    }

    pub fn write_str(&mut self, text: &str) {
        self.typing(|typing| typing.text(text));
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Refusal> {
        let before = self.memory.clone();
        self.typing(|typing| fmt::write(typing, arguments))
            .map_err(|fmt::Error| {
                self.memory = before;
                self.move_to = None;
                Refusal::Format
            })
    }

    fn typing<T>(&mut self, write: impl FnOnce(&mut Typing<'_>) -> T) -> T {
        let (mut place, flow) = (self.place, self.flow());
        let mut typing = Typing {
            typist: &mut place.typist,
            flow,
            put: &mut |cell, symbol| self.memory.write(cell, self.encoder.encode(symbol)),
            advanced: 0,
        };
        let result = write(&mut typing);
        let cells = typing.advanced;
        // The driver does the entry mode's shifting itself, or repairs and flushes would shift too.
        if self.wanted.has(Register::Entry, op::SHIFT_ON_WRITE) {
            let against_the_cursor = match flow.direction {
                Direction::Left => Direction::Right,
                Direction::Right => Direction::Left,
            };
            place = self.shift(place, against_the_cursor, cells);
        }
        self.move_to = Some(place);
        result
    }

    pub fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Refusal> {
        let slots = self.encoder.slots();
        self.encoder.glyphs.define(slot, glyph, slots)
    }

    pub fn bind_glyph(&mut self, character: char, glyph: Glyph) -> Result<(), Refusal> {
        let slots = self.encoder.slots();
        self.encoder.glyphs.bind(character, glyph, slots)
    }

    pub fn install_missing_glyphs(&mut self) -> Result<(), Refusal> {
        self.encoder.supply(glyph::SHIPPED.into_iter())
    }

    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), Refusal> {
        let cells = bar::cells(self.flow(), row, columns, dots)?;
        self.encoder.supply(bar::glyphs())?;
        for (cell, piece) in cells {
            self.memory.update(cell, self.encoder.encode(piece));
        }
        Ok(())
    }

    pub fn show(&mut self, frame: &Cells) -> Result<(), Refusal> {
        if frame.0.iter().any(|symbol| symbol.is_bar()) {
            self.encoder.supply(bar::glyphs())?;
        }
        for (cell, &symbol) in (0..self.geometry.cell_count()).zip(&frame.0) {
            self.memory.update(cell, self.encoder.encode(symbol));
        }
        self.must_home |= core::mem::take(&mut self.place.shifts) != [0; 4];
        self.wanted.undo_scroll();
        if self.tampered {
            self.require(Repair::Configure);
        }
        Ok(())
    }

    pub fn aim_read_at_cells(&mut self, row: u8, column: u8, len: usize) -> Result<(), OffScreen> {
        let cell = self.flow().span(row, column, len)?;
        self.point_afresh(Pointer::Reading(self.address_of(cell)));
        Ok(())
    }

    pub fn aim_read_at_glyph(&mut self, slot: Slot) {
        self.point_afresh(Pointer::Reading(op::CGRAM_ADDRESS | (slot.get() << 3)));
    }
}
