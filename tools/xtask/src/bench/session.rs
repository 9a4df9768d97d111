//! Running the chosen workloads in the emulator, and checking what our drivers sent.

use std::{fs, time::Duration};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;

use super::{
    Options, check,
    plan::{DRIVERS, Driver, GLASSES, Glass, Mode, Work},
    profile,
};
use crate::{
    elf::Firmware,
    process::output_dir,
    rp2040::{Emulator, Job, Measurement},
};

/// The modes that draw.
pub const OURS: [Driver; 4] = [
    Driver::Ours(Mode::Direct),
    Driver::Ours(Mode::Buffered),
    Driver::Ours(Mode::Diffed),
    Driver::Ours(Mode::Banded),
];

/// Emulated time that no working driver needs for its init, or for one workload.
const PATIENCE: Duration = Duration::from_secs(3);

/// The workloads of one driver, which run in one boot of the firmware.
pub struct Series {
    pub glass: Glass,
    pub driver: Driver,
    pub works: Vec<Work>,
}

impl Series {
    /// The same workloads for each of `drivers`.
    pub fn each(glass: Glass, drivers: &[Driver], works: &[Work]) -> Vec<Self> {
        let series = |&driver| Self {
            glass,
            driver,
            works: works.to_vec(),
        };
        drivers.iter().map(series).collect()
    }

    fn label(&self) -> String {
        format!("{}-{}", self.glass.name(), self.driver.label())
    }
}

pub struct Run {
    pub glass: Glass,
    pub driver: Driver,
    pub work: Work,
    pub measured: Measurement,
    pub display_bytes: usize,
    pub clock_hz: u32,
}

pub struct Runs(pub Vec<Run>);

impl Runs {
    pub fn get(&self, glass: Glass, driver: Driver, work: Work) -> Option<&Measurement> {
        let wanted = |run: &&Run| (run.glass, run.driver, run.work) == (glass, driver, work);
        self.0.iter().find(wanted).map(|run| &run.measured)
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

    /// Runs as much of `series` as the command line asks for.
    pub fn run(&self, firmware: &Firmware, mut series: Vec<Series>) -> Result<Runs> {
        series.retain_mut(|one| {
            one.works
                .retain(|work| passes(&self.options.scene, &work.name()));
            let wanted = self.wants(one.driver) && passes(&self.options.module, one.glass.name());
            wanted && !one.works.is_empty()
        });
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
            limit: PATIENCE * (series.works.len() as u32 + 1),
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
            check::pictures(series, &outcome).with_context(|| trace.display().to_string())?;
        }

        let run = |(&work, measured)| Run {
            glass,
            driver,
            work,
            measured,
            display_bytes: outcome.display_bytes,
            clock_hz: outcome.clock_hz,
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
    position.expect("the plan lists everything that is run")
}
