//! The US2066 works on each of its buses, by itself and beside other devices.

use std::cell::RefCell;
use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal_bus::{i2c, spi::RefCellDevice};
use oled_sim::Simulator;
use tests::character::{AnyDisplay, Call, Flavour, Link, Simulated};
use tests::character::{builder, rows, sent, under_each_reading};
use tests::wiring::{self, Protocol};
use us2066::bus::{AsyncBus, Bus, I2c, I2cAddress, Spi};
use us2066::*;

use crate::interleaved::Interleaved;

fn prints_what_was_typed<M: Simulated>() {
    let mut first_bytes = None;
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let (sim, mut display) = AnyDisplay::<M>::start(link, flavour);
            sim.name_glyph([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0], '°');
            display.call(&Call::InstallMissingGlyphs).unwrap();
            display
                .call(&Call::Write("Küche 21°C\n$5 @home".into()))
                .unwrap();
            assert_eq!(rows(&sim)[..2], ["Küche 21°C", "$5 @home"], "{link:?}");
            sim.assert_no_violations();
            let bytes = sent(&sim);
            assert_eq!(
                &bytes,
                first_bytes.get_or_insert(bytes.clone()),
                "{link:?}, {flavour:?}"
            );
        }
    }
}

#[test]
fn every_module_prints_the_same_on_every_bus() {
    tests::for_each_character_module!(prints_what_was_typed);
}

#[test]
fn a_blocking_only_and_an_async_only_bus_both_work() {
    fn blocking_only(sim: &Simulator) -> impl Bus + use<> {
        wiring::i2c(sim, I2cAddress::Sa0Low)
    }
    fn async_only(sim: &Simulator) -> impl AsyncBus + use<> {
        wiring::i2c(sim, I2cAddress::Sa0Low)
    }
    let [one, other] = [(); 2].map(|()| Nhd0216Mw::simulator());
    let mut display = Builder::new(Nhd0216Mw, blocking_only(&one))
        .init(one.delay())
        .unwrap();
    write!(display, "T={}", one.rows().len()).unwrap();
    block_on(async {
        let starting = Builder::new(Nhd0216Mw, async_only(&other)).init_async(other.delay());
        let mut display = starting.await.unwrap();
        write!(display, "T={}", other.rows().len()).await.unwrap();
    });
    assert_eq!(rows(&one)[0], "T=2");
    assert_eq!(one.trace(), other.trace());
}

#[test]
fn nothing_is_dropped_on_the_fastest_bus() {
    let fastest = Link::Common(wiring::Wiring::Port(Protocol::I8080));
    for is_slow_chip in [false, true] {
        let sim = Nhd0420Cw::simulator();
        let mut builder = builder::<Nhd0420Cw>(&sim, fastest);
        if is_slow_chip {
            sim.set_clear_time(Duration::from_millis(6));
            sim.set_instruction_time(Duration::from_micros(90));
            builder = builder.clear_wait_ns(6_000_000).byte_wait_ns(90_000);
        }
        let mut display = builder.init(sim.delay()).unwrap();
        for round in 0..20 {
            display.clear().unwrap();
            write!(display, "round {round}").unwrap();
            display.send_raw(0x02, &[]).unwrap();
            display.send_raw_data(b"R").unwrap();
            assert_eq!(rows(&sim)[0], format!("Round {round}"));
        }
        sim.assert_no_violations();
    }
}

#[test]
fn without_a_wait_after_each_byte_a_run_of_text_is_one_write() {
    let sim = Nhd0216Mw::simulator();
    let builder = Builder::new(Nhd0216Mw, wiring::i2c(&sim, I2cAddress::Sa0Low));
    let mut display = builder.byte_wait_ns(0).init(sim.delay()).unwrap();
    sim.take_counters();
    display.write_str("0123456789").unwrap();
    assert_eq!((sim.counters().writes, &*rows(&sim)[0]), (1, "0123456789"));
}

#[test]
fn every_bus_works_under_each_reading() {
    under_each_reading(&[
        prints_what_was_typed::<Nhd0216Mw>,
        prints_what_was_typed::<So1602A>,
        nothing_is_dropped_on_the_fastest_bus,
    ]);
}

#[test]
fn another_device_may_share_the_spi_bus() {
    let sim = Nhd0216Mw::simulator();
    let bus = RefCell::new(sim.spi_bus());
    let device = Interleaved::new(&sim, &bus, &[0xFF, 0xF8, 0x80, 0x00]);
    let mut display = Builder::new(Nhd0216Mw, Spi::new(device))
        .init(sim.delay())
        .unwrap();
    display.write_str("shared\nbus").unwrap();
    assert_eq!(rows(&sim), ["shared", "bus"]);
    sim.assert_no_violations();
}

fn two_displays<B: Bus>(
    left: &Simulator,
    right: &Simulator,
    connect: impl Fn(&Simulator, I2cAddress) -> B,
) {
    let first = Builder::new(Nhd0216Mw, connect(left, I2cAddress::Sa0Low));
    let second = Builder::new(Nhd0420Cw, connect(right, I2cAddress::Sa0High));
    let mut first = first.init(left.delay()).unwrap();
    let mut second = second.init(right.delay()).unwrap();
    for digit in 0..3 {
        write!(first, "L{digit}").unwrap();
        write!(second, "R{digit}").unwrap();
    }
    assert_eq!([&rows(left)[0], &rows(right)[0]], ["L0L1L2", "R0R1R2"]);
    left.assert_no_violations();
    right.assert_no_violations();
}

#[test]
fn two_displays_share_one_bus() {
    let left = Nhd0216Mw::simulator();
    let right = left.add_display(oled_sim::Module::Nhd0420Cw);
    let bus = RefCell::new(left.spi_bus());
    two_displays(&left, &right, |sim, _| {
        Spi::new(RefCellDevice::new_no_delay(&bus, sim.chip_select_pin()).unwrap())
    });

    let left = Nhd0216Mw::simulator();
    let right = left.add_display(oled_sim::Module::Nhd0420Cw);
    right.set_sa0(true);
    let bus = RefCell::new(left.i2c());
    two_displays(&left, &right, |_, address| {
        I2c::new(i2c::RefCellDevice::new(&bus), address)
    });
}
