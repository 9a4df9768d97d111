//! The state machine of a parallel transfer. It performs no I/O.
//!
//! A phase sets some lines and then waits. Running a phase twice has the same effect as running it
//! once, and the cycle advances only when a phase is complete. So after any failed pin call or
//! dropped wait, the bus can repeat the current phase. The controller then still sees exactly one
//! latching edge, with the right value on the port.

use super::{Timing, Width};
use crate::bus::Dc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Write,
    Read,
}

/// What one strobe pulse carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Byte,
    HighNibble,
    LowNibble,
}

impl Part {
    /// Returns the port value that carries this part of `byte`.
    #[inline]
    pub(super) const fn of(self, byte: u8) -> u8 {
        match self {
            Self::Byte => byte,
            Self::HighNibble => byte >> 4,
            Self::LowNibble => byte & 0x0F,
        }
    }

    /// Returns `byte` with this part taken from the port value `sample`.
    pub(super) const fn merge(self, byte: u8, sample: u8) -> u8 {
        match self {
            Self::Byte => sample,
            Self::HighNibble => sample << 4,
            Self::LowNibble => byte | (sample & 0x0F),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Raise CS, and then set the strobes to their idle levels. This runs before the first
    /// transfer.
    Park,
    /// No transfer is under way.
    Idle,
    /// Set D/C and the direction.
    Address,
    /// Lower CS.
    Select,
    /// Put the value on the port, and only then start the pulse.
    StartPulse(Part),
    /// Sample the port in a read, and end the pulse. The controller latches on this edge.
    EndPulse(Part),
    /// Raise CS.
    Deselect,
}

#[derive(Debug)]
pub(super) struct Cycle {
    pub(super) phase: Phase,
    pub(super) direction: Direction,
    pub(super) dc: Dc,
    /// The byte that is being transferred. It is stored here because a later call may have to
    /// finish it.
    pub(super) byte: u8,
}

impl Cycle {
    pub(super) const NEW: Self = Self {
        phase: Phase::Park,
        direction: Direction::Write,
        dc: Dc::Command,
        byte: 0,
    };

    /// Makes the bus set its lines to their idle levels again, because a pin was just added. If a
    /// byte is unfinished, the cycle stays as it is.
    pub(super) fn parked_again(self) -> Self {
        if self.phase == Phase::Idle {
            Self::NEW
        } else {
            self
        }
    }

    /// Starts a transfer. The cycle must be idle.
    pub(super) fn begin(&mut self, direction: Direction, dc: Dc) {
        *self = Self {
            phase: Phase::Address,
            direction,
            dc,
            byte: 0,
        };
    }

    /// Abandons the transfer if it has not reached its first byte.
    pub(super) fn abandon_opening(&mut self) {
        if matches!(self.phase, Phase::Address | Phase::Select) {
            self.phase = Phase::Deselect;
        }
    }

    pub(super) fn starts_writing_a_byte(&self) -> bool {
        (self.phase, self.direction) == (Phase::StartPulse(Part::Byte), Direction::Write)
    }

    /// Returns the wait that ends the current phase.
    #[inline]
    pub(super) fn wait_ns(&self, timing: &Timing) -> u16 {
        use Direction::{Read, Write};

        match (self.phase, self.direction) {
            (Phase::Idle | Phase::Select | Phase::Deselect, _) => 0,
            // Parking may have ended a pulse of either kind.
            (Phase::Park, _) => timing.write_recovery_ns.max(timing.read_recovery_ns),
            (Phase::Address, Write) => timing.setup_ns,
            (Phase::Address, Read) => timing.setup_ns.max(timing.read_recovery_ns),
            (Phase::StartPulse(_), Write) => timing.write_pulse_ns,
            (Phase::StartPulse(_), Read) => timing.read_pulse_ns,
            (Phase::EndPulse(_), Write) => timing.write_recovery_ns,
            (Phase::EndPulse(_), Read) => timing.read_recovery_ns,
        }
    }

    /// Advances to the next phase, once the current one is complete. It calls `next_byte` when it
    /// needs another byte.
    #[inline]
    pub(super) fn advance(&mut self, width: Width, next_byte: impl FnOnce() -> Option<u8>) {
        self.phase = match self.phase {
            Phase::Park | Phase::Idle | Phase::Deselect => Phase::Idle,
            Phase::Address => Phase::Select,
            Phase::StartPulse(part) => Phase::EndPulse(part),
            Phase::EndPulse(Part::HighNibble) => Phase::StartPulse(Part::LowNibble),
            Phase::Select | Phase::EndPulse(_) => match next_byte() {
                Some(byte) => {
                    self.byte = byte;
                    Phase::StartPulse(match width {
                        Width::Four => Part::HighNibble,
                        Width::Eight => Part::Byte,
                    })
                }
                None => Phase::Deselect,
            },
        };
    }
}
