//! Defined glyphs, bound glyphs, the font and the widgets share the US2066's eight glyph slots.

use std::collections::{BTreeMap, BTreeSet};

use oled_sim::Simulator;
use proptest::prelude::*;
use proptest::sample::select;
use tests::character::{
    AnyDisplay, Call, Drawing, EURO, Flavour, Link, OnSpi, ROMS, Simulated, dots, font, rows,
    seeded_cases, sent, start, under_each_reading,
};
use us2066::command::GlyphSlots;
use us2066::*;

const DARK: [u8; 8] = [0; 8];

fn slot(number: u8) -> Slot {
    Slot::new(number).unwrap()
}

/// A glyph that is like no other, and that reads as `name` on the glass.
fn icon(sim: &Simulator, name: char) -> Glyph {
    let rows = [name as u8 & 0x1F, name as u8 >> 5, 0x15, 0, 0, 0, 0, 0x1B];
    sim.name_glyph(rows, name);
    Glyph::new(rows)
}

/// A display with automatic glyphs, on which those of `names` read as themselves.
fn automatic(rom: Rom, names: &str) -> (Simulator, OnSpi<Nhd0216Mw>) {
    let (sim, mut display) = start::<Nhd0216Mw>(rom);
    let font = font();
    names.chars().for_each(|it| sim.name_glyph(font[&it], it));
    display.set_auto_glyphs(true);
    (sim, display)
}

fn flush(display: &mut OnSpi<Nhd0216Mw>, text: &str) {
    let mut frame = Frame::new();
    frame.print(text);
    display.flush(&mut frame).unwrap();
}

#[test]
fn bound_glyphs_win_until_they_are_forgotten() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for character in ['€', 'A', '…', 'ą', '€'] {
        display.bind_glyph(character, EURO).unwrap();
    }
    display.write_str("€A…a\u{328}").unwrap();
    display.forget_glyphs();
    display.write_str("A").unwrap();
    assert_eq!(rows(&sim)[0], "⑦⑥⑤  ④A");
    display.bind_glyph('x', Glyph::default()).unwrap();
    assert_eq!(rows(&sim)[0], "⑦⑥⑤  ④A");
    flush(&mut display, "€A…ą");
    assert_eq!(rows(&sim)[0], "?A...a");
}

#[test]
fn a_forgotten_slot_that_is_on_the_glass_is_taken_last() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.define_glyph(slot(7), icon(&sim, 'B')).unwrap();
    display.write_str("\x07").unwrap();
    display.forget_glyphs();
    display.bind_glyph('€', icon(&sim, 'E')).unwrap();
    display.write_str("€").unwrap();
    assert_eq!(rows(&sim)[0], "BE");
}

#[test]
fn a_spelled_character_that_loses_its_slot_gets_all_its_letters() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.bind_glyph('œ', icon(&sim, 'X')).unwrap();
    display.write_str("cœur").unwrap();
    assert_eq!(rows(&sim)[0], "cX ur");
    (0..8).for_each(|number| display.define_glyph(slot(number), EURO).unwrap());
    assert_eq!(rows(&sim)[0], "coeur");
}

#[test]
fn a_growing_bar_leaves_the_text_steady() {
    const TEXT: &str = "б в г д ж з и й";
    for (text_row, bar_row) in [(0, 1), (1, 0)] {
        let (sim, mut display) = automatic(Rom::B, "бвгджзий");
        for dots in 6..40 {
            let mut frame = Frame::new();
            frame.draw(text_row, .., TEXT).unwrap();
            frame.draw_bar(bar_row, 0..8, dots).unwrap();
            display.flush(&mut frame).unwrap();
            let text = &rows(&sim)[usize::from(text_row)];
            let glyphs = text.matches(char::is_lowercase).count();
            assert_eq!((text.to_lowercase().as_str(), glyphs), (TEXT, 6), "{dots}");
        }
    }
}

#[test]
fn a_replacement_in_a_slot_is_not_sent_again() {
    let (sim, mut display) = automatic(Rom::A, "");
    display.bind_glyph('▯', EURO).unwrap();
    display.set_replacement('▯');
    for second in 0..5 {
        sim.take_counters();
        flush(&mut display, &format!("{second}БДЖЗИЙЛЦЧШ"));
        // An address, a digit, and the cursor's address.
        assert!(second == 0 || sim.counters().bytes() <= 3, "{second}");
    }
}

#[test]
fn slots_that_a_new_rom_frees_go_to_stand_ins() {
    let (sim, mut display) = automatic(Rom::A, "ĕ");
    flush(&mut display, "БДЖЗИЙЛЦĕ");
    assert!(rows(&sim)[0].ends_with('e'));
    display.send(Command::Rom(Rom::B)).unwrap();
    assert_eq!(rows(&sim)[0], "БДЖЗИЙЛЦĕ");
}

#[test]
fn a_slot_that_a_new_rom_frees_is_used_at_once() {
    let (sim, mut display) = automatic(Rom::C, "бвгджзий");
    display.write_str("~").unwrap();
    display.send(Command::Rom(Rom::B)).unwrap();
    display.write_str("\r~бвгджзий").unwrap();
    assert_eq!(rows(&sim)[0], "~бвгджзий");
}

#[test]
fn a_stand_in_keeps_its_slot_when_it_is_written_again() {
    // The font has no ắ, so it is shown as ă.
    let (sim, mut display) = automatic(Rom::A, "ăąćęłńśźż");
    display.write_str(" ắąćęńśźż").unwrap();
    for _ in 0..2 {
        display.write_str("\rłắ").unwrap();
        assert_eq!(rows(&sim)[0], "lăąćęńśźż");
    }
}

#[test]
fn binding_again_gives_the_font_none_of_the_slots_that_blocks_keep() {
    let (sim, mut display) = automatic(Rom::A, "ąćęłńśźż");
    let chart = |heights| widget::VerticalBars::new(heights);
    display.draw(1, .., chart(&[1, 2, 3])).unwrap();
    display.draw(1, .., chart(&[1])).unwrap();
    display.write_str("ąćęłńśźż").unwrap();
    for _ in 0..2 {
        display.bind_glyph('€', EURO).unwrap();
        assert_eq!(rows(&sim)[0], "ąćęłńszz");
    }
}

/// Replays the trace of `sim` on `copy`, and returns the dots on the glass after each byte.
fn each_byte(sim: &Simulator, copy: &Simulator) -> Vec<Vec<[u8; 8]>> {
    let trace = sim.take_trace().to_string();
    let after = |line: &str| {
        copy.replay(&line.parse().unwrap());
        dots(copy)
    };
    trace.lines().map(after).collect()
}

/// Returns the nine pictures on the way from `old` to `new`, if rows are replaced from the top.
fn top_down(old: [u8; 8], new: [u8; 8]) -> Vec<[u8; 8]> {
    let after = |sent| std::array::from_fn(|y| if y < sent { new[y] } else { old[y] });
    (0..=8).map(after).collect()
}

#[test]
fn new_dots_for_the_same_glyph_replace_the_old_ones_without_a_blank() {
    let (old, new) = ([0b10101; 8], [0b01010; 8]);
    let bind = |dots| Call::BindGlyph('€', Glyph::new(dots));
    let define = |dots| Call::DefineGlyph(slot(0), Glyph::new(dots));
    let canvas = |seed| Call::Draw(0..1, 0..1, Drawing::Canvas(seed));
    for (setup, change) in [
        (vec![bind(old), Call::Write("€".into())], bind(new)),
        (vec![define(old), Call::Write("\0".into())], define(new)),
        (vec![canvas(0)], canvas(1)),
    ] {
        let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
        setup.iter().for_each(|call| display.call(call).unwrap());
        let (copy, before) = (Nhd0216Mw::simulator(), dots(&sim)[0]);
        copy.replay(&sim.take_trace());
        display.call(&change).unwrap();
        let mut seen = Vec::from_iter(each_byte(&sim, &copy).iter().map(|cells| cells[0]));
        seen.dedup();
        assert_eq!(seen, top_down(before, dots(&sim)[0]), "{change:?}");
    }
}

#[test]
fn after_a_bar_its_pieces_print_as_text() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::B);
    display.draw_bar(1, 0..2, 8).unwrap();
    display.write_str("█▋").unwrap();
    assert_eq!(dots(&sim)[..2], dots(&sim)[16..18]);
}

#[test]
fn a_cyrillic_short_i_never_shows_as_a_plain_i() {
    let (sim, mut display) = automatic(Rom::A, "и");
    flush(&mut display, "ибвгджзл");
    flush(&mut display, "ибвгджзл й");
    assert_eq!(rows(&sim)[0].matches('и').count(), 1);
}

#[test]
fn a_control_character_prints_nothing_once_the_rom_has_its_slot() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::C);
    display.define_glyph(slot(1), EURO).unwrap();
    display.send(Command::GlyphSlots(GlyphSlots::Zero)).unwrap();
    display.write_str("a\x01b").unwrap();
    assert_eq!(rows(&sim)[0], "ab");
}

#[test]
fn a_control_character_prints_its_slot_once_that_is_defined() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    let mut early = Frame::new();
    display.define_glyph(slot(0), EURO).unwrap();
    display.define_glyph(slot(1), EURO).unwrap();
    display.bind_glyph('€', EURO).unwrap();
    let text = "a\x00\x01\x02\x07\x08b";
    display.write_str(text).unwrap();
    display.draw(1, .., text).unwrap();
    assert_eq!(rows(&sim), ["a⓪①b"; 2]);

    let mut frame = display.frame();
    frame.print(text);
    display.flush(&mut frame).unwrap();
    assert_eq!(rows(&sim), ["a⓪①b", ""]);
    for expected in ["ab", "a⓪①b"] {
        early.clear();
        early.print(text);
        display.flush(&mut early).unwrap();
        assert_eq!(rows(&sim)[0], expected);
    }

    display.forget_glyphs();
    display.draw(0, .., text).unwrap();
    assert_eq!(rows(&sim)[0], "ab");
}

#[test]
fn a_slot_is_padded_like_a_character() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    write!(display, "{0:>4}{0:-^3}{0:2}|", slot(1)).unwrap();
    assert_eq!(rows(&sim)[0], "   ①-①-① ¦");
}

#[test]
fn a_defined_glyph_moves_the_one_that_had_its_slot() {
    let (sim, mut display) = automatic(Rom::B, "°");
    display.set_auto_glyphs(false);
    display.install_missing_glyphs().unwrap();
    display.write_str("21°C").unwrap();
    for number in (1..8).rev() {
        display.define_glyph(slot(number), EURO).unwrap();
        assert_eq!(rows(&sim)[0], "21°C");
    }
    display.define_glyph(slot(0), EURO).unwrap();
    assert_eq!(rows(&sim)[0], "21oC");
}

#[test]
fn more_glyphs_can_be_bound_than_there_are_slots() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for (character, name) in ('a'..='p').zip('A'..) {
        display.bind_glyph(character, icon(&sim, name)).unwrap();
    }
    display.write_str("abcdefghi").unwrap();
    assert_eq!(rows(&sim)[0].matches(char::is_uppercase).count(), 8);
    assert_eq!(rows(&sim)[0].to_uppercase(), "ABCDEFGHI");
    display.clear().unwrap();
    display.write_str("ijklmnop").unwrap();
    assert_eq!(rows(&sim)[0], "IJKLMNOP");

    sim.take_trace();
    assert_eq!(display.bind_glyph('q', EURO), Err(Error::NoFreeSlot));
    assert_eq!(display.install_missing_glyphs(), Err(Error::NoFreeSlot));
    assert_eq!(sent(&sim), "");
}

#[test]
fn slots_that_the_rom_has_are_refused() {
    let (_, mut display) = start::<Nhd0216Mw>(Rom::B);
    display.send(Command::GlyphSlots(GlyphSlots::Six)).unwrap();
    assert_eq!(display.define_glyph(slot(5), EURO), Ok(()));
    let refused = display.define_glyph(slot(6), EURO);
    assert!(matches!(refused, Err(Error::OutOfRange(_))));
    display.send(Command::GlyphSlots(GlyphSlots::Zero)).unwrap();
    assert_eq!(display.define_glyph(slot(0), EURO), Err(Error::NoFreeSlot));
    assert_eq!(display.bind_glyph('€', EURO), Err(Error::NoFreeSlot));
}

#[test]
fn a_bar_shares_the_slots_with_icons_and_falls_back_without_them() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::C);
    sim.name_glyph([31, 31, 31, 31, 31, 31, 31, 0], '▉');
    sim.name_glyph([24, 24, 24, 24, 24, 24, 24, 0], '▍');
    for (character, name) in ('a'..='h').zip('A'..) {
        display.bind_glyph(character, icon(&sim, name)).unwrap();
    }
    for (icons, bar) in [("abcd", "▉▉▍"), ("abcdefgh", "##|"), ("ab", "▉▉▍")] {
        let mut frame = Frame::new();
        frame.print(icons);
        frame.draw_bar(1, 0..8, 12).unwrap();
        display.flush(&mut frame).unwrap();
        assert_eq!(rows(&sim), [&icons.to_uppercase(), bar]);
    }
}

#[test]
fn the_font_has_a_shape_for_each_character_that_is_promised() {
    let font = font();
    let greek = ('Ά'..='ώ').filter(|it| it.is_alphabetic());
    let letters = ('¡'..='ſ').chain(greek).chain('Ѐ'..='џ');
    let signs = "Ґґ€₽₹₩₺₴₿℃Ω‰™←↑→↓↔↕↖↗↘↙▀▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐░▒▓`\\~|";
    // The letters of Greek and Cyrillic that look Latin, and those that a ROM has by another name.
    let twins: BTreeMap<_, _> =
        "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXνvοoАAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcуyхxЅSІIЈJѕsіiјj"
            .chars()
            .collect::<Vec<_>>()
            .chunks(2)
            .map(|it| (it[0], it[1]))
            .collect();
    let renamed = [
        "ЁË",
        "ёë",
        "ΪЇÏ",
        "їï",
        "ЀÈ",
        "ѐè",
        "όó",
        "ĐÐ",
        "μµ",
        "ГΓ",
        "ПΠ",
        "ФΦ",
        "\u{2126}Ω",
    ];
    for rom in ROMS {
        let (sim, mut display) = automatic(rom, "");
        for character in letters
            .clone()
            .chain(signs.chars())
            .filter(|&it| it != '\u{ad}')
        {
            let mut frame = Frame::new();
            frame.set_cell(0, 0, character).unwrap();
            display.flush(&mut frame).unwrap();
            let code = sim.ddram(0).unwrap();
            if code < 8 {
                assert_eq!(sim.cell_dots(0, 0), Some(font[&character]), "{character}");
                continue;
            }
            let shown = rom.character(code).unwrap();
            let is_renamed = renamed
                .iter()
                .any(|it| it.contains(character) && it.contains(shown));
            assert!(
                shown == character || is_renamed || twins.get(&character) == Some(&shown),
                "{character} shows as {shown} on {rom:?}"
            );
        }
    }
}

#[test]
fn no_two_letters_of_an_alphabet_look_the_same() {
    let font = font();
    for alphabet in ['À'..='ſ', 'Ά'..='ώ', 'Ѐ'..='ґ'] {
        let mut seen = BTreeMap::new();
        for (&letter, dots) in font.range(alphabet).filter(|(it, _)| **it != 'Đ') {
            assert_eq!(seen.insert(dots, letter), None, "{letter}");
        }
    }
}

#[test]
fn text_takes_slots_only_for_shapes_that_are_not_in_the_rom() {
    let (sim, mut display) = automatic(Rom::C, "ßżłć€█ληέρ");
    display.write_str("Straße Zażółć €█").unwrap();
    assert_eq!(rows(&sim)[0], "Straße Zażółć €█");
    flush(&mut display, "Καλη…ρα");
    assert_eq!(rows(&sim)[0], "Kαλη...ρα");
    sim.assert_no_violations();
}

#[test]
fn a_shortage_of_slots_does_not_flicker_and_ends_when_text_leaves() {
    let (sim, mut display) = automatic(Rom::B, "бвгджзийкл");
    flush(&mut display, "бвгджзий к л");
    assert_eq!(rows(&sim)[0], "бвгджзий К Л");
    sim.take_trace();
    flush(&mut display, "бвгджзий к л");
    assert_eq!(sent(&sim), "");
    // Those that have a slot keep it, wherever they move.
    flush(&mut display, "л к1йизждгвб");
    assert_eq!(rows(&sim)[0], "Л К1йизждгвб");
    flush(&mut display, "л к1йизждгв\nл");
    assert_eq!(rows(&sim), ["л К1йизждгв", "л"]);
    display.draw(0, 4..5, "").unwrap();
    assert_eq!(rows(&sim), ["л к1 изждгв", "л"]);

    display.set_auto_glyphs(false);
    flush(&mut display, "лк");
    assert_eq!(rows(&sim), ["ЛК", ""]);
}

#[test]
fn a_canvas_takes_slots_from_text_and_gives_them_back() {
    let (sim, mut display) = automatic(Rom::B, "бв");
    display.write_str("бв").unwrap();
    display
        .draw(.., 4.., &*Drawing::Canvas(0).widget())
        .unwrap();
    assert!(rows(&sim)[0].starts_with("БВ"));
    let slots: BTreeSet<_> = sim
        .rows()
        .concat()
        .matches(|it| it > 'я')
        .map(String::from)
        .collect();
    assert_eq!(slots.len(), 8);
    display.draw(1, .., "").unwrap();
    assert!(rows(&sim)[0].starts_with("бв"));
}

#[test]
fn a_canvas_without_slots_is_refused_with_nothing_changed() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    let canvas = Drawing::Canvas(0);
    display.write_str("kept").unwrap();
    display.draw(1, 12.., &*canvas.widget()).unwrap();
    let before = dots(&sim);
    // The slot that this takes is one of the canvas's, whose dots move to another.
    display.define_glyph(Slot::MAX, EURO).unwrap();
    sim.take_trace();

    assert_eq!(
        display.draw(0, .., &*canvas.widget()),
        Err(Error::NoFreeSlot)
    );
    let mut frame = Frame::new();
    frame.draw(.., .., &*canvas.widget()).unwrap();
    assert_eq!(display.flush(&mut frame), Err(Error::NoFreeSlot));
    display.write_str("").unwrap();
    assert_eq!((sent(&sim), dots(&sim)), (String::new(), before));

    frame.set_cell(0, 8, 'x').unwrap();
    assert_eq!(
        frame.draw(0, 8.., &*canvas.widget()),
        Err(DrawError::NoFreeSlot)
    );
    assert_eq!(frame.cell(0, 8), Some('x'));
}

#[test]
fn the_glyphs_hold_under_each_reading() {
    under_each_reading(&[
        a_defined_glyph_moves_the_one_that_had_its_slot,
        a_bar_shares_the_slots_with_icons_and_falls_back_without_them,
        a_shortage_of_slots_does_not_flicker_and_ends_when_text_leaves,
        a_canvas_takes_slots_from_text_and_gives_them_back,
    ]);
}

fn call() -> impl Strategy<Value = Call> {
    let text = || "[бвгджзийклмнпт€ a]{0,24}";
    prop_oneof![
        3 => text().prop_map(Call::Flush),
        2 => text().prop_map(|text| Call::Write(format!("\r{text}"))),
        2 => (text(), 0..9u32).prop_map(|(text, step)| Call::Draw(0..1, 2..12, Drawing::Marquee(text, step))),
        1 => (0..40u16).prop_map(|dots| Call::DrawBar(1, 0..8, dots)),
        1 => "[0-9]".prop_map(|digit| Call::Draw(0..2, 13..16, Drawing::BigDigits(digit))),
        1 => (0..12u8, 0..3).prop_map(|(left, seed)| Call::Draw(1..2, left..left + 3, Drawing::Canvas(seed))),
        1 => (0..8u8).prop_map(|number| Call::DefineGlyph(slot(number), EURO)),
    ]
}

/// Calls that should leave the same picture however often they are made. The text has characters
/// that only some ROMs have, that are spelled out, and whose stand-in needs a slot itself.
fn repeatable_calls() -> impl Strategy<Value = Vec<Call>> {
    let text = || "[бвгджзиЖЯαάβγΣ~°€…œếêąęłż▍漢\u{100007}  ]{0,20}";
    let character = || select(&['€', '~', 'б', 'а', '…', 'ê', '°', '?'][..]);
    let slots = select(&[GlyphSlots::Eight, GlyphSlots::Six][..]);
    let one = prop_oneof![
        3 => text().prop_map(Call::Flush),
        2 => (text(), 0..9u32).prop_map(|(text, step)| Call::Draw(0..1, 2..12, Drawing::Marquee(text, step))),
        1 => (text(), 0..9u8).prop_map(|(text, dots)| Call::FlushDrawing(text, 1..2, 14..16, Drawing::VerticalBars(vec![dots]))),
        1 => (0..40u16).prop_map(|dots| Call::DrawBar(1, 0..8, dots)),
        1 => "[0-9]".prop_map(|digit| Call::Draw(0..2, 13..16, Drawing::BigDigits(digit))),
        1 => (0..12u8).prop_map(|left| Call::Draw(1..2, left..left + 3, Drawing::Canvas(0))),
        1 => (0..8u8).prop_map(|number| Call::DefineGlyph(slot(number), EURO)),
        1 => character().prop_map(|it| Call::BindGlyph(it, Glyph::new([it as u8 & 0x1F; 8]))),
        1 => Just(Call::InstallMissingGlyphs),
        2 => select(&ROMS[..]).prop_map(|rom| Call::Send(Command::Rom(rom))),
        1 => slots.prop_map(|slots| Call::Send(Command::GlyphSlots(slots))),
    ];
    let write = (0..2u8, 0..16u8, text());
    prop_oneof![
        2 => one.prop_map(|call| vec![call]),
        1 => write.prop_map(|(row, column, text)| vec![Call::SetPosition(row, column), Call::Write(text)]),
    ]
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    /// After each byte, a cell shows its old glyph, its new glyph, or nothing. Only where a canvas
    /// is drawn over a canvas does a cell change a row of dots at a time.
    #[test]
    fn no_cell_ever_shows_the_glyph_of_another(calls in prop::collection::vec(call(), 1..10)) {
        let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
        let copy = Nhd0216Mw::simulator();
        display.call(&Call::SetAutoGlyphs(true)).unwrap();
        display.call(&Call::BindGlyph('€', EURO)).unwrap();
        copy.replay(&sim.take_trace());
        let font = font();
        for call in calls {
            let before = dots(&sim);
            let is_canvas = matches!(call, Call::Draw(.., Drawing::Canvas(_)));
            prop_assert!(display.call(&call).is_ok() || is_canvas);
            let after = dots(&sim);
            for (cell, now) in each_byte(&sim, &copy).iter().flat_map(|it| it.iter().enumerate()) {
                let (old, new) = (before[cell], after[cell]);
                let was_text = old == EURO.rows() || font.values().any(|it| *it == old);
                let is_in_place = is_canvas && !was_text && top_down(old, new).contains(now);
                prop_assert!([old, new, DARK].contains(now) || is_in_place, "cell {cell} in {call:?}");
            }
        }
    }

    #[test]
    fn repeating_a_call_changes_nothing(
        calls in prop::collection::vec(repeatable_calls(), 1..14),
        is_automatic in prop::bool::weighted(0.8),
    ) {
        let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
        display.call(&Call::SetAutoGlyphs(is_automatic)).unwrap();
        for group in calls {
            let mut make = || Vec::from_iter(group.iter().map(|call| display.call(call)));
            let first = (make(), dots(&sim));
            prop_assert!((make(), dots(&sim)) == first, "{group:?}");
            // A flush that changes no cell does not look at the slots, but any write does.
            display.call(&Call::Write(String::new())).unwrap();
            prop_assert!(dots(&sim) == first.1, "a write after {group:?}");
        }
    }

    /// Whatever came before, each cell of a frame shows its own glyph or its own stand-in, and a
    /// stand-in only if all eight slots are on the glass.
    #[test]
    fn a_frame_gets_all_the_slots(texts in prop::collection::vec("([бвгджзийклмнпт] ){0,16}", 1..8)) {
        let (sim, mut display) = automatic(Rom::B, "бвгджзийклмнпт");
        for text in texts {
            flush(&mut display, &text);
            // Each letter is a word of its own.
            let (text, shown) = (text.replace(' ', ""), sim.rows().concat().replace(' ', ""));
            prop_assert_eq!(shown.to_lowercase(), text.clone());
            let letters: BTreeSet<_> = text.chars().collect();
            let forms: BTreeSet<_> = shown.chars().collect();
            prop_assert_eq!(forms.len(), letters.len());
            let glyphs = forms.iter().filter(|it| it.is_lowercase()).count();
            prop_assert_eq!(glyphs, letters.len().min(8));
        }
    }
}
