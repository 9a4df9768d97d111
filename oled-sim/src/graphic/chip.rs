//! The differences between the graphic chips.

use std::fmt;

use super::limits;
use super::opcode::{CLOCK_DIVIDER, as_data, inline, remap};
use super::table::{self, Command};
use crate::limits::Limits;
use crate::time::Nanos;

/// A graphic controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// 96x64, with a drawing engine and scrolling.
    Ssd1331,
    /// 96x64, with a drawing engine.
    Ssd1332,
    /// 176x176.
    Ssd1333,
    /// 128x128, with scrolling.
    Ssd1357,
    /// 128x128, with scrolling and a second command lock, and without 256 colours.
    Ssd1351,
}

/// How a chip expects parameters and pixels to be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Parameters follow their opcode with D/C low, and all data is pixels.
    Inline,
    /// Parameters are sent with D/C high, and pixels must follow the write RAM command (5C).
    AsData,
}

impl Chip {
    /// Returns the number of columns and rows in the chip's RAM.
    pub const fn ram_size(self) -> (u8, u8) {
        match self {
            Self::Ssd1331 | Self::Ssd1332 => (96, 64),
            Self::Ssd1333 => (176, 176),
            Self::Ssd1351 | Self::Ssd1357 => (128, 128),
        }
    }

    /// Returns every opcode in the chip's command table, in ascending order.
    pub fn opcodes(self) -> Vec<u8> {
        let mut opcodes: Vec<u8> = self.commands().map(|command| command.opcode).collect();
        opcodes.sort_unstable();
        opcodes
    }

    pub(super) fn commands(self) -> impl Iterator<Item = &'static Command> {
        let table = match self {
            Self::Ssd1331 => table::SSD1331,
            Self::Ssd1332 => table::SSD1332,
            Self::Ssd1333 => table::SSD1333,
            Self::Ssd1351 => table::SSD1351,
            Self::Ssd1357 => table::SSD1357,
        };
        table.iter().copied().flatten()
    }

    pub(super) fn limits(self) -> &'static Limits {
        match self {
            Self::Ssd1331 => &limits::SSD1331,
            Self::Ssd1332 => &limits::SSD1332,
            Self::Ssd1333 => &limits::SSD1333,
            Self::Ssd1351 => &limits::SSD1351,
            Self::Ssd1357 => &limits::SSD1357,
        }
    }

    pub(super) fn dialect(self) -> Dialect {
        match self {
            Self::Ssd1331 | Self::Ssd1332 => Dialect::Inline,
            Self::Ssd1333 | Self::Ssd1351 | Self::Ssd1357 => Dialect::AsData,
        }
    }

    pub(super) fn multiplex_opcode(self) -> u8 {
        match self.dialect() {
            Dialect::Inline => inline::MULTIPLEX,
            Dialect::AsData => as_data::MULTIPLEX,
        }
    }

    pub(super) fn scroll_setup_opcode(self) -> Option<u8> {
        match self {
            Self::Ssd1331 => Some(inline::SCROLL_SETUP),
            Self::Ssd1351 | Self::Ssd1357 => Some(as_data::SCROLL_SETUP),
            Self::Ssd1332 | Self::Ssd1333 => None,
        }
    }

    /// Returns the bits of the remap register (A0) that have no effect on this chip.
    pub(super) fn absent_remap_bits(self) -> u8 {
        match self {
            Self::Ssd1331 => 0,
            Self::Ssd1332 => remap::SWAP_A_AND_C | remap::SWAP_COM_HALVES,
            Self::Ssd1333 | Self::Ssd1351 | Self::Ssd1357 => remap::SWAP_COM_HALVES,
        }
    }

    /// Returns how long each row is driven, for a value of the clock register (B3). Only the
    /// divider is modelled; the oscillator frequency is not.
    pub(super) fn row_time(self, clock: u8) -> Nanos {
        let divider = Nanos::from(clock & CLOCK_DIVIDER);
        match self {
            // A row takes 136 clocks. The SSD1331 runs at 890 kHz, and the SSD1332 at 970 kHz.
            Self::Ssd1331 => 152_800 * (divider + 1),
            Self::Ssd1332 => 140_200 * (divider + 1),
            // One driver reports 90 frames a second, with 128 rows and B3 D1.
            Self::Ssd1333 | Self::Ssd1357 => 43_400 << divider,
            // A row takes 147 clocks at 2.8 MHz.
            Self::Ssd1351 => 52_500 << divider,
        }
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_uppercase())
    }
}
