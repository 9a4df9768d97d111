//! The parts of a graphic chip's state that are neither a register nor RAM.

use super::chip::{Chip, Dialect};
use super::opcode as op;
use super::pixel::MOST_BYTES_A_PIXEL;
use crate::Rule;
use crate::controller::Context;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Power {
    Off = op::DISPLAY_OFF,
    On = op::DISPLAY_ON,
    Dim = op::inline::DISPLAY_DIM,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Normal,
    AllOn,
    AllOff,
    Inverse,
}

impl Mode {
    /// Returns the modes that the opcodes A4 to A7 select, in that order. The two dialects assign
    /// them differently.
    fn all(chip: Chip) -> [Self; 4] {
        match chip.dialect() {
            Dialect::Inline => [Self::Normal, Self::AllOn, Self::AllOff, Self::Inverse],
            Dialect::AsData => [Self::AllOff, Self::AllOn, Self::Normal, Self::Inverse],
        }
    }

    /// Returns the mode that an opcode selects. Only its low two bits are used.
    pub fn of(chip: Chip, opcode: u8) -> Self {
        Self::all(chip)[usize::from(opcode % 4)]
    }

    pub fn opcode(self, chip: Chip) -> u8 {
        let mut opcodes = op::FIRST_DISPLAY_MODE..=op::LAST_DISPLAY_MODE;
        opcodes
            .find(|opcode| Self::of(chip, *opcode) == self)
            .unwrap_or_default()
    }
}

/// The state of the current RAM write or read. Any command byte ends it.
#[derive(Debug, Default)]
pub struct Access {
    /// The last command, if it was write RAM (5C) or read RAM (5D).
    pub opened_by: Option<u8>,
    /// Whether that command came while the pointer was not at the start of the window. No datasheet
    /// says whether the pointer then returns to the start.
    pub opened_midway: bool,
    /// The bytes of an incomplete pixel that have been written so far.
    pub written: [u8; MOST_BYTES_A_PIXEL],
    pub written_count: usize,
    /// Whether a command came after those bytes. The incomplete pixel has then been reported
    /// already.
    pub written_is_stale: bool,
    pub dummy_was_read: bool,
    /// The bytes of the current pixel that have not been read yet, in reverse order.
    pub unread: Vec<u8>,
}

/// How long the drawing engine is busy: a time for each pixel, and a minimum.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    pub a_pixel: Nanos,
    pub at_least: Nanos,
}

impl Pace {
    pub fn time_of(self, pixels: usize) -> Nanos {
        self.a_pixel
            .saturating_mul(pixels as u64)
            .max(self.at_least)
    }
}

#[derive(Debug)]
pub struct Engine {
    pub prohibited: bool,
    /// The time that the test has set. It overrides the reading.
    pub pace: Option<Pace>,
    busy_until: Nanos,
}

impl Engine {
    pub fn new(prohibited: bool) -> Self {
        Self {
            prohibited,
            pace: None,
            busy_until: 0,
        }
    }

    pub fn start(&mut self, now: Nanos, time: Nanos) {
        self.busy_until = now.saturating_add(time);
    }

    pub fn stop(&mut self) {
        self.busy_until = 0;
    }

    pub fn is_busy(&self, now: Nanos) -> bool {
        now < self.busy_until
    }

    /// Returns whether the chip accepts the current byte. Reports a byte that comes while the
    /// engine is busy.
    pub fn lets_in(&mut self, cx: &mut Context<'_>) -> bool {
        if !self.is_busy(cx.span.began) {
            return true;
        }
        let left = self.busy_until - cx.span.began;
        cx.report_run(
            Rule::ByteWhileBusy,
            format_args!("the drawing engine needed {left} ns more"),
        );
        if cx.forgiving {
            self.stop();
        }
        cx.forgiving
    }
}
