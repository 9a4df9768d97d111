//! What the glass shows, dot by dot.

use oled_sim::character::Glass;
use oled_sim::{Module, Rule, Simulator};

use crate::{SHEET_INIT, data, four_words, lit, play, text, two_rows};

/// Patterns 1 and 8 of table 5-5.
const LETTER_A: [u8; 8] = [0x0E, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00];
const LETTER_H: [u8; 8] = [0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00];
/// No flip maps this onto itself.
const FLAG: [u8; 8] = [0x1E, 0x12, 0x1C, 0x10, 0x10, 0x10, 0x00, 0x00];

/// Shows `glyph` from slot 0 at the top left, and leaves the cursor on it.
fn show(sim: Simulator, glyph: [u8; 8]) -> Simulator {
    play(&sim, "C 40");
    data(&sim, &glyph);
    play(&sim, "C 80; D 00; C 80");
    sim
}

#[test]
fn custom_glyphs_show_their_dots_and_take_names() {
    let sim = show(two_rows(), LETTER_A);
    play(&sim, "C 78");
    data(&sim, &LETTER_H);
    play(&sim, "C 81; D 07");
    assert_eq!(text(&sim)[0], "⓪⑦");
    assert_eq!((sim.cgram(7), sim.cgram(8)), (Some(LETTER_H), None));
    sim.picture().assert_art(
        0,
        0,
        &[
            ".###..#...#",
            "#...#.#...#",
            "#...#.#...#",
            "#####.#####",
            "#...#.#...#",
            "#...#.#...#",
            "#...#.#...#",
            "...........",
        ],
    );
    sim.name_glyph(LETTER_H, 'Η');
    assert_eq!(text(&sim)[0], "⓪Η");
    assert_eq!((sim.cell_dots(2, 0), sim.cell_dots(0, 16)), (None, None));
    sim.assert_no_violations();
}

#[test]
fn the_bars_of_rom_a_are_exact() {
    let sim = two_rows();
    data(&sim, &[0xD6, 0xD7, 0xD8, 0xD9, 0xDA, 0xD1]);
    for (column, row) in [0x1F, 0x1E, 0x1C, 0x18, 0x10].into_iter().enumerate() {
        assert_eq!(
            sim.cell_dots(0, column),
            Some([row, row, row, row, row, row, row, 0])
        );
    }
    assert_eq!(
        sim.cell_dots(0, 5),
        Some([0, 0x1E, 0x1E, 0x1E, 0x1E, 0x1E, 0, 0])
    );
}

#[test]
fn cursors_and_reverse_change_the_dots() {
    let sim = show(two_rows(), FLAG);
    play(&sim, "C 0e");
    assert_eq!(
        sim.cell_dots(0, 0),
        Some([0x1E, 0x12, 0x1C, 0x10, 0x10, 0x10, 0, 0x1F])
    );
    assert_eq!(sim.blinked_picture(), Some(sim.picture()));
    play(&sim, "C 0d");
    assert_eq!(sim.cell_dots(0, 0), Some(FLAG));
    sim.blinked_picture()
        .unwrap()
        .assert_art(0, 0, &["#####.."; 8]);
    play(&sim, "C 2a 0a");
    assert_eq!(sim.cell_dots(0, 0), Some(FLAG.map(|row| row ^ 0x1F)));
    assert_eq!(sim.cell_dots(1, 3), Some([0; 8]));
    play(&sim, "C 08 2b");
    assert_eq!(sim.cell_dots(0, 0), Some(FLAG.map(|row| row ^ 0x1F)));
    assert_eq!(sim.cell_dots(1, 3), Some([0x1F; 8]));
    play(&sim, "C 28 08");
    assert!(sim.picture().is_black());
}

#[test]
fn cgram_rows_blink_by_their_top_bits() {
    let sim = show(two_rows(), [0x9F, 0x5F, 0x3F, 0xDF, 0, 0, 0, 0]);
    sim.blinked_picture()
        .unwrap()
        .assert_art(0, 0, &["#####"; 4]);
    play(&sim, "C 2e 28");
    sim.picture().assert_art(0, 0, &["#####"; 4]);
    sim.blinked_picture()
        .unwrap()
        .assert_art(0, 0, &[".....", ".####", "#####", "....."]);
}

#[test]
fn a_tall_line_doubles_each_row_of_dots() {
    let sim = show(two_rows(), FLAG);
    play(&sim, "C 2c");
    assert_eq!(
        sim.cell_dots(0, 0),
        Some([0x1E, 0x1E, 0x12, 0x12, 0x1C, 0x1C, 0x10, 0x10])
    );
    assert_eq!(
        sim.cell_dots(1, 0),
        Some([0x10, 0x10, 0x10, 0x10, 0, 0, 0, 0])
    );
}

#[test]
fn the_scan_directions_flip_the_picture() {
    for (command, flip_x, flip_y) in [("07", true, false), ("04", false, true), ("05", true, true)]
    {
        let sim = show(four_words(), FLAG);
        let upright = sim.picture();
        play(&sim, &format!("C 2a {command} 28"));
        sim.picture().assert_fn(|x, y| {
            upright.pixel(
                if flip_x { 118 - x } else { x },
                if flip_y { 34 - y } else { y },
            )
        });
        assert_eq!(sim.shows_stale_text(), flip_x);
    }
}

#[test]
fn turned_text_reads_right_upside_down() {
    let sim = two_rows();
    play(&sim, "C 2a 05 28 84; D 75 70");
    assert_eq!(text(&sim), ["", "              pu"]);
    assert_eq!(sim.rows_upside_down()[0].trim_end(), "up");
    assert!(!sim.shows_stale_text());
}

/// Section 7.1.3 and table 6-4: SEG99 to SEG0, whatever the glass.
#[test]
fn a_flip_shows_small_glass_the_far_cells_and_lines() {
    let sim = two_rows();
    play(&sim, "C 2a 05 28");
    data(&sim, b"0123456789ABCDEFghijklm");
    assert_eq!(sim.rows_upside_down()[0], "456789ABCDEFghij");

    let sim = lit(Module::So1602A, 4);
    play(&sim, "C 2a 04 28; D 31; C a0; D 32; C c0; D 33; C e0; D 34");
    assert_eq!(text(&sim), ["4", "3"]);
    // Two tall lines: the glass has both halves of the second.
    play(&sim, "C 2a 18 2c");
    assert_eq!(text(&sim), ["2", "2"]);
    sim.assert_no_violations();
}

/// Six-dot glass leaves SEG96 to SEG99 open, so a flip loses the first four dots.
#[test]
fn a_flip_moves_six_dot_characters_off_their_cells() {
    let sim = lit(Glass::new(16, 2).unwrap().with_six_dot_cells().unwrap(), 2);
    let sim = show(sim, [0x3F; 8]);
    play(&sim, "C 2a 0c 07 28");
    assert_eq!(sim.cell_dots(0, 15), Some([0x03; 8]));
}

#[test]
fn only_enabled_lines_shift_or_scroll() {
    let sim = four_words();
    play(&sim, "C 2a 1d 29 2a 15 28 18");
    assert_eq!(
        text(&sim),
        [
            "ne                 o",
            "two",
            "hree               t",
            "four"
        ]
    );
    play(&sim, "C 02; W 2000000; C 2a 1c 29 2a 12 8a 28");
    assert_eq!(text(&sim), ["one", "o                 tw", "three", "four"]);
    sim.assert_no_violations();
}

#[test]
fn a_dot_scroll_moves_single_dots() {
    let sim = two_rows();
    play(&sim, "C 81; D 1f; C 2a 82");
    assert_eq!(
        (sim.cell_dots(0, 0), sim.cell_dots(0, 1)),
        (Some([0x03; 8]), Some([0x1C; 8]))
    );
    assert_eq!(text(&sim)[0], "��");
}

#[test]
fn six_dot_characters_need_six_dot_cells() {
    let six_dot = "C 2a 0c 28 81; D 1f 41";
    let sim = show(
        lit(Glass::new(16, 2).unwrap().with_six_dot_cells().unwrap(), 2),
        [0x3F; 8],
    );
    play(&sim, six_dot);
    assert_eq!(text(&sim)[0], "⓪█A");
    assert_eq!(
        (sim.cell_dots(0, 0), sim.cell_dots(0, 1)),
        (Some([0x3F; 8]), Some([0x1F; 8]))
    );

    let five_dot_glass = show(two_rows(), [0x3F; 8]);
    play(&five_dot_glass, six_dot);
    assert_eq!(text(&five_dot_glass)[0], "����");
}

/// Users of sequential glass report each character split in two, half a screen apart.
#[test]
fn wrong_seg_pins_tear_characters_apart() {
    let sim = Simulator::new(Module::Nhd0216Mw);
    play(&sim, &SHEET_INIT.replace("da 00", "da 10"));
    data(&sim, &[0x1F]);
    assert_eq!(text(&sim)[0], "�         �");
    assert_eq!(
        (sim.cell_dots(0, 0), sim.cell_dots(0, 10)),
        (Some([0x1C; 8]), Some([0x18; 8]))
    );

    for wrong in ["00", "20", "30"] {
        let sim = two_rows();
        play(&sim, &format!("C 2a 79 da {wrong} 78 28"));
        data(&sim, b"Hello");
        assert!(!sim.rows()[0].starts_with('H'), "{wrong}");
    }
}

#[test]
fn a_wrong_line_mode_loses_rows() {
    let two_lines_on_four_rows = lit(Module::Nhd0420Cw, 2);
    play(
        &two_lines_on_four_rows,
        "D 31; C a0; D 32; C c0; D 33; C e0; D 34",
    );
    assert_eq!(text(&two_lines_on_four_rows), ["1", "3", "", ""]);
    two_lines_on_four_rows.assert_violated(Rule::WrongLineMode);

    let four_lines_on_two_rows = lit(Module::Nhd0216Cw, 4);
    play(&four_lines_on_two_rows, "D 31; C c0; D 32");
    assert_eq!(text(&four_lines_on_two_rows), ["1", ""]);
    four_lines_on_two_rows.assert_violated(Rule::WrongLineMode);
}

#[test]
fn ram_starts_as_noise_and_power_loss_brings_it_back() {
    let sim = Simulator::new(Module::So1602A);
    let cold = sim.registers();
    play(&sim, "C 0c");
    assert!(sim.shows_stale_text() && !sim.picture().is_black());
    play(&sim, "C 01; W 2000000");
    assert!(!sim.shows_stale_text() && sim.picture().is_black());
    sim.lose_power();
    assert_eq!(sim.registers(), cold);
    play(&sim, "C 0c");
    assert!(!sim.picture().is_black());
}
