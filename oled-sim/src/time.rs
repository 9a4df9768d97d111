//! Times on the virtual clock.

use std::time::Duration;

/// An instant on the virtual clock, or a duration, in nanoseconds.
pub(crate) type Nanos = u64;

pub(crate) const MICROSECOND: Nanos = 1_000;
pub(crate) const MILLISECOND: Nanos = 1_000_000;
pub(crate) const SECOND: Nanos = 1_000_000_000;

/// Converts a duration to nanoseconds. A duration that is too long saturates.
pub(crate) fn nanos(time: Duration) -> Nanos {
    time.as_nanos().try_into().unwrap_or(Nanos::MAX)
}

/// When a byte began on the bus, and when the chip latched it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub began: Nanos,
    pub ended: Nanos,
}

/// Returns the clock frequency, in hertz, whose period is `shortest_cycle`.
pub(crate) fn highest_clock(shortest_cycle: Nanos) -> u32 {
    (SECOND / shortest_cycle) as u32
}

/// The timing of consecutive bytes on a clocked bus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    start: Nanos,
    picoseconds_a_byte: u64,
}

impl Pace {
    const PICOSECONDS_A_NANO: u64 = 1_000;

    pub fn new(start: Nanos, hertz: u32, clocks_a_byte: u64) -> Self {
        let picoseconds = clocks_a_byte * SECOND * Self::PICOSECONDS_A_NANO;
        Self {
            start,
            picoseconds_a_byte: picoseconds / u64::from(hertz.max(1)),
        }
    }

    /// Returns a pace at which bytes take no time.
    pub fn instant(start: Nanos) -> Self {
        Self {
            start,
            picoseconds_a_byte: 0,
        }
    }

    pub fn time_of(self, bytes: usize) -> Nanos {
        self.picoseconds_a_byte.saturating_mul(bytes as u64) / Self::PICOSECONDS_A_NANO
    }

    /// Returns when the byte with this index begins and ends.
    pub fn span(self, index: usize) -> Span {
        Span {
            began: self.start.saturating_add(self.time_of(index)),
            ended: self.start.saturating_add(self.time_of(index + 1)),
        }
    }
}
