//! One display on the board: its model, its reset and supply, and the records of its traffic.

mod supplies;

use std::fmt;
use std::time::Duration;

use crate::bus::{Dc, FLOATING};
use crate::controller::{Context, Controller, Receiver, SpiFraming};
use crate::graphic::Graphic;
use crate::limits::Limits;
use crate::lines::{I2cDecoder, Lines};
use crate::meter::Meter;
use crate::module::Kind;
use crate::noise::Noise;
use crate::time::{Nanos, Span};
use crate::trace::Recorder;
use crate::violation::{Rule, Violation, Violations};
use crate::{Counters, Module, Readings, character};

#[derive(Debug)]
pub(crate) struct Socket {
    pub module: Module,
    pub controller: Box<dyn Controller>,
    pub readings: Readings,
    pub limits: Limits,
    pub spi_framing: Option<Box<dyn SpiFraming>>,
    pub i2c: I2cDecoder,
    pub lines: Lines,
    pub violations: Violations,
    pub recorder: Recorder,
    pub counters: Counters,
    pub meter: Meter,
    /// Whether the chip obeys short resets and early bytes.
    pub forgiving: bool,
    /// Whether the panel supply is on.
    pub supply: bool,
    /// Whether the logic supply is on.
    pub logic_supply: bool,
    /// Whether the test has taken the reset pin. If not, the driver cannot be expected to pulse it.
    pub reset_wired: bool,
    noise: Noise,
    powered_at: Nanos,
    /// How long a resistor and a capacitor hold RES low after power-on, if the board has them.
    reset_rise_time: Option<Nanos>,
    /// The earliest time at which the chip accepts a byte, after power-on or reset.
    ready_at: Nanos,
    /// The reset pulse in progress.
    pulse: Option<Pulse>,
    /// The start of the last valid reset pulse since power-on.
    last_reset: Option<Nanos>,
}

#[derive(Clone, Copy, Debug)]
struct Pulse {
    fell: Nanos,
    /// Whether the pulse has lasted long enough, and has reset the chip.
    obeyed: bool,
    /// Whether RES has been low since the logic supply was restored. It has to be low then, so an
    /// early rise is not the driver's attempt at a reset.
    from_power_on: bool,
}

impl Pulse {
    fn starting(fell: Nanos) -> Self {
        Self {
            fell,
            obeyed: false,
            from_power_on: false,
        }
    }
}

impl Socket {
    pub fn new(module: Module, seed: u64, now: Nanos) -> Self {
        let mut noise = Noise::new(seed);
        let controller: Box<dyn Controller> = match module.kind() {
            Kind::Graphic(glass, white) => Box::new(Graphic::new(glass, white, &mut noise)),
            Kind::Character(glass) => Box::new(character::Model::new(glass, &mut noise)),
        };
        let limits = controller.limits();
        Self {
            module,
            readings: Readings::default(),
            spi_framing: controller.spi_framing(),
            supply: controller.enables_supply(),
            controller,
            limits,
            i2c: I2cDecoder::default(),
            lines: Lines::default(),
            violations: Violations::default(),
            recorder: Recorder::default(),
            counters: Counters::default(),
            meter: Meter::default(),
            forgiving: false,
            logic_supply: true,
            reset_wired: false,
            noise,
            powered_at: now,
            reset_rise_time: None,
            ready_at: now.saturating_add(limits.power_to_command),
            pulse: None,
            last_reset: None,
        }
    }

    pub fn set_readings(&mut self, readings: Readings) {
        self.readings = readings;
        self.controller
            .set_readings(readings.narrowed_to(self.module));
        self.reload_limits();
    }

    /// Reads the model's limits again after they have changed, and adjusts the wait after power-on
    /// to match.
    pub fn reload_limits(&mut self) {
        let before = self.ready_after_power_on();
        self.limits = self.controller.limits();
        if self.ready_at == before {
            self.ready_at = self.ready_after_power_on();
        }
    }

    pub fn set_reset_rise_time(&mut self, time: Nanos) {
        let is_from_power_on = self.ready_at == self.ready_after_power_on();
        self.reset_rise_time = Some(time);
        let from_reset = if is_from_power_on { 0 } else { self.ready_at };
        self.ready_at = self.ready_after_power_on().max(from_reset);
    }

    /// Returns the earliest time at which the chip accepts a byte, if the driver does not reset it.
    fn ready_after_power_on(&self) -> Nanos {
        let reset_ends = self
            .reset_rise_time
            .map_or(0, |time| time.saturating_add(self.limits.reset_to_command));
        self.powered_at
            .saturating_add(self.limits.power_to_command.max(reset_ends))
    }

    /// Starts a bus write. The trace starts a new line, and a rule that the previous write broke
    /// can be reported again.
    pub fn begin_write(&mut self) {
        self.counters.writes += 1;
        self.recorder.end_write();
        self.violations.end_runs();
        self.violations.last_write_line = self.violations.line;
    }

    pub fn count_bus_use(&mut self, bytes: usize, time: Nanos) {
        self.meter.bytes += bytes as u64;
        self.meter.bus_time = self.meter.bus_time.saturating_add(time);
        self.counters.bus_bytes += bytes as u64;
        self.counters.bus_time = self
            .counters
            .bus_time
            .saturating_add(Duration::from_nanos(time));
    }

    /// Passes one command or data byte to the chip.
    pub fn write(&mut self, span: Span, dc: Dc, byte: u8) {
        self.write_all(dc, &[byte], |_| span);
    }

    /// Passes command or data bytes to the chip. `span_of` returns the time of the byte at an
    /// index.
    pub fn write_all(&mut self, dc: Dc, bytes: &[u8], span_of: impl Fn(usize) -> Span) {
        self.recorder.write(dc, bytes);
        match dc {
            Dc::Command => self.counters.command_bytes += bytes.len() as u64,
            Dc::Data => self.counters.data_bytes += bytes.len() as u64,
        }
        if let Some(last) = bytes.len().checked_sub(1) {
            self.meter.note_bytes(span_of(0).began, span_of(last).ended);
        }
        let mut index = 0;
        while let Some(&byte) = bytes.get(index) {
            let span = span_of(index);
            index += 1;
            if self.listens(span) {
                let (controller, mut cx) = self.context(span);
                controller.write(&mut cx, dc, byte);
                index += controller.write_burst(&mut cx, dc, &bytes[index..]);
                self.switch_supply(span.ended);
            }
        }
    }

    pub fn read(&mut self, span: Span, dc: Dc) -> u8 {
        self.counters.read_bytes += 1;
        let byte = if self.listens(span) {
            let (controller, mut cx) = self.context(span);
            controller.read(&mut cx, dc)
        } else {
            FLOATING
        };
        let what = if dc == Dc::Data { "data" } else { "status" };
        self.recorder
            .comment(format_args!("read {what} {byte:02x}"));
        byte
    }

    pub fn report_run(&mut self, now: Nanos, rule: Rule, detail: impl fmt::Display) {
        self.violations.report_run(now, rule, detail);
    }

    pub fn check_clock(&mut self, now: Nanos, hertz: u32, shortest_cycle: Nanos) {
        let highest = crate::time::highest_clock(shortest_cycle);
        if hertz > highest {
            let detail = format!("{hertz} Hz, where the chip takes {highest} Hz");
            self.report_run(now, Rule::ClockTooFast, detail);
        }
    }

    pub fn set_reset(&mut self, now: Nanos, high: bool) {
        self.settle(now);
        match (self.pulse, high) {
            (None, false) => {
                self.pulse = Some(Pulse {
                    from_power_on: !self.logic_supply,
                    ..Pulse::starting(now)
                })
            }
            (Some(pulse), true) => self.end_pulse(now, pulse),
            _ => return,
        }
        self.recorder.reset(high);
        self.check_inputs(now);
    }

    pub fn is_in_reset(&self) -> bool {
        self.pulse.is_some()
    }

    /// Resets the chip if the reset pin has now been low for long enough.
    pub fn settle(&mut self, now: Nanos) {
        let Some(pulse) = self.pulse.filter(|pulse| !pulse.obeyed) else {
            return;
        };
        if self.pulse_fault(now, pulse.fell).is_none() {
            self.pulse = Some(Pulse {
                obeyed: true,
                ..pulse
            });
            self.last_reset = Some(pulse.fell);
            self.reset_chip();
        }
    }

    pub fn lose_power(&mut self, now: Nanos) {
        self.recorder.comment(format_args!("power lost and back"));
        self.power_on(now);
    }

    /// Puts the chip in the state that it has when its logic supply has just come on.
    fn power_on(&mut self, now: Nanos) {
        self.reset_chip();
        self.powered_at = now;
        self.ready_at = self.ready_after_power_on();
        self.last_reset = None;
        self.pulse = self.pulse.map(|_| Pulse::starting(now));
    }

    pub fn static_hit(&mut self, now: Nanos, seed: u64) {
        self.recorder.comment(format_args!("static hit"));
        self.controller.scramble(now, &mut Noise::new(seed));
        self.update_supply();
    }

    /// Treats the chip as powered and reset long ago.
    pub fn skip_power_on(&mut self) {
        self.ready_at = 0;
        self.last_reset = Some(0);
    }

    /// Returns the rules broken so far. An unfinished command or pixel is added as the last entry.
    pub fn all_violations(&self, now: Nanos) -> Vec<Violation> {
        let unfinished = self
            .controller
            .unfinished()
            .map(|(rule, detail)| Violation {
                rule,
                detail,
                time: Duration::from_nanos(now),
                line: self.violations.last_write_line,
            });
        self.violations
            .list
            .iter()
            .cloned()
            .chain(unfinished)
            .collect()
    }

    fn end_pulse(&mut self, now: Nanos, pulse: Pulse) {
        self.pulse = None;
        let fault = self.pulse_fault(now, pulse.fell);
        if let Some(fault) = fault.filter(|_| !pulse.from_power_on) {
            self.violations
                .report(now, Rule::ShortReset, format_args!("{fault}"));
            if !self.forgiving {
                return;
            }
            self.last_reset = Some(pulse.fell);
            self.reset_chip();
        }
        self.ready_at = self
            .ready_at
            .max(now.saturating_add(self.limits.reset_to_command));
    }

    /// Returns why a reset pulse that ended now would be invalid, or `None` if it would be valid.
    fn pulse_fault(&self, now: Nanos, fell: Nanos) -> Option<String> {
        let Limits {
            reset_low,
            power_to_reset,
            ..
        } = self.limits;
        let (low, powered) = (now - fell, now - self.powered_at);
        if low < reset_low {
            Some(format!(
                "reset was low for {low} ns, and needs {reset_low} ns"
            ))
        } else if powered < power_to_reset {
            Some(format!(
                "reset ended {powered} ns after power-on, and needs {power_to_reset} ns"
            ))
        } else {
            None
        }
    }

    fn reset_chip(&mut self) {
        self.controller.reset(&mut self.noise);
        self.update_supply();
        self.lines.forget_nibbles();
        if let Some(framing) = &mut self.spi_framing {
            framing.restart();
        }
    }

    /// Returns whether the chip accepts a byte at this time, and reports a byte that is too early.
    fn listens(&mut self, span: Span) -> bool {
        if !self.logic_supply {
            self.report_unpowered(span.ended, "the bus");
            return false;
        }
        if self.pulse.is_some() {
            let detail = format_args!("a byte came while reset was low");
            self.report_run(span.ended, Rule::EarlyCommand, detail);
            return false;
        }
        if span.began < self.ready_at {
            let early = self.ready_at - span.began;
            let detail = format!("a byte came {early} ns too soon after power-on or reset");
            self.report_run(span.ended, Rule::EarlyCommand, detail);
            if self.forgiving {
                // A trace without waits would otherwise get this warning on every line.
                self.ready_at = 0;
            }
            return self.forgiving;
        }
        true
    }

    fn context(&mut self, span: Span) -> (&mut dyn Controller, Context<'_>) {
        let cx = Context {
            span,
            supply: self.supply,
            forgiving: self.forgiving,
            noise: &mut self.noise,
            violations: &mut self.violations,
        };
        (self.controller.as_mut(), cx)
    }
}

impl Receiver for Socket {
    fn write(&mut self, span: Span, dc: Dc, byte: u8) {
        Socket::write(self, span, dc, byte);
    }

    fn read(&mut self, span: Span, dc: Dc) -> u8 {
        Socket::read(self, span, dc)
    }

    fn report(&mut self, now: Nanos, rule: Rule, detail: &str) {
        self.report_run(now, rule, detail);
    }
}
