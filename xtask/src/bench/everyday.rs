//! The everyday screens, in every mode and on the peers.

use anyhow::Result;

use super::{
    plan::{Glass, SCREENS, Work},
    race,
    report::{Verdict, by_driver, grid, millis, traffic},
    session::{Series, Session},
};
use crate::crates::BENCH;

pub fn screens(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let series = Series::each(Glass::Ssd1331, &race::racers(), &SCREENS.map(Work::Screen));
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
    Ok(vec![])
}
