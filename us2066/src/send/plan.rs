//! Works out the next bytes that bring the controller closer to what is wanted.
//!
//! Each step returns whether it planned anything, and the first that does wins.

use super::pending::{Counter, Pending};
use super::position::{Position, Shifts};
use super::recovery::{Action, Level, Recovery};
use super::shadow::{Commands, moving_rows};
use super::steps::{Pin, Waits};
use crate::chip::command::{Direction, IoVoltage};
use crate::chip::geometry::divide;
use crate::chip::glyph::CELL_HEIGHT;
use crate::chip::opcode::{self as op, when};
use crate::chip::register::{CommandSet, PLAIN_ENTRY, Register, RegisterSet};
use crate::text::cursor::Flow;
use crate::text::screen::Screen;

const PAUSE_NS: u32 = 1_000_000;
/// tAF, from display-on until the panel lights, without the regulator and with it.
const LIGHT_UP_NS: u32 = 100_000_000;
const LIGHT_UP_5V_NS: u32 = 200_000_000;
/// tOFF, from the panel supply going off until the logic supply may.
const DISCHARGE_NS: u32 = 100_000_000;

/// The registers that writing text neither borrows nor has to come before.
const SETTINGS: [Register; 12] = [
    Register::Regulator,
    Register::Clock,
    Register::SegPins,
    Register::VslGpio,
    Register::Contrast,
    Register::Phases,
    Register::Vcomh,
    Register::Fade,
    Register::Font,
    Register::Scan,
    Register::Scroll,
    Register::ExtendedFunction,
];

/// [`Planner::shift`], behind a pointer so that only a program that shifts links it.
pub(super) type PlanShift = fn(&mut Planner<'_>);

pub(super) struct Planner<'a> {
    pub out: Commands<'a>,
    pub recovery: &'a mut Recovery,
    pub pending: &'a mut Pending,
    pub screen: Option<&'a mut Screen>,
    pub target: &'a Position,
    pub flow: Flow,
    pub waits: Waits,
    /// The level that the supply pin should have, if there is one.
    pub supply_on: Option<bool>,
    pub shift: Option<PlanShift>,
}

impl Planner<'_> {
    /// Returns false once the controller has it all.
    pub fn step(&mut self) -> bool {
        // Text can take many steps, and undoes none of those before it.
        let is_before_text = self.pending.next_cell == 0;
        (is_before_text && self.before_text())
            || self
                .screen
                .take()
                .is_some_and(|it| self.text(it) || self.glyph(it))
            || self.entry_mode()
            || self.counter()
            || self.out.enter(CommandSet::Fundamental)
            || self.out.sync(Register::Function)
            || self.power()
    }

    fn before_text(&mut self) -> bool {
        self.follow_script()
            || SETTINGS.iter().any(|&register| self.out.sync(register))
            || self.motion()
            || self.clear()
    }

    fn follow_script(&mut self) -> bool {
        let out = &mut self.out;
        match self.recovery.next_action() {
            None => return false,
            Some(Action::Drive(pin)) => out.transfer.drive(pin),
            Some(Action::Pause) => out.transfer.wait(PAUSE_NS),
            Some(Action::AwaitClear) => out.transfer.wait(self.waits.after_clear),
            Some(Action::LeaveOledSet) => out.transfer.command(op::LEAVE_OLED_SET),
            Some(Action::FunctionSet(register)) => out.function_set(register, 0),
            Some(Action::Darken) => _ = out.write(Register::Control, op::DISPLAY_CONTROL),
            Some(Action::Sync(register)) => _ = out.sync(register),
        }
        true
    }

    /// Display shift, dot scroll and the layout of tall rows.
    fn motion(&mut self) -> bool {
        let about_to_home = self.pending.home || self.pending.clear;
        if let Some(shift) = self.shift {
            if !about_to_home && self.target.shifts != self.out.shadow.shifts {
                shift(self);
                return true;
            }
        }
        let out = &mut self.out;
        for shifting in [true, false] {
            let rows = moving_rows(shifting);
            if !out.shadow.holds(rows, out.settings.get(rows)) {
                return out.select_motion(shifting) || out.sync(rows);
            }
        }
        out.select_motion(out.settings.has(Register::Layout, op::SHIFT_NOT_SCROLL))
    }

    /// Shifts by one cell all the lines that are as far off as the first wrong one.
    pub fn shift(&mut self) {
        let (out, geometry) = (&mut self.out, self.flow.geometry);
        let len = geometry.line_len;
        let (mut lag, mut lines, mut line) = (0, 0, 1u8);
        for (wanted, held) in self.target.shifts.0.iter().zip(&out.shadow.shifts.0) {
            let (_, this_lag) = divide(wanted.wrapping_add(len).wrapping_sub(*held), len);
            if this_lag != 0 && (lag == 0 || lag == this_lag) {
                (lag, lines) = (this_lag, lines | line);
            }
            line <<= 1;
        }
        let direction = if lag <= len / 2 {
            Direction::Left
        } else {
            Direction::Right
        };
        // Lines that the mode lacks keep the user's bits, which usually spares a command.
        let spare_bits = out.settings.get(Register::ShiftRows) & !geometry.all_lines();
        if !out.select_motion(true) && !out.write(Register::ShiftRows, spare_bits | lines) {
            out.fundamental(op::SHIFT_DISPLAY | direction_bit(direction));
            out.shadow.shifts.rotate(lines, len, direction, 1);
        }
    }

    /// Clear and Home, the two slow commands. Only Home is known to undo a shift.
    fn clear(&mut self) -> bool {
        let (out, pending) = (&mut self.out, &mut *self.pending);
        if pending.home || (pending.clear && out.shadow.shifts != Shifts::NONE) {
            out.fundamental(op::HOME);
            (pending.home, out.shadow.shifts) = (false, Shifts::NONE);
        } else if pending.clear {
            out.fundamental(op::CLEAR);
            pending.clear = false;
            if let Some(screen) = &mut self.screen {
                screen.mark_cleared();
            }
            if let Some(mode) = out.shadow.get(Register::Entry) {
                out.shadow.note(Register::Entry, mode | op::INCREMENT);
            }
        } else {
            return false;
        }
        out.transfer.wait(self.waits.after_clear);
        out.shadow.forget_address();
        // Whether they undo a dot scroll is not documented.
        if out.settings.get(Register::Scroll) != op::SCROLL_QUANTITY {
            out.shadow.forget(RegisterSet::of(Register::Scroll));
        }
        true
    }

    /// One run of neighbouring cells. Where the counter goes after a line is not documented, so a
    /// run ends there.
    fn text(&mut self, screen: &mut Screen) -> bool {
        let count = self.flow.geometry.cell_count();
        let Some(first) = (self.pending.next_cell..count).find(|&cell| screen.must_send(cell))
        else {
            self.pending.next_cell = count;
            return false;
        };
        let (address, room) = self.out.settings.run_at(first);
        self.aim(address);
        let mut len = 0;
        while len < room
            && !self.out.transfer.is_full()
            && screen.must_send(first.wrapping_add(len))
        {
            self.out
                .transfer
                .data(screen.take_code(first.wrapping_add(len)));
            len += 1;
        }
        self.out.shadow.note_address(address.wrapping_add(len));
        self.pending.next_cell = first.wrapping_add(len);
        true
    }

    fn glyph(&mut self, screen: &mut Screen) -> bool {
        let Some((slot, glyph)) = screen.take_glyph() else {
            return false;
        };
        self.aim(op::CGRAM_ADDRESS | slot.wrapping_mul(CELL_HEIGHT));
        for row in glyph.rows() {
            self.out.transfer.data(row);
        }
        self.out.shadow.forget_address();
        self.pending.return_to_cursor();
        if !screen.has_glyphs_to_send() {
            // Now the cells that were waiting for them.
            self.pending.next_cell = 0;
        }
        true
    }

    /// Readies the controller for data at `address`.
    #[inline(never)]
    fn aim(&mut self, address: u8) {
        self.out.enter(CommandSet::Fundamental);
        self.out.write(Register::Entry, PLAIN_ENTRY);
        self.out.set_address(address);
    }

    fn entry_mode(&mut self) -> bool {
        match self.pending.counter {
            Counter::Reading(_) => self.out.write(Register::Entry, PLAIN_ENTRY),
            _ => self.out.sync(Register::Entry),
        }
    }

    fn counter(&mut self) -> bool {
        let out = &mut self.out;
        let (cursor, _) = out.settings.run_at(self.target.cursor.cell(self.flow));
        let is_visible = out
            .settings
            .has(Register::Control, op::CURSOR_ON | op::BLINK_ON)
            || out.settings.has(Register::Font, op::INVERTING_CURSOR);
        match self.pending.counter {
            Counter::Anywhere if !is_visible => false,
            Counter::At(address) | Counter::Reading(address) => out.set_address(address),
            Counter::Shifted(direction) if out.shadow.is_at(behind(cursor, direction)) => {
                out.fundamental(op::SHIFT_CURSOR | direction_bit(direction));
                out.shadow.note_address(cursor);
                true
            }
            _ => out.set_address(cursor),
        }
    }

    /// The panel supply comes on before the display does, and goes off after it.
    fn power(&mut self) -> bool {
        let out = &mut self.out;
        let switch_to = self
            .supply_on
            .filter(|&on| out.shadow.supply_on != Some(on));
        if switch_to != Some(true) && out.sync(Register::Control) {
            let lights = out.settings.has(Register::Control, op::DISPLAY_ON);
            if lights && self.recovery.level() == Level::Restart {
                let at_3v3 = out.settings.get(Register::Regulator) == IoVoltage::V3_3 as u8;
                out.transfer
                    .wait(if at_3v3 { LIGHT_UP_NS } else { LIGHT_UP_5V_NS });
            }
            return true;
        }
        let Some(on) = switch_to else {
            return false;
        };
        out.shadow.supply_on = switch_to;
        out.transfer.drive(Pin::Supply(on.into()));
        out.transfer.wait(match on {
            true => self.waits.after_supply,
            false => DISCHARGE_NS,
        });
        true
    }
}

fn direction_bit(direction: Direction) -> u8 {
    when(direction == Direction::Right, op::TO_THE_RIGHT)
}

/// The address from which a step in `direction` reaches `address`.
fn behind(address: u8, direction: Direction) -> u8 {
    match direction {
        Direction::Left => address.wrapping_add(1),
        Direction::Right => address.wrapping_sub(1),
    }
}
