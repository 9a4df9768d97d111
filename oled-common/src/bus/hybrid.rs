//! An async bus that blocks for short writes.

use super::{AsyncBus, Bus, Dc};

/// At 4 MHz these bytes take 32 µs, and at 16 MHz less than starting and finishing a DMA transfer.
const LONGEST_BLOCKING_WRITE: usize = 16;

/// Makes an async display faster, by sending writes of up to 16 bytes without DMA.
///
/// Each window of a flush takes up to six writes, and most of them are one or two bytes long. To set
/// up DMA, take its interrupt and wake the task costs the CPU far more than waiting for such a write.
///
/// It needs a bus that is both blocking and async. [`Spi`](super::Spi) is, if its `SpiDevice` is, as
/// an `ExclusiveDevice` on the SPI of `embassy-rp` or `embassy-stm32` is. It only writes, so the
/// display has no calls that read.
///
/// A flush that consists of short writes alone never lets another task run. A loop that draws as fast
/// as it can must therefore also await something else, such as a ticker.
///
/// # Examples
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;
/// use ssd1331::bus::{AsyncBus, Hybrid, Spi};
///
/// fn connect(device: impl SpiDevice + AsyncSpiDevice, dc: impl OutputPin) -> impl AsyncBus {
///     Hybrid::new(Spi::new(device, dc))
/// }
/// ```
#[derive(Debug)]
pub struct Hybrid<B>(B);

impl<B> Hybrid<B> {
    /// Wraps a bus that implements both [`Bus`] and [`AsyncBus`].
    pub const fn new(bus: B) -> Self {
        Self(bus)
    }

    /// Returns the wrapped bus.
    pub fn release(self) -> B {
        self.0
    }
}

impl<B: AsyncBus + Bus<Error = <B as AsyncBus>::Error>> AsyncBus for Hybrid<B> {
    type Error = <B as AsyncBus>::Error;

    fn write_cost(&self) -> u16 {
        AsyncBus::write_cost(&self.0)
    }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        if bytes.len() <= LONGEST_BLOCKING_WRITE {
            Bus::write(&mut self.0, dc, bytes)
        } else {
            AsyncBus::write(&mut self.0, dc, bytes).await
        }
    }

    async fn settle(&mut self) -> Result<(), Self::Error> {
        AsyncBus::settle(&mut self.0).await
    }
}
