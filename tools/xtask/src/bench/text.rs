//! The US2066: the CPU's time for a flush in each script, and the flash of a line of text.

#[path = "../../../../bench/src/scripts.rs"]
mod scripts;

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use oled_sim::{Module, Simulator};
use rayon::prelude::*;
use us2066::{Builder, Nhd0420Cw, bus::Spi};

use super::report::{self, Unit, Verdict, millis};
use crate::{
    crates::{BENCH, BENCH_TEXT},
    elf::Firmware,
    glass::Replay,
    rp2040::{Emulator, Job},
};
use scripts::{BACKGROUND, ROMS, SCRIPTS, filled};

const UNCHANGED_MS: f64 = 0.3;
const CHANGED_MS: f64 = 2.0;
const PATIENCE: Duration = Duration::from_secs(3);

/// Each program with what it does, and its target. Those of the plain programs are what release
/// 0.1.0 took.
const PROGRAMS: [(&str, &str, Option<usize>); 6] = [
    ("text-peer", "hd44780-driver 0.4", None),
    ("text-ascii", "ASCII only", Some(7_000)),
    ("text-unicode", "Unicode", Some(11_700)),
    ("text-frame", "Unicode, through a frame", Some(12_296)),
    ("text-glyphs", "Unicode, with a glyph and a bar", None),
    ("text-font", "Unicode, with automatic glyphs", None),
];

#[derive(Clone, Copy)]
struct Nanos {
    changed: u64,
    unchanged: u64,
}

pub fn flushes() -> Result<Vec<Option<Verdict>>> {
    let (firmware, emulator) = (BENCH.build("text", &[])?, Emulator::install()?);
    let boots = |auto_glyphs| -> Result<Vec<_>> {
        let boot = |rom| boot(&emulator, &firmware, rom, auto_glyphs);
        (0..ROMS.len()).into_par_iter().map(boot).collect()
    };
    let (plain, automatic) = (boots(false)?, boots(true)?);

    let (mut rows, mut unchanged, mut changed) = (Vec::new(), 0, 0);
    for (script, (name, _)) in SCRIPTS.iter().enumerate() {
        let worst = |boots: &[Vec<Nanos>], figure: fn(Nanos) -> u64| {
            boots.iter().map(|it| figure(it[script])).fold(0, u64::max)
        };
        let row = [
            worst(&plain, |it| it.unchanged).max(worst(&automatic, |it| it.unchanged)),
            worst(&plain, |it| it.changed),
            worst(&automatic, |it| it.changed),
        ];
        (unchanged, changed) = (unchanged.max(row[0]), changed.max(row[1]).max(row[2]));
        rows.push(
            [name.to_string()]
                .into_iter()
                .chain(row.map(millis))
                .collect(),
        );
    }
    let head = [
        "text",
        "unchanged",
        "80 cells change",
        "with automatic glyphs",
    ];
    report::table(
        "A 20x4 flush on the slowest ROM: milliseconds of CPU",
        &head,
        rows,
    );
    let verdict =
        |what, nanos, target| Verdict::at_most(what, nanos as f64 / 1e6, target, Unit::Millis);
    Ok(vec![
        Some(verdict("US2066, unchanged flush", unchanged, UNCHANGED_MS)),
        Some(verdict(
            "US2066, flush of 80 changed cells",
            changed,
            CHANGED_MS,
        )),
    ])
}

/// Times each script, and checks the glass against the same flushes on the host.
fn boot(
    emulator: &Emulator,
    firmware: &Firmware,
    rom: usize,
    auto_glyphs: bool,
) -> Result<Vec<Nanos>> {
    let job = Job {
        arguments: [rom, auto_glyphs.into()]
            .into_iter()
            .chain(0..SCRIPTS.len())
            .collect(),
        limit: PATIENCE,
        ..Job::default()
    };
    let outcome = emulator.run(firmware, &job)?;
    ensure!(
        outcome.measurements.len() == 2 * SCRIPTS.len(),
        "the firmware hung"
    );

    let host = Simulator::new(Module::Nhd0420Cw);
    let builder = Builder::new(Nhd0420Cw, Spi::new(host.spi_device())).rom(ROMS[rom]);
    let mut display = builder
        .init(host.delay())
        .map_err(|failure| failure.error)?;
    display.set_auto_glyphs(auto_glyphs);
    let mut replay = Replay::new(Module::Nhd0420Cw, &outcome.trace, None);
    // The trace has the bytes without their waits.
    replay.sim.set_forgiving(true);
    for (name, text) in SCRIPTS {
        display.flush(&mut filled(BACKGROUND))?;
        display.flush(&mut filled(text))?;
        for _ in 0..2 {
            replay.play_through(|line| line.contains("measurement stops"))?;
        }
        ensure!(
            !replay.sim.rows().concat().contains(BACKGROUND),
            "{name} leaves a cell unchanged"
        );
        replay.check_picture(&host.picture()).context(name)?;
    }
    let pairs = outcome.measurements.chunks(2);
    Ok(pairs
        .map(|pair| Nanos {
            changed: pair[0].nanos,
            unchanged: pair[1].nanos,
        })
        .collect())
}

pub fn flash() -> Result<Vec<Option<Verdict>>> {
    let null = BENCH_TEXT.build("text-null", &[])?.flash_bytes()?;
    let (mut rows, mut verdicts) = (Vec::new(), Vec::new());
    for (bin, name, target) in PROGRAMS {
        let bytes = BENCH_TEXT.build(bin, &[])?.flash_bytes()? - null;
        rows.push(vec![name.to_owned(), bytes.to_string()]);
        let what = format!("US2066, flash for a line: {name}");
        let verdict = |target| Verdict::at_most(what, bytes as f64, target as f64, Unit::Bytes);
        verdicts.extend(target.map(verdict).map(Some));
    }
    report::table(
        "Init and a line of text: flash over null",
        &["program", "bytes"],
        rows,
    );
    Ok(verdicts)
}
