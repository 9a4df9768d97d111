//! Init, the panel supply and `recover` bring the US2066 to a known state.

use std::time::Duration;

use oled_sim::Simulator;
use tests::character::{
    AnyDisplay, Call, EURO, Flavour, Link, Look, Simulated, builder, rows, sent, under_each_reading,
};
use tests::wiring::{self, Protocol};
use us2066::bus::{Bus, Dc, Spi};
use us2066::command::*;
use us2066::*;

#[test]
fn init_without_a_reset_pin_works_from_any_state() {
    let init = |sim: &Simulator| {
        Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()))
            .init(sim.delay())
            .unwrap()
    };
    let cold = Nhd0216Mw::simulator();
    init(&cold);
    cold.assert_no_violations();
    let expected = Look::at(&cold);

    let unfinished: [&[u8]; 7] = [
        &[0x29],
        &[0x2B, 0x79],
        &[0x2A, 0x71],
        &[0x2A, 0x72],
        &[0x2A, 0x79, 0x23],
        &[0x29, 0x2A, 0x79, 0xDC],
        &[0x01],
    ];
    for seed in 0..200 {
        let sim = Nhd0216Mw::simulator();
        let mut bus = init(&sim).release().bus;
        match unfinished.get(seed) {
            Some(bytes) => Bus::write(&mut bus, Dc::Command, bytes).unwrap(),
            None => sim.static_hit(seed as u64),
        }
        init(&sim);
        assert_eq!(Look::at(&sim).difference(&expected), None, "seed {seed}");
    }
}

/// From the panel supply coming on to the next byte.
fn supply_wait(sim: &Simulator) -> Duration {
    let trace = sim.trace().to_string();
    let (_, rest) = trace.split_once("# panel supply on\nW ").unwrap();
    Duration::from_nanos(rest.lines().next().unwrap().parse().unwrap())
}

#[test]
fn the_panel_supply_follows_the_datasheets_order() {
    let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
    display.call(&Call::Write("kept".into())).unwrap();
    let before = sim.elapsed();
    display.call(&Call::PowerDown).unwrap();
    assert!(!sim.is_on() && !sim.is_supplied());
    assert!(sim.elapsed() - before >= Duration::from_millis(100));

    sim.lose_power();
    display.call(&Call::Recover).unwrap();
    assert!(!sim.is_on() && !sim.is_supplied());
    sim.take_trace();
    display.call(&Call::Send(Command::DisplayOn)).unwrap();
    assert!(supply_wait(&sim) >= Duration::from_millis(100));
    assert_eq!(sent(&sim), "0C");
    assert_eq!(rows(&sim)[0], "kept");
    sim.assert_no_violations();
}

#[test]
fn the_supply_wait_can_be_changed() {
    let sim = Nhd0216Mw::simulator();
    builder::<Nhd0216Mw>(&sim, Link::Spi)
        .supply_wait_ns(7_000_000)
        .init(sim.delay())
        .unwrap();
    assert_eq!(supply_wait(&sim).as_millis(), 7);
}

#[test]
fn recover_brings_back_the_text_and_every_setting() {
    let calls = [
        Call::Send(Command::Rom(Rom::B)),
        Call::BindGlyph('€', EURO),
        Call::Write("Чай 2€\nline 2\nline 3".into()),
        Call::SetOrientation(Orientation::DEG_180),
        Call::Send(Command::Contrast(17)),
        Call::Send(Command::Cursor(Cursor::UnderlineAndBlink)),
        Call::Send(Command::DoubleHeight(DoubleHeight::Middle)),
        Call::Send(Command::ShiftDisplay(Direction::Right)),
        Call::Send(Command::ShiftRows(checked!(RowMask::new(0b0010)))),
        Call::Send(Command::ShiftDisplay(Direction::Right)),
        Call::Send(Command::Scroll(checked!(ScrollDots::new(3)))),
    ];
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let (sim, mut display) = AnyDisplay::<Nhd0420Cw>::start(link, flavour);
            calls.iter().for_each(|call| display.call(call).unwrap());
            let expected = Look::at(&sim);
            for seed in 0..4 {
                match seed {
                    0 => sim.lose_power(),
                    _ => sim.static_hit(seed),
                }
                assert_ne!(Look::at(&sim), expected);
                display.call(&Call::Recover).unwrap();
                assert_eq!(Look::at(&sim).difference(&expected), None, "{link:?}");
            }
            sim.assert_no_violations();
        }
    }
}

#[test]
fn recover_resets_a_bus_that_lost_a_nibble() {
    use embedded_hal::{delay::DelayNs, digital::OutputPin};
    let link = Link::Common(wiring::Wiring::NibblePins(Protocol::M6800));
    let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(link, Flavour::Blocking);
    let mut noise = sim.enable_pin();
    noise.set_high().unwrap();
    sim.delay().delay_us(1);
    noise.set_low().unwrap();
    display.call(&Call::Write("text".into())).unwrap();
    assert_ne!(rows(&sim)[0], "text");
    display.call(&Call::Recover).unwrap();
    assert_eq!(rows(&sim), ["text", ""]);
}

#[test]
fn start_up_and_recovery_work_under_each_reading() {
    under_each_reading(&[
        init_without_a_reset_pin_works_from_any_state,
        the_panel_supply_follows_the_datasheets_order,
        recover_brings_back_the_text_and_every_setting,
    ]);
}
