//! The error of every simulated bus and pin.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

/// Why a simulated bus or pin call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WireError {
    /// The test made the call fail, with [`Simulator::inject`](crate::Simulator::inject).
    Injected,
    /// No display answers to the I2C address.
    NoAcknowledge,
    /// The transfer is longer than the [limit](crate::Simulator::set_longest_transfer). Nothing was
    /// sent.
    TooLong,
    /// An async wait for the FR pin saw no edge in ten simulated seconds. It fails so that the test
    /// does not hang.
    NoEdge,
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "injected fault",
            Self::NoAcknowledge => "no acknowledge: no display has this I2C address",
            Self::TooLong => "message too long for this bus",
            Self::NoEdge => "the FR pin does not move",
        })
    }
}

impl std::error::Error for WireError {}

impl digital::Error for WireError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for WireError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for WireError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::Injected => i2c::ErrorKind::Bus,
            Self::TooLong | Self::NoEdge => i2c::ErrorKind::Other,
        }
    }
}
