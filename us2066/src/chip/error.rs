//! The error types.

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
    /// A value is outside the range that the controller accepts.
    OutOfRange(OutOfRange),
    /// This DDRAM address lies outside the lines of the module's [`LineMode`](crate::LineMode).
    NoSuchAddress(u8),
    /// The module has too few lines for this [`DoubleHeight`](crate::command::DoubleHeight).
    TooFewLines,
    /// The builder was given a command that is not a setting, such as a clear or a cursor move.
    NotASetting,
    /// Too few glyph slots are free.
    NoFreeSlot,
    /// The `Display` or `Debug` implementation of a value returned an error.
    Format,
    /// The controller was still busy when the timeout ran out.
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
///
/// If an [`Area`](crate::widget::Area) has refused the position, all fields refer to that area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OffScreen {
    /// The row that was asked for.
    pub row: u8,
    /// The column that was asked for. For a run of cells, this is the last column of the run.
    pub column: u8,
    /// The number of rows that can be used.
    pub rows: u8,
    /// The number of columns that can be used.
    pub columns: u8,
}

impl OffScreen {
    /// Checks that `len` cells from this position on fit in a rectangle of the given size.
    pub(crate) fn check(
        row: u8,
        column: u8,
        len: usize,
        (rows, columns): (u8, u8),
    ) -> Result<(), Self> {
        let to_last = u8::try_from(len.saturating_sub(1)).unwrap_or(u8::MAX);
        let column = column.saturating_add(to_last);
        if row < rows && column < columns {
            return Ok(());
        }
        Err(Self {
            row,
            column,
            rows,
            columns,
        })
    }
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

/// The error of [`Frame::draw`](crate::Frame::draw) and of a [`Widget`](crate::widget::Widget). `?`
/// converts it to an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// The rows or columns are not all on the screen, or not all inside the widget's area.
    OffScreen(OffScreen),
    /// The canvases have more cells than there are glyph slots.
    NoFreeSlot,
    /// The `Display` or `Debug` implementation of a value returned an error.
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
    /// Keeps the error and drops the builder and the delay, so that `?` works on `init`.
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
