//! What the controller is known to hold.

use super::position::Shifts;
use crate::chip::register::{CommandSet, Register, RegisterSet, Registers};

/// The state that the controller is in once every transfer that has been planned is sent.
#[derive(Debug)]
pub(super) struct Held {
    /// The registers whose value in `registers` is valid.
    known: RegisterSet,
    pub shifts: Shifts,
    pub set: CommandSet,
    /// The address counter, in the form of the command that would set it. `None` if it is unknown.
    pub address: Option<u8>,
    /// Whether the panel supply is on. `None` if that is unknown.
    pub supply_on: Option<bool>,
    registers: Registers,
}

impl Held {
    pub const UNKNOWN: Self = Self {
        known: RegisterSet::EMPTY,
        shifts: Shifts::NONE,
        set: CommandSet::Fundamental,
        address: None,
        supply_on: None,
        registers: Registers::ZERO,
    };

    /// Returns the held value of `register`, or `None` if it is unknown.
    pub fn get(&self, register: Register) -> Option<u8> {
        let is_known = self.known.contains(register);
        is_known.then(|| self.registers.get(register))
    }

    #[inline(never)]
    pub fn holds(&self, register: Register, value: u8) -> bool {
        self.get(register) == Some(value)
    }

    #[inline(never)]
    pub fn record(&mut self, register: Register, value: u8) {
        self.known.insert(register);
        self.registers.set(register, value);
    }

    /// Marks `registers` as unknown, so that they are sent again.
    pub fn invalidate(&mut self, registers: RegisterSet) {
        self.known.remove_all(registers);
    }

    /// Marks every register and the panel supply as unknown.
    ///
    /// The command set and the shifts cannot be marked so. The caller must resynchronise the
    /// controller, which selects the fundamental set, and send Home, which undoes the shifts.
    pub fn invalidate_all(&mut self) {
        self.known = RegisterSet::EMPTY;
        (self.shifts, self.supply_on) = (Shifts::NONE, None);
    }
}
