//! The US2066's serial framing.

use core::slice;

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;
use oled_common::bus::{AsyncBus, AsyncReadBus, Bus, Dc, ReadBus};

use crate::chip::opcode::when;

/// The start byte begins with five ones, which reset the controller's bit counter.
const START: u8 = 0xF8;
/// The R/W bit of the start byte.
const READ: u8 = 0x04;
/// The D/C bit of the start byte.
const DATA: u8 = 0x02;

/// The most payload bytes in one transaction, which is enough for a row of text.
const PAYLOAD_LEN: usize = 20;

/// The SPI bus of a US2066, blocking or async. Set the device to mode 3, most significant bit
/// first, and a clock from 50 kHz to 1 MHz.
///
/// There is no D/C pin. Each transaction has a start byte, and then two bytes for each byte of
/// payload. A write never waits inside a transaction, so it works on a shared bus and with a device
/// that has no delay.
///
/// # Examples
///
/// ```
/// use us2066::bus::{Bus, ReadBus, Spi};
///
/// fn write_only(device: impl embedded_hal::spi::SpiDevice) -> impl Bus {
///     Spi::new(device)
/// }
///
/// fn with_sod_wired(device: impl embedded_hal::spi::SpiDevice) -> impl ReadBus {
///     Spi::new(device).readable(50_000)
/// }
/// ```
///
/// Reading does not compile without [`readable`](Self::readable):
///
/// ```compile_fail,E0277
/// # use us2066::bus::{ReadBus, Spi};
/// fn connect(device: impl embedded_hal::spi::SpiDevice) -> impl ReadBus {
///     Spi::new(device)
/// }
/// ```
#[derive(Debug)]
pub struct Spi<SPI, const READS: bool = false> {
    device: SPI,
    read_pause_ns: u32,
}

impl<SPI> Spi<SPI> {
    /// Creates a write-only bus on `device`. Nothing is sent yet.
    pub const fn new(device: SPI) -> Self {
        Self {
            device,
            read_pause_ns: 0,
        }
    }

    /// Allows reads. The controller's SOD pin must be wired to MISO.
    ///
    /// The controller needs a pause before each byte that it returns, while CS stays low. The
    /// datasheet does not say how long. The pause of `pause_ns` is part of the SPI transaction, so
    /// the device must have a delay. With a `pause_ns` of 0, the only pause is the HAL's own gap
    /// between two operations.
    pub fn readable(self, pause_ns: u32) -> Spi<SPI, true> {
        Spi {
            device: self.device,
            read_pause_ns: pause_ns,
        }
    }
}

impl<SPI, const READS: bool> Spi<SPI, READS> {
    /// Returns the SPI device.
    pub fn release(self) -> SPI {
        self.device
    }
}

fn start_byte(dc: Dc) -> u8 {
    START | when(dc == Dc::Data, DATA)
}

/// A buffer for a start byte and its payload, in the form in which they are sent.
struct Packet([u8; 1 + 2 * PAYLOAD_LEN]);

impl Packet {
    fn new(dc: Dc) -> Self {
        Self([start_byte(dc); 1 + 2 * PAYLOAD_LEN])
    }

    /// Encodes `payload`, and returns the bytes to send. The controller takes each byte lowest bit
    /// first, with four zeros after each nibble.
    fn encode(&mut self, payload: &[u8]) -> &[u8] {
        let [_start, room @ ..] = &mut self.0;
        let nibbles = payload.iter().flat_map(|byte| {
            let reversed = byte.reverse_bits();
            [reversed & 0xF0, reversed << 4]
        });
        for (slot, nibble) in room.iter_mut().zip(nibbles) {
            *slot = nibble;
        }
        self.0
            .get(..=payload.len().saturating_mul(2))
            .unwrap_or(&self.0)
    }
}

impl<SPI: SpiDevice, const READS: bool> Bus for Spi<SPI, READS> {
    type Error = SPI::Error;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), SPI::Error> {
        let mut packet = Packet::new(dc);
        for payload in bytes.chunks(PAYLOAD_LEN) {
            self.device.write(packet.encode(payload))?;
        }
        Ok(())
    }
}

impl<SPI: AsyncSpiDevice, const READS: bool> AsyncBus for Spi<SPI, READS> {
    type Error = SPI::Error;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), SPI::Error> {
        let mut packet = Packet::new(dc);
        for payload in bytes.chunks(PAYLOAD_LEN) {
            self.device.write(packet.encode(payload)).await?;
        }
        Ok(())
    }
}

oled_common::blocking_and_async! {
    blocking { impl<SPI: SpiDevice> ReadBus for Spi<SPI, true> }
    async { impl<SPI: AsyncSpiDevice> AsyncReadBus for Spi<SPI, true> }

    // The controller needs a pause before each byte that it returns, so each byte is read in a
    // transaction of its own.
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), SPI::Error> {
        let start = [start_byte(dc) | READ];
        for byte in buffer {
            // MOSI must stay low, because the controller would take ones for a new start byte.
            *byte = 0;
            let ask = Operation::Write(&start);
            let answer = Operation::TransferInPlace(slice::from_mut(byte));
            let operations: &mut [_] = match self.read_pause_ns {
                0 => &mut [ask, answer],
                ns => &mut [ask, Operation::DelayNs(ns), answer],
            };
            maybe_await!(self.device.transaction(operations))?;
            *byte = byte.reverse_bits();
        }
        Ok(())
    }
}
