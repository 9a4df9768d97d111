//! The fixed sequences that start or repair a controller.

use embedded_hal::digital::PinState;

use super::steps::Pin;
use super::teller::Told;
use super::{Batch, Repair, State};
use crate::opcode as op;
use crate::register::{CommandSet, Register};

/// With 5 V I/O the regulator needs this long before a reset.
const POWER_SETTLE_NS: u32 = 1_000_000;
/// The datasheet asks for 3 us.
const RESET_PULSE_NS: u32 = 10_000;
/// From the module sheet. It also covers the 100 us before the panel supply may come on.
const RESET_RECOVERY_NS: u32 = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    AwaitPower,
    Reset(PinState, u32),
    /// Outlasts a clear that was cut off from its wait.
    AwaitClear,
    Realign,
    Darken,
    Sync(Register),
    /// The module sheet repeats its Function Set after choosing the ROM.
    RepeatFunctionSet,
}

/// A reset, and the NHD-0216MW sheet's init up to its last OLED command. The planner adds the
/// registers that the sheet leaves at their reset values, then clears and lights the panel.
const RESTART: &[Action] = &[
    Action::AwaitPower,
    Action::Reset(PinState::Low, RESET_PULSE_NS),
    Action::Reset(PinState::High, RESET_RECOVERY_NS),
    Action::AwaitClear,
    Action::Realign,
    Action::Sync(Register::Regulator),
    Action::Darken,
    Action::Sync(Register::Clock),
    Action::Sync(Register::Font),
    Action::Sync(Register::Scan),
    Action::Sync(Register::Rom),
    Action::RepeatFunctionSet,
    Action::Sync(Register::SegPins),
    Action::Sync(Register::VslGpio),
    Action::Sync(Register::Contrast),
    Action::Sync(Register::Phases),
    Action::Sync(Register::Vcomh),
];
const CONFIGURE: &[Action] = RESTART.split_at(3).1;
const REALIGN: &[Action] = CONFIGURE.split_at(2).0;

impl State {
    /// Picks the script for the repair that is due, and forgets what can no longer be trusted.
    pub(super) fn plan_repair(&mut self) {
        self.script = match self.repair {
            Repair::Nothing => &[],
            Repair::Realign | Repair::Resend => REALIGN,
            Repair::Configure => CONFIGURE,
            Repair::Restart => RESTART,
        };
        if self.repair >= Repair::Realign {
            self.told.address = None;
            self.told.registers.set(Register::Entry, None);
        }
        if self.repair >= Repair::Resend {
            self.told = Told::NOTHING;
            self.must_home = true;
            self.memory.mark_stale(self.geometry.cell_count());
            self.encoder.glyphs.mark_all_stale();
        }
        if self.repair >= Repair::Configure {
            self.must_clear = true;
            self.tampered = false;
        }
    }

    /// Plans the script's next action. Returns whether there was one.
    pub(super) fn follow_script(&mut self, batch: &mut Batch) -> bool {
        let Some((&action, rest)) = self.script.split_first() else {
            return false;
        };
        self.script = rest;
        match action {
            Action::Reset(level, wait_ns) => {
                batch.pin = Some(Pin::Reset(level));
                batch.wait_ns = wait_ns;
            }
            Action::AwaitPower => batch.wait_ns = POWER_SETTLE_NS,
            Action::AwaitClear => batch.wait_ns = self.waits.after_clear,
            Action::Realign => {
                // The first 78 may be taken as a missing parameter. Outside the extended and OLED
                // sets it only moves the address counter.
                batch.command(op::LEAVE_OLED_SET);
                batch.command(op::LEAVE_OLED_SET);
                self.function_set(batch, Register::Function, 0);
                self.told.set = CommandSet::Fundamental;
            }
            Action::Darken => _ = self.tell(batch, Register::Control, op::DISPLAY_CONTROL),
            Action::Sync(register) => _ = self.sync(batch, register),
            Action::RepeatFunctionSet => self.function_set(batch, Register::ExtendedFunction, 0),
        }
        true
    }
}
