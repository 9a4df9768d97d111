//! What commands do besides setting registers.

use super::Controller;
use crate::chip::command::Command;
use crate::chip::error::Refusal;
use crate::chip::mounting::Origin;
use crate::chip::opcode as op;
use crate::chip::orientation::Orientation;
use crate::send::pending::Counter;
use crate::send::position::{Position, Shifts};
use crate::send::recovery::Level;
use crate::text::charset::Encoding;

impl Controller {
    /// Returns whether the text has to be written again.
    pub fn apply(&mut self, command: Command) -> Result<bool, Refusal> {
        self.allow_shifts();
        let origin = self.settings.origin();
        self.settings.apply(command)?;
        match command {
            Command::Clear => self.clear(),
            Command::Home => {
                *self.moves.committed_mut() = Position::HOME;
                self.pending.home = true;
            }
            Command::DisplayOn => self.wake(),
            Command::ShiftCursor(direction) => self.shift_cursor(direction),
            Command::ShiftDisplay(direction) => _ = self.shift_display(direction, 1),
            Command::CgramAddress(address) => {
                self.set_counter(Counter::At(op::CGRAM_ADDRESS | address.get()));
            }
            Command::DdramAddress(address) => {
                let position = self.settings.geometry().position_at(address);
                let (row, column) = position.ok_or(Refusal::NoSuchAddress(address))?;
                self.move_cursor(row, column);
            }
            _ => {}
        }
        // A new segment mapping may apply only to text that is written after it.
        let remaps = matches!(command, Command::ScanDirection { .. } | Command::SegPins(_))
            || origin != self.settings.origin();
        if remaps {
            self.follow_origin(origin);
        }
        Ok(remaps)
    }

    pub fn clear(&mut self) {
        *self.moves.committed_mut() = Position::HOME;
        self.pending.clear = true;
    }

    pub fn wake(&mut self) {
        self.settings.set_display_on(true);
        self.supply_on = true;
    }

    pub fn power_down(&mut self) {
        self.settings.set_display_on(false);
        self.supply_on = false;
    }

    pub fn set_orientation(&mut self, orientation: Orientation) {
        let origin = self.settings.origin();
        self.settings.set_orientation(orientation);
        self.follow_origin(origin);
    }

    /// If the rows have moved to other lines since `old`, their shifts move with them.
    fn follow_origin(&mut self, old: Origin) {
        self.pending.ask_for(Counter::AtCursor);
        let (geometry, new) = (self.settings.geometry(), self.settings.origin());
        let shifts = &mut self.moves.committed_mut().shifts.0;
        let before = *shifts;
        for row in 0..geometry.lines {
            let line = |origin: Origin| usize::from(origin.line_of(geometry, row)) % before.len();
            shifts[line(new)] = before[line(old)];
        }
    }

    pub fn choose_rom(&mut self, encoding: &Encoding) {
        self.settings.set_rom(encoding.rom, encoding.slots());
        self.recovery.require(Level::Configure);
    }

    /// What a flush needs besides its cells.
    pub fn undo_motion_and_raw_writes(&mut self) {
        let shifts = &mut self.moves.committed_mut().shifts;
        self.pending.home |= core::mem::replace(shifts, Shifts::NONE) != Shifts::NONE;
        self.settings.undo_scroll();
        self.recovery.undo_raw_writes();
    }
}
