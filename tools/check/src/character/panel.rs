//! What the pages need to know about a character module.

use us2066::command::SegPins;

use super::driver::Job;
use crate::board::{Board, Outcome};

/// A character module.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    /// The number of rows on the glass.
    pub rows: u8,
    /// The number of lines that the chip scans, which is 2 or 4.
    pub lines: u8,
    /// How the driver assumes that the SEG pins are wired to the glass.
    pub seg_pins: SegPins,
    /// Whether the chip's own GPIO switches the panel supply.
    pub supply_on_gpio: bool,
    /// Starts the module's driver, and writes through it.
    pub driver: fn(&mut Board<'_>, &Job) -> Outcome,
}

impl Character {
    /// Returns whether the chip scans more lines than the glass shows.
    pub(super) fn has_hidden_lines(&self) -> bool {
        self.lines > self.rows
    }
}
