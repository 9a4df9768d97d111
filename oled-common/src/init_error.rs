//! The error of a failed `init`.

use core::fmt;

/// The error of a failed `init`. It contains everything that you need to try again, with
/// `failure.builder.init(failure.delay)`.
///
/// If you do not want to retry, the `?` operator converts it into the display's own error type.
#[non_exhaustive]
pub struct InitError<E, Builder, Delay> {
    /// What went wrong.
    pub error: E,
    /// The builder as it was, with its bus and pins.
    pub builder: Builder,
    /// The delay that `init` was given.
    pub delay: Delay,
}

// This is not derived, because few buses and pins implement `Debug`, and `unwrap` needs the error
// to implement it.
impl<E: fmt::Debug, Builder, Delay> fmt::Debug for InitError<E, Builder, Delay> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InitError")
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}

impl<E: fmt::Display, Builder, Delay> fmt::Display for InitError<E, Builder, Delay> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the display did not start: {}", self.error)
    }
}

impl<E: core::error::Error, Builder, Delay> core::error::Error for InitError<E, Builder, Delay> {}

#[cfg(feature = "defmt")]
impl<E: defmt::Format, Builder, Delay> defmt::Format for InitError<E, Builder, Delay> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "the display did not start: {}", self.error);
    }
}
