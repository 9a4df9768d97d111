//! Our SSD1331 driver against the peers: time, RAM and flash.

use anyhow::Result;

use super::{
    chart,
    plan::{DRIVERS, Driver, Glass, Mode, SCENES, Scene, Work},
    profile,
    report::{self, Unit, Verdict, by_driver, grid, millis, traffic},
    session::{OURS, Run, Runs, Series, Session},
};
use crate::crates::BENCH;

const MEAN_SPEEDUP: f64 = 3.4;
const SMALL_CHANGE_SPEEDUP: f64 = 9.0;
const DISPLAY_BYTES: f64 = 80.0;
const STACK_BYTES: f64 = 1024.0;

pub fn racers() -> Vec<Driver> {
    let others = DRIVERS.into_iter().filter(|driver| !driver.is_ours());
    others.chain(OURS).collect()
}

pub fn measure(session: &Session) -> Result<Runs> {
    let series = Series::each(Glass::Ssd1331, &racers(), &SCENES.map(Work::Scene));
    let runs = session.run(&BENCH.build("race", &[])?, series)?;
    if session.options.chart {
        chart::write(&runs)?;
    }
    Ok(runs)
}

pub fn scenes(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let runs = measure(session)?;
    let time = |run: &Run| millis(run.measured.nanos);
    grid(
        "Milliseconds to draw and flush, 96x64",
        &runs,
        by_driver,
        time,
    );
    grid("Bus bytes/writes", &runs, by_driver, traffic);
    let stack = |run: &Run| run.measured.stack.to_string();
    grid(
        "Stack bytes, with the scene's and the HAL's",
        &runs,
        by_driver,
        stack,
    );

    let mut verdicts = vec![
        mean_speedup(
            &runs,
            "scenes",
            &SCENES.map(Work::Scene),
            Mode::Diffed,
            MEAN_SPEEDUP,
        ),
        small_change(&runs, Scene::Dashboard),
        small_change(&runs, Scene::Sprite),
        never_slower(&runs, Mode::Direct),
        never_slower(&runs, Mode::Buffered),
    ];
    verdicts.extend(ram("SSD1331", &runs));
    Ok(verdicts)
}

/// The RAM that our driver needs in the hungriest of `runs`, which include the null target's.
pub fn ram(chip: &str, runs: &Runs) -> [Option<Verdict>; 2] {
    // While drawing, the driver's share is what the null target does not need too.
    let stack = |run: &Run| {
        let null = runs.get(run.glass, Driver::Null, run.work)?;
        Some(
            run.measured
                .stack
                .saturating_sub(null.stack)
                .max(run.measured.flush_stack),
        )
    };
    let most = |what: &str, bytes: &dyn Fn(&Run) -> Option<usize>, target| {
        let ours = runs.0.iter().filter(|run| run.driver.is_ours());
        let bytes = ours.filter_map(bytes).max()? as f64;
        Some(Verdict::at_most(
            format!("{chip}: {what}"),
            bytes,
            target,
            Unit::Bytes,
        ))
    };
    [
        most(
            "display besides bus, pins and delay",
            &|run| Some(run.display_bytes),
            DISPLAY_BYTES,
        ),
        most(
            "stack of a flush, or of drawing over null's",
            &stack,
            STACK_BYTES,
        ),
    ]
}

pub fn nanos(runs: &Runs, driver: Driver, work: Work) -> Option<u64> {
    Some(runs.get(Glass::Ssd1331, driver, work)?.nanos)
}

/// The best time of the peers that work in `mode`, or of all of them.
pub fn fastest_peer(runs: &Runs, work: Work, mode: Option<Mode>) -> Option<u64> {
    let is_rival = |driver: &Driver| driver.is_peer() && (mode.is_none() || driver.mode() == mode);
    let rivals = DRIVERS.into_iter().filter(is_rival);
    // `None` is the least, so a missing run leaves no answer.
    rivals.map(|peer| nanos(runs, peer, work)).min()?
}

fn speedup(runs: &Runs, work: Work, ours: Mode, peers: Option<Mode>) -> Option<f64> {
    let ours = nanos(runs, Driver::Ours(ours), work)?;
    Some(fastest_peer(runs, work, peers)? as f64 / ours as f64)
}

/// The geometric mean over `works`, against the fastest peer of each.
pub fn mean_speedup(
    runs: &Runs,
    set: &str,
    works: &[Work],
    mode: Mode,
    target: f64,
) -> Option<Verdict> {
    let speedups = works.iter().map(|&work| speedup(runs, work, mode, None));
    let mean = speedups
        .product::<Option<f64>>()?
        .powf(1.0 / works.len() as f64);
    let mode = Driver::Ours(mode).mode_name();
    let what = format!("{set}: {mode} against the fastest peer, geometric mean");
    Some(Verdict::at_least(what, mean, target, Unit::Times))
}

fn small_change(runs: &Runs, scene: Scene) -> Option<Verdict> {
    let what = format!(
        "diffed against the fastest peer, {}",
        Work::Scene(scene).name()
    );
    let speedup = speedup(runs, Work::Scene(scene), Mode::Diffed, None)?;
    Some(Verdict::at_least(
        what,
        speedup,
        SMALL_CHANGE_SPEEDUP,
        Unit::Times,
    ))
}

fn never_slower(runs: &Runs, mode: Mode) -> Option<Verdict> {
    let each =
        SCENES.map(|scene| Some((speedup(runs, Work::Scene(scene), mode, Some(mode))?, scene)));
    let each: Vec<_> = each.into_iter().collect::<Option<_>>()?;
    let (least, scene) = each.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let (mode, scene) = (Driver::Ours(mode).mode_name(), Work::Scene(scene).name());
    let what = format!("{mode} against the fastest {mode} peer, at worst ({scene})");
    Some(Verdict::at_least(what, least, 1.0, Unit::Times))
}

/// Builds the firmware with one driver at a time.
pub fn flash(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let build = |driver: Driver| {
        BENCH.build(
            "race",
            &["--no-default-features", "--features", &driver.label()],
        )
    };
    let null = build(Driver::Null)?;
    let mut sizes = Vec::new();
    for driver in racers() {
        if driver == Driver::Mipidsi || driver != Driver::Null && session.wants(driver) {
            let firmware = build(driver)?;
            if session.options.profile && session.wants(driver) {
                profile::flash(&driver.label(), &firmware, &null)?;
            }
            sizes.push((
                driver,
                firmware.flash_bytes()? as f64 - null.flash_bytes()? as f64,
            ));
        }
    }
    let row = |(driver, bytes): &(Driver, f64)| vec![driver.label(), bytes.to_string()];
    report::table(
        "Flash over null",
        &["", "bytes"],
        sizes.iter().map(row).collect(),
    );

    let size = |driver| Some(sizes.iter().find(|size| size.0 == driver)?.1);
    let verdict = |ours: Driver| {
        let what = format!("{}: flash over null, below mipidsi's", ours.mode_name());
        Some(Verdict::at_most(
            what,
            size(ours)?,
            size(Driver::Mipidsi)? - 1.0,
            Unit::Bytes,
        ))
    };
    Ok(OURS.map(verdict).into())
}
