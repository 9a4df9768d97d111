//! 4-wire SPI.

use core::fmt;

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::{AsyncBus, Bus, Dc, LONGEST_WRITE};
use crate::blocking_and_async;

/// 4-wire SPI to a graphic controller: an `SpiDevice`, blocking or async, and the D/C pin.
///
/// A write is one `SpiDevice::write` of up to 65,532 bytes, which a 16-bit DMA counter holds.
/// [`Limited`](super::Limited) sets a lower limit.
///
/// D/C is driven before every write, but outside a shared bus's lock. So displays may share that
/// line only if their calls never overlap, as they would from two tasks or in a `join`.
///
/// ```
/// # use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use oled_common::bus::{Bus, Spi};
///
/// fn connect(device: impl SpiDevice, dc: impl OutputPin) -> impl Bus {
///     Spi::new(device, dc)
/// }
/// ```
///
/// The controllers cannot be read over SPI:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use oled_common::bus::{ReadBus, Spi};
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
    /// Takes a device set to mode 0 or 3, most significant bit first. Drives nothing yet.
    pub const fn new(device: SPI, dc: DC) -> Self {
        Self { device, dc }
    }

    /// Gives back the device and the D/C pin.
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

/// Why a write on [`Spi`] failed, with the HAL's error.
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
