//! The shadow registers, and the commands that change the real ones.

use super::position::Shifts;
use super::transfer::Transfer;
use crate::chip::opcode::{self as op, when};
use crate::chip::register::{CommandSet, Encoding, Register, RegisterSet, Registers};
use crate::chip::settings::Settings;

/// What the controller holds once everything planned so far has arrived.
#[derive(Debug)]
pub(super) struct Shadow {
    known: RegisterSet,
    pub shifts: Shifts,
    set: CommandSet,
    /// The address counter, as the command that would set it.
    address: Option<u8>,
    pub supply_on: Option<bool>,
    registers: Registers,
}

impl Shadow {
    pub const UNKNOWN: Self = Self {
        known: RegisterSet::EMPTY,
        shifts: Shifts::NONE,
        set: CommandSet::Fundamental,
        address: None,
        supply_on: None,
        registers: Registers::ZERO,
    };

    pub fn get(&self, register: Register) -> Option<u8> {
        let is_known = self.known.contains(register);
        is_known.then(|| self.registers.get(register))
    }

    #[inline(never)]
    pub fn holds(&self, register: Register, value: u8) -> bool {
        self.get(register) == Some(value)
    }

    #[inline(never)]
    pub fn note(&mut self, register: Register, value: u8) {
        self.known.insert(register);
        self.registers.set(register, value);
    }

    pub fn forget(&mut self, registers: RegisterSet) {
        self.known.remove_all(registers);
    }

    /// The resynchronising commands and a Home make the rest true.
    pub fn forget_all(&mut self) {
        self.known = RegisterSet::EMPTY;
        (self.shifts, self.supply_on) = (Shifts::NONE, None);
    }

    pub fn is_at(&self, address: u8) -> bool {
        self.address == Some(address)
    }

    pub fn note_address(&mut self, address: u8) {
        self.address = Some(address);
    }

    pub fn forget_address(&mut self) {
        self.address = None;
    }
}

/// Adds commands to a transfer, switching command sets on the way, and keeps the shadow in step.
pub(super) struct Commands<'a> {
    pub shadow: &'a mut Shadow,
    pub settings: &'a Settings,
    pub transfer: &'a mut Transfer,
}

impl Commands<'_> {
    /// The byte that `register` should hold.
    fn wanted(&self, register: Register) -> u8 {
        // Double height is forbidden with some line counts and layouts, so it waits for both.
        let known = self.shadow.known;
        let too_early = register == Register::Function
            && !(known.contains(Register::Font) && known.contains(Register::Layout));
        self.settings.get(register) & !when(too_early, op::DOUBLE_HEIGHT)
    }

    /// Writes the wanted value, if the controller does not have it. Returns whether it did.
    #[inline(never)]
    pub fn sync(&mut self, register: Register) -> bool {
        self.write(register, self.wanted(register))
    }

    /// Writes `value`, if the controller does not have it. Returns whether it did.
    pub fn write(&mut self, register: Register, value: u8) -> bool {
        if self.shadow.holds(register, value) {
            return false;
        }
        match register.encoding() {
            Encoding::Alone(set) => {
                self.enter(set);
                // Entering a set sends its Function Set, which may be all that was needed.
                if !self.shadow.holds(register, value) {
                    self.transfer.command(value);
                }
            }
            Encoding::ExtendedData(opcode) => {
                self.enter(CommandSet::Extended);
                self.transfer.command(opcode);
                self.transfer.data(value);
            }
            Encoding::OledParameter(opcode) => {
                self.enter(CommandSet::Oled);
                self.transfer.command(opcode);
                self.transfer.command(value);
            }
        }
        self.shadow.note(register, value);
        true
    }

    /// Chooses between display shift and dot scroll. Returns whether it had to.
    pub fn select_motion(&mut self, shifting: bool) -> bool {
        let tall_rows = self.settings.get(Register::Layout) & !op::SHIFT_NOT_SCROLL;
        let layout = tall_rows | when(shifting, op::SHIFT_NOT_SCROLL);
        let changed = self.write(Register::Layout, layout);
        if changed {
            // The two row masks share an opcode, and may share their latches too.
            self.shadow.forget(RegisterSet::of(moving_rows(shifting)));
        }
        changed
    }

    /// Adds a command of the fundamental set.
    #[inline(never)]
    pub fn fundamental(&mut self, command: u8) {
        self.enter(CommandSet::Fundamental);
        self.transfer.command(command);
    }

    /// Adds an address command, unless the counter is there. Returns whether it did.
    pub fn set_address(&mut self, address: u8) -> bool {
        let moves = !self.shadow.is_at(address);
        if moves {
            self.fundamental(address);
            self.shadow.note_address(address);
        }
        moves
    }

    /// Returns whether the controller was in another set.
    pub fn enter(&mut self, set: CommandSet) -> bool {
        use CommandSet::{Extended, Fundamental, Oled, Special};

        let mut now = self.shadow.set;
        if now == set {
            return false;
        }
        if now == Oled {
            self.transfer.command(op::LEAVE_OLED_SET);
            now = Extended;
        }
        // IS can be written only together with RE = 0.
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
        self.shadow.set = set;
        true
    }

    /// Each Function Set also rewrites the settings that share its byte.
    #[inline(never)]
    pub fn function_set(&mut self, register: Register, extra_bits: u8) {
        let value = self.wanted(register);
        self.transfer.command(value | extra_bits);
        self.shadow.note(register, value);
        self.shadow.set = match register {
            Register::Function => CommandSet::Fundamental,
            _ => CommandSet::Extended,
        };
    }
}

/// The row mask that applies to display shift, or to dot scroll.
pub(super) const fn moving_rows(shifting: bool) -> Register {
    if shifting {
        Register::ShiftRows
    } else {
        Register::ScrollRows
    }
}
