//! A cap on the length of one transfer.

use core::num::NonZeroUsize;

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};
use crate::blocking_and_async;

/// The longest transfer that Linux's spidev takes, unless its `bufsiz` parameter was raised.
pub const SPIDEV_MAX_LEN: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

/// Two system calls, for D/C and for the bytes: about 60 µs, at 6 MHz or so.
const SPIDEV_WRITE_COST: u16 = 48;

/// Splits long writes for any bus that refuses them.
///
/// `embassy-nrf` needs it for an image in flash, which it copies through a buffer of 255 to 512
/// bytes, and Linux for any frame.
///
/// Reads pass through whole: the caller's buffer already sets their length.
///
/// ```
/// # use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use oled_common::bus::{Bus, Limited, Spi};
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
    /// Gives `bus` at most `max_len` bytes in one write, not counting its own framing.
    pub const fn new(bus: B, max_len: NonZeroUsize) -> Self {
        Self {
            bus,
            max_len,
            write_cost: 0,
        }
    }

    /// Keeps to [`SPIDEV_MAX_LEN`], and has the [cost](Bus::write_cost) of Linux's system calls.
    pub const fn spidev(bus: B) -> Self {
        Self {
            bus,
            max_len: SPIDEV_MAX_LEN,
            write_cost: SPIDEV_WRITE_COST,
        }
    }

    /// Gives back the bus.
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
