//! Our SSD1331 driver against the peers: time, RAM and flash.

use anyhow::Result;
use oled_bench_scenes::{Driver, Glass, Mode, PEERS, SCENES, SCREENS, Work};

use super::{
    profile,
    report::{self, by_driver, grid, millis, traffic},
    session::{OURS, Run, Runs, Series, Session},
    table::Figure,
};
use crate::crates::BENCH_RP2040_HAL;

/// Returns the null target, the peers, and our driver in its basic modes.
fn racers() -> Vec<Driver> {
    [&[Driver::Null][..], &PEERS, &OURS].concat()
}

pub fn run_scenes(session: &Session) -> Result<Runs> {
    let series = Series::each(Glass::Ssd1331, &racers(), &SCENES.map(Work::Scene));
    session.run(&BENCH_RP2040_HAL.build("race", &[])?, series)
}

pub fn scenes(session: &Session) -> Result<Vec<Figure>> {
    let runs = run_scenes(session)?;
    print("Scenes", &runs);
    // `bench/scenes/tests/bytes.rs` checks these rows too, and needs no emulator for that.
    let bytes = |run: &Run| Figure::bytes(run.name("scenes") + "/bus", run.measured.bytes);
    let bytes = runs.ours().map(bytes).collect();
    Ok([runs.times("scenes"), bytes, session.ram("scenes", &runs)].concat())
}

pub fn everyday(session: &Session) -> Result<Vec<Figure>> {
    let mut drivers = racers();
    drivers.extend([Mode::DiffedBand, Mode::SkippingBand, Mode::Palette].map(Driver::Ours));
    let series = Series::each(Glass::Ssd1331, &drivers, &SCREENS.map(Work::Screen));
    let runs = session.run(&BENCH_RP2040_HAL.build("everyday", &[])?, series)?;
    print("Everyday screens", &runs);
    Ok([runs.times("everyday"), session.ram("everyday", &runs)].concat())
}

fn print(title: &str, runs: &Runs) {
    let show = |what, cell: fn(&Run) -> String| {
        grid(&format!("{title}: {what}"), runs, by_driver, cell);
    };
    show("milliseconds to draw and flush, 96x64", |run| {
        millis(run.measured.nanos)
    });
    show("bus bytes/writes", traffic);
    show(
        "stack bytes, with the drawing's and the HAL's (of the flush alone)",
        |run| format!("{} ({})", run.measured.stack, run.measured.flush_stack),
    );
}

/// Builds the firmware with one driver at a time, and subtracts the size of the null target's.
pub fn flash(session: &Session) -> Result<Vec<Figure>> {
    let build = |driver: Driver| {
        let flags = ["--no-default-features", "--features", &driver.to_string()];
        BENCH_RP2040_HAL.build("race", &flags)
    };
    let null = build(Driver::Null)?;
    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for driver in racers() {
        if driver != Driver::Null && session.wants(driver) {
            let firmware = build(driver)?;
            if session.options.profile {
                profile::flash(&driver.to_string(), &firmware, &null)?;
            }
            let bytes = firmware.flash_bytes()? - null.flash_bytes()?;
            rows.push(vec![driver.to_string(), bytes.to_string()]);
            figures.push(Figure::bytes(format!("flash/{driver}"), bytes));
        }
    }
    report::table("Flash over null", &["", "bytes"], rows);
    Ok(figures)
}
