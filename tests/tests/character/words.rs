//! When the glyph slots run short, each Greek or Cyrillic word is shown in small letters or in
//! capitals, and never in a mix of the two.

use std::collections::BTreeSet;

use oled_sim::Simulator;
use proptest::prelude::*;
use proptest::sample::select;
use tests::character::{OnSpi, ROMS, Simulated, font, rows, seeded_cases, sent, start};
use us2066::widget::{Align, Log, Marquee, Text};
use us2066::{Frame, Nhd0216Mw, Nhd0420Cw, Rom};

const RUSSIAN: &str = "Яркость экрана Выключить звук Настройки язык время будильник ещё Съешь же \
    этих мягких французских булок да выпей чаю п'ять м’яч";
const GREEK: &str = "Φωτεινότητα οθόνης Ρυθμίσεις ήχου γλώσσα ώρα Ξεσκεπάζω την ψυχοφθόρα \
    βδελυγμία Καλημέρα προϊόν ταΐζω";

/// A display with automatic glyphs, each of which reads as its own character.
fn automatic<M: Simulated>(rom: Rom) -> (Simulator, OnSpi<M>) {
    let (sim, mut display) = start::<M>(rom);
    let letters = font()
        .into_iter()
        .filter(|(it, _)| ('Ά'..='ґ').contains(it));
    letters.for_each(|(letter, dots)| sim.name_glyph(dots, letter));
    display.set_auto_glyphs(true);
    (sim, display)
}

fn flush<M: Simulated>(display: &mut OnSpi<M>, text: &str) {
    let mut frame = Frame::new();
    frame.print(text);
    display.flush(&mut frame).unwrap();
}

/// Returns each word of the `typed` row, and how the small letters of that word are `shown`.
fn small_letters<'a>(typed: &'a str, shown: &str) -> Vec<(&'a str, String)> {
    let mut shown = shown.chars();
    let words = typed.split(' ').map(|word| {
        let pairs = word.chars().chain([' ']).zip(&mut shown);
        let small = pairs.filter(|(typed, _)| typed.is_lowercase());
        (word, small.map(|(_, shown)| shown).collect())
    });
    words.collect()
}

fn has_capitals(letters: &str) -> bool {
    letters.contains(char::is_uppercase)
}

#[track_caller]
fn assert_unmixed(typed: &[impl AsRef<str>], sim: &Simulator) {
    for (typed, shown) in typed.iter().zip(sim.rows()) {
        for (word, letters) in small_letters(typed.as_ref(), &shown) {
            let is_mixed = has_capitals(&letters) && letters.contains(char::is_lowercase);
            assert!(!is_mixed, "{word} in {shown}");
        }
    }
}

#[test]
fn a_word_whose_letters_do_not_all_fit_is_shown_in_capitals() {
    // The first row needs к т ь э н. Then ы л ю ч и are too many, but з and в fit. The letters
    // р о с а у come from the ROM's Latin ones.
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
    flush(&mut display, "Яркость экрана\nВыключить звук");
    assert_eq!(rows(&sim), ["Яpкocть экpaнa", "ВЫКЛЮЧИТЬ звyк"]);

    // The first two words need ω ι η θ ς. Then β υ γ ί are too many.
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::A);
    flush(&mut display, "Φωτεινότητα\nοθόνης βδελυγμία");
    assert_eq!(rows(&sim), ["Φωτειvóτητα", "oθóvης BΔEΛ\u{3a5}ΓMIA"]);
}

#[test]
fn a_word_in_capitals_costs_no_bytes_and_changes_back_when_its_letters_fit() {
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
    flush(&mut display, "Яркость экрана 1\nВыключить");
    sim.take_trace();
    flush(&mut display, "Яркость экрана 2\nВыключить");
    assert_eq!(sent(&sim), "8F [32]");
    assert_eq!(rows(&sim)[1], "ВЫКЛЮЧИТЬ");
    display.draw(0, .., "Яркость").unwrap();
    assert_eq!(rows(&sim), ["Яpкocть", "Выключить"]);
}

#[test]
fn a_word_keeps_its_small_letters_when_a_new_one_comes_before_it() {
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
    flush(&mut display, "\nВыключить");
    flush(&mut display, "звонок\n  Выключить");
    assert_eq!(rows(&sim), ["ЗВОНОК", "  Выключить"]);
}

#[test]
fn a_lone_micro_sign_never_turns_into_mega() {
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
    flush(&mut display, "бвгджзий");
    flush(&mut display, "бвгджзий\n5μs 2μΩ");
    assert_eq!(rows(&sim)[1], "5us 2u?");
}

#[test]
fn a_word_that_loses_a_slot_to_a_bar_changes_as_a_whole() {
    let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
    display.write_str("бвгд жзий").unwrap();
    display.draw_bar(1, 0..4, 7).unwrap();
    assert!(["бвгд ЖЗИЙ", "БВГД жзий"].contains(&&*rows(&sim)[0]));
    display.draw(1, .., "").unwrap();
    assert_eq!(rows(&sim)[0], "бвгд жзий");
}

#[test]
fn a_marquee_leaves_the_rows_beside_it_steady_and_its_own_words_small() {
    for (rom, title, label) in [(Rom::B, RUSSIAN, "громко"), (Rom::A, GREEK, "ένταση")]
    {
        let (sim, mut display) = automatic::<Nhd0420Cw>(rom);
        display.draw(1, .., label).unwrap();
        let (steady, mut small_before) = (sim.rows()[1].clone(), BTreeSet::new());
        for step in 0..title.chars().count() - 20 {
            display
                .draw(0, .., Marquee::new(title, step as u32))
                .unwrap();
            let typed: String = title.chars().skip(step).take(20).collect();
            assert_unmixed(&[&typed], &sim);
            assert_eq!(sim.rows()[1], steady);
            let words = small_letters(&typed, &sim.rows()[0]);
            for (word, letters) in &words {
                assert!(!(small_before.contains(*word) && has_capitals(letters)));
            }
            let small = words.iter().filter(|(_, letters)| !has_capitals(letters));
            small_before = small.map(|(word, _)| word.to_string()).collect();
        }
    }
}

/// Four rows of 20 cells, filled with Russian or Greek words.
fn page() -> impl Strategy<Value = Vec<String>> {
    select(&[RUSSIAN, GREEK][..]).prop_flat_map(|text| {
        let word = select(Vec::from_iter(text.split(' ')));
        let row = prop::collection::vec(word, 0..4);
        let row = row.prop_map(|words| format!("{:20.20}", words.join(" ")));
        prop::collection::vec(row, 4)
    })
}

/// Shows `page` in one of the five ways that there are.
fn show(display: &mut OnSpi<Nhd0420Cw>, page: &[String], way: u8) {
    let text = page.concat();
    display.set_position(0, 0).unwrap();
    match way {
        0 => flush(display, &text),
        1 => display.write_str(&text).unwrap(),
        2 => text.chars().for_each(|it| write!(display, "{it}").unwrap()),
        3 => (0..).zip(page).for_each(|(row, text)| {
            let text = Text::new(text).align(Align::Right);
            display.draw(row, .., text).unwrap();
        }),
        _ => {
            let mut log = Log::<20, 4>::new();
            log.print(&text);
            display.draw(.., .., &log).unwrap();
        }
    }
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn no_word_is_mixed_on_any_rom_however_it_is_shown(
        pages in prop::collection::vec((page(), 0..5u8), 1..4),
        rom in select(&ROMS[..]),
    ) {
        let (sim, mut display) = automatic(rom);
        for (page, way) in pages {
            show(&mut display, &page, way);
            assert_unmixed(&page, &sim);
            // A change elsewhere makes the driver look at every word again.
            sim.take_trace();
            display.write_str("").unwrap();
            prop_assert_eq!(sent(&sim), "");
        }
    }

    #[test]
    fn a_word_in_small_letters_stays_so_while_other_rows_change(
        mut first in page(),
        others in prop::collection::vec(page(), 1..5),
        kept in 0..4usize,
        rom in select(&ROMS[..]),
    ) {
        let (sim, mut display) = automatic(rom);
        show(&mut display, &first, 0);
        let typed = first.swap_remove(kept);
        for mut page in others {
            let before = small_letters(&typed, &sim.rows()[kept]);
            page[kept] = typed.clone();
            show(&mut display, &page, 0);
            for ((word, old), (_, new)) in before.iter().zip(small_letters(&typed, &sim.rows()[kept])) {
                let was_small = old.chars().count() > 1 && old.chars().all(char::is_lowercase);
                prop_assert!(!was_small || *old == new, "{word} went from {old} to {new}");
            }
        }
    }

    /// ROM B has none of these letters. The slots that a word would need are those of its own
    /// letters, and those of the words that are in small letters.
    #[test]
    fn a_word_is_in_capitals_only_if_the_slots_cannot_hold_it(
        texts in prop::collection::vec("[бвгджзийклмнпт ]{0,16}", 1..8),
    ) {
        let (sim, mut display) = automatic::<Nhd0216Mw>(Rom::B);
        for text in texts {
            flush(&mut display, &text);
            let shown = &rows(&sim)[0];
            prop_assert_eq!(shown.to_lowercase(), text.trim_end());
            for word in shown.split(' ').filter(|word| has_capitals(word)) {
                let with_word = format!("{shown}{}", word.to_lowercase());
                let needed: BTreeSet<_> = with_word.matches(char::is_lowercase).collect();
                prop_assert!(needed.len() > 8, "{word} in {shown}");
            }
        }
    }
}
