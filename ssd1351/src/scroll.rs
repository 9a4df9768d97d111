//! The hardware scroll's parameters.

use oled_common::internal::ScrollOpcodes;

use crate::command::{RESERVED, Rows};
use crate::{Command, Ssd1351};

pub(crate) const SCROLL: ScrollOpcodes = ScrollOpcodes {
    setup: 0x96,
    start: 0x9F,
    stop: 0x9E,
    // 500 ns for each pixel of RAM.
    stop_ns: 128 * 128 * 500,
};

/// Which way a scroll moves, along the chip's segment outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollDirection {
    /// It stands still.
    Still = 0x00,
    /// Towards SEG127.
    TowardsLastSegment = 0x01,
    /// Towards SEG0.
    TowardsFirstSegment = 0xFF,
}

/// How fast a scroll moves. The frames between two steps are not published.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollSpeed {
    /// The fastest.
    Normal = 0b01,
    /// Slower.
    Slow = 0b10,
    /// The slowest.
    Slowest = 0b11,
}

/// A continuous scroll by one column a step, in RAM's own rows whatever the orientation. It moves
/// only while the display is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll {
    rows: Rows<Ssd1351>,
    direction: ScrollDirection,
    speed: ScrollSpeed,
}

impl Scroll {
    /// Moves `rows` sideways.
    pub const fn new(rows: Rows<Ssd1351>, direction: ScrollDirection, speed: ScrollSpeed) -> Self {
        Self {
            rows,
            direction,
            speed,
        }
    }

    pub(crate) const fn parameters(self) -> [u8; 5] {
        [
            self.direction as u8,
            self.rows.first(),
            self.rows.count(),
            RESERVED,
            self.speed as u8,
        ]
    }
}

impl From<Scroll> for Command {
    fn from(scroll: Scroll) -> Self {
        Self::ScrollSetup(scroll)
    }
}
