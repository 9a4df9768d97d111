//! Runs a line of ASCII on an ATmega328P in simavr, and measures its flash and RAM. A second
//! program checks that a graphic driver works with the 16-bit `usize` of that chip.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection};
use oled_sim::Module;

use super::{report, table::Figure};
use crate::{crates::BENCH_AVR, elf::Firmware, glass::Replay, process::run};

const RAM: usize = 2048;
const LINE: &str = "Hello, world";

pub fn line() -> Result<Vec<Figure>> {
    run(&mut BENCH_AVR.cargo("build")?)?;
    check_large_picture()?;
    let path = program("text")?;
    let firmware = Firmware::read(&path)?;
    let elf = firmware.elf()?;
    let size = |name| {
        elf.section_by_name(name)
            .map_or(0, |section| section.size() as usize)
    };
    let statics = size(".data") + size(".bss");

    let trace = simulate(&path)?;
    let (_, untouched) = trace
        .rsplit_once("# ")
        .context("the firmware did not finish")?;
    let untouched = usize::from_str_radix(untouched.trim(), 16)?;
    ensure!(untouched > 0, "the stack grew into the statics");

    let mut replay = Replay::new(Module::Nhd0420Cw, &trace, None);
    // The firmware skipped the waits, so the simulator must not enforce them.
    replay.sim.set_forgiving(true);
    replay.play_through(|_| false)?;
    ensure!(
        replay.sim.rows()[0].trim_end() == LINE,
        "the glass is wrong"
    );

    let (flash, stack) = (firmware.flash_bytes()?, RAM - statics - untouched);
    let head = ["flash", "statics", "deepest stack", "never used"];
    let row = [flash, statics, stack, untouched].map(|bytes| bytes.to_string());
    report::table(
        "A line of ASCII on an ATmega328P: bytes",
        &head,
        vec![row.into()],
    );
    Ok(vec![
        Figure::bytes("avr/flash", flash),
        Figure::bytes("avr/statics", statics),
        Figure::bytes("avr/stack", stack),
    ])
}

fn check_large_picture() -> Result<()> {
    const PICTURE_BYTES: u32 = 176 * 176 * 3;
    // Without a reset pin, init first sends one more byte, in case the chip is inside a pixel.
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

/// Runs the program, and returns what it printed on its UART.
fn simulate(path: &Path) -> Result<String> {
    let simavr = Command::new("timeout")
        .args(["20", "simavr", "--mcu", "atmega328p", "--freq", "16000000"])
        .arg(path)
        .output()?;
    ensure!(
        simavr.status.success(),
        "simavr failed or hung; is it installed?"
    );
    // simavr prints each line of the UART in green, with a dot in place of the line feed.
    let printed = [simavr.stdout, simavr.stderr].concat();
    let printed = String::from_utf8_lossy(&printed);
    let lines = printed.lines().filter_map(|line| line.split_once("[32m"));
    Ok(lines
        .map(|(_, line)| line.trim_end_matches('.').to_owned() + "\n")
        .collect())
}
