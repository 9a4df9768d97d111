//! `cargo xtask bench`: runs the firmware in `bench/` and holds the figures against the targets.

mod avr;
mod chart;
mod check;
mod everyday;
mod family;
mod names;
mod parallel;
#[path = "../../../bench/src/plan.rs"]
mod plan;
mod profile;
mod race;
mod report;
mod session;
mod text;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum, builder::PossibleValuesParser as OneOf};

use crate::crates::BENCH;
use session::Session;

#[derive(Args)]
pub struct Options {
    /// Print only the scenes, one row a run, and judge no target
    #[arg(long, conflicts_with_all = ["part", "profile"])]
    tsv: bool,
    /// Run only these parts [default: all, or `scenes` if drivers, modes or scenes are chosen]
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,
    /// Run only these drivers
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(names::drivers()))]
    driver: Vec<String>,
    /// Run only these modes
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(names::modes()))]
    mode: Vec<String>,
    /// Run only these scenes or patterns
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(names::works()))]
    scene: Vec<String>,
    /// Run only these modules
    #[arg(long, value_delimiter = ',', value_parser = OneOf::new(names::glasses()))]
    module: Vec<String>,
    /// Show where each run spends its cycles, and each build its flash
    #[arg(long)]
    profile: bool,
    /// Write the scenes' chart to docs/images/benchmark.svg
    #[arg(long, conflicts_with_all = ["part", "driver", "mode", "scene", "module"])]
    chart: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// The seven scenes on our SSD1331 driver and on the peers; RAM
    Scenes,
    /// Everyday screens on our SSD1331 driver and on the peers
    Everyday,
    /// Flash over the null target
    Flash,
    /// A raw frame by DMA on embassy-rp
    Dma,
    /// The scenes on the SSD1333, which has no drawing engine, and on the grey module
    Family,
    /// The time of a pixel at 176x176 against 64x64
    Scaling,
    /// The flush of the worst patterns against a plain full frame
    Patterns,
    /// A raw frame over the 8080 bus, with each delay
    Parallel,
    /// The CPU's time for a US2066 flush, in each script
    Text,
    /// Flash for a line of text on the US2066, and on hd44780-driver
    TextFlash,
    /// A line of ASCII on an ATmega328P
    Avr,
}

impl Options {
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
    let session = Session::new(options)?;
    if options.tsv {
        report::tsv(&race::measure(&session)?);
        return Ok(());
    }

    let compiler = BENCH.compiler()?;
    println!("Emulated RP2040 at 125 MHz, SPI at 6.25 MHz, {compiler}, opt-level \"s\", fat LTO.");
    let mut verdicts = Vec::new();
    for part in options.parts() {
        verdicts.extend(match part {
            Part::Scenes => race::scenes(&session)?,
            Part::Everyday => everyday::screens(&session)?,
            Part::Flash => race::flash(&session)?,
            Part::Dma => family::dma(&session)?,
            Part::Family => family::scenes(&session)?,
            Part::Scaling => family::scaling(&session)?,
            Part::Patterns => family::patterns(&session)?,
            Part::Parallel => parallel::frames()?,
            Part::Text => text::flushes()?,
            Part::TextFlash => text::flash()?,
            Part::Avr => avr::line()?,
        });
    }
    ensure!(
        options.is_filtered() || verdicts.iter().all(Option::is_some),
        "a target's runs are missing"
    );
    report::verdicts(verdicts.into_iter().flatten().collect())
}
