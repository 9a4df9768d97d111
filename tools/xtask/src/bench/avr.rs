//! A line of ASCII on an ATmega328P: that it links, runs in simavr, and how much RAM it leaves.
//! That chip's 16-bit `usize` is tried on a graphic driver too.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection};
use oled_sim::Module;

use super::report::{self, Unit, Verdict};
use crate::{crates::BENCH_AVR, elf::Firmware, glass::Replay, process::run};

const RAM: u64 = 2048;
const TO_SPARE: f64 = 1024.0;
/// Room for an interrupt and a few variables.
const STACK_MARGIN: f64 = 256.0;
const LINE: &str = "Hello, world";

pub fn line() -> Result<Vec<Option<Verdict>>> {
    run(&mut BENCH_AVR.cargo("build")?)?;
    check_large_picture()?;
    let path = program("text")?;
    let firmware = Firmware::read(&path)?;
    let elf = firmware.elf()?;
    let size = |name| {
        elf.section_by_name(name)
            .map_or(0, |section| section.size())
    };
    let statics = size(".data") + size(".bss");

    let trace = simulate(&path)?;
    let (_, untouched) = trace
        .rsplit_once("# ")
        .context("the firmware did not finish")?;
    let untouched = u64::from_str_radix(untouched.trim(), 16)?;

    let mut replay = Replay::new(Module::Nhd0420Cw, &trace, None);
    // The trace has the bytes without their waits.
    replay.sim.set_forgiving(true);
    replay.play_through(|_| false)?;
    ensure!(
        replay.sim.rows()[0].trim_end() == LINE,
        "the glass is wrong"
    );

    let figures = [
        firmware.flash_bytes()? as u64,
        statics,
        RAM - statics - untouched,
        untouched,
    ];
    let head = ["flash", "statics", "deepest stack", "never used"];
    let row = figures.map(|bytes| bytes.to_string()).to_vec();
    report::table("A line of ASCII on an ATmega328P: bytes", &head, vec![row]);
    Ok(vec![
        Some(Verdict::at_least(
            "ATmega328P, RAM to spare at link",
            (RAM - statics) as f64,
            TO_SPARE,
            Unit::Bytes,
        )),
        Some(Verdict::at_least(
            "ATmega328P, RAM that the stack never reaches",
            untouched as f64,
            STACK_MARGIN,
            Unit::Bytes,
        )),
    ])
}

fn check_large_picture() -> Result<()> {
    const PICTURE_BYTES: u32 = 176 * 176 * 3;
    // An init without a reset pin first sends one byte, to end a half pixel.
    let expected = format!("# {:08x}\n# {PICTURE_BYTES:08x}\n", PICTURE_BYTES + 1);
    let counts = simulate(&program("clear")?)?;
    ensure!(
        counts == expected,
        "an ATmega328P sent other numbers of pixel bytes:\n{counts}"
    );
    Ok(())
}

fn program(name: &str) -> Result<PathBuf> {
    Ok(BENCH_AVR.binaries()?.join(name).with_extension("elf"))
}

/// What the program printed.
fn simulate(path: &Path) -> Result<String> {
    let simavr = Command::new("timeout")
        .args(["20", "simavr", "--mcu", "atmega328p", "--freq", "16000000"])
        .arg(path)
        .output()?;
    ensure!(
        simavr.status.success(),
        "simavr failed or hung; is it installed?"
    );
    // It prints each line of the UART in colour, with a dot for the line feed.
    let printed = [simavr.stdout, simavr.stderr].concat();
    let printed = String::from_utf8_lossy(&printed);
    let lines = printed.lines().filter_map(|line| line.split_once("[32m"));
    Ok(lines
        .map(|(_, line)| line.trim_end_matches('.').to_owned() + "\n")
        .collect())
}
