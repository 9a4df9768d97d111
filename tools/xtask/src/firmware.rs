//! `cargo xtask firmware`: runs each board example in its emulator, and checks what the simulated
//! glass shows against what the host draws.

mod examples;
mod knob;
pub mod pio;
mod stills;

use std::{fs, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, builder::PossibleValuesParser as OneOf};
use embedded_graphics::{pixelcolor::Rgb888, prelude::RgbColor};
use oled_sim::{Module, Picture, Simulator};

use crate::{
    cross::CORTEX_M0,
    elf::Firmware,
    glass::Replay,
    process::output_dir,
    qemu,
    rp2040::{Emulator, Job, Outcome},
};
pub use examples::WITHOUT_BOOT_ROM;
use examples::{EXAMPLES, Example, Extra, Shows};
use knob::WITH_KNOB;
use stills::STILLS;

/// How many frames of each example are checked.
const FRAMES: u32 = 4;
/// Each example runs for this much emulated time, which is enough for its init and those frames.
const RUN_TIME: Duration = Duration::from_millis(850);
const PNG_SCALE: u32 = 4;
/// The STM32F4 examples promise to fit in this much RAM.
const SMALL_RAM: u64 = 4096;
/// An example that sends only what changed may send this share of a whole frame.
const CHANGED_SHARE: f64 = 0.25;
const RGB565_BYTES: u32 = 2;

#[derive(Args)]
pub struct Options {
    /// Run only these programs
    #[arg(value_parser = OneOf::new(programs()))]
    programs: Vec<String>,
}

fn programs() -> impl Iterator<Item = &'static str> {
    let animations = EXAMPLES.map(|example| example.bin);
    let with_knob = WITH_KNOB.map(|it| it.example.bin);
    animations
        .into_iter()
        .chain(with_knob)
        .chain(STILLS.map(|still| still.chip))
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
    for with_knob in WITH_KNOB.iter().filter(|it| wanted(it.example.bin)) {
        let Example {
            board, bin, module, ..
        } = with_knob.example;
        println!("{}, {bin} on {module}:", board.dir);
        with_knob.check().context(bin)?;
    }
    for still in STILLS.iter().filter(|still| wanted(still.chip)) {
        println!("{} on {}:", still.board.dir, still.module);
        stills::check(still).context(still.board.dir)?;
    }
    Ok(())
}

fn check(example: &Example) -> Result<()> {
    if example.board.target != CORTEX_M0 {
        let (trace, clock_hz) = run_on_stm32(example)?;
        return check_frames(example, &trace, clock_hz);
    }
    let outcome = run_on_rp2040(example)?;
    check_frames(example, &outcome.trace, outcome.clock_hz)?;
    if example.extra == Extra::OnPio {
        pio::check_speed(&outcome)?;
        pio::check_contract()?;
    }
    Ok(())
}

fn check_frames(example: &Example, trace: &str, clock_hz: u32) -> Result<()> {
    let path = output_dir("examples")?.join(example.bin);
    fs::write(path.with_extension("txt"), trace)?;

    let module: Module = example.module.parse()?;
    let is_spi = !matches!(example.extra, Extra::OnI2c | Extra::OnPio);
    let mut replay = Replay::new(module, trace, is_spi.then_some(clock_hz));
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

    if example.extra == Extra::SendsChanges {
        check_traffic(&replay.sim, start)?;
    }
    let png = path.with_extension("png");
    replay.sim.picture().save_png(&png, PNG_SCALE)?;
    println!("  {}, and its trace beside it", png.display());
    Ok(())
}

/// Checks what the frames after the first have sent, and how long they took since `start`.
fn check_traffic(sim: &Simulator, start: Duration) -> Result<()> {
    let (counters, picture, frames) = (sim.counters(), sim.picture(), FRAMES - 1);
    let whole = picture.width() * picture.height() * RGB565_BYTES;
    let bytes = counters.bytes() / u64::from(frames);
    let share = bytes as f64 / f64::from(whole);
    let period = (sim.elapsed() - start) / frames;
    let whole_on_wire = (counters.bus_time / frames).div_f64(share);
    println!(
        "  a later frame sends {bytes} bytes of {whole} and takes {period:.2?}; sent whole, it would be {whole_on_wire:.2?} on the wire"
    );
    ensure!(share <= CHANGED_SHARE, "it sends more than what changed");
    ensure!(period < whole_on_wire, "it is no faster than whole frames");
    Ok(())
}

fn build(example: &Example) -> Result<Firmware> {
    let firmware = example.board.build(example.bin, example.flags)?;
    println!("  {} bytes of flash", firmware.flash_bytes()?);
    Ok(firmware)
}

fn run_on_rp2040(example: &Example) -> Result<Outcome> {
    let job = Job {
        limit: RUN_TIME,
        ..Job::default()
    };
    Emulator::install()?.run(&build(example)?, &job)
}

/// Builds and runs the example, and returns its trace and the clock of its bus.
fn run_on_stm32(example: &Example) -> Result<(String, u32)> {
    let outcome = qemu::run(&build(example)?, RUN_TIME)?;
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
