//! The calls of [`Simulator`] that only graphic modules have.

use std::time::Duration;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::opcode::{self as op, as_data, inline};
use super::scan::Light;
use super::state::{Mode, Pace, Power};
use super::{Chip, Graphic};
use crate::time::nanos;
use crate::time::{Nanos, SECOND};
use crate::{Picture, Simulator};

/// One write to RAM, with the position on the glass of the pixel that it changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelWrite {
    /// The column, counted from the left of the upright glass.
    pub x: u32,
    /// The row, counted from the top of the upright glass.
    pub y: u32,
    /// The colour that was written, before any inversion.
    pub color: Rgb888,
}

/// A state that earlier firmware may have left the display in, when the MCU restarts but the
/// display keeps its power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Leftover {
    /// The display is on, and otherwise in a normal state.
    Lit,
    /// The display is scrolling, if the chip can scroll.
    Scrolling,
    /// The display is inverted.
    Inverted,
    /// The command lock is set, if the chip has one.
    Locked,
    /// The chip has received the opcode of the grey table, which is its longest command, and is
    /// waiting for all of the parameters.
    InsideCommand,
}

impl Leftover {
    /// Every state.
    pub const ALL: &'static [Self] = &[
        Self::Lit,
        Self::Scrolling,
        Self::Inverted,
        Self::Locked,
        Self::InsideCommand,
    ];
}

/// Calls for graphic modules only.
impl Simulator {
    /// Puts the display in a state that earlier firmware might have left it in. Use it to test that
    /// `init` works without a reset pin.
    ///
    /// The clock advances by a second. The display is then on and upright, shows noise, and is in
    /// the given state. Call it several times to combine states.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    ///
    /// # Examples
    ///
    /// ```
    /// use oled_sim::{Leftover, Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.leave_running(Leftover::Scrolling);
    /// sim.leave_running(Leftover::Locked);
    /// assert!(sim.is_on() && !sim.picture().is_black());
    /// ```
    pub fn leave_running(&self, leftover: Leftover) {
        self.board().spend(SECOND);
        self.with_socket(|socket, _| socket.skip_power_on());
        self.graphic(|model, now| model.leave(leftover, now));
        self.with_socket(|socket, _| socket.update_supply());
    }

    /// Returns what the glass showed when the display last went from off to on, or `None` if that
    /// has not happened. Use it to check that a driver clears RAM before it switches on.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xAD, 0x8E, 0xAF])?; // on, with noise still in RAM
    /// assert!(!sim.picture_at_display_on().unwrap().is_black());
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn picture_at_display_on(&self) -> Option<Picture> {
        self.graphic(|model, _| model.picture_at_display_on.clone())
    }

    /// Returns all of RAM as a picture, including the parts that the glass does not show. Pixel (x,
    /// y) is column x and row y. Output C is shown as red, and output A as blue.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    pub fn ram(&self) -> Picture {
        self.graphic(|model, _| {
            let (columns, rows) = model.chip.ram_size();
            Picture::from_rgb(columns.into(), rows.into(), model.ram.words().to_vec())
        })
    }

    /// Returns how many complete commands with this opcode were received. For 15h, that is the
    /// number of windows.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    pub fn times_sent(&self, opcode: u8) -> u64 {
        self.graphic(|model, _| {
            model
                .settings
                .slot(opcode)
                .map_or(0, |slot| slot.times_sent)
        })
    }

    /// Starts logging writes to RAM, including those of the drawing engine, and discards any
    /// earlier log. Read the log with [`take_pixel_writes`](Self::take_pixel_writes).
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    pub fn log_pixel_writes(&self) {
        self.graphic(|model, _| model.ram.log = Some(Vec::new()));
    }

    /// Returns the logged writes to visible pixels in order, and empties the log. Logging
    /// continues. Positions are calculated with the current remap and offsets.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    ///
    /// # Examples
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.log_pixel_writes();
    /// sim.replay(&"C a0 72 15 04 04 75 09 09\nD f8 00".parse()?);
    /// let writes = sim.take_pixel_writes();
    /// assert_eq!((writes.len(), writes[0].x, writes[0].y), (1, 4, 9));
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn take_pixel_writes(&self) -> Vec<PixelWrite> {
        self.graphic(|model, _| model.take_pixel_writes())
    }

    /// Sets how long the drawing engine is busy: `a_pixel` for each pixel that it writes, and no
    /// less than `at_least`. This overrides the [reading](crate::readings::EngineSpeed).
    ///
    /// An outline counts only the pixels of its edge. A line counts its width or its height,
    /// whichever is larger.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    pub fn set_engine_time(&self, a_pixel: Duration, at_least: Duration) {
        let pace = Pace {
            a_pixel: nanos(a_pixel),
            at_least: nanos(at_least),
        };
        self.graphic(|model, _| model.engine.pace = Some(pace));
    }

    /// Stops reporting drawing engine commands on a module whose sheet prohibits them.
    ///
    /// # Panics
    ///
    /// Panics on a character module.
    pub fn allow_engine(&self) {
        self.graphic(|model, _| model.engine.prohibited = false);
    }

    fn graphic<R>(&self, f: impl FnOnce(&mut Graphic, Nanos) -> R) -> R {
        self.with_controller(f)
            .unwrap_or_else(|| panic!("{} is not a graphic module", self.module()))
    }
}

impl Graphic {
    fn leave(&mut self, leftover: Leftover, now: Nanos) {
        let mut remap = self.settings.get(op::REMAP).to_vec();
        remap[0] = self.glass.remap;
        self.settings.set(op::REMAP, &remap);
        self.settings.set(op::OFFSET, &[self.upright_offset()]);
        self.settings
            .set(self.chip.multiplex_opcode(), &[self.glass.rows - 1]);
        if self.chip.dialect() == super::Dialect::Inline {
            let external =
                self.settings.byte(inline::MASTER_CONFIGURATION) & !inline::INTERNAL_SUPPLY;
            self.settings.set(inline::MASTER_CONFIGURATION, &[external]);
        }
        if self.glass.supply_on_gpio {
            self.settings.set(as_data::GPIO, &[as_data::GPIO0_HIGH]);
        }
        (self.power, self.supply_is_applied) = (Power::On, true);
        match leftover {
            Leftover::Lit => {}
            Leftover::Scrolling => {
                let Some(opcode) = self.chip.scroll_setup_opcode() else {
                    return;
                };
                let all_rows_sideways = match self.chip {
                    Chip::Ssd1331 => [1, 0, 64, 0, 0],
                    Chip::Ssd1351 => [1, 0, 128, 0, 1],
                    _ => [1, 0, 127, 0, 1],
                };
                self.settings.set(opcode, &all_rows_sideways);
                self.scrolling_since = Some(now);
            }
            Leftover::Inverted => self.mode = Mode::Inverse,
            Leftover::Locked => self.settings.set(op::LOCK, &[op::LOCKED]),
            Leftover::InsideCommand => {
                self.pending = self.settings.slot(op::GREY_TABLE).map(|slot| slot.command);
                self.parameters.clear();
            }
        }
    }

    fn take_pixel_writes(&mut self) -> Vec<PixelWrite> {
        let log = self
            .ram
            .log
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default();
        let (columns, rows) = (self.ram_columns(), self.ram_rows(0));
        let pixels_a_column = self.glass.pixels_a_column();
        let mut writes = Vec::new();
        for ((column, row), word) in log {
            let x = columns.iter().position(|visible| *visible == column);
            let y = rows.iter().position(|visible| *visible == Some(row));
            let Some((x, y)) = x.zip(y) else { continue };
            let mut lights = [Light::default(); 3];
            self.light(&mut lights, std::iter::once(word));
            writes.extend(
                (0..pixels_a_column)
                    .zip(lights)
                    .map(|(part, [red, green, blue])| PixelWrite {
                        x: x as u32 * pixels_a_column + part,
                        y: y as u32,
                        color: Rgb888::new(red, green, blue),
                    }),
            );
        }
        writes
    }
}
