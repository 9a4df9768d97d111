//! The readings of addressing, pixels and power.

use embedded_hal::digital::OutputPin;
use oled_sim::readings::*;
use oled_sim::{Rule, Simulator};

use crate::support::*;

const RED: [u8; 2] = [0xF8, 0x00];
const WHITE: [u8; 2] = [0xFF, 0xFF];

#[test]
fn a_lone_window_command_may_rewind_both_pointers() {
    for (answer, lone, art) in [
        (WindowCommand::RewindsOwn, "15 00 01", ["##", "R."]),
        (WindowCommand::RewindsOwn, "75 00 01", ["#R", "#."]),
        (WindowCommand::RewindsBoth, "15 00 01", ["R#", "#."]),
        (WindowCommand::RewindsBoth, "75 00 01", ["R#", "#."]),
    ] {
        let sim = blank_under(SSD1331, answer);
        sim.window((0, 1), (0, 1));
        sim.high(&WHITE.repeat(3));
        sim.send(lone);
        sim.high(&RED);
        sim.picture().assert_art(0, 0, &art);
        sim.assert_no_violations();
    }
}

#[test]
fn the_write_command_may_rewind_the_pointer() {
    for (answer, art, rules) in [
        (RamCommand::Unknown, "#R", &[Rule::UnknownPointer][..]),
        (RamCommand::Rewinds, "R.", &[]),
        (RamCommand::Continues, "#R", &[]),
    ] {
        let sim = blank_under(SSD1333, answer);
        sim.send("5C FF FF, 5C F8 00");
        sim.picture().assert_art(0, 0, &[art]);
        assert_eq!(broken_rules(&sim), rules);
    }
}

#[test]
fn a_half_sent_pixel_is_dropped_written_or_kept() {
    for (answer, words) in [
        (HalfPixel::Dropped, [0x3456, 0]),
        (HalfPixel::Written, [0x1200, 0x3456]),
        (HalfPixel::Kept, [0x1234, 0]),
    ] {
        let sim = blank_under(SSD1331, answer);
        sim.high(&[0x12]);
        sim.send("E3, 81 80");
        sim.high(&[0x34, 0x56]);
        assert_eq!(
            [0, 1].map(|x| sim.picture().pixel(x, 0)),
            words.map(rgb),
            "{answer:?}"
        );
        // Once for all three command bytes, and once more if 56h is now waiting.
        let reports = 1 + usize::from(answer == HalfPixel::Kept);
        assert_eq!(broken_rules(&sim), vec![Rule::IncompletePixel; reports]);
    }
}

#[test]
fn a_kept_pixel_ends_with_a_shallower_depth_or_a_reset() {
    // The SSD1351 has no 256 colours, and needs three steps to meet from every phase.
    let ssd1351 = "A0 74, 5C 00, A0 B4, 5C 00, A0 74, 5C 00";
    for (module, cure) in [(SSD1333, "A0 34, 5C 00, A0 74"), (SSD1351, ssd1351)] {
        for half in ["", "00", "00 00"] {
            let sim = blank_under(module, HalfPixel::Kept);
            sim.send(&format!("A0 B4, 5C {half}, {cure}"));
            sim.window((0, 1), (0, 0));
            sim.high(&[RED, WHITE].concat());
            sim.picture().assert_art(0, 0, &["R#"]);
        }
    }
    let sim = blank_under(SSD1331, HalfPixel::Kept);
    sim.high(&[0x03]);
    sim.send("A0 32");
    sim.high(&[0xE0, 0x1C]);
    sim.picture().assert_art(0, 0, &["RG."]);
    sim.assert_violated(Rule::IncompletePixel);

    sim.send("A0 72");
    sim.high(&[0x12]);
    sim.lose_power();
    sim.assert_no_violations();
}

#[test]
fn the_first_parameters_of_an_interrupted_command_may_apply() {
    for (answer, contrast, columns) in [
        (PartialCommand::Discarded, "7F 7F 7F", ""),
        (PartialCommand::Applied, "01 02 7F", "05 7F"),
    ] {
        let sim = blank_under(SSD1357, answer);
        sim.send("C1 01 02, 15 05, E3");
        sim.assert_violated(Rule::IncompleteCommand);
        assert_eq!(sim.registers().get("contrast").unwrap(), hex(contrast));
        assert_eq!(sim.registers().get("columns").unwrap(), hex(columns));
    }
}

#[test]
fn the_column_remap_acts_at_once_or_on_writes() {
    for (answer, left, right) in [
        (ColumnRemap::AtOnce, "...", "#BB"),
        (ColumnRemap::OnWrites, "R..", "#B."),
    ] {
        let sim = blank_under(SSD1331, answer);
        sim.high(&RED);
        sim.send("A0 74");
        sim.high(&RED);
        sim.send("21 02 00 02 00 3E 3F 3E");
        sim.picture().assert_art(0, 0, &[left]);
        sim.picture().assert_art(93, 0, &[right]);
        sim.assert_no_violations();
    }
}

#[test]
fn the_ssd1331_may_stay_dark_until_its_first_display_on() {
    for answer in [SupplySelection::AtOnOrDim, SupplySelection::AtDisplayOn] {
        let is_dark = answer == SupplySelection::AtDisplayOn;
        let sim = blank_under(SSD1331, answer);
        sim.lose_power();
        sim.send("AD 8E, A5, AC");
        assert_eq!(sim.picture().is_black(), is_dark);
        assert_eq!(
            broken_rules(&sim),
            vec![Rule::SupplyNotSelected; is_dark.into()]
        );
        sim.send("AF, AE, AC");
        assert!(!sim.picture().is_black());
        sim.assert_no_violations();
    }
}

#[test]
fn the_ssd1333_may_wait_from_power_on() {
    for (answer, waited, is_obeyed) in [
        (PowerOnWait::None, 0, true),
        (PowerOnWait::Ms300, 299, false),
        (PowerOnWait::Ms300, 300, true),
    ] {
        let sim = Simulator::with_readings(SSD1333, Readings::default().with(answer));
        for _power_on in 0..2 {
            sim.wait_ms(waited);
            sim.send("AF");
            assert_eq!(sim.is_on(), is_obeyed);
            sim.lose_power();
        }
        sim.take_violations();
        sim.reset_pin().set_low().unwrap();
        sim.advance(std::time::Duration::from_micros(900));
        sim.reset_pin().set_high().unwrap();
        assert_eq!(broken_rules(&sim).is_empty(), answer == PowerOnWait::None);
    }
}

/// 125 rows of 128 pixels take 8 ms.
#[test]
fn the_ssd1351_may_be_busy_when_its_scroll_stops() {
    for (answer, waited, is_lost) in [
        (ScrollStopTime::None, 0, false),
        (ScrollStopTime::Ns500APixel, 7, true),
        (ScrollStopTime::Ns500APixel, 8, false),
    ] {
        let sim = blank_under(SSD1351, answer);
        sim.send("9E, 96 01 00 7D 00 01, 9F, 9E");
        sim.wait_ms(waited);
        sim.send("AE");
        assert_eq!(sim.is_on(), is_lost);
    }
}
