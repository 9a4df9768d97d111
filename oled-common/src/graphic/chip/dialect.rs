//! The two ways in which the family's graphic chips are spoken to.

use super::opcode::{MODE_ALL_ON, MODE_INVERSE};
use super::opcode::{data, inline};
use super::value::DisplayMode;
use crate::bus::Dc;

/// How a chip tells parameters from pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// SSD1331 and SSD1332: parameters follow with D/C low, and all data is pixels. These chips
    /// have the drawing engine.
    Inline,
    /// SSD1333, SSD1351 and SSD1357: parameters are data, and pixels follow command 5Ch.
    Data,
}

impl Dialect {
    pub(crate) const fn is_inline(self) -> bool {
        matches!(self, Self::Inline)
    }

    pub(crate) const fn parameter_level(self) -> Dc {
        match self {
            Self::Inline => Dc::Command,
            Self::Data => Dc::Data,
        }
    }

    pub(crate) const fn master_current(self) -> u8 {
        match self {
            Self::Inline => inline::MASTER_CURRENT,
            Self::Data => data::MASTER_CURRENT,
        }
    }

    /// The registers that hold the contrasts of A, B and C between them.
    pub(crate) const fn contrasts(self) -> &'static [u8] {
        match self {
            Self::Inline => &[inline::CONTRAST_A, inline::CONTRAST_B, inline::CONTRAST_C],
            Self::Data => &[data::CONTRAST],
        }
    }

    /// The opcode that selects `mode`.
    pub const fn mode(self, mode: DisplayMode) -> u8 {
        match (mode, self) {
            (DisplayMode::Normal, Self::Inline) => inline::MODE_NORMAL,
            (DisplayMode::Normal, Self::Data) => data::MODE_NORMAL,
            (DisplayMode::AllOff, Self::Inline) => inline::MODE_ALL_OFF,
            (DisplayMode::AllOff, Self::Data) => data::MODE_ALL_OFF,
            (DisplayMode::AllOn, _) => MODE_ALL_ON,
            (DisplayMode::Inverse, _) => MODE_INVERSE,
        }
    }

    /// How many writes a window and its pixels take.
    pub(crate) const fn window_writes(self) -> usize {
        match self {
            Self::Inline => 2,
            Self::Data => 6,
        }
    }

    /// What one more window costs, in bytes of pixels that take as long: its commands, the gaps
    /// between its writes, and the time to plan it.
    pub(crate) const fn window_cost(self) -> usize {
        match self {
            Self::Inline => 12,
            Self::Data => 18,
        }
    }
}
