//! Waits on a `CycleDelay` for each time that the host asks for. The host builds this at every
//! optimisation level.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use oled_bench_harness::probe;
use oled_bench_rp2040_hal as _;
use ssd1333::CycleDelay;

const DELAY: CycleDelay = CycleDelay::new(125_000_000);

#[inline(always)]
fn measure(mut delay: CycleDelay, ns: u32) {
    probe::start();
    delay.delay_ns(ns);
    probe::stop();
}

#[rp2040_hal::entry]
fn main() -> ! {
    loop {
        let ns = probe::argument() as u32;
        // The compiler may build another loop when it knows the clock.
        measure(DELAY, ns);
        measure(black_box(DELAY), ns);
    }
}
