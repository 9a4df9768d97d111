//! The readings of the US2066.

use std::time::Duration;

use embedded_hal::{digital::OutputPin, i2c::I2c};
use oled_sim::readings::*;
use oled_sim::{Module, Rule, Simulator};

use crate::{data, light, play, register, text};

fn new(module: Module, answer: impl Into<Answer>) -> Simulator {
    Simulator::with_readings(module, answer.into().readings())
}

fn two_rows(answer: impl Into<Answer>) -> Simulator {
    let sim = light(new(Module::Nhd0216Cw, answer), 2);
    sim.advance(Duration::from_millis(1));
    sim.take_violations();
    sim
}

/// Checks to the nanosecond how long `first` keeps the chip busy.
fn assert_busy_for(answer: impl Into<Answer> + Copy, first: &str, time: u64) {
    for waited in time.checked_sub(1).into_iter().chain([time]) {
        let sim = two_rows(answer);
        play(&sim, &format!("{first}; W {waited}; D 41"));
        assert_eq!(
            sim.violations().is_empty(),
            waited == time,
            "{first}, {waited} ns"
        );
    }
}

#[test]
fn a_byte_and_a_clear_take_their_times() {
    assert_busy_for(ByteTime::None, "D 41", 0);
    assert_busy_for(ByteTime::Us1, "D 41", 1_000);
    assert_busy_for(ByteTime::Us20, "C 80", 20_000);
    assert_busy_for(ByteTime::Us37, "D 41", 37_000);
    assert_busy_for(ClearTime::Us1520, "C 01", 1_520_000);
    assert_busy_for(ClearTime::AsAnyByte, "C 01", 0);
    assert_busy_for(ClearTime::Ms2, "C 02", 2_000_000);
}

/// A byte takes 22.5 µs at 400 kHz.
#[test]
fn a_slow_chip_loses_every_other_byte_of_a_fast_bus() {
    for (answer, row) in [(ByteTime::Us20, "abcd"), (ByteTime::Us37, "ac")] {
        let sim = two_rows(answer);
        sim.i2c().write(0x3C, b"\x40abcd").unwrap();
        assert_eq!(text(&sim)[0], row);
    }
}

#[test]
fn the_wait_after_reset_may_be_a_millisecond() {
    for (answer, time) in [(ResetWait::Us100, 100_000), (ResetWait::Ms1, 1_000_000)] {
        for waited in [time - 1, time] {
            let sim = new(Module::Nhd0216Cw, answer);
            play(&sim, &format!("R 0; W 3000; R 1; W {waited}; C 28"));
            assert_eq!(sim.violations().is_empty(), waited == time);
        }
    }
}

#[test]
fn a_reset_may_select_one_line_and_rom_a() {
    for (answer, state) in [
        (ResetState::FourLinesRomC, [4, 2]),
        (ResetState::OneLineRomA, [1, 0]),
    ] {
        let sim = new(Module::Nhd0216Cw, answer);
        for _power_on in 0..2 {
            assert_eq!(["lines", "rom"].map(|name| register(&sim, name)), state);
            sim.lose_power();
        }
    }
}

#[test]
fn a_flip_acts_at_once_or_on_writes() {
    for (answer, flipped, rewritten) in [
        (SegmentRemap::AtOnce, "               e", "              fE"),
        (SegmentRemap::OnWrites, "abcde", "abcd          fE"),
    ] {
        let sim = two_rows(answer);
        data(&sim, b"abcde");
        play(&sim, "C 2a 07 28");
        assert_eq!(text(&sim)[0], flipped);
        play(&sim, "C 84; D 45 66");
        assert_eq!(text(&sim)[0], rewritten);
        play(&sim, "C 01");
        assert!(sim.picture().is_black());
    }
    let sim = two_rows(SegmentRemap::OnWrites);
    play(&sim, "D 61; C 2a 79 da 00 78 28");
    assert_eq!(text(&sim)[0], "a");
}

#[test]
fn the_address_past_the_last_line_wraps_or_runs_on() {
    for (answer, row, rule) in [
        (AddressWrap::Unknown, "b", Some(Rule::UnknownPointer)),
        (AddressWrap::Wraps, "b", None),
        (AddressWrap::RunsOn, "", Some(Rule::AddressInGap)),
    ] {
        let sim = two_rows(answer);
        play(&sim, "C e7; D 61 62");
        assert_eq!(text(&sim)[0], row);
        assert_eq!(sim.violations().first().map(|broken| broken.rule), rule);
    }
}

#[test]
fn readings_decide_when_a_shift_works_and_what_undoes_a_shift_or_scroll() {
    let (disabled, cleared, homed) = (
        "D 61 62; C 18",
        "C 2a 1d 28 18 01; W 2000000; D 61 62",
        "D 61 62; C 2a 85 28 02",
    );
    let cases: [(Answer, &str, &str); 6] = [
        (DisabledShift::Unknown.into(), disabled, "ab"),
        (DisabledShift::Shifts.into(), disabled, "b"),
        (ShiftAfterClear::Kept.into(), cleared, "b"),
        (ShiftAfterClear::Undone.into(), cleared, "ab"),
        (ScrollAfterHome::Kept.into(), homed, "b"),
        (ScrollAfterHome::Undone.into(), homed, "ab"),
    ];
    for (answer, bytes, row) in cases {
        let sim = two_rows(answer);
        play(&sim, bytes);
        assert_eq!(text(&sim)[0], row, "{answer}");
    }
}

#[test]
fn a_byte_with_the_wrong_level_may_be_the_parameter() {
    for (answer, state) in [
        (WrongDcParameter::Refused, [0, 0x78]),
        (WrongDcParameter::Taken, [1, 0x11]),
    ] {
        let sim = two_rows(answer);
        play(&sim, "C 08 2a 72 04 79 81; D 11; C 78");
        sim.assert_violated(Rule::WrongDc);
        assert_eq!(["rom", "contrast"].map(|name| register(&sim, name)), state);
    }
}

#[test]
fn a_write_may_not_restart_the_status_reads() {
    for (answer, second) in [
        (StatusOrder::Restarts, 0x05),
        (StatusOrder::Alternates, 0x21),
    ] {
        let sim = two_rows(answer);
        sim.set_gpio_time(Duration::from_micros(1));
        sim.dc_pin().set_low().unwrap();
        sim.data_port().set_input().unwrap();
        let statuses = [(); 2].map(|()| {
            play(&sim, "C 85");
            sim.read_pin().set_low().unwrap();
            let status = sim.data_port().read().unwrap();
            sim.read_pin().set_high().unwrap();
            status
        });
        assert_eq!(statuses, [0x05, second]);
    }
}

#[test]
fn the_so1602a_may_be_upright_under_another_scan() {
    for (answer, scan) in [
        (Upright::AsListed, "06"),
        (Upright::MirroredLeftRight, "07"),
        (Upright::MirroredTopBottom, "04"),
        (Upright::UpsideDown, "05"),
    ] {
        let sim = new(Module::So1602A, answer);
        play(&sim, "C 01; W 2000000; C 0c; D 61");
        assert_eq!(text(&sim), ["a", ""], "out of reset");
        for other in ["04", "05", "06", "07"] {
            play(&sim, &format!("C 2a {other} 28"));
            assert_eq!(text(&sim) == ["a", ""], other == scan, "{answer:?}");
        }
    }
}

#[test]
fn the_so1602as_second_row_may_be_the_third_line() {
    for (answer, row) in [(SecondRow::At20, "b"), (SecondRow::At40, "c")] {
        let sim = light(new(Module::So1602A, answer), 4);
        play(&sim, "D 61; C a0; D 62; C c0; D 63");
        assert_eq!(text(&sim), ["a", row]);
    }
}

#[test]
fn straps_may_fix_the_rom_and_the_slots() {
    for (answer, row) in [
        (RomSelection::ByCommand, "\\ "),
        (RomSelection::Strapped, "¥⓪"),
    ] {
        let sim = two_rows(answer);
        play(&sim, "C 08 2a 72; D 07; C 28 0c; D 5c 00");
        assert!(sim.rows()[0].starts_with(row), "{:?}", sim.rows());
    }
}

#[test]
fn the_seg_pins_may_be_bonded_the_other_way() {
    for (module, other) in [(Module::Nhd0216Cw, "00"), (Module::Nhd0216Mw, "10")] {
        for pins in ["00", "10"] {
            let sim = light(new(module, SegPins::Other), 2);
            play(&sim, &format!("C 2a 79 da {pins} 78 28; D 48 69"));
            assert_eq!(text(&sim)[0] == "Hi", pins == other);
        }
    }
}

#[test]
fn the_inverting_cursor_may_only_hide_the_underline() {
    for (answer, row) in [
        (InvertingCursor::Inverts, 0x1F),
        (InvertingCursor::Invisible, 0),
    ] {
        let sim = two_rows(answer);
        play(&sim, "C 0e 2a 0a 28");
        assert_eq!(sim.cell_dots(0, 0), Some([row; 8]));
    }
}
