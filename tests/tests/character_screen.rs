//! Glyphs, frames, bars and geometries on the US2066.

use std::fmt::Write;

use oled_sim::Simulator;
use tests::character::{Custom, EURO, Simulated, rows, sent, start};
use us2066::command::*;
use us2066::*;

#[test]
fn defining_a_glyph_keeps_the_cursor() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    sim.name_glyph(EURO.rows(), '€');
    display.write_str("AB").unwrap();
    display.define_glyph(Slot::MIN, EURO).unwrap();
    display.set_brightness(3).unwrap();
    write!(display, "C{}", Slot::MIN).unwrap();
    assert_eq!(rows(&sim)[0], "ABC€");
    assert_eq!(sim.registers().get("extended"), Some(&[0][..]));
    sim.assert_no_violations();
}

#[test]
fn raw_data_after_a_glyph_goes_to_the_cursor() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.write_str("AB").unwrap();
    display.define_glyph(Slot::MIN, EURO).unwrap();
    display.send_raw_data(b"C").unwrap();
    assert_eq!(rows(&sim)[0], "ABC");
    sim.assert_no_violations();
}

#[test]
fn a_visible_cursor_wraps_but_stays_on_a_full_screen() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.set_cursor(Cursor::Underline).unwrap();
    for address in [0x40, 0x4F] {
        display.write_str("0123456789ABCDEF").unwrap();
        assert_eq!(sim.registers().get("address"), Some(&[address][..]));
    }
}

#[test]
fn bound_glyphs_win_until_their_slot_is_redefined() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for character in ['€', 'A', '…', 'ą', '€'] {
        display.bind_glyph(character, EURO).unwrap();
    }
    display.write_str("€A…a\u{328}").unwrap();
    display.define_glyph(Slot::MAX, Glyph::default()).unwrap();
    display.write_str("€").unwrap();
    display.forget_glyphs();
    display.write_str("A").unwrap();
    assert_eq!(rows(&sim)[0], "⑦⑥⑤  ④?A");
}

#[test]
fn glyphs_that_do_not_fit_are_refused_whole() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::B);
    for character in '1'..='4' {
        display.bind_glyph(character, EURO).unwrap();
    }
    sim.take_trace();
    assert_eq!(display.draw_bar(0, 0..4, 3), Err(Error::NoFreeSlot));
    assert_eq!(sent(&sim), "");
    for character in '5'..='8' {
        display.bind_glyph(character, EURO).unwrap();
    }
    assert_eq!(display.bind_glyph('9', EURO), Err(Error::NoFreeSlot));
    assert_eq!(display.install_missing_glyphs(), Err(Error::NoFreeSlot));

    display.send(Command::GlyphSlots(GlyphSlots::Six)).unwrap();
    assert_eq!(display.define_glyph(checked!(Slot::new(5)), EURO), Ok(()));
    let refused = display.define_glyph(checked!(Slot::new(6)), EURO);
    assert!(matches!(refused, Err(Error::OutOfRange(_))));
    display.send(Command::GlyphSlots(GlyphSlots::Zero)).unwrap();
    assert_eq!(
        display.define_glyph(Slot::MIN, EURO),
        Err(Error::NoFreeSlot)
    );
}

#[test]
fn a_new_rom_keeps_the_text() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.bind_glyph('€', EURO).unwrap();
    display.write_str("$@ Küche €").unwrap();
    display.send(Command::Rom(Rom::C)).unwrap();
    assert_eq!((display.rom(), &*rows(&sim)[0]), (Rom::C, "$@ Küche ⑦"));
    assert!(!sim.shows_stale_text());
    sim.assert_no_violations();
}

#[test]
fn one_changed_digit_costs_one_address_and_one_character() {
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    let mut frame = Frame::new();
    let mut show = |minute: u8| {
        frame.clear();
        write!(frame, "Küche\n12:{minute:02}\n\nready").unwrap();
        display.flush(&mut frame).unwrap();
        sent(&sim)
    };
    show(0);
    assert_eq!(show(1), "A4 [31]");
    assert_eq!(show(1), "");
    assert_eq!(show(20), "A3 [32] [30]");
    assert_eq!(rows(&sim), ["Küche", "12:20", "", "ready"]);
}

#[test]
fn a_frame_holds_what_was_put_in_it() {
    static BLANK: Frame<Nhd0216Mw> = Frame::new();
    let mut frame = BLANK.clone();
    frame.set_overflow(Overflow::Clip);
    frame.set_position(0, 15).unwrap();
    frame.print("e\u{301}x\n");
    frame.set_cell(1, 1, '…').unwrap();
    assert_eq!(frame.position(), Some((1, 0)));
    let cells = [(0, 15), (1, 0), (1, 1)].map(|(row, column)| frame.cell(row, column));
    assert_eq!(cells, ['é', ' ', '…'].map(Some));
}

fn lit_columns(sim: &Simulator, row: usize) -> Vec<bool> {
    let cells = (0..16).map(|column| sim.cell_dots(row, column).unwrap());
    let columns = cells.flat_map(|dots| {
        assert_eq!(dots[..7], [dots[0]; 7], "a bar is as high everywhere");
        assert_eq!(dots[7], 0);
        (0..5).rev().map(move |bit| (dots[0] >> bit) & 1 == 1)
    });
    columns.collect()
}

#[test]
fn a_bar_is_exact_to_one_dot_column() {
    for rom in [Rom::A, Rom::B, Rom::C] {
        for buffered in [false, true] {
            let (sim, mut display) = start::<Nhd0216Mw>(rom);
            display.install_missing_glyphs().unwrap();
            let mut frame = Frame::new();
            for dots in (0..=62).chain([u16::MAX, 7, 0]) {
                sim.take_counters();
                if buffered {
                    frame.draw_bar(1, 2..14, dots).unwrap();
                    display.flush(&mut frame).unwrap();
                } else {
                    display.draw_bar(1, 2..14, dots).unwrap();
                }
                let lit = 10..10 + dots.min(60);
                let expected: Vec<_> = (0..80).map(|x| lit.contains(&x)).collect();
                assert_eq!(lit_columns(&sim, 1), expected, "{rom:?}, {dots} dots");
                if (8..=60).contains(&dots) {
                    assert_eq!(sim.counters().data_bytes, 1);
                }
            }
            sim.assert_no_violations();
        }
    }
}

fn fills_its_glass<M: Simulated>() {
    let (sim, mut display) = start::<M>(M::ROM);
    let cells = usize::from(M::ROWS) * usize::from(M::COLUMNS);
    let text: String = ('A'..='Z').cycle().take(cells).collect();
    display.write_str(&text).unwrap();
    assert_eq!(sim.rows().concat(), text);

    display.set_orientation(Orientation::DEG_180).unwrap();
    assert_eq!(display.orientation(), Orientation::DEG_180);
    assert_eq!(sim.rows_upside_down().concat(), text);
    assert!(!sim.shows_stale_text());
    display
        .set_orientation(Orientation::DEG_0.mirrored())
        .unwrap();
    assert!(sim.rows()[0].ends_with("CBA"));
    display
        .set_orientation(Orientation::DEG_180.mirrored())
        .unwrap();
    assert!(sim.rows().last().unwrap().starts_with("ABC"));
    sim.assert_no_violations();
}

#[test]
fn every_geometry_fills_its_glass_in_every_orientation() {
    fills_its_glass::<Nhd0216Mw>();
    fills_its_glass::<Nhd0216Cw>();
    fills_its_glass::<Nhd0220Cw>();
    fills_its_glass::<Nhd0420Cw>();
    fills_its_glass::<So1602A>();
    fills_its_glass::<Custom<8, 1>>();
    fills_its_glass::<Custom<12, 3>>();
    fills_its_glass::<Custom<16, 4>>();
}
