//! Checks the example that drives an 8080 bus by PIO: the timing of its pins, its speed, and the
//! contract that every bus must keep.

use std::{collections::BTreeSet, time::Duration};

use anyhow::{Context, Result, ensure};
use oled_sim::{Dc, Event, Trace};

use super::examples::PIO;
use crate::rp2040::{Emulator, Job, Outcome, Strobe};

/// The bytes of a 176x176 frame in RGB565.
const FRAME_BYTES: usize = 176 * 176 * 2;
/// A frame may take this many times the datasheet's minimum.
const MOST_OVER_DATASHEET: f64 = 1.1;
/// The core must be asleep for this share of a frame.
const LEAST_FREE: f64 = 0.9;

/// These two are as in `examples/rp2040-embassy/checks/pio_contract.rs`.
const ROUNDS: usize = 400;
const LONGEST: usize = 48;
const CONTRACT_RUN_TIME: Duration = Duration::from_millis(50);

/// The cost of sending a whole frame.
pub struct Frame {
    pub nanos: u64,
    /// The time for which the core was awake.
    pub cpu_nanos: u64,
}

impl Frame {
    fn slowest(outcome: &Outcome) -> Result<Self> {
        let frames = &outcome.measurements;
        ensure!(
            frames.iter().all(|frame| frame.bytes >= FRAME_BYTES),
            "less than a whole frame was sent"
        );
        let nanos = frames.iter().map(|frame| frame.nanos).max();
        let awake = frames.iter().map(|frame| frame.nanos - frame.asleep_nanos);
        let (nanos, cpu_nanos) = nanos.zip(awake.max()).context("no frame was sent")?;
        Ok(Self { nanos, cpu_nanos })
    }
}

/// Runs and checks the example, and returns its figures for the benchmark.
pub fn slowest_frame() -> Result<Frame> {
    println!("\n{}, {}:", PIO.board.dir, PIO.bin);
    let outcome = super::run_on_rp2040(&PIO)?;
    super::check_frames(&PIO, &outcome.trace, outcome.clock_hz)?;
    check_speed(&outcome)
}

/// Checks that the example's frames are fast, but not too fast for the SSD1333.
pub fn check_speed(outcome: &Outcome) -> Result<Frame> {
    let times = check_pins(outcome)?.times();
    let times = times.map(|(name, nanos)| format!("{name} {nanos}"));
    println!("  the shortest times in ns: {}", times.join(", "));

    let frame = Frame::slowest(outcome)?;
    let over = frame.nanos as f64 / (FRAME_BYTES as u64 * Strobe::SSD1333.cycle) as f64;
    let free = 1.0 - frame.cpu_nanos as f64 / frame.nanos as f64;
    println!(
        "  a whole frame takes {:.2} ms, {over:.2} times the datasheet's minimum, with the CPU {:.1}% free",
        frame.nanos as f64 / 1e6,
        100.0 * free
    );
    ensure!(over <= MOST_OVER_DATASHEET, "a frame is too slow");
    ensure!(free >= LEAST_FREE, "a frame takes too much of the CPU");
    Ok(frame)
}

fn check_pins(outcome: &Outcome) -> Result<Strobe> {
    let strobe = outcome.strobe.context("WR never pulsed")?;
    strobe.check(Strobe::SSD1333)?;
    Ok(strobe)
}

/// Runs the program that drops a write and then makes a whole one, in each of its rounds.
pub fn check_contract() -> Result<()> {
    let firmware = PIO.board.build("pio-contract", PIO.flags)?;
    let job = Job {
        limit: CONTRACT_RUN_TIME,
        ..Job::default()
    };
    let outcome = Emulator::install()?.run(&firmware, &job)?;
    check_pins(&outcome)?;

    let trace: Trace = outcome.trace.parse()?;
    let writes = Vec::from_iter(trace.events().iter().filter_map(|event| match event {
        Event::Write(dc, bytes) => Some((*dc, &bytes[..])),
        _ => None,
    }));
    let calls = &outcome.measurements;
    ensure!(
        writes.len() == 2 * ROUNDS && calls.len() == writes.len(),
        "{ROUNDS} rounds made {} writes in {} calls",
        writes.len(),
        calls.len()
    );
    for (index, (call, (_, bytes))) in calls.iter().zip(&writes).enumerate() {
        ensure!(
            (call.writes, call.bytes) == (1, bytes.len()),
            "write {index} was not over when its call ended"
        );
    }

    let rising = Vec::from_iter(0..LONGEST as u8);
    let falling = Vec::from_iter(rising.iter().map(|byte| !byte));
    let mut lengths = BTreeSet::new();
    for (round, pair) in writes.chunks(2).enumerate() {
        let (dropped, next) = (pair[0], pair[1]);
        ensure!(
            dropped.0 == Dc::Data && rising.starts_with(dropped.1),
            "round {round}: the dropped write sent {dropped:02x?}"
        );
        ensure!(
            next == (Dc::Command, &falling[..=round % LONGEST]),
            "round {round}: the next write sent {next:02x?}"
        );
        lengths.insert(dropped.1.len());
    }
    ensure!(
        lengths.len() >= LONGEST / 2,
        "the writes were only dropped after {lengths:?} bytes"
    );
    println!(
        "  {ROUNDS} writes were dropped, at {} lengths, and each next write was right",
        lengths.len()
    );
    Ok(())
}
