//! Our drivers alone: DMA, the other chips, screen sizes and the worst patterns.

use anyhow::Result;

use super::{
    check,
    plan::{Driver, Glass, Mode, PATTERNS, Pattern, SCENES, Work},
    race,
    report::{self, Unit, Verdict, by_driver, grid, millis, traffic},
    session::{OURS, Run, Runs, Series, Session},
};
use crate::crates::{BENCH, BENCH_DMA};

const OVER_WIRE_TIME: f64 = 1.02;
/// What still counts as a flat time for a pixel.
const OVER_SMALL_SCREEN: f64 = 1.1;
const OVER_FULL_FRAME: f64 = 1.1;

const BUFFERED: Driver = Driver::Ours(Mode::Buffered);
const DIFFED: Driver = Driver::Ours(Mode::Diffed);
const COSTLY: Driver = Driver::Ours(Mode::CostlyWrites);
const RAW: Driver = Driver::Ours(Mode::Raw);
const NOISE: Work = Work::Pattern(Pattern::Noise);
const UNCHANGED: Work = Work::Pattern(Pattern::Unchanged);

fn run(session: &Session, series: Vec<Series>) -> Result<Runs> {
    session.run(&BENCH.build("family", &[])?, series)
}

fn pixels(glass: Glass) -> f64 {
    let size = check::size(glass);
    f64::from(size.width * size.height)
}

pub fn dma(session: &Session) -> Result<Vec<Option<Verdict>>> {
    const BITS_PER_PIXEL: f64 = 16.0;
    let series = Series::each(Glass::Ssd1331, &[RAW], &[NOISE]);
    let runs = session.run(&BENCH_DMA.build("dma", &[])?, series)?;
    let Some(run) = runs.0.first() else {
        return Ok(vec![None]);
    };
    let wire_nanos = pixels(run.glass) * BITS_PER_PIXEL * 1e9 / f64::from(run.clock_hz);
    let rows = vec![
        vec!["its pixels on the wire".into(), millis(wire_nanos as u64)],
        vec!["`write_raw`".into(), millis(run.measured.nanos)],
    ];
    report::table(
        "A raw 96x64 frame, async, by DMA on embassy-rp",
        &["", "ms"],
        rows,
    );
    let ratio = run.measured.nanos as f64 / wire_nanos;
    let what = "raw frame by DMA against the wire time";
    Ok(vec![Some(Verdict::at_most(
        what,
        ratio,
        OVER_WIRE_TIME,
        Unit::Times,
    ))])
}

pub fn scenes(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let time = |run: &Run| millis(run.measured.nanos);
    let mut drivers = [&[Driver::Null], &OURS[..]].concat();
    let mut works = SCENES.map(Work::Scene).to_vec();

    let colour = run(session, Series::each(Glass::Ssd1333, &drivers, &works))?;
    let title = "SSD1333, no drawing engine: milliseconds (banded sends all 176x176 pixels)";
    grid(title, &colour, by_driver, time);
    grid("SSD1333: bus bytes/writes", &colour, by_driver, traffic);

    // The grey module has no direct mode.
    drivers.retain(|driver| driver.mode() != Some(Mode::Direct));
    works.push(NOISE);
    let grey = run(session, Series::each(Glass::Ssd1332Grey, &drivers, &works))?;
    let title = "288x64 grey, SPI at 3.9 MHz: milliseconds to flush (banded: to draw and send)";
    grid(title, &grey, by_driver, |run| {
        millis(run.measured.flush_nanos)
    });
    grid("288x64 grey: bus bytes/writes", &grey, by_driver, traffic);

    let ram = [race::ram("SSD1333", &colour), race::ram("grey", &grey)];
    Ok(ram.into_iter().flatten().collect())
}

pub fn scaling(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let (small, large) = (Glass::Ssd1357, Glass::Ssd1333);
    let mut series = Vec::new();
    for glass in [small, large] {
        series.extend(Series::each(glass, &OURS, &[NOISE]));
        series.extend(Series::each(glass, &[DIFFED], &[UNCHANGED]));
    }
    let runs = run(session, series)?;
    let label = |driver: Driver, work: Work| format!("{}, {}", driver.mode_name(), work.name());
    grid(
        "Nanoseconds a pixel to draw and flush the whole screen",
        &runs,
        |run| {
            (
                label(run.driver, run.work),
                check::size(run.glass).to_string(),
            )
        },
        |run| format!("{:.0}", run.measured.nanos as f64 / pixels(run.glass)),
    );

    let verdict = |(driver, work)| {
        let each = |glass| Some(runs.get(glass, driver, work)?.nanos as f64 / pixels(glass));
        let what = format!("{}: a pixel at 176x176 against 64x64", label(driver, work));
        let ratio = each(large)? / each(small)?;
        Some(Verdict::at_most(
            what,
            ratio,
            OVER_SMALL_SCREEN,
            Unit::Times,
        ))
    };
    let cases = OURS.map(|driver| (driver, NOISE)).into_iter();
    Ok(cases.chain([(DIFFED, UNCHANGED)]).map(verdict).collect())
}

pub fn patterns(session: &Session) -> Result<Vec<Option<Verdict>>> {
    let mut verdicts = Vec::new();
    for glass in [Glass::Ssd1331, Glass::Ssd1333, Glass::Ssd1332Grey] {
        let mut series = Series::each(
            glass,
            &[BUFFERED, DIFFED, COSTLY],
            &PATTERNS.map(Work::Pattern),
        );
        series.extend(Series::each(glass, &[RAW], &[NOISE]));
        let runs = run(session, series)?;
        grid(
            &format!("{}: milliseconds to flush (bus bytes/writes)", glass.name()),
            &runs,
            |run| (run.work.name(), run.driver.mode_name().into()),
            |run| format!("{} ({})", millis(run.measured.flush_nanos), traffic(run)),
        );
        verdicts.extend([BUFFERED, DIFFED, COSTLY].map(|driver| worst_flush(&runs, glass, driver)));
    }
    Ok(verdicts)
}

/// The slowest flush, less the time of a flush that only compares, against a plain full frame.
fn worst_flush(runs: &Runs, glass: Glass, driver: Driver) -> Option<Verdict> {
    let flush = |driver, work| Some(runs.get(glass, driver, work)?.flush_nanos as f64);
    let (comparison, less) = match driver {
        DIFFED | COSTLY => (flush(driver, UNCHANGED)?, ", less the comparison,"),
        _ => (0.0, ""),
    };
    let candidates = runs.0.iter().filter(|run| run.driver == driver);
    let worst = candidates.max_by_key(|run| run.measured.flush_nanos)?.work;
    let ratio = (flush(driver, worst)? - comparison) / flush(RAW, NOISE)?;
    let (glass, mode, worst) = (glass.name(), driver.mode_name(), worst.name());
    let what = format!("{glass}, {mode}: worst flush ({worst}){less} against a full frame");
    Some(Verdict::at_most(what, ratio, OVER_FULL_FRAME, Unit::Times))
}
