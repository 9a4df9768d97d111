//! The calls of [`Simulator`] that only graphic modules have.

use std::time::Duration;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::opcode::{self as op, inline};
use super::scan::Light;
use super::state::{Mode, Pace, Power};
use super::{Chip, Graphic};
use crate::time::nanos;
use crate::time::{Nanos, SECOND};
use crate::{Picture, Simulator};

/// A write to RAM, at the pixel of the glass that it is behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelWrite {
    /// From the left of the upright glass.
    pub x: u32,
    /// From the top of the upright glass.
    pub y: u32,
    /// The colour that was written, before any inversion.
    pub color: Rgb888,
}

/// A state in which an MCU that restarts may find the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Leftover {
    /// On, and nothing worse.
    Lit,
    /// Scrolling, on the chips that can.
    Scrolling,
    /// Inverted.
    Inverted,
    /// Locked, on the chips that can be.
    Locked,
    /// Waiting for all the parameters of a grey table, the longest command.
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

/// Graphic modules. These calls panic on a character module.
impl Simulator {
    /// Leaves the display as earlier firmware might have: powered a second ago or more, on, upright
    /// with noise on it, and in the given state. Calls add up.
    pub fn leave_running(&self, leftover: Leftover) {
        self.board().spend(SECOND);
        self.with_socket(|socket, _| socket.skip_power_on());
        self.graphic(|model, now| model.leave(leftover, now));
    }

    /// What the glass showed when the display last went from off to on.
    pub fn picture_at_display_on(&self) -> Option<Picture> {
        self.graphic(|model, _| model.picture_at_display_on.clone())
    }

    /// All of RAM by column and row, hidden parts too, with C as red and A as blue.
    pub fn ram(&self) -> Picture {
        self.graphic(|model, _| {
            let (columns, rows) = model.chip.ram_size();
            Picture::from_rgb(columns.into(), rows.into(), model.ram.words().to_vec())
        })
    }

    /// How many complete commands had this opcode. For 15h, that is the number of windows.
    pub fn times_sent(&self, opcode: u8) -> u64 {
        self.graphic(|model, _| {
            model
                .settings
                .slot(opcode)
                .map_or(0, |slot| slot.times_sent)
        })
    }

    /// Starts a new log of RAM writes, the drawing engine's included.
    pub fn log_pixel_writes(&self) {
        self.graphic(|model, _| model.ram.log = Some(Vec::new()));
    }

    /// The logged writes to visible pixels, in order, placed by the present remap and offsets.
    /// The log goes on, empty.
    pub fn take_pixel_writes(&self) -> Vec<PixelWrite> {
        self.graphic(|model, _| model.take_pixel_writes())
    }

    /// Sets how long the drawing engine is busy, in place of the [reading](crate::readings::EngineSpeed).
    /// The pixels of an outline are its edge, and those of a line its longer side.
    pub fn set_engine_time(&self, a_pixel: Duration, at_least: Duration) {
        let pace = Pace {
            a_pixel: nanos(a_pixel),
            at_least: nanos(at_least),
        };
        self.graphic(|model, _| model.engine.pace = Some(pace));
    }

    /// Accepts the drawing engine on a module whose sheet prohibits it.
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
