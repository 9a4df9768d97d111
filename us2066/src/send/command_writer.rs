//! Turns register values and addresses into command bytes.

use super::held::Held;
use super::transfer::Transfer;
use crate::chip::opcode::{self as op, when};
use crate::chip::register::{Access, CommandSet, ENTRY_INCREMENT, Register, RegisterSet};
use crate::chip::shadow::ShadowRegisters;

/// Adds commands to a transfer. It switches between the command sets as needed, leaves out what the
/// controller already holds, and records what it will hold afterwards.
///
/// A method that returns a `bool` returns whether it added anything.
pub(super) struct CommandWriter<'a> {
    pub held: &'a mut Held,
    pub shadow: &'a ShadowRegisters,
    pub transfer: &'a mut Transfer,
}

impl CommandWriter<'_> {
    /// Writes the value of the shadow register, unless the controller holds it.
    #[inline(never)]
    pub fn sync(&mut self, register: Register) -> bool {
        // If the GPIO switches the panel supply, the planner writes it at the right moment instead.
        if register == Register::VslGpio && self.shadow.supply_on_gpio {
            return false;
        }
        self.write(register, self.wanted(register))
    }

    /// Writes `value`, unless the controller holds it.
    pub fn write(&mut self, register: Register, value: u8) -> bool {
        if self.held.holds(register, value) {
            return false;
        }
        match register.access() {
            Access::Alone(set) => {
                self.enter(set);
                // Entering a set sends a Function Set, which may have written this very register.
                if !self.held.holds(register, value) {
                    self.transfer.command(value);
                }
            }
            Access::ExtendedData(opcode) => {
                self.enter(CommandSet::Extended);
                self.transfer.command(opcode);
                self.transfer.data(value);
            }
            Access::OledParameter(opcode) => {
                self.enter(CommandSet::Oled);
                self.transfer.command(opcode);
                self.transfer.command(value);
            }
        }
        self.held.record(register, value);
        true
    }

    /// Selects display shift if `mask` is `ShiftRows`, or dot scroll if it is `ScrollRows`. Only
    /// the selected mask can be written.
    pub fn select_row_mask(&mut self, mask: Register) -> bool {
        let tall_rows = self.shadow.get(Register::Layout) & !op::SHIFT_NOT_SCROLL;
        let layout = tall_rows | when(mask == Register::ShiftRows, op::SHIFT_NOT_SCROLL);
        let changed = self.write(Register::Layout, layout);
        if changed {
            // The two masks share an opcode, and the chip may keep them in the same latches.
            self.held.invalidate(RegisterSet::of(mask));
        }
        changed
    }

    /// Adds a command of the fundamental set.
    #[inline(never)]
    pub fn fundamental(&mut self, command: u8) {
        self.enter(CommandSet::Fundamental);
        self.transfer.command(command);
    }

    /// Adds the address command `address`, unless the counter is there already.
    pub fn set_address(&mut self, address: u8) -> bool {
        let moves = self.held.address != Some(address);
        if moves {
            self.fundamental(address);
            self.held.address = Some(address);
        }
        moves
    }

    /// Prepares the controller to take data at `address` and the addresses above it.
    #[inline(never)]
    pub fn prepare_data(&mut self, address: u8) {
        self.enter(CommandSet::Fundamental);
        self.write(Register::Entry, ENTRY_INCREMENT);
        self.set_address(address);
    }

    /// Switches to the command set `set`, unless the controller is in it.
    pub fn enter(&mut self, set: CommandSet) -> bool {
        use CommandSet::{Extended, Fundamental, Oled, Special};

        let mut now = self.held.set;
        if now == set {
            return false;
        }
        if now == Oled {
            self.transfer.command(op::LEAVE_OLED_SET);
            now = Extended;
        }
        // The IS bit can only be written by a Function Set that has RE = 0. So the way into and out
        // of the special set leads through the fundamental one.
        if set == Fundamental || set == Special || now == Special {
            self.function_set(Register::Function, when(set == Special, op::SPECIAL_SET));
            now = Fundamental;
        }
        if set != Fundamental && now == Fundamental {
            self.function_set(Register::ExtendedFunction, 0);
        }
        if set == Oled {
            self.transfer.command(op::ENTER_OLED_SET);
        }
        self.held.set = set;
        true
    }

    /// Adds a Function Set. `register` is `Function` to enter the fundamental set, or
    /// `ExtendedFunction` to enter the extended set. The same byte also writes that register.
    #[inline(never)]
    pub fn function_set(&mut self, register: Register, extra_bits: u8) {
        let value = self.wanted(register);
        self.transfer.command(value | extra_bits);
        self.held.record(register, value);
        self.held.set = match register {
            Register::Function => CommandSet::Fundamental,
            _ => CommandSet::Extended,
        };
    }

    /// Returns the value to write to `register` now.
    fn wanted(&self, register: Register) -> u8 {
        // The datasheet forbids double height with some line counts and layouts. So the bit stays
        // off until the registers that hold those two have been written.
        let is_known = |register| self.held.get(register).is_some();
        let too_early = register == Register::Function
            && !(is_known(Register::Font) && is_known(Register::Layout));
        self.shadow.get(register) & !when(too_early, op::DOUBLE_HEIGHT)
    }
}
