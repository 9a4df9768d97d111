//! The effects of commands on the cursor, the text and the pending commands. Their effects on the
//! registers are in [`crate::chip::shadow`].

use super::Controller;
use crate::chip::command::Command;
use crate::chip::error::CommandError;
use crate::chip::mounting::Origin;
use crate::chip::opcode as op;
use crate::chip::orientation::Orientation;
use crate::send::pending::Counter;
use crate::send::position::{Position, Shifts};
use crate::send::recovery::Level;
use crate::text::charset::Encoding;
use crate::text::screen::Screen;

impl Controller {
    /// Records everything that `command` changes. After an error, nothing has changed.
    pub fn apply(&mut self, screen: &mut Screen, command: Command) -> Result<(), CommandError> {
        self.allow_shifts();
        let origin = self.shadow.origin;
        self.shadow.apply(command)?;
        match command {
            Command::Clear => self.clear(screen),
            Command::Home => {
                self.moves.committed = Position::HOME;
                self.pending.home = true;
            }
            Command::DisplayOn => self.set_power(true),
            Command::ShiftCursor(direction) => self.shift_cursor(direction),
            Command::ShiftDisplay(direction) => _ = self.shift_display(direction, 1),
            Command::CgramAddress(address) => {
                self.set_counter(Counter::At(op::CGRAM_ADDRESS | address.get()));
            }
            Command::DdramAddress(address) => {
                let position = self.shadow.geometry.position_at(address);
                let (row, column) = position.ok_or(CommandError::NoSuchAddress(address))?;
                self.move_cursor(row, column);
            }
            Command::Rom(rom) => self.reencode(screen, |it| it.set_rom(rom)),
            Command::GlyphSlots(slots) => self.reencode(screen, |it| it.set_slots(slots)),
            _ => {}
        }
        // The datasheet allows that a new segment mapping applies only to text that is written
        // after it. So the text is sent again, as it is when it moves to other addresses.
        if matches!(command, Command::ScanDirection { .. } | Command::SegPins(_))
            || origin != self.shadow.origin
        {
            screen.blank_unknown_cells();
            self.remap(screen, origin);
        }
        Ok(())
    }

    pub fn clear(&mut self, screen: &mut Screen) {
        self.moves.committed = Position::HOME;
        self.pending.clear = true;
        screen.clear();
    }

    /// Turns both the panel and its supply on or off.
    pub fn set_power(&mut self, on: bool) {
        self.shadow.set_display_on(on);
        self.supply_on = Some(on);
    }

    pub fn set_orientation(&mut self, screen: &mut Screen, orientation: Orientation) {
        if orientation != self.shadow.orientation() {
            screen.blank_unknown_cells();
        }
        let origin = self.shadow.origin;
        self.shadow.set_orientation(orientation);
        self.remap(screen, origin);
    }

    /// Undoes any display shift, dot scroll and raw write, so that the glass shows exactly the
    /// frame that is being flushed.
    pub fn prepare_flush(&mut self) {
        let shifts = &mut self.moves.committed.shifts;
        self.pending.home |= core::mem::replace(shifts, Shifts::NONE) != Shifts::NONE;
        self.shadow.undo_scroll();
        self.recovery.undo_raw_writes();
    }

    /// Marks all text dirty after its mapping to the glass has changed. If the rows have moved to
    /// other lines since the origin was `old`, each row's display shift moves with it.
    fn remap(&mut self, screen: &mut Screen, old: Origin) {
        screen.mark_text_dirty();
        self.pending.request(Counter::AtCursor);
        let (geometry, new) = (self.shadow.geometry, self.shadow.origin);
        let shifts = &mut self.moves.committed.shifts.0;
        let before = *shifts;
        for row in 0..geometry.lines {
            let line = |origin: Origin| usize::from(origin.line_of(geometry, row)) % before.len();
            shifts[line(new)] = before[line(old)];
        }
    }

    /// Changes the ROM or the number of glyph slots. The chip takes those only during its init
    /// sequence, so the next update runs that again.
    fn reencode(&mut self, screen: &mut Screen, change: impl FnOnce(&mut Encoding)) {
        screen.change_encoding(change);
        let encoding = &screen.encoding;
        self.shadow.set_rom(encoding.rom, encoding.slots());
        self.recovery.require(Level::Configure);
    }
}
