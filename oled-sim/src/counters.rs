//! Counts of the bytes and the bus time that a display used.

use std::time::Duration;

/// The traffic that reached one display, as returned by
/// [`Simulator::counters`](crate::Simulator::counters).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Bytes written with D/C low, without framing.
    pub command_bytes: u64,
    /// Bytes written with D/C high, without framing.
    pub data_bytes: u64,
    /// Bytes read, dummy reads included.
    pub read_bytes: u64,
    /// All bytes on the bus, including I2C addresses, control bytes and start bytes. On a parallel
    /// bus, this is the number of strobes.
    pub bus_bytes: u64,
    /// The number of SPI or I2C transactions, or of `SpiBus` calls. On a parallel bus, each
    /// unbroken run of bytes at one D/C level counts as one write.
    pub writes: u64,
    /// The time that the bus was in use.
    pub bus_time: Duration,
}

impl Counters {
    /// Returns the number of command and data bytes written, without framing.
    pub fn bytes(&self) -> u64 {
        self.command_bytes + self.data_bytes
    }
}
