//! `cargo xtask firmware`: runs each board example in its emulator, and checks what the simulated
//! glass shows against what the host draws.

mod examples;
mod stills;

use std::{fs, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, builder::PossibleValuesParser as OneOf};
use embedded_graphics::{pixelcolor::Rgb888, prelude::RgbColor};
use oled_sim::{Module, Picture, Simulator};

use crate::{
    cross::CORTEX_M0,
    glass::Replay,
    process::output_dir,
    qemu,
    rp2040::{Emulator, Job},
};
use examples::{EXAMPLES, Example, Extra, Shows};
use stills::STILLS;

/// How many frames of each example are checked.
const FRAMES: u32 = 4;
/// Each example runs for this much emulated time, which is enough for its init and those frames.
const RUN_TIME: Duration = Duration::from_millis(800);
const PNG_SCALE: u32 = 4;
/// The STM32F4 examples promise to fit in this much RAM.
const SMALL_RAM: u64 = 4096;
/// An example that draws while it sends must keep the bus busy for this share of the time.
const BUSY_SHARE: f64 = 0.95;

#[derive(Args)]
pub struct Options {
    /// Run only these programs
    #[arg(value_parser = OneOf::new(programs()))]
    programs: Vec<String>,
}

fn programs() -> impl Iterator<Item = &'static str> {
    let animations = EXAMPLES.map(|example| example.bin);
    animations.into_iter().chain(STILLS.map(|still| still.chip))
}

pub fn run(options: &Options) -> Result<()> {
    let wanted = |name| options.programs.is_empty() || options.programs.iter().any(|it| it == name);
    for example in &EXAMPLES {
        if wanted(example.bin) {
            println!(
                "{}, {} on {}:",
                example.board.dir, example.bin, example.module
            );
            check(example).with_context(|| format!("{}, {}", example.board.dir, example.bin))?;
        }
    }
    for still in STILLS.iter().filter(|still| wanted(still.chip)) {
        println!("{} on {}:", still.board.dir, still.module);
        stills::check(still).context(still.board.dir)?;
    }
    Ok(())
}

fn check(example: &Example) -> Result<()> {
    let (trace, clock_hz) = emulate(example)?;
    let path = output_dir("examples")?.join(example.bin);
    fs::write(path.with_extension("txt"), &trace)?;

    let module: Module = example.module.parse()?;
    let spi_hz = (example.extra != Extra::OnI2c).then_some(clock_hz);
    let mut replay = Replay::new(module, &trace, spi_hz);
    await_frame(&mut replay, example.shows, 0)?;
    let (start, _) = (replay.sim.elapsed(), replay.sim.take_counters());
    for tick in 1..FRAMES {
        ensure!(
            !is_shown(&replay.sim, example.shows, tick),
            "frame {tick} equals the one before, so finding it would prove nothing"
        );
        await_frame(&mut replay, example.shows, tick)?;
    }
    println!("  {FRAMES} frames are right, and no rule was broken");

    if example.extra == Extra::KeepsBusBusy {
        let busy = replay
            .sim
            .counters()
            .bus_time
            .div_duration_f64(replay.sim.elapsed() - start);
        println!("  the bus is busy {:.1}% of the time", 100.0 * busy);
        ensure!(busy >= BUSY_SHARE, "drawing does not overlap with sending");
    }
    let png = path.with_extension("png");
    replay.sim.picture().save_png(&png, PNG_SCALE)?;
    println!("  {}, and its trace beside it", png.display());
    Ok(())
}

/// Builds and runs the example, and returns its trace and the clock of its bus.
fn emulate(example: &Example) -> Result<(String, u32)> {
    let firmware = example.board.build(example.bin, example.flags)?;
    println!("  {} bytes of flash", firmware.flash_bytes()?);
    if example.board.target == CORTEX_M0 {
        let job = Job {
            limit: RUN_TIME,
            ..Job::default()
        };
        let outcome = Emulator::install()?.run(&firmware, &job)?;
        return Ok((outcome.trace, outcome.clock_hz));
    }
    let outcome = qemu::run(&firmware, RUN_TIME)?;
    let (statics, stack) = (outcome.static_bytes, outcome.stack_bytes);
    println!(
        "  {} bytes of RAM: {statics} static, {stack} of stack",
        statics + stack
    );
    ensure!(
        statics + stack < SMALL_RAM,
        "it needs {SMALL_RAM} bytes of RAM or more"
    );
    Ok((outcome.trace, outcome.clock_hz))
}

/// Plays the trace until the glass shows frame `tick`.
fn await_frame(replay: &mut Replay, shows: Shows, tick: u32) -> Result<()> {
    while replay.play_through(|line| line.starts_with(['C', 'D']))? {
        if is_shown(&replay.sim, shows, tick) {
            return replay.check_rules();
        }
    }
    replay.check_rules()?;
    bail!("the glass never shows frame {tick}")
}

fn is_shown(sim: &Simulator, shows: Shows, tick: u32) -> bool {
    match shows {
        Shows::Picture(draw) => {
            let shown = sim.picture();
            let mut expected = Picture::filled(shown.width(), shown.height(), Rgb888::BLACK);
            draw(tick, &mut expected);
            shown == expected
        }
        Shows::Text(rows) => sim.is_on() && sim.rows() == rows(tick),
    }
}
