//! What every bus has in common.

/// What a read gives when nothing drives the bus.
pub(crate) const FLOATING: u8 = 0xFF;

/// The level of the D/C line, or of the bit that stands for it on a framed bus.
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
