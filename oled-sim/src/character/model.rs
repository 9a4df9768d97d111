//! Connects the US2066 to the wires: its bus timing, and its implementation of [`Controller`].

use std::any::Any;

use embedded_graphics_core::pixelcolor::Gray8;

use super::brightness::{self, HALF_A_BLINK, USUAL_CONTRAST};
use super::chip::Chip;
use super::glass::ALTERNATING_PINS;
use super::opcode::GPIO_HIGH;
use super::ram::Ram;
use super::screen::{BlinkPhase, Screen};
use super::serial::Serial;
use super::settings::Settings;
use super::{CellDots, Glass, Rom};
use crate::controller::{Context, Controller, SpiFraming};
use crate::limits::{I2cLimits, Limits, ParallelLimits, StrobeLimits};
use crate::meter::Sent;
use crate::noise::Noise;
use crate::readings::{ResetWait, RomSelection, SegPins, Upright};
use crate::time::{MICROSECOND, MILLISECOND, Nanos};
use crate::{Dc, Picture, Readings, Registers, Rule, srgb};

/// The 8080 timing, from table 10-3 of the datasheet. The strobe is active while WR# or RD# is low.
const INTEL_8080: ParallelLimits = ParallelLimits {
    write: StrobeLimits {
        cycle: 400,
        active: 50,
        idle: 55,
    },
    read: StrobeLimits {
        cycle: 400,
        active: 250,
        idle: 155,
    },
    address_setup: 13,
    address_hold: 17,
    data_setup: 35,
    data_hold: 18,
    access: 125,
};

/// The 6800 timing, from table 10-2 and figure 10-1. The high and low times are the same as for the
/// 8080 bus, but E is active while it is high.
const MOTOROLA_6800: ParallelLimits = ParallelLimits {
    write: StrobeLimits {
        cycle: 400,
        active: 55,
        idle: 50,
    },
    read: StrobeLimits {
        cycle: 400,
        active: 155,
        idle: 250,
    },
    ..INTEL_8080
};

const LOW_VOLTAGE_IO: Limits = Limits {
    reset_low: 3 * MICROSECOND,
    // The datasheet does not state this time. It is the shortest wait in the public drivers.
    reset_to_command: 100 * MICROSECOND,
    reset_to_supply: 100 * MICROSECOND,
    power_to_reset: 0,
    power_to_command: 0,
    spi_cycle: MICROSECOND,
    i2c: Some(I2cLimits {
        cycle: 2_500,
        readable: true,
    }),
    intel_8080: INTEL_8080,
    motorola_6800: MOTOROLA_6800,
    four_bit_bus: true,
};

/// The limits on 5 V, where the regulator needs a millisecond to settle after power-on.
const FIVE_VOLT_IO: Limits = Limits {
    power_to_reset: MILLISECOND + LOW_VOLTAGE_IO.reset_low,
    power_to_command: MILLISECOND,
    ..LOW_VOLTAGE_IO
};

#[derive(Debug)]
pub(crate) struct Model {
    pub(super) chip: Chip,
    /// The glass as the module describes it. `chip.glass` is the same glass with the readings
    /// applied.
    listed_glass: Glass,
    /// The names that the test has given to custom glyphs.
    pub(super) glyph_names: Vec<(CellDots, char)>,
    /// The contrast that `appearance` shows as full white.
    white: u8,
    fade_changed_at: Nanos,
}

impl Model {
    pub fn new(glass: Glass, noise: &mut Noise) -> Self {
        Self {
            chip: Chip::new(glass, Readings::default(), noise),
            listed_glass: glass,
            glyph_names: Vec::new(),
            white: USUAL_CONTRAST,
            fade_changed_at: 0,
        }
    }

    pub(super) fn set_five_volt_io(&mut self, five_volt_io: bool) {
        self.listed_glass.five_volt_io = five_volt_io;
        self.set_readings(self.chip.readings);
    }

    fn pass_on_reports(&mut self, cx: &mut Context<'_>) {
        for (rule, detail) in self.chip.broken.drain(..) {
            match rule {
                // Each byte of a string would break these rules again, so report them once for the
                // run.
                Rule::ByteWhileBusy
                | Rule::AddressInGap
                | Rule::WrongCommandSet
                | Rule::CommandOrder => {
                    cx.report_run(rule, format_args!("{detail}"));
                }
                _ => cx.report(rule, format_args!("{detail}")),
            }
        }
    }
}

impl Controller for Model {
    fn limits(&self) -> Limits {
        let mut limits = if self.chip.glass.five_volt_io {
            FIVE_VOLT_IO
        } else {
            LOW_VOLTAGE_IO
        };
        if self.chip.readings.reset_wait == ResetWait::Ms1 {
            limits.reset_to_command = MILLISECOND;
        }
        limits
    }

    fn set_readings(&mut self, readings: Readings) {
        self.chip
            .rewire(self.listed_glass.under(&readings), readings);
    }

    fn write(&mut self, cx: &mut Context<'_>, dc: Dc, byte: u8) {
        let (was_on, fade) = (self.is_on(), self.chip.settings.fade);
        self.chip.write(cx.span.ended, dc, byte, cx.forgiving);
        self.pass_on_reports(cx);
        if self.chip.settings.fade != fade {
            self.fade_changed_at = cx.span.ended;
        }
        if self.is_on() && !was_on && !cx.supply {
            let detail = format_args!("the display was switched on before the panel supply");
            cx.report(Rule::PowerOrder, detail);
        }
    }

    fn read(&mut self, cx: &mut Context<'_>, dc: Dc) -> u8 {
        let byte = self.chip.read(cx.span.began, dc);
        self.pass_on_reports(cx);
        byte
    }

    fn reset(&mut self, noise: &mut Noise) {
        self.chip.reset(noise);
    }

    fn scramble(&mut self, now: Nanos, noise: &mut Noise) {
        self.fade_changed_at = now;
        self.chip.settings = Settings::scrambled(&self.chip.glass, noise);
        self.chip.ram = Ram::noise(noise);
    }

    fn is_on(&self) -> bool {
        self.chip.settings.display_on
    }

    fn has_supply_on_gpio(&self) -> bool {
        self.chip.glass.supply_on_gpio
    }

    fn drives_gpio_high(&self) -> bool {
        self.chip.settings.vsl_gpio & GPIO_HIGH == GPIO_HIGH
    }

    fn picture(&self, _now: Nanos, supply: bool) -> Picture {
        self.chip.screen(supply).picture(BlinkPhase::Steady)
    }

    fn appearance(&self, now: Nanos, supply: bool) -> Picture {
        let fading_for = now.saturating_sub(self.fade_changed_at);
        let light = brightness::light(&self.chip.settings, self.white, fading_for);
        let phase = match now / HALF_A_BLINK % 2 {
            0 => BlinkPhase::Steady,
            _ => BlinkPhase::Blinked,
        };
        let screen = Screen {
            font: Rom::dots,
            ..self.chip.screen(supply)
        };
        screen.picture_in(Gray8::new(srgb::encode(light)), phase)
    }

    fn calibrate_white(&mut self) {
        self.white = self.chip.settings.contrast;
    }

    fn take_sent(&mut self, _now: Nanos) -> Sent {
        let (passes, written) = self.chip.take_written();
        let picture = self.chip.screen(true).picture_of_written(&written);
        let pixels = picture
            .as_bytes()
            .chunks(3)
            .map(|rgb| rgb[0] != 0)
            .collect();
        Sent { passes, pixels }
    }

    fn registers(&self) -> Registers {
        self.chip.settings.snapshot()
    }

    fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>> {
        self.chip
            .last_parameters
            .get(&opcode)
            .map(|&value| vec![value])
    }

    fn unfinished(&self) -> Option<(Rule, String)> {
        let opcode = self.chip.settings.awaiting_parameter?;
        Some((
            Rule::IncompleteCommand,
            format!("{opcode:02X}h waits for its parameter"),
        ))
    }

    fn spi_framing(&self) -> Option<Box<dyn SpiFraming>> {
        Some(Box::new(Serial::new(Serial::ANY_PAUSE)))
    }

    fn as_any_mut(&mut self) -> &mut dyn Any {
        self
    }
}

impl Glass {
    /// Returns this glass with the changes that the readings make to its wiring.
    fn under(mut self, readings: &Readings) -> Self {
        if readings.upright != Upright::AsListed {
            self.upright.seg_forward ^= readings.upright.flips_x();
            self.upright.com_forward ^= readings.upright.flips_y();
            // This reading applies only to Sunlike's modules, which are upright after a reset.
            self.strapped_scan = self.upright;
        }
        if readings.seg_pins == SegPins::Other {
            self.seg_pins ^= ALTERNATING_PINS;
        }
        if readings.rom_selection == RomSelection::Strapped {
            self.fixed_rom = self.fixed_rom.or(Some(Rom::C));
        }
        self
    }
}
