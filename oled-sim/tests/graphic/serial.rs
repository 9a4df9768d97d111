//! SPI and I2C.

use std::cell::RefCell;
use std::time::Duration;

use display_interface::{DataFormat, WriteOnlyDataCommand};
use display_interface_i2c::I2CInterface;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{Error, ErrorKind, I2c, Operation};
use embedded_hal::spi::{SpiBus, SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use oled_sim::{Leftover, Rule, WireError};

use crate::support::*;

#[test]
fn spi_runs_at_the_chips_highest_clock_and_no_faster() {
    for (module, cycle_ns) in [
        (SSD1331, 150),
        (SSD1332, 250),
        (SSD1333, 100),
        (SSD1357, 100),
    ] {
        let sim = lit(module);
        sim.low("E3 E3 E3");
        sim.assert_no_violations();
        let counters = sim.take_counters();
        assert_eq!((counters.bytes(), counters.writes), (3, 1));
        assert_eq!(counters.bus_time, Duration::from_nanos(24 * cycle_ns));
        sim.set_bus_clock(1_000_000_000 / cycle_ns as u32 + 1);
        sim.low("E3");
        sim.assert_violated(Rule::ClockTooFast);
    }
}

#[test]
fn two_displays_and_a_card_share_one_bus() {
    let first = lit(SSD1331);
    let second = first.add_display(SSD1333);
    second.leave_running(Leftover::Lit);
    let bus = RefCell::new(first.spi_bus());
    let device = |pin| RefCellDevice::new(&bus, pin, first.delay()).unwrap();
    let [mut one, mut two, mut card] = [
        first.chip_select_pin(),
        second.chip_select_pin(),
        first.foreign_chip_select_pin(),
    ]
    .map(device);

    one.write(&[0x87]).unwrap();
    card.write(&[0xFF; 9]).unwrap();
    two.write(&[0xAE]).unwrap();
    one.write(&[0x03]).unwrap();
    assert_eq!(first.last_parameters(0x87).unwrap(), [3]);
    assert!(first.is_on() && !second.is_on());
    first.assert_no_violations();
    second.assert_no_violations();

    first.chip_select_pin().set_low().unwrap();
    card.write(&[0xE3]).unwrap();
    first.assert_violated(Rule::BusConflict);
}

#[test]
fn cs_is_tied_low_until_it_is_taken() {
    let sim = lit(SSD1331);
    sim.spi_bus().write(&[0xAE]).unwrap();
    let _cs = sim.chip_select_pin();
    sim.spi_bus().write(&[0xAF]).unwrap();
    assert!(!sim.is_on() && !sim.is_selected());
}

#[test]
fn a_transfer_over_the_limit_sends_nothing() {
    let sim = lit(SSD1331);
    sim.set_longest_transfer(4096);
    assert_eq!(
        sim.spi_device().write(&[0xE3; 4097]),
        Err(WireError::TooLong)
    );
    assert_eq!(sim.spi_device().write(&[0xE3; 4096]), Ok(()));
    assert_eq!(sim.counters().bytes(), 4096);
}

#[test]
fn display_interface_i2c_draws_at_either_address() {
    for (sa0, address) in [(false, 0x3C), (true, 0x3D)] {
        let sim = lit(SSD1333);
        sim.set_sa0(sa0);
        let error = sim.i2c().write(address ^ 1, &[0x00, 0xAE]).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::NoAcknowledge(_)));

        let mut interface = I2CInterface::new(sim.i2c(), address, 0x40);
        interface.send_commands(DataFormat::U8(&[0x5C])).unwrap();
        interface
            .send_data(DataFormat::U8(&[0x07, 0xE0].repeat(20)))
            .unwrap();
        sim.picture().assert_art(0, 0, &[&"G".repeat(20)]);
        sim.assert_no_violations();
    }
}

#[test]
fn neighbouring_i2c_writes_run_on_and_framing_is_counted() {
    let sim = lit(SSD1333);
    let writes: [&[u8]; 3] = [
        &[0x80, 0xC7, 0xC0],
        &[0x05, 0x80, 0x5C, 0x40],
        &[0xF8, 0x00],
    ];
    sim.i2c()
        .transaction(0x3C, &mut writes.map(Operation::Write))
        .unwrap();
    assert_eq!(sim.trace().to_string(), "C c7\nD 05\nC 5c\nD f8 00\n");
    let counters = sim.counters();
    assert_eq!(
        (counters.bytes(), counters.bus_bytes, counters.writes),
        (5, 10, 1)
    );
    assert_eq!(counters.bus_time, Duration::from_nanos(10 * 9 * 2_500));
    sim.assert_no_violations();
}

#[test]
fn misuse_of_i2c_is_reported_or_refused() {
    let sim = lit(SSD1333);
    sim.i2c().write(0x3C, &[0x01, 0xE3]).unwrap();
    sim.assert_violated(Rule::BadFraming);
    sim.i2c().read(0x3C, &mut [0]).unwrap();
    sim.assert_violated(Rule::UnsupportedBus);
    sim.set_bus_clock(400_001);
    sim.i2c().write(0x3C, &[0x00, 0xE3]).unwrap();
    sim.assert_violated(Rule::ClockTooFast);
    assert_eq!(
        lit(SSD1331).i2c().write(0x3C, &[0x00]),
        Err(WireError::NoAcknowledge)
    );
}

#[test]
fn a_display_on_i2c_hears_nothing_of_spi() {
    let on_spi = lit(SSD1333);
    let on_i2c = on_spi.add_display(SSD1333);
    on_i2c.i2c().write(0x3C, &[0x00, 0xAF]).unwrap();
    on_spi.low("AE");
    assert!(on_i2c.is_on() && !on_spi.is_on());
}
