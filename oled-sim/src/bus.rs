//! What every bus has in common.

/// The value that a read returns when nothing drives the bus.
pub(crate) const FLOATING: u8 = 0xFF;

/// The level of the D/C (data/command) pin. On I2C and on the US2066's SPI, which have no such pin,
/// it is a bit of the control byte or the start byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dc {
    /// D/C low.
    Command,
    /// D/C high.
    Data,
}

impl Dc {
    pub(crate) fn from_level(high: bool) -> Self {
        if high { Self::Data } else { Self::Command }
    }
}
