//! 4-wire SPI.

use core::fmt;

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::{AsyncBus, Bus, Dc, LONGEST_WRITE};
use crate::blocking_and_async;

/// A 4-wire SPI bus to a graphic controller. It consists of a blocking or async `SpiDevice` and the
/// D/C pin.
///
/// Each call to `SpiDevice::write` carries up to 65,532 bytes, so that the length fits a 16-bit DMA
/// counter. Wrap the bus in [`Limited`](super::Limited) if you need a lower limit.
///
/// D/C is driven before every write, but outside a shared bus's lock. So displays may share that
/// line only if their calls never overlap, as they would from two tasks or in a `join`.
///
/// # Examples
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use ssd1331::bus::{Bus, Spi};
///
/// fn connect(device: impl SpiDevice, dc: impl OutputPin) -> impl Bus {
///     Spi::new(device, dc)
/// }
/// ```
///
/// The controllers cannot be read over SPI, so this does not compile:
///
/// ```compile_fail,E0277
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use ssd1331::bus::{ReadBus, Spi};
///
/// fn connect(device: impl SpiDevice, dc: impl OutputPin) -> impl ReadBus {
///     Spi::new(device, dc)
/// }
/// ```
#[derive(Debug)]
pub struct Spi<SPI, DC> {
    device: SPI,
    dc: DC,
}

impl<SPI, DC> Spi<SPI, DC> {
    /// Creates the bus. Nothing is driven yet.
    ///
    /// Set `device` to SPI mode 0, with the most significant bit first. All chips but the SSD1333
    /// are documented to accept mode 3 too.
    pub const fn new(device: SPI, dc: DC) -> Self {
        Self { device, dc }
    }

    /// Returns the device and the D/C pin.
    pub fn release(self) -> (SPI, DC) {
        (self.device, self.dc)
    }
}

blocking_and_async! {
    blocking { impl<SPI: SpiDevice, DC: OutputPin> Bus for Spi<SPI, DC> }
    async { impl<SPI: AsyncSpiDevice, DC: OutputPin> AsyncBus for Spi<SPI, DC> }
    @both { type Error = SpiError<SPI::Error, DC::Error>; }

    @blocking { #[inline] } @async {}
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_state(PinState::from(dc == Dc::Data)).map_err(SpiError::DcPin)?;
        for part in bytes.chunks(LONGEST_WRITE) {
            maybe_await!(self.device.write(part)).map_err(SpiError::Device)?;
        }
        Ok(())
    }
}

/// The error of a write on [`Spi`]. It contains the HAL's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<DeviceError, PinError> {
    /// The SPI device failed. Some of the bytes may have been sent.
    Device(DeviceError),
    /// The D/C pin failed. Nothing was sent.
    DcPin(PinError),
}

impl<D: fmt::Debug, P: fmt::Debug> fmt::Display for SpiError<D, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Device(error) => write!(
                f,
                "the SPI write failed ({error:?}): retry, or wrap the bus in `Limited` if the write was too long"
            ),
            Self::DcPin(error) => write!(f, "the D/C pin failed ({error:?}): check it and retry"),
        }
    }
}

impl<D: fmt::Debug, P: fmt::Debug> core::error::Error for SpiError<D, P> {}
