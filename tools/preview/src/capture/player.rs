//! Plays decoded transfers into the simulator at their captured times, and collects the warnings.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::Result;
use embedded_hal::digital::OutputPin;
use oled_sim::{Pin, Simulator, WireError};

use super::sample::Moment;
use crate::modules::Bus;
use crate::rig::Rig;

/// The power is assumed to have come on this long before the capture starts, which is enough for
/// every chip.
const TIME_BEFORE: Duration = Duration::from_secs(1);
/// Only this many warnings of one kind are listed, because a fault that repeats for every byte
/// would hide the others.
const MOST_LISTED_OF_A_KIND: usize = 3;

/// A run of clock pulses, from the first rising edge to the last.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pulses {
    pub count: u64,
    first: Moment,
    last: Moment,
}

impl Pulses {
    pub fn add(&mut self, at: Moment) {
        if self.count == 0 {
            self.first = at;
        }
        self.last = at;
        self.count += 1;
    }
}

pub struct Player {
    sim: Simulator,
    reset: Pin,
    start: Moment,
    /// The time in the capture that the simulator has reached.
    reached_nanos: f64,
    /// The sample period, which is how far the captured time of an edge can be from the true time.
    sample_nanos: f64,
    clock_periods: u64,
    clock_nanos: f64,
    notes: Vec<String>,
    warnings: Vec<String>,
    kinds: BTreeMap<String, Kind>,
}

#[derive(Default)]
struct Kind {
    listed: Vec<String>,
    unlisted: u64,
}

impl Player {
    pub fn new(
        sim: &Simulator,
        start: Moment,
        reset_level: bool,
        sample_nanos: Option<f64>,
    ) -> Result<Self> {
        let mut reset = sim.reset_pin();
        reset.set_state(reset_level.into())?;
        sim.advance(TIME_BEFORE);
        Ok(Self {
            sim: sim.clone(),
            reset,
            start,
            reached_nanos: start.nanos,
            sample_nanos: sample_nanos.unwrap_or(f64::INFINITY),
            clock_periods: 0,
            clock_nanos: 0.0,
            notes: Vec::new(),
            warnings: Vec::new(),
            kinds: BTreeMap::new(),
        })
    }

    /// Takes note of the time between two rows. If the file states no sample rate, the shortest
    /// such step is used as the sample period.
    pub fn see_step(&mut self, nanos: f64) {
        if nanos > 0.0 {
            self.sample_nanos = self.sample_nanos.min(nanos);
        }
    }

    pub fn set_reset(&mut self, at: Moment, high: bool) -> Result<()> {
        self.wait_until(at);
        self.reset.set_state(high.into())?;
        self.collect_violations(at);
        Ok(())
    }

    /// Makes a bus call at the time of `pulses`. The simulator's bus gets the slowest clock that
    /// fits them, so that a sampling error never makes the clock look too fast.
    pub fn transfer(
        &mut self,
        pulses: Pulses,
        call: impl FnOnce(&Simulator) -> Result<(), WireError>,
    ) -> Result<()> {
        let (periods, nanos) = (pulses.count - 1, pulses.last.nanos - pulses.first.nanos);
        self.clock_periods += periods;
        self.clock_nanos += nanos;
        self.sim
            .set_bus_clock(hertz(periods, nanos + self.sample_nanos));
        self.wait_until(pulses.first);
        call(&self.sim)?;
        self.reached_nanos = pulses.last.nanos;
        self.collect_violations(pulses.first);
        Ok(())
    }

    /// Adds a line to the report. Use it instead of a warning for something that may be harmless.
    pub fn note(&mut self, line: String) {
        self.notes.push(line);
    }

    pub fn warn(&mut self, at: Moment, kind: &str, detail: &str) {
        let seen = self.kinds.entry(kind.to_owned()).or_default();
        if seen.listed.len() == MOST_LISTED_OF_A_KIND
            || seen.listed.iter().any(|listed| listed == detail)
        {
            seen.unlisted += 1;
            return;
        }
        seen.listed.push(detail.to_owned());
        self.warnings.push(format!("{at}: {kind}: {detail}"));
    }

    pub fn report(mut self, bus: Bus, end: Moment, rig: &mut Rig) {
        self.wait_until(end);
        for unfinished in self.sim.violations() {
            self.warn(end, &unfinished.rule.to_string(), &unfinished.detail);
        }
        for warning in &self.warnings {
            rig.warn(warning);
        }
        for (kind, Kind { unlisted, .. }) in self.kinds.iter().filter(|(_, seen)| seen.unlisted > 0)
        {
            rig.warn(format_args!("{kind}: {unlisted} more"));
        }
        rig.bus = bus;
        rig.hertz = (self.clock_periods > 0).then(|| hertz(self.clock_periods, self.clock_nanos));
        let (bytes, millis) = (
            self.sim.counters().bus_bytes,
            (end.nanos - self.start.nanos) / 1e6,
        );
        rig.note(format!(
            "replay: {bytes} bytes, in a capture of {millis:.3} ms"
        ));
        for note in self.notes {
            rig.note(note);
        }
        rig.note_if_off();
    }

    fn wait_until(&mut self, at: Moment) {
        self.sim.advance(Duration::from_nanos(
            (at.nanos - self.reached_nanos).round() as u64,
        ));
        self.reached_nanos = self.reached_nanos.max(at.nanos);
    }

    fn collect_violations(&mut self, at: Moment) {
        let mut broken = self.sim.take_violations();
        // A violation that is still listed after `take_violations` is an unfinished command or
        // pixel. The next bytes may finish it, so it is not reported yet.
        broken.truncate(broken.len() - self.sim.violations().len());
        for violation in broken {
            self.warn(at, &violation.rule.to_string(), &violation.detail);
        }
    }
}

fn hertz(periods: u64, nanos: f64) -> u32 {
    (periods as f64 * 1e9 / nanos) as u32
}
