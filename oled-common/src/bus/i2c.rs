//! The I2C protocol of the SSD1333 and the US2066.

use core::fmt;

use embedded_hal::i2c::{self, ErrorKind};
use embedded_hal_async::i2c as async_i2c;

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ReadBus};
use crate::blocking_and_async;

/// Each write starts with two extra bytes: the address and the control byte.
const WRITE_COST: u16 = 2;
/// The control byte that makes every byte up to the STOP a command.
const COMMANDS_FOLLOW: u8 = 0x00;
/// The control byte that makes every byte up to the STOP data.
const DATA_FOLLOWS: u8 = 0x40;

/// The most bytes that follow one control byte. It is a whole number of pixels in every format, and
/// is below the 255 that some STM32 peripherals can count.
const PAYLOAD_LEN: usize = 192;

/// The I2C address of a controller. On I2C, the controller's D/C pin becomes SA0 and selects one of
/// two addresses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum I2cAddress {
    /// The address 0x3C, with SA0 tied low.
    #[default]
    Sa0Low = 0x3C,
    /// The address 0x3D, with SA0 tied high.
    Sa0High = 0x3D,
}

impl From<I2cAddress> for u8 {
    /// Returns the 7-bit address.
    fn from(address: I2cAddress) -> Self {
        address as Self
    }
}

/// An I2C bus to an SSD1333 or a US2066, blocking or async, at up to 400 kHz.
///
/// Each transfer is one plain I2C write of a control byte and up to 192 bytes. The address and the
/// control byte therefore add about 1% to a frame.
///
/// To read, the bus writes only the control byte, sends a STOP, and then reads. That is how the
/// US2066's RAM is read. Reading its status in this way is unverified, and no read is documented
/// for the SSD1333.
///
/// # Examples
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use ssd1333::bus::{I2c, I2cAddress};
/// use ssd1333::{Builder, Display, Nhd160128B, Wires};
///
/// fn start(
///     i2c: impl embedded_hal::i2c::I2c,
///     delay: impl DelayNs,
/// ) -> Display<Nhd160128B, impl Wires> {
///     let bus = I2c::new(i2c, I2cAddress::Sa0Low);
///     Builder::new(Nhd160128B, bus).init(delay).unwrap()
/// }
/// ```
///
/// This bus is not a [`ParallelBus`](super::ParallelBus), so a graphic display cannot read through
/// it. This does not compile:
///
/// ```compile_fail,E0277
/// use ssd1333::bus::{I2c, I2cAddress, ParallelBus};
///
/// fn connect(i2c: impl embedded_hal::i2c::I2c) -> impl ParallelBus {
///     I2c::new(i2c, I2cAddress::Sa0Low)
/// }
/// ```
#[derive(Debug)]
pub struct I2c<I2C> {
    i2c: I2C,
    address: I2cAddress,
}

impl<I2C> I2c<I2C> {
    /// Creates a bus to the controller at `address`. Nothing is sent yet.
    pub const fn new(i2c: I2C, address: I2cAddress) -> Self {
        Self { i2c, address }
    }

    /// Returns the HAL's I2C bus.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

const fn control_byte(dc: Dc) -> u8 {
    match dc {
        Dc::Command => COMMANDS_FOLLOW,
        Dc::Data => DATA_FOLLOWS,
    }
}

/// A buffer that holds a control byte followed by its payload.
///
/// Two adjacent writes in one transaction would avoid this copy. But `linux-embedded-hal` puts a
/// repeated START between them, and the controller then takes a pixel for a control byte.
struct Packet([u8; 1 + PAYLOAD_LEN]);

impl Packet {
    const fn new(dc: Dc) -> Self {
        Self([control_byte(dc); 1 + PAYLOAD_LEN])
    }

    fn carrying(&mut self, payload: &[u8]) -> &[u8] {
        let [_control, room @ ..] = &mut self.0;
        for (slot, byte) in room.iter_mut().zip(payload) {
            *slot = *byte;
        }
        self.0.get(..=payload.len()).unwrap_or(&self.0)
    }
}

blocking_and_async! {
    blocking { impl<I2C: i2c::I2c> Bus for I2c<I2C> }
    async { impl<I2C: async_i2c::I2c> AsyncBus for I2c<I2C> }
    @both { type Error = I2cError<I2C::Error>; }

    fn write_cost(&self) -> u16 {
        WRITE_COST
    }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        let mut packet = Packet::new(dc);
        for payload in bytes.chunks(PAYLOAD_LEN) {
            maybe_await!(self.i2c.write(self.address.into(), packet.carrying(payload)))?;
        }
        Ok(())
    }
}

blocking_and_async! {
    blocking { impl<I2C: i2c::I2c> ReadBus for I2c<I2C> }
    async { impl<I2C: async_i2c::I2c> AsyncReadBus for I2c<I2C> }

    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error> {
        if !buffer.is_empty() {
            maybe_await!(self.i2c.write(self.address.into(), &[control_byte(dc)]))?;
            maybe_await!(self.i2c.read(self.address.into(), buffer))?;
        }
        Ok(())
    }
}

/// The error of a transfer on [`I2c`]. It contains the HAL's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cError<E> {
    /// The controller did not acknowledge its address or a byte.
    NoAcknowledge(E),
    /// Any other fault, such as a bus error or lost arbitration.
    Other(E),
}

impl<E: i2c::Error> From<E> for I2cError<E> {
    fn from(error: E) -> Self {
        match error.kind() {
            ErrorKind::NoAcknowledge(_) => Self::NoAcknowledge(error),
            _ => Self::Other(error),
        }
    }
}

impl<E: fmt::Debug> fmt::Display for I2cError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoAcknowledge(error) => write!(
                f,
                "no acknowledge from the display ({error:?}): check the address (SA0), that RES is high, and that D1 and D2 are both on SDA"
            ),
            Self::Other(error) => write!(
                f,
                "the I2C transfer failed ({error:?}): retry, and check the pull-ups and that the clock is at most 400 kHz"
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for I2cError<E> {}
