//! Our drivers alone: DMA, the other chips, screen sizes and the worst patterns.

use anyhow::Result;
use oled_bench_scenes::{Driver, Glass, Mode, PATTERNS, Pattern, SCENES, Work};

use super::{
    report::{self, by_driver, grid, millis, traffic},
    session::{OURS, Run, Runs, Series, Session},
    table::Figure,
    verify,
};
use crate::crates::{BENCH_EMBASSY_RP, BENCH_RP2040_HAL};

/// The smallest and the largest glass.
pub const SCALING_GLASSES: [Glass; 2] = [Glass::Ssd1357, Glass::Ssd1333];
/// The modules and the modes in which the patterns are flushed.
pub const PATTERN_GLASSES: [Glass; 3] = [Glass::Ssd1331, Glass::Ssd1333, Glass::Ssd1332Grey];
pub const FLUSHERS: [Driver; 3] = [BUFFERED, DIFFED, COSTLY];

const BUFFERED: Driver = Driver::Ours(Mode::Buffered);
const DIFFED: Driver = Driver::Ours(Mode::Diffed);
const COSTLY: Driver = Driver::Ours(Mode::CostlyWrites);
const RAW: Driver = Driver::Ours(Mode::Raw);
const NOISE: Work = Work::Pattern(Pattern::Noise);
const UNCHANGED: Work = Work::Pattern(Pattern::Unchanged);

fn run(session: &Session, series: Vec<Series>) -> Result<Runs> {
    session.run(&BENCH_RP2040_HAL.build("family", &[])?, series)
}

pub fn pixels(glass: Glass) -> f64 {
    let size = verify::size(glass);
    f64::from(size.width * size.height)
}

/// Returns how long the RGB565 pixels of a whole frame take on the SPI bus.
pub fn wire_nanos(glass: Glass) -> u64 {
    const BITS_PER_PIXEL: f64 = 16.0;
    (pixels(glass) * BITS_PER_PIXEL * 1e9 / f64::from(glass.spi_hz())) as u64
}

pub fn dma(session: &Session) -> Result<Vec<Figure>> {
    let series = Series::each(Glass::Ssd1331, &[RAW], &[NOISE]);
    let runs = session.run(&BENCH_EMBASSY_RP.build("dma", &[])?, series)?;
    let Some(run) = runs.0.first() else {
        return Ok(Vec::new());
    };
    let wire_nanos = wire_nanos(run.glass);
    let rows = vec![
        vec!["its pixels on the wire".into(), millis(wire_nanos)],
        vec!["`write_raw`".into(), millis(run.measured.nanos)],
    ];
    report::table(
        "A raw 96x64 frame, async, by DMA on embassy-rp",
        &["", "ms"],
        rows,
    );
    Ok(vec![
        Figure::time("dma/frame", run.measured.nanos),
        Figure::time("dma/wire", wire_nanos),
    ])
}

pub fn scenes(session: &Session) -> Result<Vec<Figure>> {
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

    let prefix = format!("family/{}", Glass::Ssd1333.name());
    let mut figures = [colour.times(&prefix), session.ram(&prefix, &colour)].concat();
    let prefix = format!("family/{}", Glass::Ssd1332Grey.name());
    let flush = |run: &Run| Figure::time(run.name(&prefix) + "/flush", run.measured.flush_nanos);
    figures.extend(grey.ours().map(flush));
    figures.extend(session.ram(&prefix, &grey));
    Ok(figures)
}

pub fn scaling(session: &Session) -> Result<Vec<Figure>> {
    let mut series = Vec::new();
    for glass in SCALING_GLASSES {
        series.extend(Series::each(glass, &OURS, &[NOISE]));
        series.extend(Series::each(glass, &[DIFFED], &[UNCHANGED]));
    }
    let runs = run(session, series)?;
    let label = |driver: Driver, work: Work| format!("{}, {}", driver.mode_name(), work);
    grid(
        "Nanoseconds a pixel to draw and flush the whole screen",
        &runs,
        |run| {
            (
                label(run.driver, run.work),
                verify::size(run.glass).to_string(),
            )
        },
        |run| format!("{:.0}", run.measured.nanos as f64 / pixels(run.glass)),
    );

    let time = |run: &Run| {
        let prefix = format!("scaling/{}", run.glass.name());
        Figure::time(run.name(&prefix), run.measured.nanos)
    };
    Ok(runs.ours().map(time).collect())
}

pub fn patterns(session: &Session) -> Result<Vec<Figure>> {
    let mut figures = Vec::new();
    for glass in PATTERN_GLASSES {
        let mut series = Series::each(glass, &FLUSHERS, &PATTERNS.map(Work::Pattern));
        series.extend(Series::each(glass, &[RAW], &[NOISE]));
        let runs = run(session, series)?;
        grid(
            &format!("{}: milliseconds to flush (bus bytes/writes)", glass.name()),
            &runs,
            |run| (run.work.to_string(), run.driver.mode_name().into()),
            |run| format!("{} ({})", millis(run.measured.flush_nanos), traffic(run)),
        );

        let prefix = format!("patterns/{}", glass.name());
        let mut add = |name: String, nanos: Option<u64>| {
            figures.extend(nanos.map(|nanos| Figure::time(format!("{prefix}/{name}"), nanos)));
        };
        let flush = |driver, work| Some(runs.get(glass, driver, work)?.flush_nanos);
        add("full-frame".into(), flush(RAW, NOISE));
        add("comparison".into(), flush(DIFFED, UNCHANGED));
        for driver in FLUSHERS {
            add(
                format!("{driver}/slowest"),
                slowest_flush(&runs, glass, driver),
            );
        }
    }
    Ok(figures)
}

/// Returns the longest flush of any pattern, or `None` if a pattern did not run. A diffed frame is
/// compared with its copy whatever has changed, so the time of that comparison is subtracted.
fn slowest_flush(runs: &Runs, glass: Glass, driver: Driver) -> Option<u64> {
    let flush = |work| Some(runs.get(glass, driver, work)?.flush_nanos);
    let comparison = if driver == BUFFERED {
        0
    } else {
        flush(UNCHANGED)?
    };
    let flushes: Option<Vec<_>> = PATTERNS.map(Work::Pattern).into_iter().map(flush).collect();
    Some(flushes?.into_iter().max()? - comparison)
}
