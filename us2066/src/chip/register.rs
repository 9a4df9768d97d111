//! The controller's registers, and how each is reached.

use super::opcode as op;

/// Which meaning the controller gives to an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommandSet {
    /// RE = 0, IS = 0. Every call ends here.
    Fundamental,
    /// RE = 1, IS = 0.
    Extended,
    /// RE = 1, IS = 1.
    Special,
    /// RE = 1, IS = 0, SD = 1.
    Oled,
}

/// How a register's byte goes over the bus.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Access {
    /// It is a whole command of this set.
    Alone(CommandSet),
    /// It follows this opcode of the extended set, as data.
    ExtendedData(u8),
    /// It follows this opcode of the OLED set, as a command.
    OledParameter(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Register {
    Regulator,
    Rom,
    Clock,
    SegPins,
    VslGpio,
    Contrast,
    Phases,
    Vcomh,
    Fade,
    Font,
    Scan,
    Scroll,
    Layout,
    ExtendedFunction,
    ShiftRows,
    ScrollRows,
    Entry,
    Function,
    Control,
}

const COUNT: usize = Register::Control as usize + 1;

impl Register {
    const fn bit(self) -> u32 {
        1 << self as u8
    }

    pub const fn access(self) -> Access {
        match self {
            Self::Regulator => Access::ExtendedData(op::FUNCTION_SELECTION_A),
            Self::Rom => Access::ExtendedData(op::FUNCTION_SELECTION_B),
            Self::Clock => Access::OledParameter(op::CLOCK),
            Self::SegPins => Access::OledParameter(op::SEG_PINS),
            Self::VslGpio => Access::OledParameter(op::FUNCTION_SELECTION_C),
            Self::Contrast => Access::OledParameter(op::CONTRAST),
            Self::Phases => Access::OledParameter(op::PHASE_LENGTH),
            Self::Vcomh => Access::OledParameter(op::VCOMH),
            Self::Fade => Access::OledParameter(op::FADE),
            Self::Font | Self::Scan | Self::Scroll | Self::Layout | Self::ExtendedFunction => {
                Access::Alone(CommandSet::Extended)
            }
            Self::ShiftRows | Self::ScrollRows => Access::Alone(CommandSet::Special),
            Self::Entry | Self::Function | Self::Control => Access::Alone(CommandSet::Fundamental),
        }
    }
}

/// One byte for each register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Registers([u8; COUNT]);

impl Registers {
    pub const ZERO: Self = Self([0; COUNT]);

    pub const fn get(&self, register: Register) -> u8 {
        self.0[register as usize]
    }

    pub const fn set(&mut self, register: Register, value: u8) {
        self.0[register as usize] = value;
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RegisterSet(u32);

impl RegisterSet {
    pub const EMPTY: Self = Self(0);

    pub const fn of(register: Register) -> Self {
        Self(register.bit())
    }

    pub const fn contains(self, register: Register) -> bool {
        self.0 & register.bit() != 0
    }

    pub const fn insert(&mut self, register: Register) {
        self.0 |= register.bit();
    }

    pub const fn remove_all(&mut self, other: Self) {
        self.0 &= !other.0;
    }
}

/// The entry mode in which the driver writes and reads memory.
pub(crate) const ENTRY_INCREMENT: u8 = op::ENTRY_MODE | op::INCREMENT;
