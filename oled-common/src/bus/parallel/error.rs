//! The error type of the parallel bus.

use core::fmt;

/// The error of a transfer on [`Parallel`](super::Parallel). It contains the HAL's error.
///
/// The bus remembers where it stopped, so you can retry, even on a 4-bit bus. A nibble can be lost
/// only if you drop or release the bus before a later call has succeeded. In that case you must
/// reset the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParallelError<PortError, PinError> {
    /// The data port failed.
    Port(PortError),
    /// D/C, CS or a strobe pin failed.
    ControlPin(PinError),
}

impl<D: fmt::Debug, C: fmt::Debug> fmt::Display for ParallelError<D, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Port(error) => write!(f, "the data port failed ({error:?})")?,
            Self::ControlPin(error) => write!(f, "a control pin failed ({error:?})")?,
        }
        f.write_str(": retry on the same bus; if it is rebuilt instead, a nibble may be lost and only a reset recovers")
    }
}

impl<D: fmt::Debug, C: fmt::Debug> core::error::Error for ParallelError<D, C> {}
