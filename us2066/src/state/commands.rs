//! What commands do besides setting registers.

use super::{Place, Pointer, Repair, Shifts, State};
use crate::command::Direction;
use crate::error::Refusal;
use crate::geometry::divide;
use crate::memory::Memory;
use crate::opcode::{self as op, when};
use crate::register::Register;
use crate::text::{Encoder, Typist};
use crate::{Command, Orientation};

impl State {
    pub fn apply(&mut self, command: Command) -> Result<(), Refusal> {
        self.wanted.apply(command)?;
        match command {
            Command::Clear => self.clear(),
            Command::Home => {
                self.place = Place::HOME;
                self.must_home = true;
            }
            Command::ScanDirection { .. } | Command::SegPins(_) => self.rewrite_text(),
            Command::DisplayOn => self.wake(),
            Command::ShiftCursor(direction) => self.nudge_cursor(direction),
            Command::ShiftDisplay(direction) => {
                self.move_to = Some(self.shift(self.place, direction, 1));
            }
            Command::CgramAddress(address) => {
                self.point_afresh(Pointer::At(op::CGRAM_ADDRESS | address.get()));
            }
            Command::DdramAddress(address) => {
                let position = self.geometry.position_at(address);
                let (line, column) = position.ok_or(Refusal::NoSuchAddress(address))?;
                self.move_cursor(line, column);
            }
            Command::Rom(rom) => self.recode(|encoder| encoder.rom = rom),
            Command::GlyphSlots(slots) => self.recode(|encoder| encoder.chosen_slots = Some(slots)),
            _ => {}
        }
        Ok(())
    }

    pub fn clear(&mut self) {
        self.memory = Memory::BLANK;
        self.place = Place::HOME;
        self.must_clear = true;
    }

    pub fn wake(&mut self) {
        self.wanted.set_display_on(true);
        self.supply_on = true;
    }

    pub fn power_down(&mut self) {
        self.wanted.set_display_on(false);
        self.supply_on = false;
    }

    pub fn set_orientation(&mut self, orientation: Orientation) {
        self.orientation = orientation;
        self.told.registers.set(Register::Scan, None);
        self.rewrite_text();
    }

    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// A new segment mapping may apply only to text that is written after it.
    fn rewrite_text(&mut self) {
        self.memory.mark_stale(self.geometry.cell_count());
    }

    /// Changes what the codes mean, and carries the text over.
    fn recode(&mut self, change: impl FnOnce(&mut Encoder)) {
        let old = self.encoder.clone();
        change(&mut self.encoder);
        self.memory
            .translate(|code| self.encoder.encode(old.decode(code)));
        self.require(Repair::Configure);
    }

    pub(super) fn point_afresh(&mut self, pointer: Pointer) {
        self.point_to = Some(pointer);
        self.told.address = None;
    }

    pub(super) fn move_cursor(&mut self, row: u8, column: u8) {
        self.place.typist = Typist::at(row, column);
        self.point_afresh(Pointer::AtCursor);
    }

    fn nudge_cursor(&mut self, direction: Direction) {
        let place = self.place;
        let count = self.geometry.cell_count();
        let step = match direction {
            Direction::Right => 1,
            Direction::Left => count.wrapping_sub(1),
        };
        let (_, cell) = divide(place.typist.cell(self.flow()).wrapping_add(step), count);
        let (line, column) = self.geometry.position(cell);
        let typist = Typist::at(line, column);
        self.move_to = Some(Place { typist, ..place });
        self.point_to = Some(Pointer::Nudged(direction));
    }

    /// `place`, with the rows that the user lets shift moved by `cells`.
    pub(super) fn shift(&self, place: Place, direction: Direction, cells: u8) -> Place {
        let lines = self.wanted.get(Register::ShiftRows) & self.all_lines();
        let shifts = self.shifted(place.shifts, lines, direction, cells);
        Place { shifts, ..place }
    }

    pub(super) fn shifted(
        &self,
        mut shifts: Shifts,
        lines: u8,
        direction: Direction,
        cells: u8,
    ) -> Shifts {
        let len = self.geometry.line_len;
        let (_, cells) = divide(cells, len);
        let leftwards = match direction {
            Direction::Left => cells,
            Direction::Right => len.wrapping_sub(cells),
        };
        for (shift, line) in shifts.iter_mut().zip([1, 2, 4, 8]) {
            (_, *shift) = divide(shift.wrapping_add(when(lines & line != 0, leftwards)), len);
        }
        shifts
    }

    /// The row mask of every line that the mode has.
    pub(super) fn all_lines(&self) -> u8 {
        !u8::MAX.wrapping_shl(self.geometry.lines().into())
    }
}
