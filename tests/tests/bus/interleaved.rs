//! A display's SPI device on a bus that another device uses between any two transactions.

use std::cell::RefCell;

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use embedded_hal_bus::spi::{NoDelay, RefCellDevice};
use oled_sim::{Pin, Simulator, SpiBus};

type Device<'a> = RefCellDevice<'a, SpiBus, Pin, NoDelay>;

pub struct Interleaved<'a> {
    display: Device<'a>,
    other: Device<'a>,
    other_bytes: &'static [u8],
    sim: Simulator,
}

impl<'a> Interleaved<'a> {
    /// The other device writes `other_bytes` after each of the display's transactions.
    pub fn new(sim: &Simulator, bus: &'a RefCell<SpiBus>, other_bytes: &'static [u8]) -> Self {
        let [display, other] = [sim.chip_select_pin(), sim.foreign_chip_select_pin()]
            .map(|cs| RefCellDevice::new_no_delay(bus, cs).unwrap());
        Self {
            display,
            other,
            other_bytes,
            sim: sim.clone(),
        }
    }
}

impl<'a> ErrorType for Interleaved<'a> {
    type Error = <Device<'a> as ErrorType>::Error;
}

impl SpiDevice for Interleaved<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.display.transaction(operations)?;
        assert!(!self.sim.is_selected());
        self.other.write(self.other_bytes)
    }
}
