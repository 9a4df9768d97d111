//! What a call to a graphic display can report.

use core::fmt;

use embedded_hal::digital::ErrorKind;

use crate::wiring::WireError;
use crate::{InitError, OutOfRange};

/// Why a call failed. `E` is the bus's error.
///
/// After [`Bus`](Self::Bus), [`ResetPin`](Self::ResetPin) or [`SupplyPin`](Self::SupplyPin), the
/// next call first puts the chip in order, and the next flush sends the whole frame. After any
/// other error nothing of the call was sent, and nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. Repeat the call.
    Bus(E),
    /// The reset pin could not be driven. Repeat the call.
    ResetPin(ErrorKind),
    /// The panel-supply pin could not be driven. Repeat the call.
    SupplyPin(ErrorKind),
    /// The FR pin could not be read.
    SyncPin(ErrorKind),
    /// The FR pin did not move in time. It stands still while the display sleeps.
    SyncTimeout,
    /// The display is locked. Call `unlock` first.
    Locked,
    /// The chip does not accept a value.
    OutOfRange(OutOfRange),
    /// The builder was given a command that acts once instead of setting something.
    NotASetting,
    /// The frame's width and height are swapped against the display's. Give the frame the
    /// display's orientation, with `Frame::set_orientation`, before drawing.
    FrameOrientation,
    /// The band cannot hold one row in this orientation. Give it more rows.
    BandTooSmall,
    /// The bytes are not as many as the area's pixels take.
    WrongLength {
        /// What the area takes, or `usize::MAX` if it takes more than that.
        expected: usize,
        /// What was given.
        actual: usize,
    },
    /// On grey glass, an area of pixels must start and end on a multiple of three along the long side.
    Misaligned,
    /// An area to read is not wholly on the screen.
    OffScreen,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(
                f,
                "the bus failed ({error:?}); check the wiring and repeat the call"
            ),
            Self::ResetPin(_) => f.write_str("the reset pin failed; repeat the call"),
            Self::SupplyPin(_) => f.write_str("the panel-supply pin failed; repeat the call"),
            Self::SyncPin(_) => f.write_str("the FR pin could not be read; repeat the call"),
            Self::SyncTimeout => {
                f.write_str("the FR pin did not move; check its wire and that the display is awake")
            }
            Self::Locked => f.write_str("the display is locked; call `unlock` first"),
            Self::OutOfRange(error) => error.fmt(f),
            Self::NotASetting => {
                f.write_str("the builder takes only settings; `send` other commands after init")
            }
            Self::FrameOrientation => f.write_str(
                "the frame's width and height are swapped against the display's; \
                 call `frame.set_orientation(display.orientation())` before drawing",
            ),
            Self::BandTooSmall => f.write_str("the band cannot hold one row; give it more rows"),
            Self::WrongLength { expected, actual } => {
                write!(
                    f,
                    "got {actual} bytes; pass the {expected} that the area takes"
                )
            }
            Self::Misaligned => {
                f.write_str("three pixels share a word; align the area to multiples of three")
            }
            Self::OffScreen => f.write_str("the area is partly off the screen; clip it first"),
        }
    }
}

// No `source`: neither embedded-hal's errors nor `DisplayError` need be `core::error::Error`.
impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E> From<WireError<E>> for Error<E> {
    fn from(error: WireError<E>) -> Self {
        match error {
            WireError::Bus(error) => Self::Bus(error),
            WireError::ResetPin(kind) => Self::ResetPin(kind),
            WireError::SupplyPin(kind) => Self::SupplyPin(kind),
        }
    }
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(error: OutOfRange) -> Self {
        Self::OutOfRange(error)
    }
}

impl<E, Builder, Delay> From<InitError<Self, Builder, Delay>> for Error<E> {
    fn from(failure: InitError<Self, Builder, Delay>) -> Self {
        failure.error
    }
}
