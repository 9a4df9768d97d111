//! The readings of the drawing engine.

use std::time::Duration;

use oled_sim::readings::*;
use oled_sim::{Module, Rule};

use crate::support::*;

/// Checks to the nanosecond how long `command` keeps the engine busy.
fn assert_busy_for(module: Module, answer: impl Into<Answer> + Copy, command: &str, time: u64) {
    for waited in time.checked_sub(1).into_iter().chain([time]) {
        let sim = blank_under(module, answer);
        sim.send(command);
        sim.advance(Duration::from_nanos(waited));
        sim.send("AE");
        assert_eq!(sim.is_on(), waited < time, "{command} after {waited} ns");
    }
}

#[test]
fn the_engine_has_three_speeds() {
    let (clear, diagonal) = ("25 00 00 5F 3F", "21 00 00 5F 3F 00 00 00");
    for (answer, command, time) in [
        (EngineSpeed::Usual, clear, 1_536_000),
        (EngineSpeed::Usual, diagonal, 24_000),
        (EngineSpeed::Instant, clear, 0),
        (EngineSpeed::Slowest, clear, 3_072_000),
        (EngineSpeed::Slowest, "25 00 00 00 00", 10_000),
        (EngineSpeed::Slowest, "21 00 00 09 0A 00 00 00", 38_000),
        (EngineSpeed::Slowest, diagonal, 300_000),
    ] {
        assert_busy_for(SSD1332, answer, command, time);
    }
    assert_busy_for(SSD1331, EngineSpeed::Slowest, clear, 1_536_000);
}

#[test]
fn an_engine_time_set_by_the_test_overrides_the_reading() {
    let sim = lit(SSD1332);
    sim.set_engine_time(Duration::ZERO, Duration::from_millis(5));
    sim.set_readings(Readings::default().with(EngineSpeed::Instant));
    sim.send("25 00 00 00 00");
    sim.wait_ms(4);
    sim.send("AE");
    sim.assert_violated(Rule::ByteWhileBusy);
}

#[test]
fn the_window_after_the_engine_has_four_readings() {
    for (answer, art) in [
        (WindowAfterEngine::Unknown, ["#..", "..."]),
        (WindowAfterEngine::Kept, ["#R.", "..."]),
        (WindowAfterEngine::Rewound, ["R..", "..."]),
        (WindowAfterEngine::Replaced, ["#..", "..R"]),
    ] {
        let sim = blank_under(SSD1331, answer);
        sim.high(&[0xFF, 0xFF]);
        sim.send("25 02 01 05 05");
        sim.wait_ms(1);
        sim.high(&[0xF8, 0x00]);
        sim.picture().assert_art(0, 0, &art);
        assert_eq!(
            broken_rules(&sim).is_empty(),
            answer != WindowAfterEngine::Unknown
        );
    }
}

#[test]
fn the_ssd1332_may_draw_only_rightwards_and_downwards() {
    let draw = |answer, ends| {
        let sim = blank_under(SSD1332, answer);
        sim.send(&format!("21 {ends} 3E 3F 3E"));
        sim
    };
    let sim = draw(LineEnds::Ordered, "01 00 02 01");
    sim.picture().assert_art(0, 0, &[".#..", "..#."]);
    sim.assert_no_violations();

    draw(LineEnds::Any, "03 00 01 00")
        .picture()
        .assert_art(0, 0, &[".###."]);
    let sim = draw(LineEnds::Ordered, "03 00 01 00");
    sim.picture().assert_art(0, 0, &["##.##"]);
    sim.assert_violated(Rule::ValueOutOfRange);
    let sim = draw(LineEnds::Ordered, "00 02 00 00");
    sim.picture().assert_art(0, 0, &["#", ".", "#", "#"]);
    sim.assert_violated(Rule::ValueOutOfRange);
}

#[test]
fn bad_corners_are_clamped_ignored_or_run_on() {
    // Reversed columns; then a fill that starts at column 99, as the no-operation byte makes it.
    for (answer, corners, left, right) in [
        (BadCorners::Clamped, "03 00 01 00", ".###.", ".."),
        (BadCorners::Ignored, "03 00 01 00", ".....", ".."),
        (BadCorners::RunOn, "03 00 01 00", "##.##", "##"),
        (BadCorners::Clamped, "E3 00 E3 00", ".....", ".#"),
        (BadCorners::Ignored, "E3 00 E3 00", ".....", ".."),
        (BadCorners::RunOn, "E3 00 01 00", "##...", ".."),
    ] {
        let sim = blank_under(SSD1332, answer);
        sim.send(&format!("26 01, 22 {corners} 3E 3F 3E 3E 3F 3E"));
        sim.picture().assert_art(0, 0, &[left, "....."]);
        sim.picture().assert_art(94, 0, &[right]);
        sim.assert_violated(Rule::ValueOutOfRange);
    }
    assert_busy_for(SSD1332, BadCorners::RunOn, "25 01 01 00 00", 128 * 64 * 250);
}

#[test]
fn an_overlapping_copy_may_repeat_itself() {
    for (answer, to, art) in [
        (OverlappingCopy::Intact, "02", ".RRGB"),
        (OverlappingCopy::TopLeftFirst, "02", ".RRRR"),
        (OverlappingCopy::TopLeftFirst, "00", "RGBB."),
    ] {
        let sim = blank_under(SSD1332, answer);
        sim.high(&hex("00 00 F8 00 07 E0 00 1F"));
        sim.send(&format!("23 01 00 03 00 {to} 00"));
        sim.picture().assert_art(0, 0, &[art]);
        sim.assert_no_violations();
    }
}
