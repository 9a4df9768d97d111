//! I2C, as the SSD1333 and the US2066 frame it.

use core::fmt;

use embedded_hal::i2c::{self, ErrorKind};
use embedded_hal_async::i2c as async_i2c;

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ReadBus};
use crate::blocking_and_async;

/// The address and the control byte.
const WRITE_COST: u16 = 2;
/// Control byte: every byte up to STOP is a command.
const COMMANDS_FOLLOW: u8 = 0x00;
/// Control byte: every byte up to STOP is data.
const DATA_FOLLOWS: u8 = 0x40;

/// The most bytes behind one control byte: whole pixels in every format, and under the 255 that
/// some STM32 peripherals can count.
const PAYLOAD_LEN: usize = 192;

/// Which of its two addresses a controller answers to. Its D/C pin serves as SA0 and chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum I2cAddress {
    /// 0x3C.
    #[default]
    Sa0Low = 0x3C,
    /// 0x3D.
    Sa0High = 0x3D,
}

impl From<I2cAddress> for u8 {
    /// The 7-bit address.
    fn from(address: I2cAddress) -> Self {
        address as Self
    }
}

/// I2C to an SSD1333 or a US2066, blocking or async, at up to 400 kHz.
///
/// Each transfer is one plain I2C write of a control byte and up to 192 bytes, so the address and
/// the control byte add about 1% to a frame.
///
/// A read writes the control byte alone, stops, and then reads. That is how the US2066's RAM is
/// read; reading its status this way is unverified. No read is documented for the SSD1333.
///
/// ```
/// use oled_common::bus::{I2c, I2cAddress, ReadBus};
///
/// fn connect(i2c: impl embedded_hal::i2c::I2c) -> impl ReadBus {
///     I2c::new(i2c, I2cAddress::Sa0Low)
/// }
/// ```
///
/// It is no [`ParallelBus`](super::ParallelBus), so the graphic drivers do not read through it:
///
/// ```compile_fail,E0277
/// use oled_common::bus::{I2c, I2cAddress, ParallelBus};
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
    /// Talks to the controller at `address`. Sends nothing yet.
    pub const fn new(i2c: I2C, address: I2cAddress) -> Self {
        Self { i2c, address }
    }

    /// Gives back the I2C bus.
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

/// A control byte and its payload, side by side.
///
/// Two adjacent writes in one transaction would spare the copy, but `linux-embedded-hal` puts a
/// repeated START between them, after which the controller takes a pixel for a control byte.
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

/// Why a transfer on [`I2c`] failed, with the HAL's error.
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
