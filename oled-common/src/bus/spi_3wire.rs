//! 3-wire SPI, which sends D/C as a ninth bit.

use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::{AsyncBus, Bus, Dc};
use crate::blocking_and_async;

/// This many words of nine bits fill a whole number of bytes.
const WORDS_IN_A_GROUP: usize = 8;
/// The most words in one transaction. They are whole groups, and whole pixels in every format.
const PAYLOAD_LEN: usize = 96;
const PACKED_LEN: usize = PAYLOAD_LEN + PAYLOAD_LEN / WORDS_IN_A_GROUP;

/// A 3-wire SPI bus to an SSD1351, on an ordinary blocking or async `SpiDevice` of 8-bit words.
///
/// There is no D/C pin. Each byte is sent as a word of nine bits, the first of which is D/C. The
/// words are packed into a buffer of 108 bytes on the stack, and each full buffer is one
/// `SpiDevice::write`.
///
/// A write that is not a multiple of eight bytes long ends with up to seven spare bits. The
/// controller is assumed to discard them when CS rises, so **CS must be wired**, and not tied low.
///
/// # Examples
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use ssd1331::bus::{Bus, Spi3Wire}; // Every graphic driver has the same `bus` module.
///
/// fn connect(device: impl SpiDevice) -> impl Bus {
///     Spi3Wire::new(device)
/// }
/// ```
#[derive(Debug)]
pub struct Spi3Wire<SPI> {
    device: SPI,
    /// Whether a transaction has failed or was dropped. It may have left CS low in the middle of a
    /// word.
    is_interrupted: bool,
}

impl<SPI> Spi3Wire<SPI> {
    /// Creates the bus. Nothing is sent yet.
    ///
    /// Set `device` to SPI mode 0 or 3, with the most significant bit first. Strap the controller
    /// for 3-wire SPI, and tie its D/C pin low.
    pub const fn new(device: SPI) -> Self {
        Self {
            device,
            is_interrupted: false,
        }
    }

    /// Returns the SPI device.
    pub fn release(self) -> SPI {
        self.device
    }
}

/// Packs `payload` into `buffer` as words of nine bits, and returns the bytes to send.
fn pack<'a>(dc: Dc, payload: &[u8], buffer: &'a mut [u8; PACKED_LEN]) -> &'a [u8] {
    let dc_bit = u16::from(dc == Dc::Data) << 8;
    let mut len = 0;
    let mut push = |byte: u16| {
        if let Some(slot) = buffer.get_mut(len) {
            *slot = byte as u8;
            len += 1;
        }
    };
    for group in payload.chunks(WORDS_IN_A_GROUP) {
        // Each word completes one byte, and leaves one more bit over for the next.
        let (mut bits, mut left_over) = (0u16, 0u32);
        for &byte in group {
            bits = (bits << 9) | dc_bit | u16::from(byte);
            left_over = left_over.wrapping_add(1);
            push(bits.wrapping_shr(left_over));
        }
        push(bits.wrapping_shl(u8::BITS.wrapping_sub(left_over)));
    }
    buffer.get(..len).unwrap_or_default()
}

blocking_and_async! {
    blocking { impl<SPI: SpiDevice> Bus for Spi3Wire<SPI> }
    async { impl<SPI: AsyncSpiDevice> AsyncBus for Spi3Wire<SPI> }
    @both { type Error = SPI::Error; }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), SPI::Error> {
        maybe_await!(self.settle())?;
        self.is_interrupted = true;
        let mut buffer = [0; PACKED_LEN];
        for payload in bytes.chunks(PAYLOAD_LEN) {
            maybe_await!(self.device.write(pack(dc, payload, &mut buffer)))?;
        }
        self.is_interrupted = false;
        Ok(())
    }

    async fn settle(&mut self) -> Result<(), SPI::Error> {
        if self.is_interrupted {
            // A transaction ends by raising CS, which makes the controller discard part of a word.
            maybe_await!(self.device.transaction(&mut []))?;
            self.is_interrupted = false;
        }
        Ok(())
    }
}
