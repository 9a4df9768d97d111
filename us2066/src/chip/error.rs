//! What can go wrong.

use core::fmt;

use embedded_hal::digital::ErrorKind;
use oled_common::internal::WireError;
use oled_common::{InitError, OutOfRange};

const NO_FREE_SLOT: &str = "too few glyph slots are free; use fewer or call `forget_glyphs`";
const FORMAT: &str = "a value failed to format itself; check its `fmt` code";

/// The error of a call on a display. `E` is the error type of the bus.
///
/// # Bus and pin errors
///
/// Any call that talks to the controller can return [`Bus`](Self::Bus),
/// [`ResetPin`](Self::ResetPin) or [`SupplyPin`](Self::SupplyPin). The driver still remembers the
/// change that the call made, and the next call restores the whole display. It is safe to repeat
/// the call that failed.
///
/// # Input errors
///
/// The other variants, except [`Timeout`](Self::Timeout), mean that the call refused its input.
/// Nothing was sent, and nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed.
    Bus(E),
    /// The reset pin failed.
    ResetPin(ErrorKind),
    /// The panel supply pin failed.
    SupplyPin(ErrorKind),
    /// A position is not on the screen.
    OffScreen(OffScreen),
    /// The controller does not accept a value.
    OutOfRange(OutOfRange),
    /// This DDRAM address lies outside the lines of the module's [`LineMode`](crate::LineMode).
    NoSuchAddress(u8),
    /// The module has too few lines for this [`DoubleHeight`](crate::command::DoubleHeight).
    TooFewLines,
    /// The builder was given a command that acts once instead of setting something.
    NotASetting,
    /// Too few glyph slots are free.
    NoFreeSlot,
    /// A value's own `Display` or `Debug` code failed.
    Format,
    /// The controller was still busy when the time was up.
    Timeout,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(
                f,
                "the bus failed ({error:?}); check the wiring and repeat the call"
            ),
            Self::ResetPin(kind) => write!(f, "the reset pin failed ({kind:?}); repeat the call"),
            Self::SupplyPin(kind) => {
                write!(f, "the panel-supply pin failed ({kind:?}); repeat the call")
            }
            Self::OffScreen(error) => error.fmt(f),
            Self::OutOfRange(error) => error.fmt(f),
            Self::NoSuchAddress(address) => write!(
                f,
                "no line holds address {address:#04x}; use `set_position` with a row and column"
            ),
            Self::TooFewLines => f.write_str(
                "the module has too few lines for this double height; choose a higher row",
            ),
            Self::NotASetting => {
                f.write_str("the builder takes only settings; `send` other commands after init")
            }
            Self::NoFreeSlot => f.write_str(NO_FREE_SLOT),
            Self::Format => f.write_str(FORMAT),
            Self::Timeout => {
                f.write_str("the controller stays busy; check its read wiring, then call `recover`")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// A position that is not on the screen. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OffScreen {
    /// The refused row.
    pub row: u8,
    /// The refused column; for a run of cells, its last.
    pub column: u8,
    /// How many rows there are.
    pub rows: u8,
    /// How many columns there are.
    pub columns: u8,
}

impl fmt::Display for OffScreen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "row {}, column {} is off the screen; use a row below {} and a column below {}",
            self.row, self.column, self.rows, self.columns
        )
    }
}

impl core::error::Error for OffScreen {}

/// Why [`Frame::draw`](crate::Frame::draw) changed nothing. `?` turns it into an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// The rows or columns are not all on the screen.
    OffScreen(OffScreen),
    /// The canvases have more cells than there are glyph slots.
    NoFreeSlot,
    /// A value's own `Display` or `Debug` code failed.
    Format,
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OffScreen(error) => error.fmt(f),
            Self::NoFreeSlot => f.write_str(NO_FREE_SLOT),
            Self::Format => f.write_str(FORMAT),
        }
    }
}

impl core::error::Error for DrawError {}

impl From<OffScreen> for DrawError {
    fn from(error: OffScreen) -> Self {
        Self::OffScreen(error)
    }
}

impl From<fmt::Error> for DrawError {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}

impl<E> From<DrawError> for Error<E> {
    fn from(error: DrawError) -> Self {
        match error {
            DrawError::OffScreen(error) => Self::OffScreen(error),
            DrawError::NoFreeSlot => Self::NoFreeSlot,
            DrawError::Format => Self::Format,
        }
    }
}

/// Why a [`Command`](crate::Command) was refused. Unlike [`Error`], it does not depend on the type
/// of the bus.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CommandError {
    NoSuchAddress(u8),
    TooFewLines,
    NotASetting,
}

impl<E> From<CommandError> for Error<E> {
    fn from(error: CommandError) -> Self {
        match error {
            CommandError::NoSuchAddress(address) => Self::NoSuchAddress(address),
            CommandError::TooFewLines => Self::TooFewLines,
            CommandError::NotASetting => Self::NotASetting,
        }
    }
}

impl<E> From<OffScreen> for Error<E> {
    fn from(error: OffScreen) -> Self {
        Self::OffScreen(error)
    }
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(error: OutOfRange) -> Self {
        Self::OutOfRange(error)
    }
}

impl<E, B, D> From<InitError<Error<E>, B, D>> for Error<E> {
    /// Drops the builder, so that `?` works on `init`.
    fn from(failure: InitError<Error<E>, B, D>) -> Self {
        failure.error
    }
}

impl<E> Error<E> {
    pub(crate) fn from_wires(error: WireError<E>) -> Self {
        match error {
            WireError::Bus(error) => Self::Bus(error),
            WireError::ResetPin(kind) => Self::ResetPin(kind),
            WireError::SupplyPin(kind) => Self::SupplyPin(kind),
        }
    }
}

impl<E> From<fmt::Error> for Error<E> {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}
