//! Failed calls and dropped futures.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::digital::OutputPin;
use embedded_hal::{i2c::I2c, spi::SpiDevice};
use oled_sim::{Fault, Simulator, Wire, WireError};

use crate::support::*;

#[test]
fn the_log_lists_each_call_with_its_length() {
    let sim = lit(SSD1333);
    sim.log_calls();
    sim.low("E3 E3");
    sim.i2c().write(0x3C, &[0x00, 0xE3, 0xE3]).unwrap();
    let calls: Vec<_> = sim
        .calls()
        .iter()
        .map(|call| (call.wire, call.len))
        .collect();
    assert_eq!(calls, [(Wire::Dc, 1), (Wire::Spi, 2), (Wire::I2c, 3)]);
}

#[test]
fn a_bus_call_fails_after_any_number_of_its_bytes() {
    for delivered in 0..=4 {
        let sim = lit(SSD1333);
        sim.low("E3");
        sim.take_counters();
        sim.inject(Fault::at_call(1).after_bytes(delivered));
        let write = || sim.spi_device().write(&[0xE3; 3]);
        assert_eq!(
            [write(), write(), write()],
            [Ok(()), Err(WireError::Injected), Ok(())]
        );
        assert_eq!(sim.take_counters().bytes(), 6 + delivered.min(3) as u64);

        sim.inject(Fault::at_call(0).after_bytes(delivered));
        assert_eq!(
            sim.i2c().write(0x3C, &[0x00, 0xE3, 0xE3, 0xE3]),
            Err(WireError::Injected)
        );
        assert_eq!(sim.counters().bytes(), delivered.saturating_sub(1) as u64);
        assert_eq!(sim.faults_fired(), 2);
    }
}

#[test]
fn a_pin_fails_with_or_without_moving() {
    for moves in [false, true] {
        let sim = Simulator::new(SSD1331);
        sim.inject(Fault::at_call(0).after_bytes(moves.into()));
        assert_eq!(sim.chip_select_pin().set_low(), Err(WireError::Injected));
        assert_eq!(sim.is_selected(), moves);
    }
}

#[test]
fn a_persistent_fault_lasts_until_it_is_cleared() {
    let sim = Simulator::new(SSD1331);
    sim.inject(Fault::at_call(1).persistent());
    let works = || sim.dc_pin().set_low().is_ok();
    assert_eq!([works(), works(), works()], [true, false, false]);
    sim.clear_faults();
    assert!(works());
}

/// Polls a future so many times, drops it, and says whether it had finished.
fn drop_after(polls: usize, future: impl Future) -> bool {
    let mut future = pin!(future);
    (0..polls).any(|_| {
        future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
            .is_ready()
    })
}

#[test]
fn a_write_can_be_dropped_at_every_pause() {
    for (every, outcomes) in [(0, &[0, 5][..]), (2, &[0, 2, 4, 5, 5])] {
        for (polls, bytes) in (1..).zip(outcomes) {
            let sim = lit(SSD1331);
            sim.set_pending_every(every);
            let mut spi = sim.spi_device();
            let finished = drop_after(
                polls,
                embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0xE3; 5]),
            );
            assert_eq!(
                (sim.counters().bytes(), finished),
                (*bytes, polls == outcomes.len())
            );
        }
    }
}

#[test]
fn a_dropped_delay_takes_no_time() {
    let sim = Simulator::new(SSD1331);
    for (polls, elapsed_ms) in [(1, 0), (2, 5_000)] {
        drop_after(
            polls,
            embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), 5_000),
        );
        assert_eq!(sim.elapsed().as_millis(), elapsed_ms);
    }
}

#[test]
fn handles_can_move_to_another_thread() {
    let sim = lit(SSD1331);
    let mut spi = sim.spi_device();
    std::thread::spawn(move || spi.write(&[0xAE]).unwrap())
        .join()
        .unwrap();
    assert!(!sim.is_on());
}
