//! Decides what to send next.
//!
//! [`Planner::next_transfer`] lists the stages of an update in the order in which they are sent,
//! and the stages follow it in that order. Each stage compares what the program wants with what the
//! controller holds. If they differ, the stage fills the transfer and returns true. The display
//! sends that transfer and asks again, until every stage returns false.

use super::command_writer::CommandWriter;
use super::pending::{Counter, Pending};
use super::position::{Position, Shifts};
use super::recovery::{Action, Level, Recovery};
use super::steps::{Pin, Waits};
use crate::chip::command::{Direction, Gpio, IoVoltage};
use crate::chip::geometry::divide;
use crate::chip::glyph::CELL_HEIGHT;
use crate::chip::opcode::{self as op, when};
use crate::chip::register::{CommandSet, ENTRY_INCREMENT, Register, RegisterSet};
use crate::text::cursor::Flow;
use crate::text::screen::Screen;

/// The length of an [`Action::Pause`].
pub(super) const PAUSE_NS: u32 = 1_000_000;
/// The time from Display On until the panel lights (tAF), with the regulator off.
const LIGHT_UP_NS: u32 = 100_000_000;
/// The time from Display On until the panel lights (tAF), with the regulator on.
const LIGHT_UP_5V_NS: u32 = 200_000_000;
/// The time from switching the panel supply off until the logic supply may go off (tOFF).
const DISCHARGE_NS: u32 = 100_000_000;

/// The registers that need no stage of their own, because no other stage changes them or depends on
/// when they are written.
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

/// A pointer to [`Planner::shift_one_cell`]. A program that never shifts the display never sets the
/// pointer, and so does not link that code.
pub(super) type PlanShift = fn(&mut Planner<'_>);

/// A pointer to [`Planner::switch_supply_pin`] or [`Planner::switch_gpio_supply`]. A program links
/// only the one that its board needs.
pub(super) type PlanSupply = fn(&mut Planner<'_>, bool) -> bool;

/// Borrows the parts of the driver's state that are needed to plan one transfer.
pub(super) struct Planner<'a> {
    pub out: CommandWriter<'a>,
    pub recovery: &'a mut Recovery,
    pub pending: &'a mut Pending,
    /// The text and the glyphs. There are none while the display starts.
    pub screen: Option<&'a mut Screen>,
    /// Where the cursor and the display shift must be when the update ends.
    pub target: &'a Position,
    pub flow: Flow,
    pub waits: Waits,
    /// Whether the panel supply should be on, or `None` if it must be left as it is.
    pub supply_on: Option<bool>,
    pub supply: Option<PlanSupply>,
    pub shift: Option<PlanShift>,
}

impl Planner<'_> {
    /// Fills the transfer from the first stage that has something to send. Returns false if none
    /// has.
    pub fn next_transfer(&mut self) -> bool {
        // Text can take many transfers, and it changes nothing that these stages set. So once the
        // text has begun, they are skipped to save time.
        if self.pending.next_cell == 0
            && (self.recover()
                || SETTINGS.iter().any(|&register| self.out.sync(register))
                || self.shift_and_scroll()
                || self.home_or_clear())
        {
            return true;
        }
        if let Some(screen) = self.screen.take() {
            if self.write_text(screen) || self.write_glyph(screen) {
                return true;
            }
        }
        self.restore_entry_mode()
            || self.place_counter()
            // Every update ends in the fundamental set.
            || self.out.enter(CommandSet::Fundamental)
            || self.out.sync(Register::Function)
            // The panel supply must come on before the display does, and go off after it.
            || self.switch_supply(true)
            || self.write_display_control()
            || self.switch_supply(false)
    }

    /// Plans the next action of the reset, resynchronisation or init sequence, if one is running.
    fn recover(&mut self) -> bool {
        let out = &mut self.out;
        match self.recovery.next_action() {
            None => return false,
            Some(Action::Drive(pin)) => out.transfer.pin = Some(pin),
            Some(Action::AwaitPower) => out.transfer.wait_ns = self.waits.at_power_on,
            Some(Action::Pause) => out.transfer.wait_ns = PAUSE_NS,
            Some(Action::AwaitClear) => out.transfer.wait_ns = self.waits.after_clear,
            Some(Action::LeaveOledSet) => out.transfer.command(op::LEAVE_OLED_SET),
            Some(Action::FunctionSet(register)) => out.function_set(register, 0),
            Some(Action::DisplayOff) => _ = out.write(Register::Control, op::DISPLAY_CONTROL),
            Some(Action::Sync(register)) => _ = out.sync(register),
        }
        true
    }

    /// Plans the display shift, then the two row masks, and then the layout register. That register
    /// chooses between shifting and scrolling, and says which rows have double height.
    fn shift_and_scroll(&mut self) -> bool {
        // A pending Home or Clear would undo the shift, so the shift waits until they are sent.
        let about_to_home = self.pending.home || self.pending.clear;
        if let Some(shift_one_cell) = self.shift {
            if !about_to_home && self.target.shifts != self.out.held.shifts {
                shift_one_cell(self);
                return true;
            }
        }
        let out = &mut self.out;
        for mask in [Register::ShiftRows, Register::ScrollRows] {
            if !out.held.holds(mask, out.shadow.get(mask)) {
                return out.select_row_mask(mask) || out.sync(mask);
            }
        }
        // Writing a mask has selected it, so select the one that the program wants again.
        match out.shadow.has(Register::Layout, op::SHIFT_NOT_SCROLL) {
            true => out.select_row_mask(Register::ShiftRows),
            false => out.select_row_mask(Register::ScrollRows),
        }
    }

    /// Finds the first line whose shift is wrong, and moves it one cell closer to its target. Any
    /// other lines that have the same distance to go move with it.
    pub fn shift_one_cell(&mut self) {
        let (out, geometry) = (&mut self.out, self.flow.geometry);
        let len = geometry.line_len;
        // `distance` counts cells to the left. `lines` is a row mask, and `line` is one bit of it.
        let (mut distance, mut lines, mut line) = (0, 0, 1u8);
        for (wanted, held) in self.target.shifts.0.iter().zip(&out.held.shifts.0) {
            let (_, to_go) = divide(wanted.wrapping_add(len).wrapping_sub(*held), len);
            if to_go != 0 && (distance == 0 || distance == to_go) {
                (distance, lines) = (to_go, lines | line);
            }
            line <<= 1;
        }
        // A line wraps around, so take the shorter way.
        let direction = if distance <= len / 2 {
            Direction::Left
        } else {
            Direction::Right
        };
        // The mask has bits for lines that this line mode does not have. Taking those from the
        // shadow register usually avoids having to write the mask.
        let mask = lines | (out.shadow.get(Register::ShiftRows) & !geometry.all_lines());
        // Selecting the mask, writing it and shifting each take a transfer of their own.
        if !out.select_row_mask(Register::ShiftRows) && !out.write(Register::ShiftRows, mask) {
            out.fundamental(op::SHIFT_DISPLAY | direction_bit(direction));
            out.held.shifts.rotate(lines, len, direction, 1);
        }
    }

    /// Plans a pending Home, or else a pending Clear. These are the two slow commands.
    fn home_or_clear(&mut self) -> bool {
        let (out, pending) = (&mut self.out, &mut *self.pending);
        // Only Home is known to undo a display shift, so it goes before a Clear of a shifted
        // display.
        if pending.home || (pending.clear && out.held.shifts != Shifts::NONE) {
            out.fundamental(op::HOME);
            (pending.home, out.held.shifts) = (false, Shifts::NONE);
        } else if pending.clear {
            out.fundamental(op::CLEAR);
            pending.clear = false;
            if let Some(screen) = &mut self.screen {
                screen.mark_cleared();
            }
            // Clear also makes the address counter count up.
            if let Some(mode) = out.held.get(Register::Entry) {
                out.held.record(Register::Entry, mode | op::INCREMENT);
            }
        } else {
            return false;
        }
        out.transfer.wait_ns = self.waits.after_clear;
        out.held.address = None;
        // The datasheet does not say whether these commands undo a dot scroll, so it is sent again.
        if out.shadow.get(Register::Scroll) != op::SCROLL_QUANTITY {
            out.held.invalidate(RegisterSet::of(Register::Scroll));
        }
        true
    }

    /// Plans the next run of neighbouring dirty cells. A run ends with its line, because the
    /// datasheet does not say where the address counter goes from there.
    fn write_text(&mut self, screen: &mut Screen) -> bool {
        let (out, count) = (&mut self.out, self.flow.geometry.cell_count());
        let Some(first) = (self.pending.next_cell..count).find(|&cell| screen.is_dirty(cell))
        else {
            self.pending.next_cell = count;
            return false;
        };
        let (address, room) = out.shadow.run_at(first);
        out.prepare_data(address);
        let mut len = 0;
        while len < room && !out.transfer.is_full() && screen.is_dirty(first.wrapping_add(len)) {
            out.transfer.data(screen.take_code(first.wrapping_add(len)));
            len += 1;
        }
        out.held.address = Some(address.wrapping_add(len));
        self.pending.next_cell = first.wrapping_add(len);
        true
    }

    /// Plans the next dirty glyph.
    fn write_glyph(&mut self, screen: &mut Screen) -> bool {
        let Some((slot, glyph)) = screen.take_glyph() else {
            return false;
        };
        let out = &mut self.out;
        out.prepare_data(op::CGRAM_ADDRESS | slot.wrapping_mul(CELL_HEIGHT));
        for row in glyph.rows() {
            out.transfer.data(row);
        }
        out.held.address = None;
        self.pending.return_to_cursor();
        if !screen.has_dirty_glyphs() {
            // `write_text` has blanked the cells whose glyphs were dirty. Go over the text again to
            // send their real codes.
            self.pending.next_cell = 0;
        }
        true
    }

    /// Text and glyphs are always written with the counter counting up. This restores the entry
    /// mode that the program wants, unless a read is about to follow.
    fn restore_entry_mode(&mut self) -> bool {
        match self.pending.counter {
            Counter::Reading(_) => self.out.write(Register::Entry, ENTRY_INCREMENT),
            _ => self.out.sync(Register::Entry),
        }
    }

    /// Moves the address counter to where the update must leave it. The chip draws the cursor at
    /// the counter, so a visible cursor always needs it there.
    fn place_counter(&mut self) -> bool {
        let (out, cell) = (&mut self.out, self.target.cursor.cell(self.flow));
        let shadow = out.shadow;
        let (cursor, _) = shadow.run_at(cell);
        let is_visible = shadow.has(Register::Control, op::CURSOR_ON | op::BLINK_ON)
            || shadow.has(Register::Font, op::INVERTING_CURSOR);
        match self.pending.counter {
            Counter::Anywhere if !is_visible => false,
            Counter::At(address) | Counter::Reading(address) => out.set_address(address),
            // Send the program's own shift command if that brings the counter to the cursor.
            Counter::Shifted(direction) if out.held.address == Some(behind(cursor, direction)) => {
                out.fundamental(op::SHIFT_CURSOR | direction_bit(direction));
                out.held.address = Some(cursor);
                true
            }
            _ => out.set_address(cursor),
        }
    }

    /// Switches the panel supply to `on`, if the board can do that and the program wants it.
    fn switch_supply(&mut self, on: bool) -> bool {
        self.supply_on == Some(on) && self.supply.is_some_and(|switch| switch(self, on))
    }

    /// Drives the controller's GPIO to `on`. The supply pin follows, in case the board has both.
    pub fn switch_gpio_supply(&mut self, on: bool) -> bool {
        let out = &mut self.out;
        let level = if on { Gpio::High } else { Gpio::Low };
        let vsl = out.shadow.get(Register::VslGpio) & op::VSL;
        let has_written = out.write(Register::VslGpio, vsl | level as u8);
        out.enter(CommandSet::Fundamental);
        // This also adds the wait, unless the supply is known to have been at that level already.
        self.switch_supply_pin(on) || has_written
    }

    /// Drives the supply pin to `on` and waits, unless the supply is known to be at that level.
    pub fn switch_supply_pin(&mut self, on: bool) -> bool {
        let out = &mut self.out;
        if out.held.supply_on == Some(on) {
            return false;
        }
        out.held.supply_on = Some(on);
        out.transfer.pin = Some(Pin::Supply(on.into()));
        out.transfer.wait_ns = match on {
            true => self.waits.after_supply,
            false => DISCHARGE_NS,
        };
        true
    }

    /// Turns the display and the cursor on or off. After a reset, this also waits until the panel
    /// is lit.
    fn write_display_control(&mut self) -> bool {
        let out = &mut self.out;
        if !out.sync(Register::Control) {
            return false;
        }
        let is_on = out.shadow.has(Register::Control, op::DISPLAY_ON);
        if is_on && self.recovery.level == Level::Restart {
            let at_3v3 = out.shadow.get(Register::Regulator) == IoVoltage::V3_3 as u8;
            out.transfer.wait_ns = if at_3v3 { LIGHT_UP_NS } else { LIGHT_UP_5V_NS };
        }
        true
    }
}

fn direction_bit(direction: Direction) -> u8 {
    when(direction == Direction::Right, op::TO_THE_RIGHT)
}

/// Returns the address from which one step in `direction` reaches `address`.
fn behind(address: u8, direction: Direction) -> u8 {
    match direction {
        Direction::Left => address.wrapping_add(1),
        Direction::Right => address.wrapping_sub(1),
    }
}
