//! Measures a frame over the 8080 bus, and checks that the pins keep the datasheet's times.

use std::time::Duration;

use anyhow::{Context, Result};
use embedded_graphics::pixelcolor::Rgb565;
use oled_bench_scenes::{Glass, Pattern, Work};
use rayon::prelude::*;

use super::{
    delay,
    report::{self, millis},
    table::Figure,
    verify,
};
use crate::{
    crates::BENCH_RP2040_HAL,
    elf::Firmware,
    firmware::pio,
    glass::Replay,
    rp2040::{Emulator, Job, Strobe},
};

const GLASS: Glass = Glass::Ssd1333;
/// Both lists are in the order in which the firmware numbers them.
const PORTS: [&str; 2] = ["one-register", "pin-port"];
const DELAYS: [&str; 3] = ["no-waits", "cycle-delay", "hal-timer"];
const NO_WAITS: usize = 0;
const CYCLE_DELAY: usize = 1;

const DATASHEET: Strobe = Strobe::SSD1333;
/// The wait that `Timing::SSD1333` asks for in each half of the cycle.
const ASKED_NANOS: u64 = 150;
const TIMEOUT: Duration = Duration::from_secs(3);

struct Frame {
    nanos: u64,
    bytes: u64,
    strobe: Strobe,
}

pub fn frames() -> Result<Vec<Figure>> {
    let (firmware, emulator) = (
        BENCH_RP2040_HAL.build("parallel", &[])?,
        Emulator::install()?,
    );
    delay::check(&emulator)?;
    let measure = |run: usize| {
        let (port, delay) = (run / DELAYS.len(), run % DELAYS.len());
        send(&emulator, &firmware, port, delay)
            .with_context(|| format!("{}, {}", PORTS[port], DELAYS[delay]))
    };
    let runs = (0..PORTS.len() * DELAYS.len()).into_par_iter();
    let frames: Vec<_> = runs.map(measure).collect::<Result<_>>()?;

    let least = frames[0].bytes * DATASHEET.cycle;
    let (mut rows, mut figures) = (Vec::new(), vec![Figure::time("parallel/datasheet", least)]);
    for (port, frames) in PORTS.iter().zip(frames.chunks(DELAYS.len())) {
        let times = frames.iter().map(|frame| millis(frame.nanos));
        let Strobe { low, high, .. } = frames[CYCLE_DELAY].strobe;
        let row = [port.to_string(), millis(least)].into_iter().chain(times);
        rows.push(row.chain([format!("{low}/{high}")]).collect());
        for (delay, frame) in DELAYS.iter().zip(frames) {
            figures.push(Figure::time(
                format!("parallel/{port}/{delay}"),
                frame.nanos,
            ));
        }
    }
    let head = [&["port", "datasheet"], &DELAYS[..], &["least ns low/high"]].concat();
    report::table("A raw 176x176 frame over 8080: milliseconds", &head, rows);

    let by_pio = pio::slowest_frame()?;
    figures.push(Figure::time("parallel/pio/frame", by_pio.nanos));
    figures.push(Figure::time("parallel/pio/cpu", by_pio.cpu_nanos));
    Ok(figures)
}

fn send(emulator: &Emulator, firmware: &Firmware, port: usize, delay: usize) -> Result<Frame> {
    let job = Job {
        arguments: vec![port, delay],
        limit: TIMEOUT,
        ..Job::default()
    };
    let outcome = emulator.run(firmware, &job)?;
    let measured = outcome.measurements.first().context("the firmware hung")?;
    let strobe = outcome.strobe.context("WR never pulsed")?;
    if delay != NO_WAITS {
        strobe.check(Strobe {
            low: DATASHEET.low.max(ASKED_NANOS),
            high: DATASHEET.high.max(ASKED_NANOS),
            ..DATASHEET
        })?;
    }

    let mut replay = Replay::new(GLASS.name().parse()?, &outcome.trace, None);
    replay.play_through(|_| false)?;
    replay.check_rules()?;
    let noise = Work::Pattern(Pattern::Noise);
    replay.check_picture(&verify::expected::<Rgb565>(GLASS, noise))?;
    Ok(Frame {
        nanos: measured.nanos,
        bytes: measured.bytes as u64,
        strobe,
    })
}
