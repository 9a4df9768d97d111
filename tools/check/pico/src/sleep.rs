//! A delay that puts the core to sleep during long waits, so that the emulator can skip them.

use embedded_hal::delay::DelayNs;
use rp2040_hal::Timer;
use rp2040_hal::fugit::MicrosDurationU32;
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::timer::{Alarm, Alarm0};

/// A wait that is shorter than this polls the timer instead of sleeping.
const SHORTEST_SLEEP_US: u32 = 100;

pub struct Sleep {
    timer: Timer,
    alarm: Alarm0,
}

impl Sleep {
    pub fn new(mut timer: Timer) -> Self {
        let mut alarm = timer.alarm_0().unwrap();
        alarm.enable_interrupt();
        Self { timer, alarm }
    }
}

impl DelayNs for Sleep {
    fn delay_ns(&mut self, ns: u32) {
        let us = ns.div_ceil(1_000);
        if us < SHORTEST_SLEEP_US {
            return self.timer.delay_us(us);
        }
        self.alarm.clear_interrupt();
        pac::NVIC::unpend(pac::Interrupt::TIMER_IRQ_0);
        self.alarm.schedule(MicrosDurationU32::micros(us)).unwrap();
        // SAFETY: no critical section relies on this interrupt being masked.
        unsafe { pac::NVIC::unmask(pac::Interrupt::TIMER_IRQ_0) };
        // An interrupt between the test and WFE leaves the event flag set, so it is not missed.
        while !self.alarm.finished() {
            cortex_m::asm::wfe();
        }
    }
}

/// This interrupt only has to wake the core, so it masks itself and returns.
#[interrupt]
fn TIMER_IRQ_0() {
    pac::NVIC::mask(pac::Interrupt::TIMER_IRQ_0);
}
