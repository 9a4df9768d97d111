//! A bus that keeps the data written to it, and a delay that does not wait.

use std::{cell::RefCell, convert::Infallible};

use driver::bus::{Bus, Dc};
use embedded_hal::delay::DelayNs;

pub struct Recorder<'a>(pub &'a RefCell<Vec<u8>>);

impl Bus for Recorder<'_> {
    type Error = Infallible;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        if dc == Dc::Data {
            self.0.borrow_mut().extend(bytes);
        }
        Ok(())
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}
