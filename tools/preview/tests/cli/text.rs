//! `--text` on the character modules.

use image::imageops::{flip_horizontal, rotate180};

use super::*;

fn rows(report: &str) -> Vec<&str> {
    let lines = report.lines();
    lines
        .filter_map(|line| line.strip_prefix("  |")?.strip_suffix('|'))
        .collect()
}

#[test]
fn every_module_prints_what_was_typed_with_every_rom_and_mode() {
    let folder = Folder::new();
    for (module, columns, row_count) in character_modules() {
        let typed = ["-5°C Küche", "$ @ \\ ~ `", "", ""];
        let expected: Vec<_> = typed[..row_count]
            .iter()
            .map(|row| format!("{row:columns$}"))
            .collect();
        for rom in ["a", "b", "C"] {
            for mode in ["direct", "buffered", "diffed"] {
                let text = typed[..2].join("\n").replace(' ', "_");
                let earlier = "x".repeat(columns * row_count);
                let args = format!(
                    "--module {module} --rom {rom} --mode {mode} --text {earlier} --text {text}"
                );
                assert_eq!(rows(&folder.succeed(&args)), expected, "{args}");
            }
        }
    }
}

#[test]
fn the_rom_decides_what_can_be_shown() {
    let folder = Folder::new();
    let first_cell = |args| rows(&folder.succeed(args))[0].chars().next();
    assert_eq!(first_cell("--text ｱ"), Some('?'));
    assert_eq!(first_cell("--text ｱ --rom c"), Some('ｱ'));
    assert_eq!(first_cell("--text ｱ --module so1602a"), Some('ｱ'));
    assert_eq!(first_cell("--text Ж --rom b"), Some('Ж'));
}

#[test]
fn auto_glyphs_draw_characters_that_are_not_in_the_rom_until_the_slots_run_out() {
    let folder = Folder::new();
    let first_row = |args: &str| rows(&folder.succeed(args))[0].trim_end().to_owned();
    assert_eq!(first_row("--text Zażółć€"), "Zazólc?");
    for mode in ["direct", "diffed"] {
        let args = format!("--auto-glyphs --mode {mode} --rom b --text Zażółć€");
        assert_eq!(first_row(&args), "Zażółć€");
        let later = format!("{args} --text бвгджзий-кл");
        assert_eq!(first_row(&later), "бвгджзий-КЛ");
    }
}

#[test]
fn the_picture_turns_and_mirrors() {
    let folder = Folder::new();
    let upright = folder.glass("--text F1°");
    assert_eq!(upright.dimensions(), (16 * 6 - 1, 2 * 9 - 1));
    assert_ne!(upright, rotate180(&upright));
    assert_same(
        &folder.glass("--text F1° --rotate 180"),
        &rotate180(&upright),
        "180",
    );
    assert_same(
        &folder.glass("--text F1° --mirror"),
        &flip_horizontal(&upright),
        "mirror",
    );
    assert_eq!(
        rows(&folder.succeed("--text F1° --rotate 180"))[0].trim_end(),
        "F1°"
    );
}

#[test]
fn one_changed_digit_costs_an_address_and_a_character() {
    // Each is a start byte and two nibble bytes, at 8 µs a byte.
    let report = Folder::new().succeed("--text 12:00 --text 12:01");
    assert!(
        report.contains("frame 2: 6 bytes, 2 writes, 0.048 ms\n"),
        "{report}"
    );
}

#[test]
fn a_module_with_only_i2c_is_on_i2c() {
    // Each write is the address, a control byte and one byte, of 9 clocks of 2.5 µs.
    let report = Folder::new().succeed("--module so1602a --text 12:00 --text 12:01");
    assert!(report.starts_with("so1602a, I2C at 0.4 MHz\n"), "{report}");
    assert!(
        report.contains("frame 2: 6 bytes, 2 writes, 0.135 ms\n"),
        "{report}"
    );
}
