//! Which RAM row shows where, and scrolling.

use oled_sim::{Chip, Glass, Rule, Simulator};

use crate::support::*;

/// An SSD1331 whose glass row n is on pin COMn.
fn rows_on_pins(settings: &str, pins: &[u32]) -> Vec<Option<u16>> {
    let sim = lit(Glass::new(Chip::Ssd1331, 96, 64).remap(0x40));
    sim.paint(unique);
    sim.send(settings);
    sim.assert_no_violations();
    let picture = sim.picture();
    pins.iter()
        .map(|pin| (0..64).find(|row| picture.pixel(0, *pin) == rgb(unique(0, *row))))
        .collect()
}

#[test]
fn com_pins_follow_table_12_of_the_ssd1331() {
    let cases = [
        ("40", [0, 1, 31, 32, 63]),
        ("48", [32, 33, 63, 0, 31]),
        ("50", [63, 62, 32, 31, 0]),
        ("58", [31, 30, 0, 63, 32]),
        ("60", [0, 2, 62, 1, 63]),
        ("68", [1, 3, 63, 0, 62]),
        ("70", [63, 61, 1, 62, 0]),
        ("78", [62, 60, 0, 63, 1]),
    ];
    for (remap, rows) in cases {
        assert_eq!(
            rows_on_pins(&format!("A0 {remap}"), &[0, 1, 31, 32, 63]),
            rows.map(Some),
            "A0 {remap}"
        );
    }
}

#[test]
fn offset_and_start_line_follow_tables_13_and_14() {
    const DARK: u16 = 99;
    let forward = [
        ("A8 3F, A2 08, A1 00", [8, 51, 60, 5]),
        ("A8 3F, A2 00, A1 08", [8, 51, 60, 5]),
        ("A8 37, A2 00, A1 00", [0, 43, 52, DARK]),
        ("A8 37, A2 08, A1 00", [8, 51, DARK, 5]),
        ("A8 37, A2 00, A1 08", [8, 51, 60, DARK]),
    ];
    let reversed = [
        ("A0 50, A8 3F, A2 08, A1 00", [4, 59, 23, 14]),
        ("A0 50, A8 3F, A2 00, A1 08", [4, 59, 23, 14]),
        ("A0 50, A8 2F, A2 00, A1 00", [44, 35, DARK, DARK]),
        ("A0 50, A8 2F, A2 08, A1 00", [DARK, 43, 7, DARK]),
        ("A0 50, A8 2F, A2 00, A1 08", [52, 43, DARK, DARK]),
        ("A0 50, A8 2F, A2 08, A1 10", [DARK, 59, 23, DARK]),
    ];
    for (cases, pins) in [
        (&forward[..], [0, 43, 52, 61]),
        (&reversed[..], [3, 12, 48, 57]),
    ] {
        for (settings, rows) in cases {
            assert_eq!(
                rows_on_pins(settings, &pins),
                rows.map(|row| (row != DARK).then_some(row)),
                "{settings}"
            );
        }
    }
}

/// Six frames of 64 rows, each 136 clocks of 890 kHz, and a little more.
const STEP_MS: u64 = 59;

fn scrolled(sim: &Simulator, commands: &str, time_ms: u64) {
    sim.paint(unique);
    sim.send(commands);
    sim.wait_ms(time_ms);
    sim.assert_no_violations();
}

#[test]
fn the_ssd1331_scrolls_as_in_its_examples() {
    let sim = lit(SSD1331);
    scrolled(&sim, "27 01 28 18 00 00, 2F", 3 * STEP_MS);
    sim.picture().assert_fn(|x, y| {
        rgb(unique(
            if y < 40 { x } else { (x + 3) % 96 } as u16,
            y as u16,
        ))
    });

    let sim = lit(SSD1331);
    scrolled(&sim, "27 00 00 40 01 00, 2F", 2 * STEP_MS);
    sim.picture()
        .assert_fn(|x, y| rgb(unique(x as u16, (y as u16 + 2) % 64)));
}

#[test]
fn the_ssd1357_scrolls_hidden_columns_in() {
    for (direction, first_column) in [("01", 31), ("FF", 33)] {
        let sim = lit(SSD1357);
        scrolled(&sim, &format!("96 {direction} 02 03 00 01, 9F"), 40);
        let left = |y| if y == 2 || y == 3 { first_column } else { 32 };
        sim.picture()
            .assert_fn(|x, y| rgb(unique(left(y) + x as u16, y as u16)));
    }
}

#[test]
fn misuse_of_scrolling_is_reported_and_stopping_leaves_noise() {
    let sim = blank(SSD1331);
    sim.send("2E");
    assert!(sim.picture().is_black());
    sim.send("2F");
    sim.assert_violated(Rule::CommandOrder);
    sim.send("27 01 00 40 01 00");
    sim.assert_violated(Rule::CommandOrder);
    sim.high(&[0; 2]);
    sim.assert_violated(Rule::WriteWhileScrolling);
    sim.send("2E");
    assert!(!sim.picture().is_black());
    sim.send("A8 2F, 2F");
    sim.assert_violated(Rule::ValueOutOfRange);
}
