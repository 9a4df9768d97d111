//! The controller's registers, and how each one is written.

use super::opcode as op;

/// A command set. The same opcode means different things in different sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommandSet {
    /// RE = 0, IS = 0. Every call but a raw one leaves the controller in this set.
    Fundamental,
    /// RE = 1, IS = 0.
    Extended,
    /// RE = 1, IS = 1.
    Special,
    /// RE = 1, IS = 0, SD = 1.
    Oled,
}

/// How a register's value is sent.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Access {
    /// The value is a complete command of this set.
    Alone(CommandSet),
    /// The value follows this opcode of the extended set, with D/C high.
    ExtendedData(u8),
    /// The value follows this opcode of the OLED set, with D/C low.
    OledParameter(u8),
}

/// A byte of settings that one command writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Register {
    /// Function Selection A.
    Regulator,
    /// Function Selection B: the ROM and the number of glyph slots.
    Rom,
    Clock,
    SegPins,
    /// Function Selection C.
    VslGpio,
    Contrast,
    Phases,
    Vcomh,
    Fade,
    /// The font width, the inverting cursor and the NW bit of the line count.
    Font,
    Scan,
    /// The number of dots by which the text is scrolled.
    Scroll,
    /// The rows that have double height, and the choice between display shift and dot scroll.
    Layout,
    /// Function Set with RE = 1: glyph blink and inversion.
    ExtendedFunction,
    ShiftRows,
    ScrollRows,
    /// The entry mode.
    Entry,
    /// Function Set with RE = 0: the N bit of the line count, and double height.
    Function,
    /// Display on, cursor on and cursor blink.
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

/// A set of registers, with one bit for each.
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

/// The entry mode in which the driver writes and reads memory: the address counts up, and the
/// display does not shift.
pub(crate) const ENTRY_INCREMENT: u8 = op::ENTRY_MODE | op::INCREMENT;
