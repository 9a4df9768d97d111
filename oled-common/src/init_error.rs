//! The error of a failed `init`.

use core::fmt;

/// A failed `init`, with everything needed to try again: `failure.builder.init(failure.delay)`.
#[non_exhaustive]
pub struct InitError<E, Builder, Delay> {
    /// What went wrong.
    pub error: E,
    /// The builder as it was, with its bus and pins.
    pub builder: Builder,
    /// The delay that `init` was given.
    pub delay: Delay,
}

// By hand, because few buses and pins are `Debug`, and `unwrap` needs it.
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
