//! A simulated module on its bus, and the report of what was sent to it.

use std::fmt;

use anyhow::Result;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use oled_sim::{Module, Pin, Simulator, SpiBus, Trace};

use crate::modules::{self, Bus};

pub type SpiDevice = ExclusiveDevice<SpiBus, Pin, NoDelay>;

pub struct Rig {
    pub sim: Simulator,
    pub bus: Bus,
    /// The bus clock. It is `None` after a capture in which the clock never ran.
    pub hertz: Option<u32>,
    frames: usize,
    lines: Vec<String>,
    warnings: String,
}

impl Rig {
    /// Connects a simulated module to its bus, at the highest clock that its datasheet allows.
    pub fn new(module: Module) -> Self {
        let (bus, hertz) = (modules::bus(module), modules::highest_clock(module));
        let sim = Simulator::new(module);
        sim.set_bus_clock(hertz);
        Self {
            sim,
            bus,
            hertz: Some(hertz),
            frames: 0,
            lines: Vec::new(),
            warnings: String::new(),
        }
    }

    pub fn spi_device(&self) -> Result<SpiDevice> {
        let (bus, chip_select) = (self.sim.spi_bus(), self.sim.chip_select_pin());
        Ok(ExclusiveDevice::new_no_delay(bus, chip_select)?)
    }

    /// Plays a trace, or the next part of one.
    pub fn replay(&self, trace: &Trace) {
        if let (Some(_), Some(hertz)) = (self.sim.module().glass(), self.hertz) {
            self.sim.replay_at(trace, hertz);
        } else {
            // A trace leaves out the US2066's framing, which takes most of the time on the bus. So
            // its bytes cannot be timed.
            self.sim.replay(trace);
        }
    }

    /// Adds the traffic and the broken rules of a finished replay to the report.
    pub fn note_replay(&mut self) {
        self.note_traffic("replay");
        self.note_if_off();
        self.warn_of_violations();
    }

    pub fn note_if_off(&mut self) {
        if !self.sim.is_on() {
            self.note("the display is off at the end, so the glass is black".to_owned());
        }
    }

    pub fn note_init(&mut self) {
        self.note_traffic("init");
    }

    pub fn note_frame(&mut self) {
        self.frames += 1;
        self.note_traffic(&format!("frame {}", self.frames));
    }

    pub fn note(&mut self, line: String) {
        self.lines.push(line);
    }

    pub fn warn(&mut self, warning: impl fmt::Display) {
        self.warnings += &format!("warning: {warning}\n");
    }

    pub fn warn_of_violations(&mut self) {
        for violation in self.sim.violations() {
            self.warn(violation);
        }
    }

    /// Returns the warnings, one on each line.
    pub fn warnings(&self) -> &str {
        &self.warnings
    }

    /// Returns the report: a heading that names the module and its bus, and then the notes.
    pub fn report(&self) -> String {
        let megahertz = self
            .hertz
            .map(|hertz| (f64::from(hertz) / 1e4).round() / 100.0);
        let clock = megahertz.map_or(String::new(), |megahertz| format!(" at {megahertz} MHz"));
        let (module, lines) = (self.sim.module(), self.lines.join("\n  "));
        let bus = match self.bus {
            Bus::Spi => "SPI",
            Bus::I2c => "I2C",
        };
        format!("{module}, {bus}{clock}\n  {lines}\n")
    }

    /// Adds a note of the traffic on the bus since the previous such note.
    fn note_traffic(&mut self, step: &str) {
        let traffic = self.sim.take_counters();
        let (bytes, writes) = (traffic.bus_bytes, traffic.writes);
        let mut line = format!("{step}: {bytes} bytes, {writes} writes");
        if bytes == 0 || !traffic.bus_time.is_zero() {
            line += &format!(", {:.3} ms", traffic.bus_time.as_secs_f64() * 1e3);
        }
        self.note(line);
    }
}
