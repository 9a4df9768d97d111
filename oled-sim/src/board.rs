//! What the displays of one board share: the clock, the buses, the faults and the keys.

use std::num::NonZeroUsize;

use crate::controls::Controls;
use crate::fault::Faults;
use crate::session::Session;
use crate::socket::Socket;
use crate::time::Nanos;

#[derive(Debug, Default)]
pub(crate) struct Board {
    pub now: Nanos,
    pub sockets: Vec<Socket>,
    pub faults: Faults,
    /// The SPI and I2C clock in hertz. `None` selects the highest clock that every chip on the bus
    /// accepts.
    pub bus_clock: Option<u32>,
    pub gpio_time: Nanos,
    pub longest_transfer: Option<usize>,
    pub pending_every: Option<NonZeroUsize>,
    /// For each device that is not a display, whether its CS is low.
    pub foreign_selected: Vec<bool>,
    pub controls: Controls,
    /// Set once a program runs in the window or is recorded.
    pub session: Option<Session>,
}

impl Board {
    /// Advances the clock while the bus is idle. Each display's trace records this as a wait.
    pub fn wait(&mut self, time: Nanos) {
        self.spend(time);
        for socket in &mut self.sockets {
            socket.recorder.wait(time);
        }
    }

    /// Advances the clock by the time of a bus or pin call. Traces do not record this as a wait.
    pub fn spend(&mut self, time: Nanos) {
        self.now = self.now.saturating_add(time);
    }
}
