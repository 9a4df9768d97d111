//! Each broken rule is reported by name, and the nearest legal sequence is not.

use std::time::Duration;

use oled_sim::character::Glass;
use oled_sim::{Module, Rule, Simulator};

use crate::{data, lit, play, register, text, two_rows};

#[track_caller]
fn check(lines: u8, rule: Rule, pairs: &[(&str, &str)]) {
    for (broken, legal) in pairs {
        let rules = |trace| {
            let sim = lit(Glass::new(20, lines).unwrap(), lines);
            play(&sim, trace);
            Vec::from_iter(sim.violations().iter().map(|violation| violation.rule))
        };
        assert_eq!(rules(broken), [rule], "{broken}");
        assert_eq!(rules(legal), [], "{legal}");
    }
}

#[test]
fn unknown_opcodes_are_reported() {
    check(
        2,
        Rule::UnknownOpcode,
        &[
            ("C 00", "C 06"),
            ("C 2a 02", "C 2a 01"),
            ("C 2a 40", "C 40"),
            ("C 29 40", "C 29 80"),
            ("C 29 14", "C 14"),
            ("C 2a 79 01", "C 2a 79 79"),
        ],
    );
}

#[test]
fn values_out_of_range_are_reported() {
    check(
        2,
        Rule::ValueOutOfRange,
        &[
            ("C 2a 71; D 5d", "C 2a 71; D 5c"),
            ("C 08 2a 72; D 0c", "C 08 2a 72; D fb"),
            ("C 2a b1", "C 2a f0"),
            ("C 2a 79 d9 0f", "C 2a 79 d9 10"),
            ("C 2a 79 da 12", "C 2a 79 da 30"),
            ("C 2a 79 db 50", "C 2a 79 db 40"),
            ("C 2a 79 dc 04", "C 2a 79 dc 83"),
            ("C 2a 79 23 10", "C 2a 79 23 3f"),
        ],
    );
}

/// Each pair is a command, and the same command with the bits set that tables 6-1 to 6-3 mark "*".
#[test]
fn bits_marked_dont_care_change_nothing_and_break_no_rule() {
    for (plain, marked) in [
        ("C 85 02", "C 85 03"),
        ("C 14", "C 17"),
        ("C 2a 1d", "C 2a 1f"),
        ("C 29", "C 39"),
        ("C 2b", "C 3b"),
        ("C 2a 85", "C 2a c5"),
        ("C 08 2a 72; D 05", "C 08 2a 72; D f5"),
        ("C 2a 79 23 21", "C 2a 79 23 e1"),
    ] {
        let registers = |lines| {
            let sim = crate::lit(oled_sim::Module::Nhd0216Cw, 2);
            crate::play(&sim, lines);
            sim.assert_no_violations();
            sim.registers()
        };
        assert_eq!(registers(plain), registers(marked), "{marked}");
    }
}

#[test]
fn parameters_have_their_own_dc_level() {
    check(
        2,
        Rule::WrongDc,
        &[
            ("C 2a 71 28", "C 2a 71; D 00"),
            ("C 08 2a 72 08", "C 08 2a 72; D 08"),
            ("C 2a 79 81; D 40; C 40", "C 2a 79 81 40"),
        ],
    );
}

#[test]
fn a_command_waits_for_its_parameter() {
    check(
        2,
        Rule::IncompleteCommand,
        &[("C 2a 79 81", "C 2a 79 81; W 1000000000; C 00")],
    );
    let sim = two_rows();
    play(&sim, "C 2a 79 81; W 5000000; C 78");
    assert_eq!(
        (register(&sim, "contrast"), register(&sim, "oled_set")),
        (0x78, 1)
    );
}

#[test]
fn the_oled_set_has_to_be_left_first() {
    check(
        2,
        Rule::WrongCommandSet,
        &[
            ("C 2a 79 28", "C 2a 79 78 28"),
            ("C 2a 79; D 41 42", "C 2a; D 41 42"),
        ],
    );
}

#[test]
fn commands_in_the_wrong_order_are_reported() {
    check(
        2,
        Rule::CommandOrder,
        &[
            ("C 2a 72; D 04", "C 08 2a 72; D 04"),
            ("C 18", "C 2a 1d 28 18"),
            ("C 07; D 41 42", "C 2a 1d 28 07; D 41 42"),
        ],
    );
}

#[test]
fn addresses_between_the_lines_are_reported() {
    check(1, Rule::AddressInGap, &[("C d0", "C cf")]);
    check(2, Rule::AddressInGap, &[("C a8", "C a7"), ("C e8", "C e7")]);
    check(3, Rule::AddressInGap, &[("C e0", "C d3")]);
    check(4, Rule::AddressInGap, &[("C 94", "C 93"), ("C f4", "C f3")]);
}

#[test]
fn undocumented_wraps_count_only_when_they_are_used() {
    check(
        1,
        Rule::UnknownPointer,
        &[("C cf; D 41 42", "C cf; D 41; C 80; D 42")],
    );
    check(
        2,
        Rule::UnknownPointer,
        &[
            ("C e7; D 41 42", "C a7; D 41 42"),
            ("C 04 c0; D 41 42", "C 04 c1; D 41 42"),
            ("C 10; D 41", "C 14; D 41"),
            ("C 7f; D 00 00", "C 7e; D 00 00"),
        ],
    );
    check(
        3,
        Rule::UnknownPointer,
        &[("C 93; D 41 42", "C 92; D 41 42")],
    );
    check(
        4,
        Rule::UnknownPointer,
        &[("C f3; D 41 42", "C d3; D 41 42")],
    );

    let sim = lit(Module::Nhd0420Cw, 4);
    data(&sim, &[b'x'; 80]);
    assert_eq!(sim.rows(), vec!["x".repeat(20); 4]);
    assert_eq!((sim.ddram(0x73), sim.ddram(0x74)), (Some(b'x'), None));
    sim.assert_no_violations();
}

#[test]
fn forbidden_double_height_layouts_are_reported() {
    check(1, Rule::ForbiddenDoubleHeight, &[("C 24", "C 20")]);
    check(
        2,
        Rule::ForbiddenDoubleHeight,
        &[("C 2a 14 2c", "C 2a 1c 2c"), ("C 2c 2a 18", "C 2a 18")],
    );
    check(
        3,
        Rule::ForbiddenDoubleHeight,
        &[("C 22 18 24", "C 22 14 24")],
    );
}

#[test]
fn waits_that_are_too_short_are_reported() {
    check(
        2,
        Rule::ByteWhileBusy,
        &[
            ("C 01; W 1519999; D 41", "C 01; W 1520000; D 41"),
            ("C 03; W 1519999; C 80", "C 03; W 1520000; C 80"),
            ("C 2a 0c 01; W 1823999; C 28", "C 2a 0c 01; W 1824000; C 28"),
        ],
    );
    check(
        2,
        Rule::ShortReset,
        &[("R 0; W 2999; R 1", "R 0; W 3000; R 1")],
    );
    check(
        2,
        Rule::EarlyCommand,
        &[("R 0; W 3000; R 1; C 08", "R 0; W 3000; R 1; W 100000; C 08")],
    );
}

#[test]
fn busy_times_are_adjustable() {
    let sim = two_rows();
    sim.set_clear_time(Duration::from_micros(800));
    sim.set_instruction_time(Duration::from_micros(37));
    play(&sim, "C 01; W 800000; D 41; W 37000; D 42");
    sim.assert_no_violations();
    play(&sim, "W 36999; D 43");
    sim.assert_violated(Rule::ByteWhileBusy);
}

#[test]
fn the_panel_supply_comes_before_display_on() {
    let sim = Simulator::new(Module::So1602A);
    let _low = sim.supply_pin();
    play(&sim, "C 0c");
    sim.assert_violated(Rule::PowerOrder);
    assert_eq!(text(&sim), ["", ""]);
}
