//! The error type of the graphic displays.

use core::fmt;

use embedded_hal::digital::ErrorKind;

use crate::wiring::WireError;
use crate::{InitError, OutOfRange};

/// The error of a call to a display. `E` is the error type of the bus.
///
/// # Bus and pin errors
///
/// Any call that talks to the chip can return [`Bus`](Self::Bus). It can also return
/// [`ResetPin`](Self::ResetPin) or [`SupplyPin`](Self::SupplyPin) if it drives those pins, which it
/// may do to finish an earlier call that failed.
///
/// After such an error, repeat the call. If a write or a pin failed, the driver first
/// resynchronises the chip and sends all settings again, and the next flush sends the whole frame.
///
/// # Other errors
///
/// Every other error means that the driver refused the call. None of the call's own bytes were
/// sent, and nothing has changed.
///
/// # Examples
///
/// ```
/// use ssd1331::{Adafruit684, Display, Error, Frame, Wires};
///
/// fn flush_with_one_retry<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     frame: &mut Frame<Adafruit684>,
/// ) -> Result<(), Error<W::Error>> {
///     match display.flush(frame) {
///         Err(Error::Bus(_)) => display.flush(frame),
///         other => other,
///     }
/// }
/// ```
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
    /// No edge came on the FR pin before the timeout. The pin does not toggle while the display
    /// sleeps.
    SyncTimeout,
    /// The display is locked. Call `unlock` first.
    ///
    /// A call that has nothing to draw, because its area is off the screen, may return `Ok` even
    /// while the display is locked.
    Locked,
    /// A value is outside the range that the chip accepts.
    OutOfRange(OutOfRange),
    /// The builder or the module's setup was given a command that is not a setting, such as one
    /// that draws a line. Pass such commands to the display's `send` instead.
    NotASetting,
    /// The frame is in landscape and the display is in portrait, or the other way round. Call
    /// `frame.set_orientation(display.orientation())` before you draw in the frame.
    FrameOrientation,
    /// The band cannot hold one row in this orientation. Give it more rows.
    BandTooSmall,
    /// The buffer's length does not match the size of the area.
    WrongLength {
        /// The number of bytes that the area needs, or `usize::MAX` if it needs more than that.
        expected: usize,
        /// The number of bytes in the buffer.
        actual: usize,
    },
    /// The area does not start and end on a multiple of three pixels along the long side of the
    /// glass. Only grey glass needs that, because three of its pixels share a RAM word.
    Misaligned,
    /// The area to read is not completely on the screen.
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

// There is no `source`, because the errors of embedded-hal and `display-interface` do not have to
// implement `core::error::Error`.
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
