//! What a [`Simulator`] offers for a character module.

use std::time::Duration;

use super::layout::Layout;
use super::screen::{BlinkPhase, Screen};
use super::serial::Serial;
use super::{CellDots, IoVoltage, Model};
use crate::time::nanos;
use crate::{Picture, Simulator};

/// Looking at a [character](crate::character) module. On a graphic module these find nothing.
impl Simulator {
    /// The characters on the upright glass, top row first, one `char` a cell.
    ///
    /// - A dark display reads as spaces. The cursor and reverse do not change the text.
    /// - A double-height line is listed in both of the rows that it covers.
    /// - A CGRAM cell reads as its [name](Self::name_glyph), or else as its slot's number in a
    ///   circle: [`CGRAM_CHARACTERS`](super::CGRAM_CHARACTERS).
    /// - A cell that shows pieces of characters reads as U+FFFD. A wrong DAh, a wrong font width
    ///   and a dot scroll between two cells do that.
    /// - Cells are listed where they are, so mirrored text reads backwards.
    pub fn rows(&self) -> Vec<String> {
        self.with_screen(|screen, names| screen.rows(names))
            .unwrap_or_default()
    }

    /// The [`rows`](Self::rows) of a module that is mounted upside down.
    pub fn rows_upside_down(&self) -> Vec<String> {
        self.rows()
            .iter()
            .rev()
            .map(|row| row.chars().rev().collect())
            .collect()
    }

    /// The dots that one cell of the upright glass shows, or `None` off the glass.
    pub fn cell_dots(&self, row: usize, column: usize) -> Option<CellDots> {
        self.with_screen(|screen, _| {
            let (rows, columns) = screen.size();
            (row < rows && column < columns).then(|| screen.dots(row, column, BlinkPhase::Steady))
        })?
    }

    /// The [`picture`](Self::picture) in the other half of a blink: a blinking cursor is a full
    /// block, and blinking CGRAM dots are dark.
    pub fn blinked_picture(&self) -> Option<Picture> {
        self.with_screen(|screen, _| screen.picture(BlinkPhase::Blinked))
    }

    /// Makes [`rows`](Self::rows) read a CGRAM glyph with these dots as `name`, in any slot.
    pub fn name_glyph(&self, dots: CellDots, name: char) {
        self.with_model(|model| model.glyph_names.push((dots, name)));
    }

    /// The code at a DDRAM address, or `None` if the present line mode has no such address.
    pub fn ddram(&self, address: u8) -> Option<u8> {
        self.with_model(|Model { chip, .. }| {
            let index = Layout::of(chip.settings.lines()).index(address)?;
            Some(chip.ram.ddram[index])
        })?
    }

    /// The eight bytes of CGRAM slot 0 to 7, with their blink bits.
    pub fn cgram(&self, slot: u8) -> Option<CellDots> {
        self.with_model(|model| (slot < 8).then(|| model.chip.ram.glyph(slot)))?
    }

    /// Whether the glass shows noise, or text from before the last change of ROM, left-right scan
    /// or DAh. The datasheets suggest that such text has to be written again.
    pub fn shows_stale_text(&self) -> bool {
        self.with_screen(|screen, _| screen.shows_stale_text()) == Some(true)
    }
}

/// The supply of a [character](crate::character) module, and the times that no datasheet gives.
/// They outlast a reset, and do nothing on a graphic module.
impl Simulator {
    /// Sets the voltage that the module is wired for. It starts as 3.3 V, unless the glass is
    /// [made for 5 V](super::Glass::with_five_volt_io).
    pub fn set_io_voltage(&self, voltage: IoVoltage) {
        self.with_model(|model| model.set_five_volt_io(voltage == IoVoltage::V5));
        self.with_socket(|socket, _| socket.reload_limits());
    }

    /// Sets how long clear and home keep the chip busy, in place of the
    /// [reading](crate::readings::ClearTime).
    pub fn set_clear_time(&self, time: Duration) {
        self.with_model(|model| model.chip.busy_times.clear_and_home = Some(nanos(time)));
    }

    /// Sets how long every other written byte keeps the chip busy, in place of the
    /// [reading](crate::readings::ByteTime).
    pub fn set_instruction_time(&self, time: Duration) {
        self.with_model(|model| model.chip.busy_times.other = Some(nanos(time)));
    }

    /// Holds the busy flag high, so that every written byte is lost, until it is let go.
    pub fn hold_busy(&self, held: bool) {
        self.with_model(|model| model.chip.busy_times.stuck = held);
    }

    /// Sets the pause that each byte read over SPI needs before it. It starts as 1 ns, so that any
    /// pause will do; with zero, none is needed.
    pub fn set_spi_read_pause(&self, time: Duration) {
        self.with_socket(|socket, _| {
            if let Some(framing) = &mut socket.spi_framing {
                *framing = Box::new(Serial::new(nanos(time)));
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
