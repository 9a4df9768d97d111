//! The module sheet's program, and the datasheet's tables.

use embedded_graphics::pixelcolor::BinaryColor;
use oled_sim::character::{Glass, IoVoltage, Rom};
use oled_sim::{Module, Rule, Simulator};

use crate::{SHEET_INIT, data, four_words, lit, play, register, text, two_rows};

#[test]
fn the_sheets_program_lights_every_dot() {
    let sim = Simulator::new(Module::Nhd0216Mw);
    play(&sim, SHEET_INIT);
    assert!(sim.picture().is_black());
    play(&sim, "C 01; W 2000000; C 02; W 2000000");
    data(&sim, &[0x1F; 16]);
    play(&sim, "C c0");
    data(&sim, &[0x1F; 16]);

    sim.assert_no_violations();
    assert_eq!(sim.rows(), ["████████████████"; 2]);
    let picture = sim.picture();
    assert_eq!((picture.width(), picture.height()), (95, 17));
    picture.assert_fn(|x, y| BinaryColor::from(x % 6 < 5 && y % 9 < 8));
    let expected = [
        ("regulator", 0),
        ("lines", 2),
        ("rom", 0),
        ("seg_pins", 0),
        ("vsl_gpio", 0),
        ("contrast", 0x7F),
        ("phases", 0xF1),
        ("vcomh", 0x40),
        ("extended", 0),
        ("oled_set", 0),
    ];
    for (name, value) in expected {
        assert_eq!(register(&sim, name), value, "{name}");
    }
    assert_eq!(sim.last_parameters(0xD5), Some(vec![0x70]));
}

#[test]
fn impossible_glass_is_refused() {
    for (columns, rows) in [(0, 1), (21, 1), (1, 0), (1, 5), (255, 255)] {
        assert!(Glass::new(columns, rows).is_err(), "{columns}x{rows}");
    }
    assert!(Glass::new(17, 2).unwrap().with_six_dot_cells().is_err());
    assert!(Glass::new(16, 2).unwrap().with_lines(1).is_err());
}

#[test]
fn a_reset_pulse_restores_the_reset_values() {
    let sim = Simulator::new(Module::Nhd0216Mw);
    let cold = sim.registers();
    let expected = [
        ("contrast", 0x7F),
        ("clock", 0x70),
        ("phases", 0x78),
        ("seg_pins", 0x10),
        ("vcomh", 0x20),
        ("vsl_gpio", 0x02),
        ("regulator", 1),
        ("increment", 1),
        ("double_height_layout", 3),
        ("shift_lines", 15),
        ("scroll_lines", 15),
        ("display_on", 0),
    ];
    for (name, value) in expected {
        assert_eq!(register(&sim, name), value, "{name}");
    }
    play(&sim, SHEET_INIT);
    play(&sim, "C 2f 79 81; R 0; W 3000; R 1");
    assert_eq!(sim.registers(), cold);
    sim.assert_no_violations();
}

/// Figures 5-19 to 5-22. Each byte of DDRAM holds its own address, and ROM C names them all.
#[test]
fn lines_shift_within_their_own_addresses() {
    let modes: [(&[u8], u8); 4] = [
        (&[0], 80),
        (&[0, 0x40], 40),
        (&[0, 0x20, 0x40], 20),
        (&[0, 0x20, 0x40, 0x60], 20),
    ];
    for (starts, length) in modes {
        let lines = starts.len() as u8;
        let sim = lit(Glass::new(20, lines).unwrap(), lines);
        let leave = if lines % 2 == 0 { 0x28 } else { 0x20 };
        play(
            &sim,
            &format!("C 08 {:02x} 1d 72; D 0b; C {leave:02x} 0c", leave | 2),
        );
        for &start in starts {
            play(&sim, &format!("C {:02x}", 0x80 | start));
            data(&sim, &Vec::from_iter(start..start + length));
        }
        for (commands, first) in [("C 18", 1), ("C 1c 1c", length - 1), ("C 02", 0)] {
            play(&sim, commands);
            let row = |start: &u8| -> String {
                (0..20)
                    .map(|x| Rom::C.character(start + (first + x) % length))
                    .collect()
            };
            assert_eq!(
                sim.rows(),
                Vec::from_iter(starts.iter().map(row)),
                "{commands}"
            );
        }
        sim.assert_no_violations();
    }
}

#[test]
fn double_height_follows_table_7_2() {
    let layouts = [
        ("10", ["one", "two", "three", "three"]),
        ("14", ["one", "two", "two", "three"]),
        ("18", ["one", "one", "two", "two"]),
        ("1c", ["one", "one", "two", "three"]),
    ];
    for (layout, rows) in layouts {
        let sim = four_words();
        play(&sim, &format!("C 2a {layout} 2c"));
        assert_eq!(text(&sim), rows);
        sim.assert_no_violations();
    }
}

#[test]
fn opr_shares_out_the_first_codes_as_in_table_5_4() {
    let shares = [
        ("08", "⓪①②③④⑤⑥⑦⓪①②③④⑤⑥⑦"),
        ("09", "⓪①②③④⑤⑥⑦←┌┐└┘·®©"),
        ("0a", "⓪①②③④⑤↓→←┌┐└┘·®©"),
        ("0b", "⌠⌡∞∇↵↑↓→←┌┐└┘·®©"),
    ];
    for (selection, row) in shares {
        let sim = two_rows();
        play(&sim, &format!("C 08 2a 72; D {selection}; C 28 0c"));
        data(&sim, &Vec::from_iter(0..16));
        assert_eq!(sim.rows()[0], row);
    }
}

#[test]
fn the_roms_differ_in_their_ascii() {
    for (selection, row) in [("00", "¤¡ÄÖ§ü"), ("04", "$@[\\_~"), ("08", "$@[¥_→")] {
        let sim = two_rows();
        play(&sim, &format!("C 08 2a 72; D {selection}; C 28 0c"));
        data(&sim, b"$@[\\_~");
        assert_eq!(text(&sim)[0], row);
    }
    let strapped = lit(Glass::new(8, 1).unwrap().with_fixed_rom(Rom::B), 1);
    data(&strapped, b"$");
    assert_eq!(text(&strapped), ["$"]);
}

/// The table was model-labelled from the font figures in section 12 of the datasheet, and compared
/// with public drivers' tables. It leaves out blanks, and glyphs with no clear match in Unicode.
#[test]
fn every_code_of_the_reference_table_has_its_label() {
    let table = include_str!("us2066-rom.tsv");
    let rows = Vec::from_iter(table.lines().skip(1));
    assert_eq!(rows.len(), 714);
    for row in rows {
        let fields = Vec::from_iter(row.split('\t'));
        let rom = [Rom::A, Rom::B, Rom::C]["ABC".find(fields[0]).unwrap()];
        let code = u8::from_str_radix(fields[1], 16).unwrap();
        assert_eq!(rom.character(code).to_string(), fields[3], "{row}");
    }
}

#[test]
fn each_form_of_function_set_writes_only_its_own_bits() {
    let sim = two_rows();
    let bits =
        || ["double_height", "special", "cgram_blink", "reverse"].map(|name| register(&sim, name));
    play(&sim, "C 2f 2d");
    assert_eq!(bits(), [1, 1, 1, 1]);
    play(&sim, "C 2a");
    assert_eq!(bits(), [1, 1, 0, 0]);
    play(&sim, "C 2f 28");
    assert_eq!(bits(), [0, 0, 1, 1]);
}

#[test]
fn clear_forces_increment_and_entry_mode_moves_cursor_and_display() {
    let sim = two_rows();
    play(&sim, "C 04 83; D 61 62 63");
    assert_eq!(text(&sim)[0], " cba");
    play(&sim, "C 01; W 1520000; D 61 62; C 10 10 14; D 63");
    assert_eq!(text(&sim)[0], "ac");
    play(&sim, "C 2a 1d 28 07 90; D 78 79");
    assert_eq!(text(&sim)[0], "              xy");
    sim.assert_no_violations();
}

#[test]
fn a_five_volt_module_needs_its_regulator() {
    let sim = Simulator::new(
        Glass::new(16, 2)
            .unwrap()
            .with_seg_pins(0)
            .with_five_volt_io(),
    );
    play(&sim, "C 28");
    sim.assert_violated(Rule::EarlyCommand);
    play(&sim, SHEET_INIT);
    data(&sim, b"5V");
    assert!(sim.picture().is_black());
    play(&sim, "C 2a 71; D 5c");
    assert_eq!(text(&sim), ["5V", ""]);
}

#[test]
fn any_module_can_be_wired_for_five_volts() {
    for (voltage, row) in [(IoVoltage::V3_3, "A"), (IoVoltage::V5, "")] {
        let sim = Simulator::new(Module::Nhd0216Mw);
        sim.set_io_voltage(voltage);
        play(&sim, "C 28");
        assert_eq!(sim.take_violations().is_empty(), voltage == IoVoltage::V3_3);
        play(&sim, &format!("{SHEET_INIT}; D 41"));
        assert_eq!(text(&sim)[0], row);
    }
}
