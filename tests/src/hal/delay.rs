//! Doubles of the delays that come with the HALs. They run on the simulator's clock.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use oled_sim::Simulator;

const SECOND: u128 = 1_000_000_000;
const MICROSECOND: u32 = 1_000;
/// A counter is read at least twice in a wait, which takes 8 cycles at 125 MHz.
const READING_TWICE: u32 = 64;

/// How a delay keeps time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    /// It waits exactly as long as it is asked to.
    Exact,
    /// It rounds up to ticks of a free-running counter, and waits for that count. The tick that is
    /// under way counts as a whole one, so the wait can be almost a tick short.
    Counter {
        /// The counter's rate.
        hertz: u32,
    },
    /// It rounds up to microseconds.
    MicrosecondsUp {
        /// How many microseconds longer each wait is.
        overshoot: u32,
    },
    /// It rounds down to microseconds, and a wait of 0 lasts until its counter wraps.
    MicrosecondsDown,
}

/// A blocking and async delay.
#[derive(Clone, Debug)]
pub struct Delay {
    timer: Timer,
    sim: Simulator,
}

impl Delay {
    /// Returns a delay that runs on the clock of `sim`.
    pub fn new(timer: Timer, sim: &Simulator) -> Self {
        let sim = sim.clone();
        Self { timer, sim }
    }

    /// How long a wait of `ns` takes if it starts now.
    fn actual(&self, ns: u32) -> u32 {
        match self.timer {
            Timer::Exact => ns,
            Timer::Counter { hertz } => {
                let (now, hertz) = (self.sim.elapsed().as_nanos(), u128::from(hertz));
                let count = now * hertz / SECOND + (u128::from(ns) * hertz).div_ceil(SECOND);
                let left = (count * SECOND).div_ceil(hertz).saturating_sub(now);
                u32::try_from(left).unwrap_or(u32::MAX).max(READING_TWICE)
            }
            Timer::MicrosecondsUp { overshoot } => {
                (ns.div_ceil(MICROSECOND) + overshoot).saturating_mul(MICROSECOND)
            }
            Timer::MicrosecondsDown => {
                assert!(ns >= MICROSECOND, "a wait of {ns} ns hangs for 71 minutes");
                ns - ns % MICROSECOND
            }
        }
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(&mut self.sim.delay(), self.actual(ns));
    }
}

impl AsyncDelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        AsyncDelayNs::delay_ns(&mut self.sim.delay(), self.actual(ns)).await;
    }
}
