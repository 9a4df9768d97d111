//! Moves the text cursor, the display shift and the address counter.

use core::fmt;

use super::Controller;
use crate::chip::command::Direction;
use crate::chip::error::OffScreen;
use crate::chip::geometry::divide;
use crate::chip::glyph::{CELL_HEIGHT, Slot};
use crate::chip::opcode as op;
use crate::chip::register::Register;
use crate::send::pending::Counter;
use crate::send::position::Position;
use crate::text::cursor::{Flow, TextCursor};
use crate::text::screen::Screen;
use crate::text::writer::Writer;

impl Controller {
    /// Returns the rules by which text is laid out under the current settings.
    pub fn flow(&self) -> Flow {
        Flow {
            geometry: self.shadow.geometry,
            overflow: self.overflow,
            direction: if self.shadow.has(Register::Entry, op::INCREMENT) {
                Direction::Right
            } else {
                Direction::Left
            },
        }
    }

    pub fn position(&self) -> Option<(u8, u8)> {
        self.moves.committed.cursor.position(self.flow())
    }

    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.move_cursor(row, column);
        Ok(())
    }

    pub(super) fn move_cursor(&mut self, row: u8, column: u8) {
        self.moves.committed.cursor = TextCursor::at(row, column);
        self.set_counter(Counter::AtCursor);
    }

    /// Moves the cursor by one cell of memory. It wraps from the last cell to the first, and back.
    pub(super) fn shift_cursor(&mut self, direction: Direction) {
        let geometry = self.shadow.geometry;
        let count = geometry.cell_count();
        let step = match direction {
            Direction::Right => 1,
            Direction::Left => count.wrapping_sub(1),
        };
        let cell = self.moves.committed.cursor.cell(self.flow());
        let (row, column) = geometry.position(divide(cell.wrapping_add(step), count).1);
        self.moves.relative().cursor = TextCursor::at(row, column);
        self.pending.request(Counter::Shifted(direction));
    }

    /// Puts `text` on `screen` at the cursor. This cannot fail, so unlike `write_with` it needs no
    /// copy of the cells on the stack.
    pub fn write_str(&mut self, screen: &mut Screen, text: &str) {
        let mut cursor = self.moves.committed.cursor;
        let ((), advanced) = screen.write(&mut cursor, self.flow(), |writer| writer.print(text));
        self.advance(cursor, advanced);
    }

    /// Puts the text that `write` produces on `screen` at the cursor. If `write` fails, nothing
    /// changes.
    pub fn write_with<E>(
        &mut self,
        screen: &mut Screen,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), E>,
    ) -> fmt::Result {
        let mut cursor = self.moves.committed.cursor;
        let advanced = screen.try_write(&mut cursor, self.flow(), write)?;
        self.advance(cursor, advanced);
        Ok(())
    }

    /// Moves the cursor to the end of a text that took `advanced` cells.
    fn advance(&mut self, cursor: TextCursor, advanced: u8) {
        // If the entry mode shifts the display, the driver sends those shifts as commands. Leaving
        // them to the chip would also shift the display whenever cells are flushed or sent again.
        let cells = op::when(self.shadow.shifts_on_write(), advanced);
        let opposite = match self.flow().direction {
            Direction::Left => Direction::Right,
            Direction::Right => Direction::Left,
        };
        self.shift_display(opposite, cells).cursor = cursor;
    }

    /// Shifts the rows that `Command::ShiftRows` has enabled by `cells`. Returns the position that
    /// the current call is moving to.
    pub(super) fn shift_display(&mut self, direction: Direction, cells: u8) -> &mut Position {
        let geometry = self.shadow.geometry;
        let lines = self.shadow.get(Register::ShiftRows) & geometry.all_lines();
        let target = self.moves.relative();
        target
            .shifts
            .rotate(lines, geometry.line_len, direction, cells);
        target
    }

    /// Makes the next update send an address, even if the counter seems to be there already.
    pub(super) fn set_counter(&mut self, counter: Counter) {
        self.pending.request(counter);
        self.held.address = None;
    }

    /// Makes the next update point the address counter at `cell`. Returns how many cells can be
    /// read from there in one transfer.
    pub fn prepare_cell_read(&mut self, cell: u8) -> u8 {
        let (address, room) = self.shadow.run_at(cell);
        self.set_counter(Counter::Reading(address));
        room
    }

    /// Makes the next update point the address counter at the first row of `slot`.
    pub fn prepare_glyph_read(&mut self, slot: Slot) {
        let first_row = slot.get().wrapping_mul(CELL_HEIGHT);
        self.set_counter(Counter::Reading(op::CGRAM_ADDRESS | first_row));
    }
}
