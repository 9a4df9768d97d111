//! Runs the chosen workloads in the emulator, and checks what our drivers sent.

use std::{fs, time::Duration};

use anyhow::{Context, Result, ensure};
use oled_bench_scenes::{DRIVERS, Driver, GLASSES, Glass, Mode, Work};
use rayon::prelude::*;

use super::{Options, profile, table::Figure, verify};
use crate::{
    elf::Firmware,
    process::output_dir,
    rp2040::{Emulator, Job, Measurement},
};

/// Our driver in its four basic modes.
pub const OURS: [Driver; 4] = [
    Driver::Ours(Mode::Direct),
    Driver::Ours(Mode::Buffered),
    Driver::Ours(Mode::Diffed),
    Driver::Ours(Mode::Banded),
];

/// Firmware counts as hung if its init, or one workload, takes this much emulated time.
const TIMEOUT: Duration = Duration::from_secs(3);

/// The workloads of one driver, which run in one boot of the firmware.
pub struct Series {
    pub glass: Glass,
    pub driver: Driver,
    pub works: Vec<Work>,
}

impl Series {
    /// Returns a series of the same workloads for each of `drivers`.
    pub fn each(glass: Glass, drivers: &[Driver], works: &[Work]) -> Vec<Self> {
        let series = |&driver| Self {
            glass,
            driver,
            works: works.to_vec(),
        };
        drivers.iter().map(series).collect()
    }

    fn label(&self) -> String {
        format!("{}-{}", self.glass.name(), self.driver)
    }
}

/// The measurement of one workload on one driver.
pub struct Run {
    pub glass: Glass,
    pub driver: Driver,
    pub work: Work,
    pub measured: Measurement,
    pub display_bytes: usize,
}

impl Run {
    pub fn name(&self, prefix: &str) -> String {
        format!("{prefix}/{}/{}", self.driver, self.work)
    }
}

pub struct Runs(pub Vec<Run>);

impl Runs {
    pub fn get(&self, glass: Glass, driver: Driver, work: Work) -> Option<&Measurement> {
        let wanted = |run: &&Run| (run.glass, run.driver, run.work) == (glass, driver, work);
        self.0.iter().find(wanted).map(|run| &run.measured)
    }

    /// Returns the time of each run, named `PREFIX/DRIVER/WORKLOAD`.
    pub fn times(&self, prefix: &str) -> Vec<Figure> {
        let time = |run: &Run| Figure::time(run.name(prefix), run.measured.nanos);
        self.0.iter().map(time).collect()
    }

    pub fn ours(&self) -> impl Iterator<Item = &Run> {
        self.0.iter().filter(|run| run.driver.is_ours())
    }
}

pub struct Session<'a> {
    pub options: &'a Options,
    emulator: Emulator,
}

impl<'a> Session<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let emulator = Emulator::install()?;
        Ok(Self { options, emulator })
    }

    pub fn wants(&self, driver: Driver) -> bool {
        passes(&self.options.driver, driver.name())
            && passes(&self.options.mode, driver.mode_name())
    }

    /// Returns the most RAM that our driver needs in any of `runs`, which must include the null
    /// target's. A filtered run returns nothing, because it may have left out the worst case.
    pub fn ram(&self, prefix: &str, runs: &Runs) -> Vec<Figure> {
        if self.options.is_filtered() {
            return Vec::new();
        }
        // While the program draws, the driver's share is what the null target does not need.
        let stack = |run: &Run| {
            // Skipping computes bounding boxes, which the null target does not.
            if run.driver == Driver::Ours(Mode::SkippingBand) {
                return None;
            }
            let null = runs.get(run.glass, Driver::Null, run.work)?;
            let drawing = run.measured.stack.saturating_sub(null.stack);
            Some(drawing.max(run.measured.flush_stack))
        };
        let most = [
            ("display", runs.ours().map(|run| run.display_bytes).max()),
            ("stack", runs.ours().filter_map(stack).max()),
        ];
        let figure = |(name, bytes): (&str, Option<usize>)| {
            Some(Figure::bytes(format!("{prefix}/{name}"), bytes?))
        };
        most.into_iter().filter_map(figure).collect()
    }

    /// Returns as much of `series` as the command line asks for.
    pub fn chosen(&self, mut series: Vec<Series>) -> Vec<Series> {
        series.retain_mut(|one| {
            one.works
                .retain(|work| passes(&self.options.scene, &work.to_string()));
            let wanted = self.wants(one.driver) && passes(&self.options.module, one.glass.name());
            wanted && !one.works.is_empty()
        });
        series
    }

    /// Runs as much of `series` as the command line asks for.
    pub fn run(&self, firmware: &Firmware, series: Vec<Series>) -> Result<Runs> {
        let series = self.chosen(series);
        let boot = |one: &Series| self.boot(firmware, one).with_context(|| one.label());
        let boots: Vec<_> = series.par_iter().map(boot).collect::<Result<_>>()?;
        let runs = Runs(boots.into_iter().flatten().collect());
        if self.options.profile {
            profile::cycles(firmware, &runs)?;
        }
        Ok(runs)
    }

    fn boot(&self, firmware: &Firmware, series: &Series) -> Result<Vec<Run>> {
        let Series { glass, driver, .. } = *series;
        let mut arguments = vec![number(DRIVERS, driver), number(GLASSES, glass)];
        arguments.extend(series.works.iter().map(|&work| number(Work::all(), work)));
        let job = Job {
            arguments,
            profile: self.options.profile,
            limit: TIMEOUT * (series.works.len() as u32 + 1),
            ..Job::default()
        };
        let outcome = self.emulator.run(firmware, &job)?;
        let trace = output_dir("bench")?.join(format!("{}.txt", series.label()));
        fs::write(&trace, &outcome.trace)?;
        ensure!(
            outcome.measurements.len() == series.works.len(),
            "the firmware hung; its trace is {}",
            trace.display()
        );
        if driver.is_ours() {
            verify::pictures(series, &outcome).with_context(|| trace.display().to_string())?;
        }

        let run = |(&work, measured)| Run {
            glass,
            driver,
            work,
            measured,
            display_bytes: outcome.display_bytes,
        };
        Ok(series
            .works
            .iter()
            .zip(outcome.measurements)
            .map(run)
            .collect())
    }
}

fn passes(filter: &[String], name: &str) -> bool {
    filter.is_empty() || filter.iter().any(|wanted| wanted == name)
}

fn number<T: PartialEq>(all: impl IntoIterator<Item = T>, item: T) -> usize {
    let position = all.into_iter().position(|other| other == item);
    position.expect("`oled-bench-scenes` lists everything that is run")
}
