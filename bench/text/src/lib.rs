//! A bus and a delay that take almost no flash, so that each program shows the size of its driver.

#![no_std]

use core::{convert::Infallible, hint::black_box};

use embedded_hal::{delay::DelayNs, spi};
use embedded_hal_02::blocking::{delay, i2c};

/// The bus and the delay, for our driver and for the peer.
pub struct Port;

/// Returns the text to show, hidden from the optimiser so that it keeps the code for any text.
pub fn line() -> &'static str {
    black_box("Hello, world")
}

/// Loops forever.
pub fn halt() -> ! {
    loop {
        black_box(());
    }
}

impl spi::ErrorType for Port {
    type Error = Infallible;
}

impl spi::SpiDevice for Port {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

impl DelayNs for Port {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl i2c::Write for Port {
    type Error = Infallible;

    fn write(&mut self, _: u8, bytes: &[u8]) -> Result<(), Infallible> {
        black_box(bytes);
        Ok(())
    }
}

impl delay::DelayUs<u16> for Port {
    fn delay_us(&mut self, us: u16) {
        black_box(us);
    }
}

impl delay::DelayMs<u8> for Port {
    fn delay_ms(&mut self, ms: u8) {
        black_box(ms);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
