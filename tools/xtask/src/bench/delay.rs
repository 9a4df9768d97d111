//! Checks that `CycleDelay` never returns early on a Cortex-M0+, at any optimisation level.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::report;
use crate::{
    crates::BENCH_RP2040_HAL,
    process::run,
    rp2040::{Emulator, Job, NANOS_PER_CYCLE},
};

const OPT_LEVELS: [&str; 5] = ["1", "2", "3", "s", "z"];
/// The firmware measures each wait twice: with a constant delay, and with an opaque one.
const MEASUREMENTS_OF_A_WAIT: usize = 2;
/// A measurement includes the store that ends it.
const PROBE_NANOS: u64 = 2 * NANOS_PER_CYCLE;
/// The US2066's wait after a byte, and a wait so long that only the loop counts.
const LONG_WAITS: [usize; 2] = [40_000, 1_000_000];

pub fn check(emulator: &Emulator) -> Result<()> {
    let job = Job {
        arguments: (0..=500).chain(LONG_WAITS).collect(),
        limit: Duration::from_millis(100),
        ..Job::default()
    };
    let mut rows = Vec::new();
    for level in OPT_LEVELS {
        // The delay is inlined into the program, so only that has to be built again.
        let flag = format!("-Copt-level={level}");
        let mut cargo = BENCH_RP2040_HAL.cargo("rustc")?;
        run(cargo.args(["--bin", "delay", "--", &flag]))?;
        let outcome = emulator.run(&BENCH_RP2040_HAL.binary("delay")?, &job)?;
        let waits = outcome.measurements.chunks_exact(MEASUREMENTS_OF_A_WAIT);
        ensure!(waits.len() == job.arguments.len(), "the firmware hung");

        let mut row = vec![level.to_string()];
        for (&asked, measurements) in job.arguments.iter().zip(waits) {
            let shortest = measurements.iter().map(|it| it.nanos).min();
            let nanos = shortest.unwrap_or(0).saturating_sub(PROBE_NANOS);
            ensure!(
                nanos >= asked as u64,
                "at opt-level {level}, `CycleDelay` waits {nanos} ns instead of {asked}"
            );
            row.extend(LONG_WAITS.contains(&asked).then(|| nanos.to_string()));
        }
        rows.push(row);
    }
    let head = ["opt-level", "40 us", "1 ms"];
    report::table("The waits of `CycleDelay`: nanoseconds", &head, rows);
    Ok(())
}
