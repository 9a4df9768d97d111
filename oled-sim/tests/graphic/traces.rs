//! Writing, reading and replaying traces.

use std::time::Duration;

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use oled_sim::{Module, Rule, Simulator, Trace};

use crate::support::*;

const CLEAN: &str = "R 0\nW 3000\nR 1\nW 2000\nC a0 72 ad 8e af\nD f8 00\n";

#[test]
fn a_recorded_trace_replays_to_the_same_state() {
    let sim = Simulator::new(SSD1331);
    sim.reset_pin().set_high().unwrap();
    sim.reset_pin().set_low().unwrap();
    sim.delay().delay_us(1);
    sim.delay().delay_us(2);
    sim.reset_pin().set_high().unwrap();
    sim.delay().delay_us(2);
    sim.low("A0 72 AD 8E AF");
    sim.high(&[0xF8, 0x00]);
    assert_eq!(sim.trace().to_string(), CLEAN);

    let copy = Simulator::new(SSD1331);
    copy.replay_at(&sim.take_trace(), 6_666_666);
    copy.picture().assert_eq(&sim.picture());
    assert_eq!(
        (copy.elapsed(), copy.counters()),
        (sim.elapsed(), sim.counters())
    );
    copy.assert_no_violations();

    sim.set_tracing(false);
    sim.low("E3");
    assert_eq!(sim.trace().events(), []);
}

#[test]
fn a_trace_reads_the_same_however_it_was_saved() {
    let messy = format!(
        "\u{FEFF}# caf\u{E9}\n\n  {}",
        CLEAN
            .to_uppercase()
            .replace(' ', " \t")
            .replace('\n', " # x\n\n")
    );
    let utf16 = |unit: fn(u16) -> [u8; 2]| messy.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let files = [
        messy.replace('\n', "\r\n").into_bytes(),
        messy.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        [b"# Latin-1: caf\xE9\n", CLEAN.trim_end().as_bytes()].concat(),
    ];
    for file in files {
        assert_eq!(Trace::from_bytes(&file).unwrap().to_string(), CLEAN);
    }
}

#[test]
fn an_error_names_the_line_and_the_cause() {
    for (line, cause) in [
        ("X 00", "\"X\" is no event"),
        ("C 1", "\"1\" is not a byte"),
        ("D +1", "\"+1\" is not a byte"),
        ("D 0x1f", "\"0x1f\" is not a byte"),
        ("R 2", "0 or 1"),
        ("W -1", "nanoseconds"),
        ("W 1 2", "nanoseconds"),
        ("W 99999999999999999999", "nanoseconds"),
        ("C\0 \0a\0e\0", "UTF-16"),
    ] {
        let error = format!("# first\r\n\r\n{line}")
            .parse::<Trace>()
            .unwrap_err();
        assert_eq!(error.line(), 3);
        assert!(
            error.to_string().starts_with("line 3: ") && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_trace_without_waits_gives_warnings_and_the_right_picture() {
    let trace: Trace =
        "R 0\nR 1\nC a0 72 ad 8e af\n\nC 25 00 00 5f 3f\nC 15 00 5f 75 00 3f\nD f8 00\nC 81\n"
            .parse()
            .unwrap();
    let sim = Simulator::new(SSD1331);
    sim.replay(&trace);
    sim.picture()
        .assert_fn(|x, y| rgb(if (x, y) == (0, 0) { 0xF800 } else { 0 }));
    assert_eq!(sim.elapsed(), Duration::ZERO);
    let warnings: Vec<_> = sim
        .violations()
        .iter()
        .map(|warning| (warning.line.unwrap(), warning.rule))
        .collect();
    let expected = [
        (2, Rule::ShortReset),
        (3, Rule::EarlyCommand),
        (6, Rule::ByteWhileBusy),
        (8, Rule::IncompleteCommand),
    ];
    assert_eq!(warnings, expected);
    assert!(
        sim.violations()[0]
            .to_string()
            .starts_with("line 2: short reset: ")
    );
}

/// The file is never recorded again: it stands for those that users have stored.
#[test]
fn a_stored_version_1_trace_shows_its_picture() {
    let sim = Simulator::new(Module::Nhd160128B);
    sim.replay(&Trace::from_bytes(include_bytes!("version-1.trace")).unwrap());
    sim.picture().assert_art(0, 0, &["RG", "B#"]);
    sim.picture().assert_art(158, 127, &["#R"]);
    sim.assert_no_violations();
}
