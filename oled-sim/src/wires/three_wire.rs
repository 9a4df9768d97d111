//! The SSD1351's 3-wire SPI, which sends D/C as a ninth bit (datasheet section 8.1.4).

use crate::bus::FLOATING;
use crate::controller::{Receiver, SpiFraming};
use crate::readings::PartialWord;
use crate::time::{Nanos, Span};
use crate::{Chip, Dc, Readings, Rule, Simulator};

const WORD_BITS: u32 = 9;

/// 3-wire SPI.
impl Simulator {
    /// Sets an SSD1351's mode pins to 3-wire SPI. The chip then ignores the D/C pin, and takes the
    /// bytes from [`spi_device`](Self::spi_device) or [`spi_bus`](Self::spi_bus) as a stream of
    /// 9-bit words. A word is the D/C bit, which is 1 for data, and then a byte from D7 to D0.
    ///
    /// The trace holds the decoded commands and data, so it is like that of 4-wire SPI. Faults and
    /// [`Counters::bus_bytes`](crate::Counters::bus_bytes) count the bytes on the wire. When a
    /// transfer fails part-way, the chip has taken every word that was complete.
    ///
    /// # Spare bits
    ///
    /// **The datasheet does not say that raising CS discards an unfinished word**, so a driver
    /// should not leave spare bits at the end of a transfer. The question is the reading
    /// [`PartialWord`]. By default the bits are discarded, and under
    /// [`Readings::HARSHEST`] they are kept.
    ///
    /// A transfer is right under both answers if it is made of whole groups of eight words, which
    /// are nine bytes. Fill a group with the no-operation command E3h, whose D/C bit is 0. It may
    /// go before any opcode, after a command's last parameter, or after the last pixel of a write.
    /// It must not go between a command and its parameters, or between 5Ch and a pixel, because
    /// any command ends those. So pixels that continue in the next transfer must fill their groups
    /// exactly.
    ///
    /// No padding helps a transfer that fails or is cancelled inside a word. If the chip keeps
    /// those bits, only a reset brings it back into step.
    ///
    /// # Panics
    ///
    /// Panics if the controller is not an SSD1351.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::time::Duration;
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Readings, Simulator};
    ///
    /// let sim = Simulator::with_readings(Module::Adafruit1431, Readings::HARSHEST);
    /// sim.set_three_wire_spi();
    /// sim.advance(Duration::from_millis(300));
    ///
    /// let words = [0x0C7, 0x108, 0x0AF, 0x0E3, 0x0E3, 0x0E3, 0x0E3, 0x0E3];
    /// let bits = words.iter().fold(0u128, |bits, word| bits << 9 | word);
    /// sim.spi_device().write(&bits.to_be_bytes()[7..])?;
    ///
    /// assert_eq!(sim.take_trace().to_string(), "W 300000000\nC c7\nD 08\nC af e3 e3 e3 e3 e3\n");
    /// assert!(sim.is_on());
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    #[track_caller]
    pub fn set_three_wire_spi(&self) {
        let module = self.module();
        assert!(
            module.glass().map(|glass| glass.chip()) == Some(Chip::Ssd1351),
            "3-wire SPI is modelled only for the SSD1351, which {module} does not have"
        );
        self.with_socket(|socket, _| {
            socket
                .spi_framing
                .get_or_insert_with(|| Box::new(ThreeWire::default()));
        });
    }
}

/// The chip's shift register.
#[derive(Debug, Default)]
struct ThreeWire {
    /// The latest bits, with the last one in bit 0.
    bits: u16,
    /// How many of them belong to the unfinished word.
    count: u32,
    /// When the byte with the first bit of the unfinished word began.
    word_began: Nanos,
    /// Whether CS has risen inside the unfinished word.
    is_stale: bool,
}

impl SpiFraming for ThreeWire {
    fn exchange(&mut self, chip: &mut dyn Receiver, span: Span, mosi: u8) -> u8 {
        if std::mem::take(&mut self.is_stale) {
            let detail = format!(
                "the last transfer ended {} bits into a 9-bit word, and the chip kept them",
                self.count
            );
            chip.report(span.ended, Rule::BadFraming, &detail);
        }
        let began = std::mem::replace(&mut self.word_began, span.began);
        self.bits = self.bits << u8::BITS | u16::from(mosi);
        self.count += u8::BITS;
        if self.count >= WORD_BITS {
            self.count -= WORD_BITS;
            let [high, byte] = (self.bits >> self.count).to_be_bytes();
            chip.write(Span { began, ..span }, Dc::from_level(high & 1 != 0), byte);
        }
        FLOATING
    }

    fn deselect(&mut self, readings: &Readings) {
        match readings.partial_word {
            PartialWord::Discarded => self.restart(),
            PartialWord::Kept => self.is_stale = self.count > 0,
        }
    }

    fn restart(&mut self) {
        *self = Self::default();
    }
}
