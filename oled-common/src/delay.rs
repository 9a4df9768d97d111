//! A delay that counts CPU cycles.

use core::future::poll_fn;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use vcell::VolatileCell;

const NS_PER_SECOND: u32 = 1_000_000_000;
/// The longest that an async wait spins before it yields to other tasks.
const LONGEST_SPIN_NS: u32 = 100_000;

/// The fewest CPU cycles that one turn of the delay loop can take. A turn loads the counter,
/// subtracts, stores it and branches. The counter is volatile, so the compiler must keep all of
/// that. It may unroll the loop, though, and most of the branches are then not taken.
const CYCLES_PER_TURN: u32 = if !IS_MICROCONTROLLER {
    // Each load must wait for the store before it, however many instructions the core can issue at
    // once.
    1 + EXTRA_COPIES
} else if IS_CORTEX_M0 {
    // A Cortex-M0 or M0+ takes two cycles for a load or a store, and one for a branch not taken.
    6
} else {
    // A Cortex-M7 issues two instructions at once.
    2
};
/// A Cortex-M3 or M4 issues one instruction at a time, and a turn has at least four.
const CORTEX_M4_CYCLES_PER_TURN: u32 = 4;
/// How many extra times a turn copies the counter on a large processor. This makes a turn last at
/// least a nanosecond at any clock that fits in a `u32`.
const EXTRA_COPIES: u32 = if IS_MICROCONTROLLER { 0 } else { 4 };
const IS_CORTEX_M0: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));
const IS_MICROCONTROLLER: bool = cfg!(all(target_os = "none", not(target_pointer_width = "64")));

/// A blocking or async delay that counts CPU cycles, for waits that are too short for a timer.
///
/// A HAL's delay takes at least a microsecond or a whole timer tick, however short the wait that
/// you ask for. This delay suits the two waits in each byte of a [`Parallel`](crate::bus::Parallel)
/// bus, and the US2066's wait after each byte. It needs no peripheral, so you can copy it for
/// several buses.
///
/// It never returns early at any optimisation level, because it assumes the fastest code, and the
/// fastest core that the build target can run on. So it waits too long: by up to a sixth on a
/// Cortex-M0+, and a few times too long on other cores. Interrupts and flash wait states add to
/// that. If you build for `thumbv6m` but run on a larger core, pass three times the real clock
/// frequency.
///
/// An async wait also spins, but it lets other tasks run after every 100 µs.
///
/// # Examples
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use ssd1331::CycleDelay;
/// use ssd1331::bus::{Bus, Parallel, Port, Timing};
///
/// fn connect<P: OutputPin>(port: impl Port, dc: P, wr: P) -> impl Bus {
///     Parallel::i8080(port, dc, wr, CycleDelay::new(125_000_000)).timing(Timing::SSD1331)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CycleDelay {
    /// The time of one turn of the loop. It is rounded down, but is never 0.
    ns_per_turn: u32,
}

impl CycleDelay {
    /// Creates a delay for a core whose clock is at most `cpu_hz`. A value of 0 is treated as the
    /// fastest possible clock.
    pub const fn new(cpu_hz: u32) -> Self {
        Self::counting(CYCLES_PER_TURN, cpu_hz)
    }

    /// Creates a delay for a Cortex-M3 or M4, such as an nRF52 or an STM32F4. It overshoots less
    /// than [`new`](Self::new) does.
    ///
    /// Do not use it on a Cortex-M7. That core runs the same build faster, so the delay would
    /// return early.
    pub const fn cortex_m4(cpu_hz: u32) -> Self {
        Self::counting(CORTEX_M4_CYCLES_PER_TURN, cpu_hz)
    }

    const fn counting(cycles_per_turn: u32, cpu_hz: u32) -> Self {
        // Saturating can only shorten a turn, and so lengthen a wait.
        let ns = match (cycles_per_turn as u64 * NS_PER_SECOND as u64).checked_div(cpu_hz as u64) {
            None | Some(0) => 1,
            Some(ns) if ns > u32::MAX as u64 => u32::MAX,
            Some(ns) => ns as u32,
        };
        Self { ns_per_turn: ns }
    }

    /// Spins for `ns` nanoseconds. It counts down nanoseconds instead of turns, because a division
    /// takes a Cortex-M0 longer than sending a byte.
    #[inline(always)]
    fn spin(self, ns: u32, mut each_turn: impl FnMut()) {
        // On a Cortex-M0, the store before the loop takes more than a quarter of a turn. Counting
        // it saves a whole turn in a short wait.
        let first_store_ns = match IS_CORTEX_M0 && IS_MICROCONTROLLER {
            true => self.ns_per_turn / 4,
            false => 0,
        };
        let left = VolatileCell::new(ns.saturating_sub(first_store_ns));
        loop {
            each_turn();
            for _ in [(); EXTRA_COPIES as usize] {
                left.set(left.get());
            }
            let (rest, is_over) = left.get().overflowing_sub(self.ns_per_turn);
            left.set(rest);
            if is_over {
                return;
            }
        }
    }
}

impl DelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        self.spin(ns, || ());
    }
}

impl AsyncDelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, mut ns: u32) -> impl Future<Output = ()> {
        poll_fn(move |context| {
            let part = ns.min(LONGEST_SPIN_NS);
            DelayNs::delay_ns(self, part);
            ns -= part;
            if ns == 0 {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
    }
}

#[cfg(test)]
mod tests {
    use core::pin::pin;
    use core::task::{Context, Waker};

    use super::*;

    fn cycles(cpu_hz: u32, ns: u32) -> u128 {
        let mut turns = 0;
        CycleDelay::new(cpu_hz).spin(ns, || turns += 1);
        turns * u128::from(CYCLES_PER_TURN)
    }

    #[test]
    fn it_never_counts_too_few_cycles_nor_twice_too_many() {
        let clocks = [1, 32_768, 16_000_000, 133_000_000, 600_000_000, u32::MAX];
        for cpu_hz in clocks {
            let longest = if cpu_hz <= 32_768 {
                u32::MAX
            } else {
                1_000_000
            };
            for ns in (0..500).chain([40_000, longest]) {
                let needed = (u128::from(cpu_hz) * u128::from(ns)).div_ceil(1_000_000_000);
                let allowed = needed..=2 * (needed + u128::from(CYCLES_PER_TURN));
                let counted = cycles(cpu_hz, ns);
                assert!(allowed.contains(&counted), "{ns} ns at {cpu_hz} Hz");
            }
        }
    }

    #[test]
    fn a_cortex_m4_at_64_mhz_counts_40_us_in_turns_of_four_cycles() {
        let mut turns = 0;
        CycleDelay::cortex_m4(64_000_000).spin(40_000, || turns += 1);
        // 2,560 cycles, and the rounding of a turn to 62 ns.
        assert!((640..=646).contains(&turns), "{turns}");
    }

    #[test]
    fn a_clock_of_zero_errs_on_the_long_side() {
        assert!(cycles(0, 1_000) >= cycles(u32::MAX, 1_000));
    }

    #[test]
    fn only_a_long_async_wait_lets_other_tasks_run() {
        let pauses = |ns| {
            let mut delay = CycleDelay::new(1_000_000);
            let mut wait = pin!(AsyncDelayNs::delay_ns(&mut delay, ns));
            let mut context = Context::from_waker(Waker::noop());
            (0..).find(|_| wait.as_mut().poll(&mut context).is_ready())
        };
        let expected = [0, 0, 0, 1, 9].map(Some);
        assert_eq!([0, 150, 100_000, 100_001, 1_000_000].map(pauses), expected);
    }
}
