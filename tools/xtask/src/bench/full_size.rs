//! Our SSD1351 driver against the peers on 128x128 glass, blocking and by DMA.

use anyhow::{Result, ensure};
use oled_bench_scenes::{Driver, FULL_SCREENS, FullScreen, Glass, Mode, Work};

use super::{
    family,
    report::{self, by_driver, grid, millis, traffic},
    session::{Run, Runs, Series, Session},
    table::{Figure, Table},
};
use crate::crates::BENCH_EMBASSY_RP;

pub const PEERS: [Driver; 3] = [Driver::Mipidsi, Driver::Ssd1351, Driver::Ssd1351Buffered];

const PART: &str = "full-size";
const GLASS: Glass = Glass::Ssd1351;
const BLOCKING: [Mode; 4] = [
    Mode::Direct,
    Mode::Diffed,
    Mode::DiffedBand,
    Mode::SkippingBand,
];
const BY_DMA: [Mode; 3] = [Mode::DiffedDma, Mode::DoubleBuffered, Mode::Joined];
const ASYNC_BAND: Driver = Driver::Ours(Mode::AsyncBand);

pub fn screens(session: &Session) -> Result<Vec<Figure>> {
    let (polled, timed): (Vec<_>, _) =
        (run(session)?.into_iter()).partition(|run| run.driver == ASYNC_BAND);
    let runs = Runs(timed);
    let show = |what, cell: fn(&Run) -> String| {
        grid(
            &format!("128x128, SPI at 15.6 MHz: {what}"),
            &runs,
            by_driver,
            cell,
        );
    };
    show("milliseconds a frame", |run| millis(run.measured.nanos));
    show("bus bytes/writes", traffic);

    let mut figures = runs.times(PART);
    figures.push(Figure::time(
        format!("{PART}/wire"),
        family::wire_nanos(GLASS),
    ));
    if let Some(run) = polled.first() {
        figures.extend(longest_poll(run)?);
    }
    Ok(figures)
}

/// Builds and runs only the programs that the command line needs.
fn run(session: &Session) -> Result<Vec<Run>> {
    let each = |drivers: &[Driver]| Series::each(GLASS, drivers, &FULL_SCREENS.map(Work::FullSize));
    let mut by_dma = each(&BY_DMA.map(Driver::Ours));
    by_dma.extend(Series::each(
        GLASS,
        &[ASYNC_BAND],
        &[Work::FullSize(FullScreen::SameText)],
    ));

    let mut programs: Vec<(_, &[&str], _)> = Vec::new();
    // `--mode direct` would match two peers too, and their figures do not change with our code.
    if !session.options.is_filtered() || !session.options.driver.is_empty() {
        let [mipidsi, direct, buffered] = PEERS;
        programs.push(("full-size-peers", &[], each(&[mipidsi, direct])));
        programs.push((
            "full-size-peers",
            &["--features", "ssd1351-buffered"],
            each(&[buffered]),
        ));
    }
    programs.push(("full-size-blocking", &[], each(&BLOCKING.map(Driver::Ours))));
    programs.push(("full-size-dma", &[], by_dma));

    let mut runs = Vec::new();
    for (program, flags, series) in programs {
        let series = session.chosen(series);
        if !series.is_empty() {
            let firmware = BENCH_EMBASSY_RP.build(program, flags)?;
            runs.extend(session.run(&firmware, series)?.0);
        }
    }
    Ok(runs)
}

fn longest_poll(run: &Run) -> Result<[Figure; 2]> {
    // A wait for DMA would count as a lap of both stopwatches.
    ensure!(
        run.measured.bytes == 0,
        "a diffed band sent an unchanged page again"
    );
    let [poll, band] = run.measured.longest_laps;
    let rows = [
        ("the whole call", run.measured.nanos),
        ("its longest poll", poll),
        ("its longest band", band),
    ];
    report::table(
        "An async `draw_banded` of an unchanged page of text",
        &["", "ms"],
        rows.map(|(name, nanos)| vec![name.into(), millis(nanos)])
            .into(),
    );
    Ok([
        Figure::time(format!("{PART}/longest-poll"), poll),
        Figure::time(format!("{PART}/longest-band"), band),
    ])
}

/// Returns `measured` with the recorded times of the peers that a filtered run of this part left
/// out, so that such a run can still print its ratios.
pub fn with_peers(measured: &Table, recorded: &Table) -> Table {
    let mut all = measured.clone();
    if measured.figures.iter().any(|figure| figure.part() == PART) {
        let prefixes = PEERS.map(|peer| format!("{PART}/{peer}/"));
        let is_left_out = |row: &&Figure| {
            prefixes.iter().any(|it| row.name.starts_with(it)) && measured.get(&row.name).is_none()
        };
        all.figures
            .extend(recorded.figures.iter().filter(is_left_out).cloned());
    }
    all
}
