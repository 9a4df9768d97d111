//! What a display's traffic cost.

use std::time::Duration;

/// The traffic that reached one display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Bytes written with D/C low, without framing.
    pub command_bytes: u64,
    /// Bytes written with D/C high, without framing.
    pub data_bytes: u64,
    /// Bytes read, dummy reads included.
    pub read_bytes: u64,
    /// Everything on the bus: I2C addresses, control bytes and start bytes too. On a parallel
    /// bus, strobes.
    pub bus_bytes: u64,
    /// SPI or I2C transactions, or `SpiBus` calls. On a parallel bus, unbroken runs of bytes at
    /// one D/C level.
    pub writes: u64,
    /// The time that the bus was in use.
    pub bus_time: Duration,
}

impl Counters {
    /// Bytes written, without framing.
    pub fn bytes(&self) -> u64 {
        self.command_bytes + self.data_bytes
    }
}
