//! The two command protocols of the graphic chips.

use super::opcode::{MODE_ALL_ON, MODE_INVERSE};
use super::opcode::{data, inline};
use super::value::DisplayMode;
use crate::bus::Dc;

/// How a chip tells parameters from pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The SSD1331 and SSD1332 take parameters with D/C low, and treat every byte with D/C high as
    /// pixel data. These are the chips that have the drawing engine.
    Inline,
    /// The SSD1333, SSD1351 and SSD1357 take parameters with D/C high, and expect the command 5Ch
    /// before pixels.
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

    /// Returns the opcodes of the registers that hold the contrasts of colours A, B and C. There
    /// are either three registers, or one with three parameters.
    pub(crate) const fn contrasts(self) -> &'static [u8] {
        match self {
            Self::Inline => &[inline::CONTRAST_A, inline::CONTRAST_B, inline::CONTRAST_C],
            Self::Data => &[data::CONTRAST],
        }
    }

    /// Returns the opcode that selects `mode`.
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

    /// Returns how many bus writes it takes to set a window and send its pixels.
    pub(crate) const fn window_writes(self) -> usize {
        match self {
            Self::Inline => 2,
            Self::Data => 6,
        }
    }

    /// Returns the cost of one more window, as the number of pixel bytes that could be sent in the
    /// same time. It covers the window's commands, the gaps between its writes, and the time to
    /// plan it.
    pub(crate) const fn window_cost(self) -> usize {
        match self {
            Self::Inline => 12,
            Self::Data => 18,
        }
    }
}
