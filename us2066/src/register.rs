//! The controller's settings, each held as the byte that sets it.

use core::ops::{Index, IndexMut};

use crate::geometry::Geometry;
use crate::opcode::{self as op, when};
use crate::{Gpio, IoVoltage, LineMode, SegPins, Vcomh};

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
pub(crate) enum Encoding {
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
    pub const fn encoding(self) -> Encoding {
        match self {
            Self::Regulator => Encoding::ExtendedData(op::FUNCTION_SELECTION_A),
            Self::Rom => Encoding::ExtendedData(op::FUNCTION_SELECTION_B),
            Self::Clock => Encoding::OledParameter(op::CLOCK),
            Self::SegPins => Encoding::OledParameter(op::SEG_PINS),
            Self::VslGpio => Encoding::OledParameter(op::FUNCTION_SELECTION_C),
            Self::Contrast => Encoding::OledParameter(op::CONTRAST),
            Self::Phases => Encoding::OledParameter(op::PHASE_LENGTH),
            Self::Vcomh => Encoding::OledParameter(op::VCOMH),
            Self::Fade => Encoding::OledParameter(op::FADE),
            Self::Font | Self::Scan | Self::Scroll | Self::Layout | Self::ExtendedFunction => {
                Encoding::Alone(CommandSet::Extended)
            }
            Self::ShiftRows | Self::ScrollRows => Encoding::Alone(CommandSet::Special),
            Self::Entry | Self::Function | Self::Control => {
                Encoding::Alone(CommandSet::Fundamental)
            }
        }
    }
}

/// One value for each register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Registers<T>([T; COUNT]);

impl<T> Index<Register> for Registers<T> {
    type Output = T;

    fn index(&self, register: Register) -> &T {
        &self.0[register as usize]
    }
}

impl<T> IndexMut<Register> for Registers<T> {
    fn index_mut(&mut self, register: Register) -> &mut T {
        &mut self.0[register as usize]
    }
}

impl Registers<Option<u8>> {
    pub const UNKNOWN: Self = Self([None; COUNT]);
}

/// The entry mode in which the driver writes and reads memory.
pub(crate) const PLAIN_ENTRY: u8 = op::ENTRY_MODE | op::INCREMENT;

impl Registers<u8> {
    /// The datasheet's reset values, but lit, upright on most glass, and for 3.3 V.
    pub fn defaults(geometry: Geometry) -> Self {
        let even = matches!(geometry.mode, LineMode::Two | LineMode::Four);
        let many = matches!(geometry.mode, LineMode::Three | LineMode::Four);
        let mut values = Self([0; COUNT]);
        values[Register::Regulator] = IoVoltage::V3_3 as u8;
        values[Register::Clock] = 0x70;
        values[Register::SegPins] = SegPins::Alternative as u8;
        values[Register::VslGpio] = Gpio::Low as u8;
        values[Register::Contrast] = 0x7F;
        values[Register::Phases] = 0x78;
        values[Register::Vcomh] = Vcomh::Percent77 as u8;
        values[Register::Fade] = op::FADE_OFF;
        values[Register::Font] = op::FONT | when(many, op::THREE_OR_FOUR_LINES);
        values[Register::Scan] = op::SCAN_DIRECTION | op::COMMONS_FORWARD;
        values[Register::Scroll] = op::SCROLL_QUANTITY;
        values[Register::Layout] = op::LAYOUT | op::TALL_TOP;
        values[Register::ExtendedFunction] = op::EXTENDED_FUNCTION_SET | when(even, op::EVEN_LINES);
        values[Register::ShiftRows] = op::MOVING_ROWS | op::ALL_ROWS;
        values[Register::ScrollRows] = op::MOVING_ROWS | op::ALL_ROWS;
        values[Register::Entry] = PLAIN_ENTRY;
        values[Register::Function] = op::FUNCTION_SET | when(even, op::EVEN_LINES);
        values[Register::Control] = op::DISPLAY_CONTROL | op::DISPLAY_ON;
        values
    }

    pub fn has(&self, register: Register, bits: u8) -> bool {
        self[register] & bits != 0
    }
}
