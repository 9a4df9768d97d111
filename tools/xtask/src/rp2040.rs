//! Runs firmware on an emulated RP2040, through the scripts in `tools/xtask/emulators/rp2040`.

use std::{path::PathBuf, process::Command, time::Duration};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::{
    elf::Firmware,
    process::{exchange, root, run},
};

/// The time of one CPU cycle at 125 MHz.
pub const NANOS_PER_CYCLE: u64 = 8;

#[derive(Default)]
pub struct Job {
    /// The values that the firmware reads from the probe. The run ends when it asks for one more.
    pub arguments: Vec<usize>,
    /// Whether to fill in [`Measurement::cycles`].
    pub profile: bool,
    /// The emulated time after which the run ends anyway.
    pub limit: Duration,
    /// The changes of the input pins, each as its time in milliseconds, its GPIO and its new level.
    pub inputs: Vec<(u32, u8, bool)>,
}

#[derive(Deserialize)]
pub struct Outcome {
    /// What the display received.
    pub trace: String,
    /// The fastest clock that was seen on the display's bus.
    pub clock_hz: u32,
    /// The timing of the pins, if the bus is parallel.
    pub strobe: Option<Strobe>,
    /// The size that the firmware reported for its display.
    pub display_bytes: usize,
    pub measurements: Vec<Measurement>,
}

/// The shortest times around WR on an 8080 bus, in nanoseconds.
#[derive(Clone, Copy, Deserialize)]
pub struct Strobe {
    pub cycle: u64,
    pub low: u64,
    pub high: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    /// The time from a change of D/C to the fall of WR.
    pub dc_setup: u64,
    /// The time from the rise of WR to the rise of CS.
    pub cs_hold: u64,
}

impl Strobe {
    /// The minimum times in the SSD1333's table for the 8080 bus.
    pub const SSD1333: Self = Self {
        cycle: 300,
        low: 60,
        high: 60,
        data_setup: 40,
        data_hold: 20,
        dc_setup: 10,
        cs_hold: 20,
    };

    /// Fails if any of these times is shorter than in `needed`.
    pub fn check(self, needed: Self) -> Result<()> {
        for ((name, measured), (_, needed)) in self.times().into_iter().zip(needed.times()) {
            ensure!(measured >= needed, "{name}: {measured} ns of {needed}");
        }
        Ok(())
    }

    pub fn times(self) -> [(&'static str, u64); 7] {
        [
            ("cycle", self.cycle),
            ("WR low", self.low),
            ("WR high", self.high),
            ("data setup", self.data_setup),
            ("data hold", self.data_hold),
            ("D/C setup", self.dc_setup),
            ("CS hold", self.cs_hold),
        ]
    }
}

/// What happened between the probe's start and stop marks, or while GP15 was high.
#[derive(Deserialize)]
pub struct Measurement {
    pub nanos: u64,
    /// The time from the end of the drawing to the stop mark.
    pub flush_nanos: u64,
    /// The time that the core spent in WFE or WFI.
    pub asleep_nanos: u64,
    /// The bytes of the writes that ended, which they do when CS rises.
    pub bytes: usize,
    pub writes: usize,
    /// The deepest stack, in bytes below its level at the start.
    pub stack: usize,
    /// The deepest stack after the drawing, or 0 if the firmware did not mark where that ends.
    pub flush_stack: usize,
    /// The longest lap of the stopwatch for polls and of that for bands, in nanoseconds.
    pub longest_laps: [u64; 2],
    /// Pairs of an address and the cycles that were spent there.
    pub cycles: Vec<(u64, u64)>,
}

/// The emulator. [`Emulator::install`] fetches `rp2040js` with npm the first time.
pub struct Emulator {
    dir: PathBuf,
}

impl Emulator {
    pub fn install() -> Result<Self> {
        let dir = root().join("tools/xtask/emulators/rp2040");
        if !dir.join("node_modules/rp2040js").is_dir() {
            let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
            let arguments = ["ci", "--no-audit", "--no-fund"];
            run(Command::new(npm).args(arguments).current_dir(&dir))?;
        }
        Ok(Self { dir })
    }

    pub fn run(&self, firmware: &Firmware, job: &Job) -> Result<Outcome> {
        self.run_flash(&firmware.segments()?, job)
    }

    /// Writes `segments`, which are pairs of an address and its bytes, to flash and runs them.
    pub fn run_flash(&self, segments: &[(u32, &[u8])], job: &Job) -> Result<Outcome> {
        let request = serde_json::json!({
            "segments": segments,
            "arguments": job.arguments,
            "inputs": job.inputs,
            "profile": job.profile,
            "limit_nanos": job.limit.as_nanos() as u64,
        });
        exchange(Command::new("node").arg(self.dir.join("run.js")), &request)
    }
}
