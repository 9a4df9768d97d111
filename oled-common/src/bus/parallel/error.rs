//! What a parallel bus reports.

use core::fmt;

/// Why a transfer on [`Parallel`](super::Parallel) failed, with the HAL's error.
///
/// The bus remembers where it stopped, so a retry works, on 4 bits too. Only if the bus is
/// dropped or released before a later call succeeds can a nibble be lost; then only a reset of
/// the controller recovers.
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
