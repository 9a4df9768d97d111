//! Where the text cursor and the address counter go.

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

impl Controller {
    pub fn flow(&self) -> Flow {
        Flow {
            geometry: self.settings.geometry(),
            overflow: self.overflow,
            direction: if self.settings.has(Register::Entry, op::INCREMENT) {
                Direction::Right
            } else {
                Direction::Left
            },
        }
    }

    pub fn cursor(&self) -> TextCursor {
        self.moves.committed().cursor
    }

    pub fn position(&self) -> Option<(u8, u8)> {
        self.cursor().position(self.flow())
    }

    pub fn set_position(&mut self, row: u8, column: u8) -> Result<(), OffScreen> {
        self.flow().span(row, column, 1)?;
        self.move_cursor(row, column);
        Ok(())
    }

    pub(super) fn move_cursor(&mut self, row: u8, column: u8) {
        self.moves.committed_mut().cursor = TextCursor::at(row, column);
        self.set_counter(Counter::AtCursor);
    }

    pub(super) fn shift_cursor(&mut self, direction: Direction) {
        let geometry = self.settings.geometry();
        let count = geometry.cell_count();
        let step = match direction {
            Direction::Right => 1,
            Direction::Left => count.wrapping_sub(1),
        };
        let (_, cell) = divide(self.cursor().cell(self.flow()).wrapping_add(step), count);
        let (row, column) = geometry.position(cell);
        self.moves.move_on().cursor = TextCursor::at(row, column);
        self.pending.ask_for(Counter::Shifted(direction));
    }

    /// Moves the cursor to the end of a text, which has passed so many cells.
    pub fn follow_text(&mut self, cursor: TextCursor, passed: u8) {
        // The driver does the entry mode's shifting itself, or flushes and resending would shift too.
        let cells = op::when(self.settings.shifts_on_write(), passed);
        let against_the_cursor = match self.flow().direction {
            Direction::Left => Direction::Right,
            Direction::Right => Direction::Left,
        };
        self.shift_display(against_the_cursor, cells).cursor = cursor;
    }

    /// Moves the rows that the user lets shift by `cells`. Returns where the call now aims.
    pub(super) fn shift_display(&mut self, direction: Direction, cells: u8) -> &mut Position {
        let geometry = self.settings.geometry();
        let lines = self.settings.get(Register::ShiftRows) & geometry.all_lines();
        let target = self.moves.move_on();
        target
            .shifts
            .rotate(lines, geometry.line_len, direction, cells);
        target
    }

    /// Has the address sent, even if the counter seems to be there.
    pub(super) fn set_counter(&mut self, counter: Counter) {
        self.pending.ask_for(counter);
        self.shadow.forget_address();
    }

    /// Returns how many cells can be read from there in one go.
    pub fn aim_read_at_cell(&mut self, cell: u8) -> u8 {
        let (address, room) = self.settings.run_at(cell);
        self.set_counter(Counter::Reading(address));
        room
    }

    pub fn aim_read_at_glyph(&mut self, slot: Slot) {
        let first_row = slot.get().wrapping_mul(CELL_HEIGHT);
        self.set_counter(Counter::Reading(op::CGRAM_ADDRESS | first_row));
    }
}
