//! The command tables, and the two dialects.

use oled_sim::{Chip, Leftover, Module, Rule, Simulator};

use crate::support::*;

#[test]
fn each_chip_knows_the_opcodes_of_its_sheet_and_no_others() {
    let tables = [
        (
            SSD1331,
            "15 21 22 23 24 25 26 27 2E 2F 75 81 82 83 87 8A 8B 8C A0 A1 A2 A4 A5 A6 A7 A8 AB AC AD AE AF B0 B1 B3 B8 B9 BB BC BD BE E3 FD",
        ),
        (
            SSD1332,
            "15 21 22 23 24 25 26 75 81 82 83 87 A0 A1 A2 A4 A5 A6 A7 A8 AD AE AF B0 B1 B3 B8 B9 BB BC BD BE E3",
        ),
        (
            SSD1333,
            "15 5C 5D 75 A0 A1 A2 A4 A5 A6 A7 AD AE AF B1 B3 B6 B8 B9 BB BC BD BE C1 C7 CA E3 FD",
        ),
        (
            SSD1351,
            "15 5C 5D 75 96 9E 9F A0 A1 A2 A4 A5 A6 A7 AB AD AE AF B0 B1 B2 B3 B4 B5 B6 B8 B9 BB BE C1 C7 CA D1 E3 FD",
        ),
        (
            SSD1357,
            "15 5C 5D 75 96 9E 9F A0 A1 A2 A4 A5 A6 A7 AE AF B1 B3 B6 B8 B9 BB BC BD BE C1 C7 CA E3 FD",
        ),
    ];
    for (module, opcodes) in tables {
        let is_known = |opcode: &u8| {
            let sim = lit(module);
            sim.low(&format!("{opcode:x}"));
            sim.violations()
                .iter()
                .all(|violation| violation.rule != Rule::UnknownOpcode)
        };
        assert_eq!(
            (0..=255).filter(is_known).collect::<Vec<_>>(),
            hex(opcodes),
            "{module}"
        );
        assert_eq!(module.glass().unwrap().chip().opcodes(), hex(opcodes));
    }
}

#[test]
fn values_are_taken_up_to_the_edge_of_their_range() {
    let edges = [
        (SSD1331, "15 5F 5F", "15 00 60"),
        (SSD1331, "15 05 05", "15 06 05"),
        (SSD1331, "75 00 3F", "75 00 40"),
        (SSD1331, "87 0F", "87 10"),
        (SSD1331, "A0 BF", "A0 C0"),
        (SSD1331, "A1 3F", "A1 40"),
        (SSD1331, "A2 3F", "A2 40"),
        (SSD1331, "A8 0F", "A8 0E"),
        (SSD1331, "AB 00 FF FF FF 1F", "AB 00 FF FF FF 20"),
        (SSD1331, "AD 8E", "AD 8F"),
        (SSD1331, "B0 1A", "B0 00"),
        (SSD1331, "B1 11", "B1 01"),
        (SSD1331, "B1 FF", "B1 F0"),
        (SSD1331, "BB 3E", "BB 3F"),
        (SSD1331, "BE 3E", "BE 40"),
        (SSD1331, "FD 12", "FD B1"),
        (SSD1331, "26 11", "26 02"),
        (SSD1331, "8A 01 8B 02 8C 03", "8A 01 8C 02 8B 03"),
        (SSD1331, "27 5F 28 18 3F 03", "27 5F 29 18 3F 03"),
        (SSD1332, "A0 73", "A0 80"),
        (SSD1332, "AD 88", "AD 80"),
        (SSD1332, "B0 12", "B0 0B"),
        (SSD1333, "15 00 AF", "15 00 B0"),
        (SSD1333, "A0 F7", "A0 68"),
        (SSD1333, "A2 AF", "A2 B0"),
        (SSD1333, "B3 F8", "B3 F9"),
        (SSD1333, "B6 01", "B6 00"),
        (SSD1333, "BB 1F", "BB 20"),
        (SSD1333, "BE 07", "BE 08"),
        (SSD1333, "C7 0F", "C7 CF"),
        (SSD1333, "CA 03", "CA 02"),
        (SSD1351, "15 00 7F", "15 00 80"),
        (SSD1351, "A0 F7", "A0 68"),
        (SSD1351, "AB C1", "AB 03"),
        (SSD1351, "B1 32", "B1 31"),
        (SSD1351, "B1 32", "B1 22"),
        (SSD1351, "B2 A4 00 00", "B2 A5 00 00"),
        (SSD1351, "B3 FA", "B3 FB"),
        (SSD1351, "B4 A0 B5 55", "B4 A2 B5 55"),
        (SSD1351, "B6 01", "B6 00"),
        (SSD1351, "BB 1F", "BB 20"),
        (SSD1351, "BE 07", "BE 08"),
        (SSD1351, "CA 0F", "CA 0E"),
        (SSD1351, "CA 7F", "CA FF"),
        (SSD1351, "FD B0", "FD B2"),
        (SSD1351, "96 FF 00 80 00 03", "96 FF 01 80 00 03"),
        (SSD1351, "96 01 7F 01 00 01", "96 01 7F 01 00 00"),
        (SSD1357, "75 00 7F", "75 00 80"),
        (SSD1357, "B6 0F", "B6 11"),
        (SSD1357, "A0 60 00", "A0 60 01"),
        (SSD1357, "CA 7F", "CA 80"),
        (SSD1357, "96 FF 7F 7F 00 01", "96 FF 7F 7F 00 00"),
        (SSD1357, "96 01 05 05 00 03", "96 01 05 04 00 03"),
    ];
    for (module, good, bad) in edges {
        let sim = lit(module);
        if module == SSD1351 {
            sim.send("FD B1");
        }
        sim.send(good);
        sim.assert_no_violations();
        assert_eq!(sim.last_parameters(hex(good)[0]).unwrap(), hex(good)[1..]);
        sim.send(bad);
        assert!(!sim.violations().is_empty(), "{module} took {bad}");
        sim.assert_violated(Rule::ValueOutOfRange);
    }
}

/// Each pair is a setting, and the same setting with every bit set that its table marks "*".
#[test]
fn a_settings_dont_care_bits_change_nothing_and_break_no_rule() {
    let (greys, high_greys) = (table("B8", 32, 1, 2), table("B8", 32, 0x81, 2));
    let with_engine = [("26 11", "26 F1")];
    let ssd1331 = [(&*greys, &*high_greys)];
    let ssd1332 = [
        ("87 07", "87 F7"),
        ("A1 01", "A1 C1"),
        ("A2 01", "A2 C1"),
        ("A8 2F", "A8 EF"),
        ("BE 41", "BE C1"),
    ];
    let of_128_rows = [("A1 41", "A1 C1"), ("A2 41", "A2 C1"), ("C7 07", "C7 F7")];
    let ssd1351 = [("B5 03", "B5 F3"), ("B6 01", "B6 F1")];
    for (module, pairs) in [
        (SSD1331, [&with_engine[..], &ssd1331].concat()),
        (SSD1332, [&with_engine[..], &ssd1332].concat()),
        (SSD1351, [&of_128_rows[..], &ssd1351].concat()),
        (SSD1357, of_128_rows.to_vec()),
    ] {
        for (plain, marked) in pairs {
            let outcome = |command: &str| {
                let sim = Simulator::new(module);
                sim.leave_running(Leftover::Lit);
                if module == SSD1351 {
                    sim.send("FD B1");
                }
                sim.send(command);
                sim.assert_no_violations();
                assert_eq!(
                    sim.last_parameters(hex(&plain[..2])[0]).unwrap()[0],
                    hex(&command[3..5])[0]
                );
                (sim.registers(), sim.ram())
            };
            assert!(outcome(plain) == outcome(marked), "{module}: {marked}");
        }
    }
}

fn table(opcode: &str, entries: u8, first: u8, step: u8) -> String {
    (0..entries).fold(opcode.to_owned(), |all, index| {
        format!("{all} {:x}", first + index * step)
    })
}

#[test]
fn grey_tables_must_rise_within_their_limits() {
    for (module, entries, first, step, is_valid) in [
        (SSD1331, 32, 1, 4, true),
        (SSD1331, 32, 1, 2, true),
        (SSD1331, 32, 1, 1, false),
        (SSD1332, 32, 0, 2, false),
        (SSD1332, 32, 2, 4, false),
        (SSD1333, 63, 0, 1, true),
        (SSD1333, 63, 5, 0, false),
        (SSD1351, 63, 0, 1, true),
        (SSD1351, 63, 57, 2, false),
        (SSD1357, 63, 56, 2, true),
        (SSD1357, 63, 57, 2, false),
    ] {
        let sim = lit(module);
        sim.send(&table("B8", entries, first, step));
        if is_valid {
            sim.assert_no_violations()
        } else {
            sim.assert_violated(Rule::ValueOutOfRange)
        }
    }
}

#[test]
fn the_tables_of_a_and_c_come_after_the_master_table() {
    let sim = lit(SSD1357);
    sim.send(&table("BC", 31, 0, 4));
    sim.assert_violated(Rule::CommandOrder);
    sim.send(&table("B8", 63, 0, 2));
    assert_eq!(sim.registers().get("grey table A"), Some(&[][..]));
    sim.send(&table("BD", 31, 0, 4));
    assert_eq!(sim.registers().get("grey table C").unwrap().len(), 31);
    sim.assert_no_violations();
}

#[test]
fn the_second_precharge_goes_as_one_run() {
    let sim = lit(SSD1331);
    sim.send("8B 75");
    sim.assert_violated(Rule::IncompleteCommand);
}

#[test]
fn an_ssd1331_waits_for_its_parameters_whatever_comes() {
    let sim = blank(SSD1331);
    sim.low("15 10");
    sim.high(&[0, 0]);
    sim.wait_ms(1000);
    let rules: Vec<_> = sim
        .take_violations()
        .iter()
        .map(|violation| violation.rule)
        .collect();
    assert_eq!(rules, [Rule::WrongDc, Rule::IncompleteCommand]);

    sim.low("E3 E3 E3");
    assert_eq!(sim.last_parameters(0x15).unwrap(), [0x10, 0xE3]);
    sim.assert_violated(Rule::ValueOutOfRange);
    sim.paint(unique);
    sim.picture()
        .assert_fn(|x, y| rgb(unique(x as u16, y as u16)));
    sim.assert_no_violations();
}

#[test]
fn an_ssd1357_abandons_an_unfinished_command() {
    let sim = lit(SSD1357);
    let before = sim.registers();
    sim.send("C1 01 02, E3");
    sim.assert_violated(Rule::IncompleteCommand);
    assert_eq!(sim.registers(), before);

    sim.send("15 05, 5C");
    sim.assert_violated(Rule::IncompleteCommand);
    sim.high(&[0, 0]);
    sim.assert_violated(Rule::UnknownPointer);
}

#[test]
fn data_needs_a_command_that_takes_it() {
    let sim = lit(SSD1333);
    sim.send("C7 01 02 03");
    assert_eq!(sim.violations().len(), 1);
    sim.assert_violated(Rule::WrongDc);
    assert_eq!(sim.registers().get("master current"), Some(&[1][..]));
}

#[test]
fn a_locked_chip_obeys_only_the_unlock() {
    for module in [SSD1331, SSD1333, SSD1351, SSD1357] {
        let sim = blank(module);
        sim.send("FD 16, E3");
        sim.assert_no_violations();
        sim.send("AE");
        sim.high(&[0xFF; 80]);
        sim.assert_violated(Rule::Locked);
        assert!(sim.is_on() && sim.picture().is_black());
        sim.send("FD 12, AE");
        assert!(!sim.is_on());
    }
}

#[test]
fn the_display_modes_differ_between_the_dialects() {
    for (module, normal, all_off) in [
        (SSD1331, "A4", "A6"),
        (SSD1332, "A4", "A6"),
        (SSD1333, "A6", "A4"),
        (SSD1351, "A6", "A4"),
        (SSD1357, "A6", "A4"),
    ] {
        let sim = lit(module);
        sim.paint(|_, _| 0x1234);
        for (mode, word) in [
            ("A5", 0xFFFF),
            (all_off, 0),
            ("A7", !0x1234),
            (normal, 0x1234),
            ("AE", 0),
        ] {
            sim.send(mode);
            sim.picture().assert_fn(|_, _| rgb(word));
        }
    }
}

#[test]
fn leftovers_show_in_the_registers() {
    let differences = |module: Module, leftover| {
        let sim = Simulator::new(module);
        sim.leave_running(leftover);
        sim.registers().differences(&lit(module).registers())
    };
    assert_eq!(
        differences(SSD1331, Leftover::Scrolling),
        ["scroll setup", "scrolling"]
    );
    assert_eq!(differences(SSD1357, Leftover::Inverted), ["display mode"]);
    assert_eq!(differences(SSD1333, Leftover::Locked), ["lock"]);
    let sim = Simulator::new(SSD1332);
    sim.leave_running(Leftover::InsideCommand);
    sim.assert_violated(Rule::IncompleteCommand);
    assert_eq!(Chip::Ssd1332.to_string(), "SSD1332");
}
