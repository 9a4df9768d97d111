//! Reset, the supplies, and the FR pin.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::digital::Wait;
use oled_sim::{Rule, Simulator, WireError};

use crate::support::*;

fn pulse(sim: &Simulator, low_ns: u32, then_ns: u32) {
    sim.reset_pin().set_low().unwrap();
    sim.delay().delay_ns(low_ns);
    sim.reset_pin().set_high().unwrap();
    sim.delay().delay_ns(then_ns);
}

#[test]
fn a_short_reset_is_ignored() {
    let sim = blank(SSD1331);
    pulse(&sim, 2_999, 0);
    sim.assert_violated(Rule::ShortReset);
    assert!(sim.is_on());
    pulse(&sim, 3_000, 0);
    assert_eq!(sim.registers(), Simulator::new(SSD1331).registers());
    assert!(!sim.ram().is_black());
    sim.assert_no_violations();
}

#[test]
fn an_early_command_is_lost() {
    let sim = Simulator::new(SSD1332);
    sim.reset_pin().set_low().unwrap();
    sim.send("AF");
    sim.assert_violated(Rule::EarlyCommand);
    pulse(&sim, 3_000, 1_999);
    sim.send("AF");
    sim.assert_violated(Rule::EarlyCommand);
    assert!(!sim.is_on());
    pulse(&sim, 3_000, 2_000);
    sim.send("AF");
    assert!(sim.is_on());
}

#[test]
fn the_ssd1357_waits_from_power_on_and_not_from_reset() {
    let sim = Simulator::new(SSD1357);
    for _power_on in 0..2 {
        pulse(&sim, 3_000, 0);
        sim.assert_violated(Rule::ShortReset);
        sim.wait_ms(299);
        sim.send("AF");
        sim.assert_violated(Rule::EarlyCommand);
        sim.wait_ms(1);
        pulse(&sim, 3_000, 2_000);
        sim.send("AF");
        sim.assert_no_violations();
        sim.lose_power();
        assert!(!sim.is_on());
    }
}

#[test]
fn the_panel_supply_comes_after_reset_and_surrounds_display_on() {
    let sim = Simulator::new(SSD1331);
    let (mut supply, _reset) = (sim.supply_pin(), sim.reset_pin());
    supply.set_high().unwrap();
    sim.assert_violated(Rule::PowerOrder);
    supply.set_low().unwrap();

    pulse(&sim, 3_000, 2_000);
    sim.send("AD 8E, AF");
    sim.assert_violated(Rule::PowerOrder);
    assert!(sim.picture().is_black());

    sim.send("AE");
    supply.set_high().unwrap();
    sim.send("AF");
    assert!(!sim.picture().is_black());
    sim.assert_no_violations();

    supply.set_low().unwrap();
    sim.assert_violated(Rule::PowerOrder);
}

#[test]
fn a_static_hit_is_seeded() {
    let hit = |seed| {
        let sim = blank(SSD1357);
        sim.static_hit(seed);
        (sim.registers(), sim.ram())
    };
    assert_eq!(hit(1), hit(1));
    assert!(hit(1).0.differences(&hit(2).0).len() > 10);
    assert!(!hit(1).1.is_black());
}

#[test]
fn fr_pulses_once_a_frame() {
    let sim = lit(SSD1333);
    sim.send("B3 D1, CA 7F");
    let mut pin = sim.frame_sync_pin();
    block_on(pin.wait_for_rising_edge()).unwrap();
    let start = sim.elapsed();
    for _ in 0..90 {
        while pin.is_high().unwrap() {}
        block_on(pin.wait_for_high()).unwrap();
    }
    assert!((sim.elapsed() - start).abs_diff(Duration::from_secs(1)) < Duration::from_millis(1));

    assert_eq!(
        block_on(sim.stuck_frame_sync_pin(true).wait_for_low()),
        Err(WireError::NoEdge)
    );
    sim.send("AE");
    assert_eq!(block_on(pin.wait_for_any_edge()), Err(WireError::NoEdge));
}
