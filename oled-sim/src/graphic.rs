//! The model of the graphic controllers.

mod access;
mod appearance;
mod chip;
mod decode;
mod dont_care;
mod drive;
mod engine;
mod execute;
mod glass;
mod inspect;
mod limits;
mod lock;
mod opcode;
mod parameter;
mod pixel;
mod ram;
mod regulator;
mod scan;
mod scroll;
mod settings;
mod shape;
mod state;
mod table;

use std::any::Any;

pub use chip::Chip;
pub(crate) use drive::Drive;
pub use glass::{Glass, Outputs};
pub use inspect::{Leftover, PixelWrite};

use self::chip::Dialect;
use self::opcode::{self as op, as_data, inline};
use self::ram::Ram;
use self::settings::Settings;
use self::state::{Access, Engine, Mode, Power};
use self::table::Command;
use crate::bus::Dc;
use crate::controller::{Context, Controller, FrameSync};
use crate::limits::Limits;
use crate::meter::Sent;
use crate::noise::Noise;
use crate::readings::{PowerOnWait, SupplySelection};
use crate::time::Nanos;
use crate::{Picture, Readings, Registers, Rule};

/// The model of one graphic chip with its glass. The files of this module each add one part of its
/// behaviour.
#[derive(Debug)]
pub(crate) struct Graphic {
    glass: Glass,
    chip: Chip,
    readings: Readings,
    settings: Settings,
    ram: Ram,
    access: Access,
    engine: Engine,
    /// The command that is waiting for parameters.
    pending: Option<&'static Command>,
    /// The parameters of that command that have arrived so far.
    parameters: Vec<u8>,
    /// The SSD1351's second lock: `op::PROTECTED` or `op::UNPROTECTED`.
    protection: u8,
    regulator_settles_at: Nanos,
    mode: Mode,
    power: Power,
    /// Whether a display on command (AF) has put the supply that AD selects into effect.
    supply_is_applied: bool,
    switched_on_at: Nanos,
    scrolling_since: Option<Nanos>,
    picture_at_display_on: Option<Picture>,
    /// The brightness settings that `appearance` shows as full white.
    white: Drive,
}

impl Graphic {
    /// Creates a chip in its reset state. If `white` is `None`, the reset values are full white.
    pub fn new(glass: Glass, white: Option<Drive>, noise: &mut Noise) -> Self {
        let chip = glass.chip;
        let mut settings = Settings::new(chip);
        settings.reset();
        let mut model = Self {
            glass,
            chip,
            readings: Readings::default(),
            white: white.unwrap_or(Drive::of(chip, &settings, false)),
            settings,
            ram: Ram::new(chip.ram_size()),
            access: Access::default(),
            engine: Engine::new(glass.engine_prohibited),
            pending: None,
            parameters: Vec::new(),
            protection: op::PROTECTED,
            regulator_settles_at: 0,
            mode: Mode::Normal,
            power: Power::Off,
            supply_is_applied: false,
            switched_on_at: 0,
            scrolling_since: None,
            picture_at_display_on: None,
        };
        model.reset(noise);
        model
    }

    /// Returns whether the glass is dark because the supply selection has not taken effect yet.
    fn awaits_display_on(&self) -> bool {
        self.readings.supply_selection == SupplySelection::AtDisplayOn && !self.supply_is_applied
    }

    /// Returns whether the display is on and has all the supplies that it needs to emit light.
    fn is_lit(&self, supply: bool) -> bool {
        self.is_on()
            && (supply || self.has_booster_on())
            && self.has_regulator_on()
            && !self.awaits_display_on()
    }

    fn multiplex(&self) -> u8 {
        self.settings.byte(self.chip.multiplex_opcode()) + 1
    }

    fn row_time(&self) -> Nanos {
        self.chip.row_time(self.settings.byte(op::CLOCK))
    }

    fn frame_time(&self) -> Nanos {
        self.row_time() * Nanos::from(self.multiplex())
    }

    /// Loads one axis of the RAM window from its register. `opcode` is that of the column or row
    /// range.
    fn load_window(&mut self, opcode: u8) {
        let axis = if opcode == op::COLUMNS {
            &mut self.ram.columns
        } else {
            &mut self.ram.rows
        };
        match *self.settings.get(opcode) {
            [first, last] => axis.set(first, last),
            _ => axis.lose(),
        }
    }

    /// Marks one axis of the window as unknown to the driver.
    fn lose_window(&mut self, opcode: u8) {
        self.settings.set(opcode, &[]);
        self.load_window(opcode);
    }

    /// Returns whether a register affects the chip in its current state. A register that does not
    /// is left out of `registers`, because a driver need not set it.
    fn is_in_effect(&self, opcode: u8) -> bool {
        match opcode {
            inline::SCROLL_SETUP | as_data::SCROLL_SETUP => self.scrolling_since.is_some(),
            inline::DIM_MODE if self.chip.dialect() == Dialect::Inline => self.power == Power::Dim,
            inline::ENGINE_MODE => !self.engine.prohibited,
            _ => true,
        }
    }
}

impl Controller for Graphic {
    fn limits(&self) -> Limits {
        let mut limits = *self.chip.limits();
        if self.readings.power_on_wait == PowerOnWait::Ms300 {
            limits.power_to_reset = limits::SSD1351.power_to_reset;
            limits.power_to_command = limits::SSD1351.power_to_command;
        }
        limits
    }

    fn set_readings(&mut self, readings: Readings) {
        self.readings = readings;
    }

    fn write(&mut self, cx: &mut Context<'_>, dc: Dc, byte: u8) {
        if self.engine.lets_in(cx) {
            self.decode(cx, dc, byte);
        }
    }

    fn write_burst(&mut self, cx: &mut Context<'_>, dc: Dc, bytes: &[u8]) -> usize {
        if dc == Dc::Command || self.engine.is_busy(cx.span.began) || !self.takes_pixels() {
            return 0;
        }
        self.write_pixels(cx, bytes);
        bytes.len()
    }

    fn read(&mut self, cx: &mut Context<'_>, dc: Dc) -> u8 {
        match dc {
            _ if !self.engine.lets_in(cx) => cx.noise.byte(),
            Dc::Command => self.status(),
            Dc::Data => self.read_pixels(cx),
        }
    }

    /// Resets the registers. RAM fills with noise, because no datasheet promises that it survives a
    /// reset.
    fn reset(&mut self, noise: &mut Noise) {
        self.settings.reset();
        self.load_window(op::COLUMNS);
        self.load_window(op::ROWS);
        self.ram.fill_with_noise(noise);
        self.access = Access::default();
        self.engine.stop();
        (self.pending, self.scrolling_since) = (None, None);
        (self.mode, self.power) = (Mode::Normal, Power::Off);
        (self.supply_is_applied, self.regulator_settles_at) = (false, 0);
        self.protection = op::PROTECTED;
    }

    fn scramble(&mut self, now: Nanos, noise: &mut Noise) {
        for slot in &mut self.settings.slots {
            let Command {
                opcode,
                parameters,
                reset,
                ..
            } = *slot.command;
            // No datasheet lists this register, so a driver cannot be expected to restore it.
            let is_unlisted =
                self.chip.dialect() == Dialect::AsData && opcode == as_data::CURRENT_REFERENCE;
            if let Some(reset) = reset.filter(|_| !is_unlisted) {
                slot.value = parameters
                    .iter()
                    .map(|parameter| parameter.nearest(noise.byte()))
                    .collect();
                if noise.flag() && noise.flag() {
                    slot.value = reset.to_vec();
                }
            }
        }
        self.load_window(op::COLUMNS);
        self.load_window(op::ROWS);
        self.ram.fill_with_noise(noise);
        self.mode = Mode::of(self.chip, noise.byte());
        self.power = if noise.flag() { Power::On } else { Power::Off };
        let can_scroll = self.chip.scroll_setup_opcode().is_some();
        self.scrolling_since = (can_scroll && noise.flag()).then_some(now);
        self.supply_is_applied = self.is_on() || noise.flag();
        self.protection = [op::PROTECTED, op::UNPROTECTED][usize::from(noise.flag())];
        if !self.is_locked() {
            self.settings.set(op::LOCK, &[op::UNLOCKED]);
        }
    }

    fn is_on(&self) -> bool {
        self.power != Power::Off
    }

    fn has_supply_on_gpio(&self) -> bool {
        self.glass.supply_on_gpio
    }

    fn drives_gpio_high(&self) -> bool {
        self.settings.byte(as_data::GPIO) & as_data::GPIO0_HIGH == as_data::GPIO0_HIGH
    }

    fn picture(&self, now: Nanos, supply: bool) -> Picture {
        self.scan(now, self.is_lit(supply))
    }

    fn appearance(&self, now: Nanos, supply: bool) -> Picture {
        self.scan_appearance(now, self.is_lit(supply))
    }

    fn calibrate_white(&mut self) {
        self.white = self.drive();
    }

    fn take_sent(&mut self, now: Nanos) -> Sent {
        self.scan_sent(now)
    }

    fn registers(&self) -> Registers {
        let mut registers = Registers::default();
        for slot in &self.settings.slots {
            if slot.command.reset.is_some() && self.is_in_effect(slot.command.opcode) {
                registers.set(slot.command.name, &slot.value);
            }
        }
        if let Some(protection) = self.protection() {
            registers.set("protection", &[protection]);
        }
        registers.set("display mode", &[self.mode.opcode(self.chip)]);
        registers.set("display on", &[self.power as u8]);
        registers.set("scrolling", &[self.scrolling_since.is_some().into()]);
        registers
    }

    fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>> {
        let slot = self.settings.slot(opcode)?;
        (slot.times_sent > 0).then(|| slot.last_sent.clone())
    }

    fn unfinished(&self) -> Option<(Rule, String)> {
        let command = self
            .unfinished_command()
            .map(|detail| (Rule::IncompleteCommand, detail));
        command.or_else(|| Some((Rule::IncompletePixel, self.unfinished_pixel()?)))
    }

    fn frame_sync(&self) -> Option<FrameSync> {
        let has_pin = matches!(self.chip, Chip::Ssd1331 | Chip::Ssd1333);
        (has_pin && self.is_on()).then(|| FrameSync {
            first_rise: self.switched_on_at,
            period: self.frame_time(),
            high: self.row_time(),
        })
    }

    fn as_any_mut(&mut self) -> &mut dyn Any {
        self
    }
}
