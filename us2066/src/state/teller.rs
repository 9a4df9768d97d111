//! Tells the controller one register, switching command sets on the way.

use super::{Batch, Shifts, State};
use crate::opcode::{self as op, when};
use crate::register::{CommandSet, Encoding, Register, Registers};

/// What the controller holds once everything planned so far has arrived. `None` is unknown.
#[derive(Clone, Debug)]
pub(super) struct Told {
    pub registers: Registers<Option<u8>>,
    pub set: CommandSet,
    /// The address counter, as the command that would set it.
    pub address: Option<u8>,
    pub shifts: Shifts,
    pub supply_on: Option<bool>,
}

impl Told {
    pub const NOTHING: Self = Self {
        registers: Registers::all(None),
        set: CommandSet::Fundamental,
        address: None,
        shifts: [0; 4],
        supply_on: None,
    };
}

impl State {
    /// The byte that `register` should hold.
    pub(super) fn value(&self, register: Register) -> u8 {
        let wanted = self.wanted.get(register);
        match register {
            Register::Rom => {
                (self.encoder.rom.number << op::ROM_SHIFT) | self.encoder.slots() as u8
            }
            Register::Scan => {
                wanted
                    ^ when(self.orientation.flip_x, op::SEGMENTS_FORWARD)
                    ^ when(self.orientation.flip_y, op::COMMONS_FORWARD)
            }
            // Double height is forbidden with some line counts and layouts, so it waits for both.
            Register::Function => {
                let told = &self.told.registers;
                let too_early =
                    told.get(Register::Font).is_none() || told.get(Register::Layout).is_none();
                wanted & !when(too_early, op::DOUBLE_HEIGHT)
            }
            _ => wanted,
        }
    }

    /// Plans the wanted value, if the controller does not have it. Returns whether it did.
    pub(super) fn sync(&mut self, batch: &mut Batch, register: Register) -> bool {
        self.tell(batch, register, self.value(register))
    }

    /// Plans `value`, if the controller does not have it. Returns whether it did.
    pub(super) fn tell(&mut self, batch: &mut Batch, register: Register, value: u8) -> bool {
        if self.told.registers.get(register) == Some(value) {
            return false;
        }
        match register.encoding() {
            Encoding::Alone(set) => {
                self.enter(batch, set);
                // Entering a set sends its Function Set, which may be all that was needed.
                if self.told.registers.get(register) != Some(value) {
                    batch.command(value);
                }
            }
            Encoding::ExtendedData(opcode) => {
                self.enter(batch, CommandSet::Extended);
                batch.command(opcode);
                batch.data([value]);
            }
            Encoding::OledParameter(opcode) => {
                self.enter(batch, CommandSet::Oled);
                batch.command(opcode);
                batch.command(value);
            }
        }
        self.told.registers.set(register, Some(value));
        true
    }

    /// Plans the choice between display shift and dot scroll. Returns whether it had to.
    pub(super) fn tell_motion(&mut self, batch: &mut Batch, shifting: bool) -> bool {
        let tall_rows = self.wanted.get(Register::Layout) & !op::SHIFT_NOT_SCROLL;
        let layout = tall_rows | when(shifting, op::SHIFT_NOT_SCROLL);
        let changed = self.tell(batch, Register::Layout, layout);
        if changed {
            // The two row masks share an opcode, and may share their latches too.
            self.told.registers.set(moving_rows(shifting), None);
        }
        changed
    }

    /// Plans a command of the fundamental set.
    pub(super) fn order(&mut self, batch: &mut Batch, command: u8) {
        self.enter(batch, CommandSet::Fundamental);
        batch.command(command);
    }

    /// Plans an address command, unless the counter is there. Returns whether it did.
    pub(super) fn point(&mut self, batch: &mut Batch, address: u8) -> bool {
        let moves = self.told.address != Some(address);
        if moves {
            self.order(batch, address);
            self.told.address = Some(address);
        }
        moves
    }

    pub(super) fn enter(&mut self, batch: &mut Batch, set: CommandSet) {
        use CommandSet::{Extended, Fundamental, Oled, Special};

        let mut now = core::mem::replace(&mut self.told.set, set);
        if now == set {
            return;
        }
        if now == Oled {
            batch.command(op::LEAVE_OLED_SET);
            now = Extended;
        }
        // IS can be written only together with RE = 0.
        if set == Fundamental || set == Special || now == Special {
            self.function_set(
                batch,
                Register::Function,
                when(set == Special, op::SPECIAL_SET),
            );
            now = Fundamental;
        }
        if set != Fundamental && now == Fundamental {
            self.function_set(batch, Register::ExtendedFunction, 0);
        }
        if set == Oled {
            batch.command(op::ENTER_OLED_SET);
        }
    }

    /// Each Function Set also rewrites the settings that share its byte.
    pub(super) fn function_set(&mut self, batch: &mut Batch, register: Register, extra_bits: u8) {
        let value = self.value(register);
        batch.command(value | extra_bits);
        self.told.registers.set(register, Some(value));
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
