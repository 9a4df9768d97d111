//! What the displays of one board share: the clock, the buses and the faults.

use std::num::NonZeroUsize;

use crate::fault::Faults;
use crate::socket::Socket;
use crate::time::Nanos;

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
