//! The everyday screens, in every mode and on the peers.

use anyhow::Result;

use super::{
    plan::{Driver, Glass, Mode, SCREENS, Screen, Work},
    race,
    report::{Unit, Verdict, by_driver, grid, millis, traffic},
    session::{Runs, Series, Session},
};
use crate::crates::BENCH;

/// What diffed mode of the first release reaches in this firmware. The peers are the
/// same, so they carry the comparison from that run to this one.
const RELEASED_SPEEDUP: f64 = 5.126;
const OVER_THE_RELEASE: f64 = 1.12;
const DIFFED_BAND_SPEEDUP: f64 = 1.3;
const PALETTE_SPEEDUP: f64 = 4.5;

pub fn screens(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let drivers = [
        race::racers(),
        vec![Driver::Ours(Mode::DiffedBand), Driver::Ours(Mode::Palette)],
    ]
    .concat();
    let series = Series::each(Glass::Ssd1331, &drivers, &SCREENS.map(Work::Screen));
    let runs = session.run(&BENCH.build("everyday", &[])?, series)?;
    grid(
        "Everyday screens: milliseconds to clear, draw and flush, 96x64",
        &runs,
        by_driver,
        |run| millis(run.measured.nanos),
    );
    grid(
        "Everyday screens: bus bytes/writes",
        &runs,
        by_driver,
        traffic,
    );
    grid(
        "Everyday screens: stack bytes, with the screen's and the HAL's (of the flush alone)",
        &runs,
        by_driver,
        |run| format!("{} ({})", run.measured.stack, run.measured.flush_stack),
    );

    let mean = |mode, target| {
        race::mean_speedup(&runs, "everyday", &SCREENS.map(Work::Screen), mode, target)
    };
    let mut verdicts = vec![
        mean(Mode::Diffed, RELEASED_SPEEDUP * OVER_THE_RELEASE),
        mean(Mode::DiffedBand, DIFFED_BAND_SPEEDUP),
        mean(Mode::Palette, PALETTE_SPEEDUP),
        page_change(&runs, Screen::PageChange),
        page_change(&runs, Screen::DarkPageChange),
    ];
    verdicts.extend(race::ram("everyday", &runs));
    Ok(verdicts)
}

fn page_change(runs: &Runs, screen: Screen) -> Option<Verdict> {
    let work = Work::Screen(screen);
    let nanos = |mode| Some(race::nanos(runs, Driver::Ours(mode), work)? as f64);
    Some(Verdict::at_least(
        format!("diffed against our direct mode, {}", work.name()),
        nanos(Mode::Direct)? / nanos(Mode::Diffed)?,
        1.0,
        Unit::Times,
    ))
}
