//! The registers that commands set, and a record of the commands.

use super::Chip;
use super::table::Command;

/// One command of the chip, with its register and a record of how it was sent.
#[derive(Debug)]
pub struct Slot {
    pub command: &'static Command,
    /// The value of the register, which is always valid. It is empty if the command has no
    /// register, or if the register is unset.
    pub value: Vec<u8>,
    pub last_sent: Vec<u8>,
    pub times_sent: u64,
}

#[derive(Debug)]
pub struct Settings {
    pub slots: Vec<Slot>,
    slot_of_opcode: [Option<u8>; 256],
}

impl Settings {
    pub fn new(chip: Chip) -> Self {
        let mut settings = Self {
            slots: Vec::new(),
            slot_of_opcode: [None; 256],
        };
        for (index, command) in (0..).zip(chip.commands()) {
            settings.slot_of_opcode[usize::from(command.opcode)] = Some(index);
            settings.slots.push(Slot {
                command,
                value: Vec::new(),
                last_sent: Vec::new(),
                times_sent: 0,
            });
        }
        settings
    }

    pub fn reset(&mut self) {
        for slot in &mut self.slots {
            slot.command
                .reset
                .unwrap_or_default()
                .clone_into(&mut slot.value);
        }
    }

    pub fn slot(&self, opcode: u8) -> Option<&Slot> {
        Some(&self.slots[usize::from(self.slot_of_opcode[usize::from(opcode)]?)])
    }

    pub fn slot_mut(&mut self, opcode: u8) -> Option<&mut Slot> {
        Some(&mut self.slots[usize::from(self.slot_of_opcode[usize::from(opcode)]?)])
    }

    pub fn get(&self, opcode: u8) -> &[u8] {
        self.slot(opcode).map_or(&[], |slot| &slot.value)
    }

    /// Returns the first byte of a register, or 0 if the chip does not have that register.
    pub fn byte(&self, opcode: u8) -> u8 {
        self.get(opcode).first().copied().unwrap_or(0)
    }

    /// Sets a register, if the chip has it.
    pub fn set(&mut self, opcode: u8, value: &[u8]) {
        if let Some(slot) = self
            .slot_mut(opcode)
            .filter(|slot| slot.command.reset.is_some())
        {
            value.clone_into(&mut slot.value);
        }
    }
}
