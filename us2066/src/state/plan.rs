//! Works out the next bytes that bring the controller closer to what is wanted.
//!
//! Each step returns whether it planned anything, and the first that does wins.

use super::steps::Pin;
use super::teller::moving_rows;
use super::{Batch, Pointer, Repair, State};
use crate::command::{Direction, IoVoltage};
use crate::geometry::divide;
use crate::opcode::{self as op, when};
use crate::register::{CommandSet, PLAIN_ENTRY, Register};

/// tAF, from display-on until the panel lights, at 3.3 V and at 5 V.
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

impl State {
    /// The next steps to send, or `None` once the controller has it all.
    pub fn next_batch(&mut self) -> Option<Batch> {
        let mut batch = Batch::default();
        while batch.is_open() && self.plan_step(&mut batch) {}
        (!batch.is_empty()).then_some(batch)
    }

    fn plan_step(&mut self, batch: &mut Batch) -> bool {
        self.follow_script(batch)
            || SETTINGS.iter().any(|&register| self.sync(batch, register))
            || self.plan_motion(batch)
            || self.plan_clear(batch)
            || self.plan_glyph(batch)
            || self.plan_text(batch)
            || self.plan_entry(batch)
            || self.plan_pointer(batch)
            || self.plan_fundamental(batch)
            || self.plan_power(batch)
    }

    /// Display shift, dot scroll and the layout of tall rows.
    fn plan_motion(&mut self, batch: &mut Batch) -> bool {
        let about_to_home = self.must_home || self.must_clear;
        if !about_to_home && self.plan_shift(batch) {
            return true;
        }
        for shifting in [true, false] {
            let rows = moving_rows(shifting);
            if self.told.registers.get(rows) != Some(self.wanted.get(rows)) {
                return self.tell_motion(batch, shifting) || self.sync(batch, rows);
            }
        }
        let shifting = self.wanted.has(Register::Layout, op::SHIFT_NOT_SCROLL);
        self.tell_motion(batch, shifting)
    }

    /// Shifts by one cell all the lines that are as far off as the first wrong one.
    fn plan_shift(&mut self, batch: &mut Batch) -> bool {
        let len = self.geometry.line_len;
        let mut lags = self.target.shifts;
        for (lag, told) in lags.iter_mut().zip(self.told.shifts) {
            (_, *lag) = divide(lag.wrapping_add(len).wrapping_sub(told), len);
        }
        let Some(&lag) = lags.iter().find(|&&lag| lag != 0) else {
            return false;
        };
        let lines = lags
            .iter()
            .rfold(0, |lines, &other| (lines << 1) | u8::from(other == lag));
        let direction = if lag <= len / 2 {
            Direction::Left
        } else {
            Direction::Right
        };
        // Lines that the mode lacks keep the user's bits, which usually spares a command.
        let spare_bits = self.wanted.get(Register::ShiftRows) & !self.all_lines();
        if !self.tell_motion(batch, true)
            && !self.tell(batch, Register::ShiftRows, spare_bits | lines)
        {
            self.order(batch, op::SHIFT_DISPLAY | direction_bit(direction));
            self.told.shifts = self.shifted(self.told.shifts, lines, direction, 1);
        }
        true
    }

    /// Clear and Home, the two slow commands. Only Home is known to undo a shift.
    fn plan_clear(&mut self, batch: &mut Batch) -> bool {
        if self.must_home || (self.must_clear && self.told.shifts != [0; 4]) {
            self.order(batch, op::HOME);
            self.must_home = false;
            self.told.shifts = [0; 4];
        } else if self.must_clear {
            self.order(batch, op::CLEAR);
            self.must_clear = false;
            self.memory.mark_cleared();
            let entry = self.told.registers.get(Register::Entry);
            self.told
                .registers
                .set(Register::Entry, entry.map(|mode| mode | op::INCREMENT));
        } else {
            return false;
        }
        batch.wait_ns = self.waits.after_clear;
        self.told.address = None;
        // Whether they undo a dot scroll is not documented.
        if self.wanted.get(Register::Scroll) != op::SCROLL_QUANTITY {
            self.told.registers.set(Register::Scroll, None);
        }
        true
    }

    fn plan_glyph(&mut self, batch: &mut Batch) -> bool {
        let Some((slot, glyph)) = self.encoder.glyphs.first_stale() else {
            return false;
        };
        self.aim(batch, op::CGRAM_ADDRESS | (slot << 3));
        batch.data(glyph.rows());
        self.encoder.glyphs.mark_sent(slot);
        self.told.address = None;
        if self.pointer == Pointer::Free {
            self.pointer = Pointer::AtCursor;
        }
        true
    }

    /// One run of neighbouring stale cells. Where the counter goes after a line is not
    /// documented, so a run ends there.
    fn plan_text(&mut self, batch: &mut Batch) -> bool {
        let Some(first) = self.memory.first_stale() else {
            return false;
        };
        let address = self.address_of(first);
        self.aim(batch, address);
        let (_, column) = self.geometry.position(first);
        let room = self.geometry.line_len.wrapping_sub(column);
        let run = (0..room).map_while(|offset| self.memory.take_stale(first.wrapping_add(offset)));
        let len = batch.data(run);
        self.told.address = (len < room).then_some(address.wrapping_add(len));
        true
    }

    /// Readies the controller for data at `address`.
    fn aim(&mut self, batch: &mut Batch, address: u8) {
        self.enter(batch, CommandSet::Fundamental);
        self.tell(batch, Register::Entry, PLAIN_ENTRY);
        self.point(batch, address);
    }

    fn plan_entry(&mut self, batch: &mut Batch) -> bool {
        match self.pointer {
            Pointer::Reading(_) => self.tell(batch, Register::Entry, PLAIN_ENTRY),
            _ => self.sync(batch, Register::Entry),
        }
    }

    fn plan_pointer(&mut self, batch: &mut Batch) -> bool {
        let cursor = self.address_of(self.target.typist.cell(self.flow()));
        let is_visible = self
            .wanted
            .has(Register::Control, op::CURSOR_ON | op::BLINK_ON)
            || self.wanted.has(Register::Font, op::INVERTING_CURSOR);
        match self.pointer {
            Pointer::Free if !is_visible => false,
            Pointer::At(address) | Pointer::Reading(address) => self.point(batch, address),
            Pointer::Nudged(direction) if self.told.address == Some(behind(cursor, direction)) => {
                self.order(batch, op::SHIFT_CURSOR | direction_bit(direction));
                self.told.address = Some(cursor);
                true
            }
            _ => self.point(batch, cursor),
        }
    }

    fn plan_fundamental(&mut self, batch: &mut Batch) -> bool {
        let elsewhere = self.told.set != CommandSet::Fundamental;
        self.enter(batch, CommandSet::Fundamental);
        self.sync(batch, Register::Function) || elsewhere
    }

    /// The panel supply comes on before the display does, and goes off after it.
    fn plan_power(&mut self, batch: &mut Batch) -> bool {
        (self.supply_on && self.plan_supply(batch))
            || self.plan_control(batch)
            || self.plan_supply(batch)
    }

    fn plan_supply(&mut self, batch: &mut Batch) -> bool {
        let on = self.supply_on;
        if !self.waits.has_supply_pin || self.told.supply_on.replace(on) == Some(on) {
            return false;
        }
        batch.pin = Some(Pin::Supply(on.into()));
        batch.wait_ns = if on {
            self.waits.after_supply
        } else {
            DISCHARGE_NS
        };
        true
    }

    fn plan_control(&mut self, batch: &mut Batch) -> bool {
        let changed = self.sync(batch, Register::Control);
        let lights = self.wanted.has(Register::Control, op::DISPLAY_ON);
        if changed && lights && self.repair == Repair::Restart {
            let at_5v = self.wanted.get(Register::Regulator) == IoVoltage::V5 as u8;
            batch.wait_ns = if at_5v { LIGHT_UP_5V_NS } else { LIGHT_UP_NS };
        }
        changed
    }

    /// The command that points at `cell`.
    pub(super) fn address_of(&self, cell: u8) -> u8 {
        op::DDRAM_ADDRESS | self.geometry.address(cell)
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
