//! `cargo xtask bench`: runs the firmware in `bench/`, and compares its figures with the table in
//! `bench/figures.txt`.
//!
//! | Modules | Job |
//! |---|---|
//! | [`race`], [`full_size`], [`family`], [`parallel`], [`text`], [`avr`] | the parts, each of which returns figures |
//! | [`delay`] | checks `CycleDelay` at each optimisation level, within the part `parallel` |
//! | [`session`], [`verify`] | run a driver in the emulator, and check what it sent |
//! | [`table`], [`derived`] | the checked-in figures, and the ratios that follow from them |
//! | [`pages`], [`chart`] | write the figures into the docs |
//! | [`report`], [`profile`] | print a run |

mod avr;
mod chart;
mod delay;
mod derived;
mod family;
mod full_size;
mod pages;
mod parallel;
mod profile;
mod race;
mod report;
mod session;
mod table;
mod text;
mod verify;

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum, builder::PossibleValuesParser as OneOf};
use oled_bench_scenes::{DRIVERS, Driver, GLASSES, Glass, TOLERANCE, Work};

use crate::{
    crates::{BENCH_AVR, BENCH_RP2040_HAL},
    process::root,
};
use report::distinct;
use session::Session;
use table::{Change, Figure, Table};

#[derive(Args)]
pub struct Options {
    /// Print only the scenes, one row a run, and compare nothing with the table
    #[arg(long, conflicts_with_all = ["part", "profile"])]
    tsv: bool,
    /// Run only these parts [default: all, or `scenes` if drivers, modes or scenes are chosen]
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,
    /// Run only these drivers
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(distinct(DRIVERS.map(Driver::name))))]
    driver: Vec<String>,
    /// Run only these modes
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(distinct(DRIVERS.map(Driver::mode_name))))]
    mode: Vec<String>,
    /// Run only these scenes or patterns
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(distinct(Work::all().map(|work| work.to_string()))))]
    scene: Vec<String>,
    /// Run only these modules
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(GLASSES.map(Glass::name)))]
    module: Vec<String>,
    /// Show where each run spends its cycles, and each build its flash
    #[arg(long)]
    profile: bool,
    /// Also draw docs/images/benchmark.svg from the table
    #[arg(long, conflicts_with_all = ["part", "driver", "mode", "scene", "module"])]
    chart: bool,
    /// Store the figures in bench/figures.txt, and rewrite them in the docs and the chart
    #[arg(long, conflicts_with_all = ["tsv", "driver", "mode", "scene", "module"])]
    update: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// The seven scenes on our SSD1331 driver and on the peers
    Scenes,
    /// Everyday screens on our SSD1331 driver and on the peers
    Everyday,
    /// Screens and animations on a 128x128 SSD1351 and on the peers, blocking and by DMA
    FullSize,
    /// The flash that each driver adds to a program
    Flash,
    /// A raw frame by DMA on embassy-rp
    Dma,
    /// The scenes on the SSD1333, which has no drawing engine, and on the grey module
    Family,
    /// The time of a pixel at 176x176 against 64x64
    Scaling,
    /// The flush of the worst patterns against a plain full frame
    Patterns,
    /// A raw frame over the 8080 bus with each delay, and `CycleDelay` at each opt-level
    Parallel,
    /// The CPU's time for a US2066 flush, in each script
    Text,
    /// Flash for a line of text on the US2066, and on hd44780-driver
    TextFlash,
    /// A line of ASCII on an ATmega328P
    Avr,
}

impl Part {
    /// Runs this part, prints its results in full, and returns the figures that the table keeps.
    fn measure(self, session: &Session) -> Result<Vec<Figure>> {
        match self {
            Self::Scenes => race::scenes(session),
            Self::Everyday => race::everyday(session),
            Self::FullSize => full_size::screens(session),
            Self::Flash => race::flash(session),
            Self::Dma => family::dma(session),
            Self::Family => family::scenes(session),
            Self::Scaling => family::scaling(session),
            Self::Patterns => family::patterns(session),
            Self::Parallel => parallel::frames(),
            Self::Text => text::flushes(),
            Self::TextFlash => text::flash(),
            Self::Avr => avr::line(),
        }
    }
}

impl Options {
    /// Returns whether a run with these options should measure this row of the table.
    fn covers(&self, row: &Figure) -> bool {
        let is_chosen = Part::from_str(row.part(), false).is_ok_and(|it| self.part.contains(&it));
        !self.is_filtered() && (self.part.is_empty() || is_chosen)
    }

    fn is_filtered(&self) -> bool {
        let filters = [&self.driver, &self.mode, &self.scene, &self.module];
        filters.iter().any(|filter| !filter.is_empty())
    }

    fn parts(&self) -> &[Part] {
        if !self.part.is_empty() {
            &self.part
        } else if self.is_filtered() {
            &[Part::Scenes]
        } else {
            Part::value_variants()
        }
    }
}

pub fn run(options: &Options) -> Result<()> {
    let mut table = Table::read()?;
    if options.chart {
        write(&root().join(chart::FILE), &chart::svg(&table)?)?;
    }
    let session = Session::new(options)?;
    if options.tsv {
        report::tsv(&race::run_scenes(&session)?);
        return Ok(());
    }

    let measured = measure(&session)?;
    report::derived(&derived::values(&full_size::with_peers(&measured, &table)));
    let changes = table.compare(&measured, |row| options.covers(row));
    report::changes(&table, &measured, &changes);

    if options.update {
        table.update(measured, |row| options.covers(row));
        write(&root().join(table::FILE), &table.to_string())?;
        let pages = pages::outdated(&table)?;
        return pages.iter().try_for_each(|(path, text)| write(path, text));
    }
    ensure!(
        !changes.iter().any(Change::fails),
        "a figure is new, missing or over {}% worse; if that is intended, run `cargo xtask bench --update`",
        100.0 * TOLERANCE
    );
    Ok(())
}

fn measure(session: &Session) -> Result<Table> {
    let compiler = BENCH_RP2040_HAL.compiler()?;
    println!("Emulated RP2040 at 125 MHz, {compiler}, opt-level \"s\", fat LTO.");
    println!("SPI runs at 6.25 MHz, unless a title says otherwise.");
    let mut measured = Table::default();
    for &part in session.options.parts() {
        measured.figures.extend(part.measure(session)?);
        let firmware = if part == Part::Avr {
            BENCH_AVR
        } else {
            BENCH_RP2040_HAL
        };
        (measured.compilers).insert(firmware.target.into(), firmware.compiler()?);
    }
    Ok(measured)
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("wrote {}", path.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::Task;

    fn options(flags: &str) -> Option<Options> {
        let words = ["xtask", "bench"]
            .into_iter()
            .chain(flags.split_whitespace());
        match Task::try_parse_from(words) {
            Ok(Task::Bench(options)) => Some(options),
            _ => None,
        }
    }

    #[test]
    fn a_run_answers_for_the_rows_of_the_parts_that_it_runs_whole() {
        let covers = |flags, name| options(flags).unwrap().covers(&Figure::bytes(name, 0));
        assert!(covers("", "a-part-that-was-removed/x"));
        assert!(covers("--part dma,text-flash", "text-flash/ascii"));
        assert!(!covers("--part text", "text-flash/ascii"));
        assert!(!covers("--part flash --mode direct", "flash/ours-banded"));
    }

    #[test]
    fn only_whole_parts_can_be_updated() {
        assert!(options("--update --part scenes").is_some());
        assert!(options("--update --scene sprite").is_none());
    }
}
