//! Every chip works under the rules of real HALs.

mod character;
mod doubles;
mod graphic;
mod run_on;

use std::time::Duration;

use oled_sim::Simulator;
use tests::hal::{Hal, Timer};

/// Returns times within one tick of the HAL's counter, from its start to its last nanosecond.
fn phases(hal: &Hal) -> Vec<Duration> {
    const STEPS: u32 = 32;
    let Timer::Counter { hertz } = hal.timer else {
        return vec![Duration::ZERO];
    };
    let tick = Duration::from_secs(1) / hertz;
    let steps = (0..STEPS).map(|step| tick * step / STEPS);
    steps.chain([tick - Duration::from_nanos(1)]).collect()
}

/// Lets time pass until `phase` after the next tick.
fn wait_for_phase(hal: &Hal, sim: &Simulator, phase: Duration) {
    embedded_hal::delay::DelayNs::delay_us(&mut hal.delay(sim), 1);
    sim.advance(phase);
}
