//! What the SSD1351 has that its siblings lack, against its datasheet (Rev 1.5).

use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb666;
use embedded_hal::digital::OutputPin;
use oled_sim::{Leftover, Rule, Simulator};

use crate::support::*;

#[test]
fn the_reset_values_are_those_of_table_9_1() {
    let registers = Simulator::new(SSD1351).registers();
    for (name, value) in [
        ("offset", "60"),
        ("function", "01"),
        ("phases", "82"),
        ("clock", "D1"),
        ("GPIO", "0A"),
        ("pre-charge voltage", "17"),
        ("contrast", "8A 51 8A"),
        ("lock", "12"),
        ("protection", "B0"),
    ] {
        assert_eq!(registers.get(name), Some(&hex(value)[..]), "{name}");
    }
}

#[test]
fn six_commands_need_the_second_unlock() {
    for command in ["A2 05", "B1 32", "B3 F1", "BB 00", "BE 00", "C1 01 02 03"] {
        let sim = lit(SSD1351);
        let is_obeyed = |unlock: &str| {
            sim.send(unlock);
            let before = sim.registers();
            sim.send(command);
            sim.registers() != before
        };
        for unlock in ["FD 12", "FD B1, FD B0", "FD 16, FD B1, FD 12"] {
            assert!(!is_obeyed(unlock), "{command} after {unlock}");
            sim.assert_violated(Rule::Locked);
        }
        assert!(is_obeyed("FD B1, FD 16, FD 12"), "{command}");
        sim.assert_no_violations();
        sim.lose_power();
        assert_eq!(sim.registers().get("protection"), Some(&[0xB0][..]));
    }
    let sim = lit(SSD1351);
    sim.send("A0 74, A1 01, AB 01, B2 A4 00 00, B4 A0 B5 55, B5 00, B6 01, B9, C7 01, CA 5F");
    sim.assert_no_violations();
}

#[test]
fn ram_and_display_on_need_the_regulator() {
    let sim = blank(SSD1351);
    sim.send("AE, AB 00");
    sim.assert_no_violations();
    sim.send("5C FF FF");
    sim.assert_violated(Rule::PowerOrder);
    sim.send("AB 01");
    sim.advance(Duration::from_micros(990));
    sim.send("AF");
    sim.assert_violated(Rule::PowerOrder);

    sim.advance(Duration::from_micros(10));
    sim.send("AB 01, AF, 5C F8 00");
    sim.picture().assert_art(0, 0, &["R."]);
    sim.assert_no_violations();

    sim.send("AB 00");
    sim.assert_violated(Rule::PowerOrder);
    assert!(sim.picture().is_black());
}

#[test]
fn a_wide_bus_takes_no_pixels_from_a_narrow_one() {
    let sim = blank(SSD1351);
    sim.send("AB 41, 5C FF FF");
    sim.assert_violated(Rule::UnsupportedBus);
    assert!(sim.picture().is_black());
}

#[test]
fn the_ssd1351_has_65k_and_262k_colours_and_no_256() {
    for (remap, pixel, color) in [
        ("34", "12 34", rgb(0x1234)),
        ("74", "12 34", rgb(0x1234)),
        ("B4", "3F 15 01", Rgb666::new(0x3F, 0x15, 0x01).into()),
    ] {
        let sim = blank(SSD1351);
        sim.send(&format!("A0 {remap}, 5C {pixel}"));
        assert_eq!(sim.picture().pixel(0, 0), color, "A0 {remap}");
        sim.assert_no_violations();
    }
}

#[test]
fn a_read_follows_5d_and_a_dummy() {
    let sim = blank(SSD1351);
    sim.send("15 00 00, 75 00 00, 5C 12 34, 5D");
    sim.set_gpio_time(Duration::from_nanos(200));
    let (mut strobe, mut port) = (sim.read_pin(), sim.data_port());
    port.set_input().unwrap();
    sim.chip_select_pin().set_low().unwrap();
    let bytes = [(); 3].map(|()| {
        strobe.set_low().unwrap();
        let byte = port.read().unwrap();
        strobe.set_high().unwrap();
        byte
    });
    assert_eq!(bytes[1..], [0x12, 0x34]);
    sim.assert_no_violations();
}

/// A frame is 128 rows of 147 clocks at 1.4 MHz, and the model takes six of them a step.
#[test]
fn the_scroll_takes_a_number_of_rows_and_moves_along_the_segments() {
    for (remap, direction, moved_left) in [("74", "01", 127), ("74", "40", 1), ("76", "3F", 127)] {
        let sim = lit(SSD1351);
        sim.send(&format!("A0 {remap}"));
        sim.paint(unique);
        let before = sim.picture();
        sim.send(&format!("96 {direction} 02 03 00 01, 9F"));
        sim.wait_ms(80);
        sim.picture().assert_eq(&before);
        sim.wait_ms(1);
        sim.picture().assert_fn(|x, y| match y {
            2..=4 => before.pixel((x + moved_left) % 128, y),
            _ => before.pixel(x, y),
        });
        sim.assert_no_violations();
    }
}

#[test]
fn the_ssd1351_can_be_left_scrolling_all_of_its_rows() {
    let sim = Simulator::new(SSD1351);
    sim.leave_running(Leftover::Scrolling);
    let before = sim.picture();
    sim.wait_ms(81);
    sim.picture()
        .assert_fn(|x, y| before.pixel((x + 127) % 128, y));
}

#[test]
fn the_power_on_sequence_and_the_clock_have_limits() {
    let sim = Simulator::new(SSD1351);
    let pulse = |nanos| {
        sim.reset_pin().set_low().unwrap();
        sim.advance(Duration::from_nanos(nanos));
        sim.reset_pin().set_high().unwrap();
    };
    pulse(2_000);
    sim.assert_violated(Rule::ShortReset);
    sim.wait_ms(1);
    pulse(1_999);
    sim.assert_violated(Rule::ShortReset);
    pulse(2_000);
    sim.wait_ms(298);
    sim.send("AF");
    sim.assert_violated(Rule::EarlyCommand);
    sim.wait_ms(1);
    sim.set_bus_clock(4_545_454);
    sim.send("AF");
    sim.assert_no_violations();
    sim.set_bus_clock(4_600_000);
    sim.send("E3");
    sim.assert_violated(Rule::ClockTooFast);
}
