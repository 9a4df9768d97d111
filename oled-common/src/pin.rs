//! The placeholder for a pin that is not wired.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

/// The type of an optional pin that you did not give to the builder. It has no values, so it takes
/// no memory.
#[derive(Clone, Copy, Debug)]
pub enum NoPin {}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}
