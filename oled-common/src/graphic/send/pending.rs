//! The set of commands that the chip has yet to be sent.

use core::ops::{BitOr, BitOrAssign};

use crate::graphic::chip::registers::{Place, Setting};
use crate::graphic::chip::{Chip, Register};

// Each command has a number, which is its bit in the set. Pending commands go out in the order of their
// numbers, which is that of the datasheets' power-up and power-down sequences.

/// Pulses the reset pin, or else waits for the board's own reset circuit.
pub const RESET: u8 = 0;
/// Makes sure that the chip takes the next command byte as an opcode.
pub const RESYNCHRONISE: u8 = RESET + 1;
pub const UNLOCK: u8 = RESYNCHRONISE + 1;
/// Switches the display off while it is being set up.
pub const DARKEN: u8 = UNLOCK + 1;
pub const STOP_SCROLL: u8 = DARKEN + 1;
/// Stops a scroll that stray bytes may have started, but not one that the program has started.
pub const STOP_STRAY_SCROLL: u8 = STOP_SCROLL + 1;
/// Makes sure that the chip takes the next data byte as the first of a pixel.
pub const END_PIXEL: u8 = STOP_STRAY_SCROLL + 1;
/// The first row of the chip's `REGISTERS` table. The other rows follow.
pub const FIRST_REGISTER: u8 = END_PIXEL + 1;
pub const GAMMA: u8 = FIRST_REGISTER + Register::MOST;
pub const MODE: u8 = GAMMA + 1;
/// Blackens all of RAM.
pub const CLEAR: u8 = MODE + 1;
pub const SUPPLY_ON: u8 = CLEAR + 1;
/// Switches the display on or off, as the program wants it.
pub const SWITCH: u8 = SUPPLY_ON + 1;
/// Waits until the panel is lit.
pub const LIGHT_UP: u8 = SWITCH + 1;
pub const SUPPLY_OFF: u8 = LIGHT_UP + 1;
pub const LOCK: u8 = SUPPLY_OFF + 1;

/// A set of the commands above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending(pub(super) u32);

impl Pending {
    pub const NONE: Self = Self(0);
    /// The whole init.
    pub const ALL: Self = Self(((2 << LOCK) - 1) & !(1 << STOP_STRAY_SCROLL));
    const REGISTERS: u32 = (1 << GAMMA) - (1 << FIRST_REGISTER);

    /// What puts the chip right after a call that was interrupted at any point. It does not blank the
    /// panel or clear RAM. It sends every setting, because the last bytes of a dropped write can reach
    /// the chip after D/C has fallen, and then act as commands.
    pub const AFTER_AN_INTERRUPTION: Self = Self(
        1 << RESYNCHRONISE
            | 1 << UNLOCK
            | 1 << STOP_STRAY_SCROLL
            | Self::REGISTERS
            | 1 << GAMMA
            | 1 << MODE
            | 1 << SWITCH
            | 1 << LOCK,
    );

    /// The set of one command.
    pub const fn only(command: u8) -> Self {
        Self(1 << command)
    }

    /// The command that sends `setting`.
    pub const fn of(setting: Setting) -> Self {
        Self::only(match setting {
            Setting::Register(index) => FIRST_REGISTER + index,
            Setting::Gamma => GAMMA,
            Setting::Mode => MODE,
            Setting::Switch => SWITCH,
            Setting::Lock => LOCK,
            Setting::Unlock => UNLOCK,
        })
    }

    /// The command that sends the register with this opcode, or none if the chip has no such register.
    pub const fn of_register<C: Chip>(opcode: u8) -> Self {
        match Place::find::<C>(opcode) {
            Some(place) => Self::of(Setting::Register(place.index)),
            None => Self::NONE,
        }
    }

    pub const fn without(self, commands: Self) -> Self {
        Self(self.0 & !commands.0)
    }

    pub const fn contains(self, commands: Self) -> bool {
        self.0 & commands.0 == commands.0
    }
}

impl BitOr for Pending {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Pending {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
