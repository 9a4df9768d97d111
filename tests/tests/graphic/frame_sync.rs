//! `flush_synced` starts on an edge of the FR pin, and fails cleanly if there is none.

use std::time::Duration;

use embassy_futures::{block_on, poll_once};
use embedded_graphics::pixelcolor::Rgb666;
use embedded_graphics::prelude::*;
use embedded_hal_async::digital::Wait;
use oled_common::graphic::{Builder, Error, Frame, SyncEdge};
use oled_sim::readings::HalfPixel;
use oled_sim::{Fault, Readings, Simulator};
use tests::graphic::small::{ON_1333, On1333};
use tests::graphic::start_on_spi;
use tests::{Flavour, wiring};

const PATIENCE_US: u32 = 50_000;

/// Checks that `flush` starts to send within a few polls of an edge, whenever it is called.
fn starts_on_each_edge(sim: &Simulator, mut flush: impl FnMut(&mut Frame<On1333>, SyncEdge)) {
    let mut frame = Frame::new();
    for edge in [SyncEdge::Rising, SyncEdge::Falling] {
        let next_edge = || {
            let mut pin = sim.frame_sync_pin();
            match edge {
                SyncEdge::Rising => block_on(pin.wait_for_rising_edge()).unwrap(),
                SyncEdge::Falling => block_on(pin.wait_for_falling_edge()).unwrap(),
            }
            sim.elapsed()
        };
        let first = next_edge();
        let period = next_edge() - first;
        for phase in 0..32 {
            next_edge();
            sim.advance(period * phase / 32 + Duration::from_micros(10));
            let color = Rgb666::new(phase as u8, 63, 0);
            let Ok(()) = frame.clear(color);
            sim.take_counters();
            flush(&mut frame, edge);
            let started = sim.elapsed() - sim.counters().bus_time;
            let late = (started - first).as_nanos() % period.as_nanos();
            assert!(late < 5_000, "{edge:?}: {late} ns late");
            sim.picture().assert_fn(|_, _| color);
        }
    }
    sim.assert_no_violations();
}

#[test]
fn a_blocking_flush_starts_on_the_edge() {
    let (sim, mut display) = start_on_spi(On1333, ON_1333);
    starts_on_each_edge(&sim, |frame, edge| {
        display
            .flush_synced(frame, &mut sim.frame_sync_pin(), edge, PATIENCE_US)
            .unwrap();
    });
}

#[test]
fn an_async_flush_starts_on_the_edge() {
    let sim = Simulator::new(ON_1333);
    let mut display =
        block_on(Builder::new(On1333, wiring::spi(&sim)).init_async(sim.delay())).unwrap();
    starts_on_each_edge(&sim, |frame, edge| {
        block_on(display.flush_synced(frame, &mut sim.frame_sync_pin(), edge)).unwrap();
    });
    sim.inject(Fault::at_call(0));
    let outcome = block_on(display.flush_synced(
        &mut Frame::<_>::new(),
        &mut sim.frame_sync_pin(),
        SyncEdge::Rising,
    ));
    assert!(matches!(outcome, Err(Error::SyncPin(_))));
}

#[test]
fn a_stuck_or_broken_pin_is_an_error_and_the_frame_keeps_its_changes() {
    let (sim, mut display) = start_on_spi(On1333, ON_1333);
    let mut frame = Frame::<On1333>::new();
    display.flush(&mut frame).unwrap();
    let Ok(()) = frame.clear(Rgb666::RED);
    sim.take_counters();
    for (level, edge) in [true, false]
        .into_iter()
        .flat_map(|level| [(level, SyncEdge::Rising), (level, SyncEdge::Falling)])
    {
        let before = sim.elapsed();
        let outcome =
            display.flush_synced(&mut frame, &mut sim.stuck_frame_sync_pin(level), edge, 700);
        assert_eq!(outcome, Err(Error::SyncTimeout));
        // The simulator's poll takes a microsecond of its own.
        assert!((1_400..2_100).contains(&(sim.elapsed() - before).as_micros()));
    }
    sim.inject(Fault::at_call(3));
    let outcome = display.flush_synced(
        &mut frame,
        &mut sim.frame_sync_pin(),
        SyncEdge::Rising,
        PATIENCE_US,
    );
    assert!(matches!(outcome, Err(Error::SyncPin(_))));
    assert_eq!(sim.counters().writes, 0);

    display.flush(&mut frame).unwrap();
    sim.picture().assert_fn(|_, _| Rgb666::RED);
}

#[test]
fn a_wake_that_failed_is_sent_again_before_the_wait() {
    let (sim, mut display) = start_on_spi(On1333, ON_1333);
    display.sleep().unwrap();
    sim.inject(Fault::at_call(0));
    display.wake().unwrap_err();
    let outcome = display.flush_synced(
        &mut Frame::<_>::new(),
        &mut sim.frame_sync_pin(),
        SyncEdge::Rising,
        PATIENCE_US,
    );
    assert_eq!(outcome, Ok(()));
}

/// After `take_over`, the first flush ends a possible half pixel by writing a black one.
#[test]
fn a_flush_that_never_starts_leaves_the_picture_alone() {
    let (sim, mut splash) = start_on_spi(On1333, ON_1333);
    splash.clear(Rgb666::RED).unwrap();
    let builder = || Builder::new(On1333, wiring::spi(&sim));
    let (mut frame, edge) = (Frame::<On1333>::new(), SyncEdge::Rising);
    let mut stuck = sim.stuck_frame_sync_pin(false);

    let mut display = builder().take_over(sim.delay()).unwrap();
    let outcome = display.flush_synced(&mut frame, &mut stuck, edge, 100);
    assert_eq!(outcome, Err(Error::SyncTimeout));
    display.set_inverted(false).unwrap();
    sim.picture().assert_fn(|_, _| Rgb666::RED);

    let mut display = block_on(builder().take_over_async(sim.delay())).unwrap();
    // The future is dropped at the first time that it has to wait.
    let _ = poll_once(display.flush_synced(&mut frame, &mut stuck, edge));
    block_on(display.set_inverted(false)).unwrap();
    sim.picture().assert_fn(|_, _| Rgb666::RED);
    sim.assert_no_violations();
}

#[test]
fn a_flush_that_does_start_first_ends_a_half_pixel() {
    for flavour in Flavour::ALL {
        let sim = Simulator::with_readings(ON_1333, Readings::default().with(HalfPixel::Kept));
        let builder = || Builder::new(On1333, wiring::spi(&sim));
        let mut splash = builder().init(sim.delay()).unwrap();
        splash.send_raw(0x5C, &[0x3F]).unwrap();
        let (mut frame, mut pin) = (Frame::<On1333>::new(), sim.frame_sync_pin());
        let Ok(()) = frame.clear(Rgb666::GREEN);
        if flavour == Flavour::Blocking {
            let mut display = builder().take_over(sim.delay()).unwrap();
            display.flush_synced(&mut frame, &mut pin, SyncEdge::Rising, PATIENCE_US)
        } else {
            let mut display = block_on(builder().take_over_async(sim.delay())).unwrap();
            block_on(display.flush_synced(&mut frame, &mut pin, SyncEdge::Rising))
        }
        .unwrap();
        sim.picture().assert_fn(|_, _| Rgb666::GREEN);
    }
}
