//! The US2066: the CPU's time for a flush in each script, and the flash of a line of text.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use oled_bench_scenes::scripts::{BACKGROUND, ROMS, SCRIPTS, filled, with_digit};
use oled_sim::{Module, Simulator};
use rayon::prelude::*;
use us2066::{Builder, Nhd0420Cw, bus::Spi};

use super::{
    report::{self, millis},
    table::Figure,
};
use crate::{
    crates::{BENCH_RP2040_HAL, BENCH_TEXT},
    elf::Firmware,
    glass::Replay,
    rp2040::{Emulator, Job},
};

const TIMEOUT: Duration = Duration::from_secs(3);
/// The number of flushes that the firmware measures for each script.
const FLUSHES: usize = 3;

/// Each program in `bench/text`, without the `text-` at the start of its name, and what it shows.
const PROGRAMS: [(&str, &str); 6] = [
    ("peer", "hd44780-driver 0.4"),
    ("ascii", "ASCII only"),
    ("unicode", "Unicode"),
    ("frame", "Unicode, through a frame"),
    ("glyphs", "Unicode, with a glyph and a bar"),
    ("font", "Unicode, with automatic glyphs"),
];

#[derive(Clone, Copy)]
struct Nanos {
    changed: u64,
    unchanged: u64,
    one_cell: u64,
}

pub fn flushes() -> Result<Vec<Figure>> {
    let (firmware, emulator) = (BENCH_RP2040_HAL.build("text", &[])?, Emulator::install()?);
    let boots = |auto_glyphs| -> Result<Vec<_>> {
        let boot = |rom| boot(&emulator, &firmware, rom, auto_glyphs);
        (0..ROMS.len()).into_par_iter().map(boot).collect()
    };
    let (plain, automatic) = (boots(false)?, boots(true)?);

    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for (script, (name, _)) in SCRIPTS.iter().enumerate() {
        let worst = |boots: &[Vec<Nanos>], figure: fn(Nanos) -> u64| {
            boots.iter().map(|it| figure(it[script])).fold(0, u64::max)
        };
        let row = [
            worst(&plain, |it| it.unchanged).max(worst(&automatic, |it| it.unchanged)),
            worst(&plain, |it| it.changed),
            worst(&automatic, |it| it.changed),
            worst(&plain, |it| it.one_cell),
            worst(&automatic, |it| it.one_cell),
        ];
        let cases = [
            "unchanged",
            "changed",
            "auto-glyphs",
            "one-cell",
            "one-cell-auto-glyphs",
        ];
        for (case, nanos) in cases.iter().zip(row) {
            figures.push(Figure::time(format!("text/{name}/{case}"), nanos));
        }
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
        "one cell changes",
        "with automatic glyphs",
    ];
    report::table(
        "A 20x4 flush on the slowest ROM: milliseconds of CPU",
        &head,
        rows,
    );
    Ok(figures)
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
        limit: TIMEOUT,
        ..Job::default()
    };
    let outcome = emulator.run(firmware, &job)?;
    ensure!(
        outcome.measurements.len() == FLUSHES * SCRIPTS.len(),
        "the firmware hung"
    );

    let host = Simulator::new(Module::Nhd0420Cw);
    let builder = Builder::new(Nhd0420Cw, Spi::new(host.spi_device())).rom(ROMS[rom]);
    let mut display = builder
        .init(host.delay())
        .map_err(|failure| failure.error)?;
    display.set_auto_glyphs(auto_glyphs);
    let mut replay = Replay::new(Module::Nhd0420Cw, &outcome.trace, None);
    // The firmware skipped the waits, so the simulator must not enforce them.
    replay.sim.set_forgiving(true);
    for (name, text) in SCRIPTS {
        display.flush(&mut filled(BACKGROUND))?;
        display.flush(&mut filled(text))?;
        display.flush(&mut with_digit(text))?;
        for _ in 0..FLUSHES {
            replay.play_through(|line| line.contains("measurement stops"))?;
        }
        ensure!(
            !replay.sim.rows().concat().contains(BACKGROUND),
            "{name} leaves a cell unchanged"
        );
        replay.check_picture(&host.picture()).context(name)?;
    }
    let scripts = outcome.measurements.chunks(FLUSHES);
    Ok(scripts
        .map(|flushes| Nanos {
            changed: flushes[0].nanos,
            unchanged: flushes[2].nanos,
            one_cell: flushes[1].nanos,
        })
        .collect())
}

pub fn flash() -> Result<Vec<Figure>> {
    let null = BENCH_TEXT.build("text-null", &[])?.flash_bytes()?;
    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for (program, description) in PROGRAMS {
        let firmware = BENCH_TEXT.build(&format!("text-{program}"), &[])?;
        let bytes = firmware.flash_bytes()? - null;
        rows.push(vec![description.to_owned(), bytes.to_string()]);
        figures.push(Figure::bytes(format!("text-flash/{program}"), bytes));
    }
    report::table(
        "Init and a line of text: flash over null",
        &["program", "bytes"],
        rows,
    );
    Ok(figures)
}
