//! What the displays of one board share: the clock, the buses and the faults.

use std::num::NonZeroUsize;

use crate::controller::{Nanos, SECOND, Span};
use crate::fault::Faults;
use crate::socket::Socket;

#[derive(Debug, Default)]
pub(crate) struct Board {
    pub now: Nanos,
    pub sockets: Vec<Socket>,
    pub faults: Faults,
    /// In hertz. `None` is the highest that every chip on the bus takes.
    pub bus_clock: Option<u32>,
    pub gpio_time: Nanos,
    pub longest_transfer: Option<usize>,
    pub pending_every: Option<NonZeroUsize>,
    /// For each device that is not a display, whether its CS is low.
    pub foreign_selected: Vec<bool>,
}

impl Board {
    /// Lets time pass with the bus idle.
    pub fn wait(&mut self, time: Nanos) {
        self.spend(time);
        for socket in &mut self.sockets {
            socket.recorder.wait(time);
        }
    }

    /// Lets time pass that belongs to a bus or pin call, and so is no wait in a trace.
    pub fn spend(&mut self, time: Nanos) {
        self.now = self.now.saturating_add(time);
    }
}

pub(crate) fn highest_clock(shortest_cycle: Nanos) -> u32 {
    (SECOND / shortest_cycle) as u32
}

/// The times of a run of bytes on a clocked bus.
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

    /// Bytes that take no time.
    pub fn instant(start: Nanos) -> Self {
        Self {
            start,
            picoseconds_a_byte: 0,
        }
    }

    pub fn time_of(self, bytes: usize) -> Nanos {
        self.picoseconds_a_byte.saturating_mul(bytes as u64) / Self::PICOSECONDS_A_NANO
    }

    pub fn span(self, index: usize) -> Span {
        Span {
            began: self.start.saturating_add(self.time_of(index)),
            ended: self.start.saturating_add(self.time_of(index + 1)),
        }
    }
}
