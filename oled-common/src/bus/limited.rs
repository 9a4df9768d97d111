//! A cap on the length of one transfer.

use core::num::NonZeroUsize;

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};
use crate::blocking_and_async;

/// The longest transfer that Linux's spidev accepts, unless its `bufsiz` parameter has been raised.
pub const SPIDEV_MAX_LEN: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

/// A write on Linux takes two system calls, one for D/C and one for the bytes. They take about
/// 60 µs together, in which SPI at about 6 MHz could send this many bytes.
const SPIDEV_WRITE_COST: u16 = 48;

/// Splits long writes into shorter ones, for a bus that has a length limit.
///
/// On Linux, every frame needs it. With `embassy-nrf`, an image in flash needs it, because that HAL
/// copies such data through a buffer of 255 to 512 bytes.
///
/// Reads are not split, because the caller chooses the length of the buffer.
///
/// # Examples
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use ssd1331::bus::{Bus, Limited, Spi};
///
/// fn connect_on_linux(device: impl SpiDevice, dc: impl OutputPin) -> impl Bus {
///     Limited::spidev(Spi::new(device, dc))
/// }
/// ```
#[derive(Debug)]
pub struct Limited<B> {
    bus: B,
    max_len: NonZeroUsize,
    write_cost: u16,
}

impl<B> Limited<B> {
    /// Wraps `bus`, so that it gets at most `max_len` bytes in one write. Bytes that the bus adds
    /// itself, such as I2C's control byte, are not counted.
    pub const fn new(bus: B, max_len: NonZeroUsize) -> Self {
        Self {
            bus,
            max_len,
            write_cost: 0,
        }
    }

    /// Wraps a bus on Linux's spidev. It limits writes to [`SPIDEV_MAX_LEN`] bytes, and adds the
    /// time of the system calls to the [cost of a write](Bus::write_cost).
    pub const fn spidev(bus: B) -> Self {
        Self {
            bus,
            max_len: SPIDEV_MAX_LEN,
            write_cost: SPIDEV_WRITE_COST,
        }
    }

    /// Returns the wrapped bus.
    pub fn release(self) -> B {
        self.bus
    }
}

blocking_and_async! {
    blocking { impl<B: Bus> Bus for Limited<B> }
    async { impl<B: AsyncBus> AsyncBus for Limited<B> }
    @both { type Error = B::Error; }

    fn write_cost(&self) -> u16 {
        self.bus.write_cost().saturating_add(self.write_cost)
    }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        for part in bytes.chunks(self.max_len.get()) {
            maybe_await!(self.bus.write(dc, part))?;
        }
        Ok(())
    }

    async fn settle(&mut self) -> Result<(), B::Error> {
        maybe_await!(self.bus.settle())
    }
}

blocking_and_async! {
    blocking { impl<B: ReadBus> ReadBus for Limited<B> }
    async { impl<B: AsyncReadBus> AsyncReadBus for Limited<B> }

    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), B::Error> {
        maybe_await!(self.bus.read(dc, buffer))
    }
}

impl<B: ParallelBus> ParallelBus for Limited<B> {}
