//! The calls of [`Simulator`] that only character modules have.

use std::time::Duration;

use super::layout::Layout;
use super::screen::{BlinkPhase, Screen};
use super::serial::Serial;
use super::{CellDots, IoVoltage, Model};
use crate::time::nanos;
use crate::{Picture, Simulator};

/// Looking at a [character](crate::character) module. On a graphic module, these calls return
/// `None`, `false` or an empty list.
impl Simulator {
    /// Returns the text on the upright glass, top row first, with one `char` for each cell.
    ///
    /// - A dark display reads as spaces. The cursor and reverse mode do not change the text.
    /// - A double-height line appears in both of the rows that it covers.
    /// - A custom glyph reads as the name that [`name_glyph`](Self::name_glyph) gave it. Without a
    ///   name, it reads as the number of its CGRAM slot in a circle; see
    ///   [`CGRAM_CHARACTERS`](super::CGRAM_CHARACTERS).
    /// - A cell that shows only pieces of characters reads as U+FFFD. That happens with a wrong SEG
    ///   pin configuration (DAh), a wrong font width, or a dot scroll that stops between two cells.
    /// - Cells are listed by their position on the glass, so mirrored text reads backwards.
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::So1602A);
    /// sim.replay(&"C 01\nW 2000000\nC 0c\nD 48 69".parse()?); // clear, display on, "Hi"
    /// assert_eq!(sim.rows(), ["Hi              ", "                "]);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn rows(&self) -> Vec<String> {
        self.with_screen(|screen, names| screen.rows(names))
            .unwrap_or_default()
    }

    /// Returns the [`rows`](Self::rows) as they read when the module is mounted upside down.
    pub fn rows_upside_down(&self) -> Vec<String> {
        self.rows()
            .iter()
            .rev()
            .map(|row| row.chars().rev().collect())
            .collect()
    }

    /// Returns the dots that one cell of the upright glass shows, or `None` if the glass has no
    /// such cell.
    pub fn cell_dots(&self, row: usize, column: usize) -> Option<CellDots> {
        self.with_screen(|screen, _| {
            let (rows, columns) = screen.size();
            (row < rows && column < columns).then(|| screen.dots(row, column, BlinkPhase::Steady))
        })?
    }

    /// Returns the [`picture`](Self::picture) as it is during the other half of a blink. A blinking
    /// cursor is then a full block, and the blinking dots of custom glyphs are dark.
    pub fn blinked_picture(&self) -> Option<Picture> {
        self.with_screen(|screen, _| screen.picture(BlinkPhase::Blinked))
    }

    /// Makes [`rows`](Self::rows) show a custom glyph with these dots as `name`, whichever CGRAM
    /// slot it is in.
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::So1602A);
    /// sim.name_glyph([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00], '♥');
    /// // Load the heart into slot 0, clear, switch on, and write code 0.
    /// sim.replay(&"C 40\nD 00 0a 1f 1f 0e 04 00 00\nC 01\nW 2000000\nC 0c\nD 00".parse()?);
    /// assert_eq!(sim.rows()[0].trim_end(), "♥");
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn name_glyph(&self, dots: CellDots, name: char) {
        self.with_model(|model| model.glyph_names.push((dots, name)));
    }

    /// Returns the character code at a DDRAM address, or `None` if the current line mode has no
    /// such address.
    pub fn ddram(&self, address: u8) -> Option<u8> {
        self.with_model(|Model { chip, .. }| {
            let index = Layout::of(chip.settings.lines()).index(address)?;
            Some(chip.ram.ddram[index])
        })?
    }

    /// Returns the eight bytes of a CGRAM slot, including their blink bits. Returns `None` if
    /// `slot` is not 0 to 7.
    pub fn cgram(&self, slot: u8) -> Option<CellDots> {
        self.with_model(|model| (slot < 8).then(|| model.chip.ram.glyph(slot)))?
    }

    /// Returns whether the glass shows power-on noise, or text that was written before the last
    /// change of the ROM, the left-right scan direction or the SEG pin configuration (DAh). The
    /// datasheets suggest that such text has to be written again.
    pub fn shows_stale_text(&self) -> bool {
        self.with_screen(|screen, _| screen.shows_stale_text()) == Some(true)
    }
}

/// Setting the supply voltage of a [character](crate::character) module, and the times that its
/// datasheet does not state. A reset does not undo these settings. They have no effect on a graphic
/// module.
impl Simulator {
    /// Sets the voltage that the module is wired for. The default is 3.3 V, unless the glass is
    /// [made for 5 V](super::Glass::with_five_volt_io).
    pub fn set_io_voltage(&self, voltage: IoVoltage) {
        self.with_model(|model| model.set_five_volt_io(voltage == IoVoltage::V5));
        self.with_socket(|socket, _| socket.reload_limits());
    }

    /// Sets how long the clear and home commands keep the chip busy. This overrides the
    /// [reading](crate::readings::ClearTime).
    pub fn set_clear_time(&self, time: Duration) {
        self.with_model(|model| model.chip.busy_times.clear_and_home = Some(nanos(time)));
    }

    /// Sets how long each written byte, other than clear and home, keeps the chip busy. This
    /// overrides the [reading](crate::readings::ByteTime).
    pub fn set_instruction_time(&self, time: Duration) {
        self.with_model(|model| model.chip.busy_times.other = Some(nanos(time)));
    }

    /// Holds the busy flag high, or releases it. While the flag is held, every written byte is
    /// lost. Use it to test a timeout.
    pub fn hold_busy(&self, held: bool) {
        self.with_model(|model| model.chip.busy_times.stuck = held);
    }

    /// Sets the minimum pause before each byte that is read over SPI. The default is 1 ns, which
    /// accepts any pause. With zero, no pause is needed.
    pub fn set_spi_read_pause(&self, time: Duration) {
        self.with_socket(|socket, _| {
            if socket.module.glass().is_none() {
                socket.spi_framing = Some(Box::new(Serial::new(nanos(time))));
            }
        });
    }
}

impl Simulator {
    fn with_model<R>(&self, f: impl FnOnce(&mut Model) -> R) -> Option<R> {
        self.with_controller(|model, _| f(model))
    }

    fn with_screen<R>(&self, f: impl FnOnce(Screen<'_>, &[(CellDots, char)]) -> R) -> Option<R> {
        let supply = self.is_supplied();
        self.with_model(|model| f(model.chip.screen(supply), &model.glyph_names))
    }
}
