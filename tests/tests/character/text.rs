//! Unicode text shows as the nearest characters in the US2066's ROM, and wraps or clips as chosen.

use std::fmt::{self, Write};

use tests::character::{Custom, EURO, ROMS, rows, sent, start, under_each_reading};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{is_combining_mark, is_public_assigned};
use us2066::command::*;
use us2066::*;

/// Returns the rows that `text` shows as on a fresh 20x4 display, joined by `|`.
fn shown(rom: Rom, text: &str) -> String {
    let (sim, mut display) = start::<Nhd0420Cw>(rom);
    display.write_str(text).unwrap();
    sim.assert_no_violations();
    rows(&sim).join("|").trim_end_matches('|').to_owned()
}

#[test]
fn every_character_of_each_rom_shows_as_itself() {
    for (rom, at_least) in ROMS.into_iter().zip([225, 225, 250]) {
        let (sim, mut display) = start::<Nhd0216Mw>(rom);
        display.send(Command::GlyphSlots(GlyphSlots::Zero)).unwrap();
        let mut first_cell = |character: char| {
            display.set_position(0, 0).unwrap();
            write!(display, "{character}").unwrap();
            sim.rows()[0].chars().next().unwrap()
        };
        let known: Vec<_> = (0..=u8::MAX)
            .filter_map(|code| Some((code, rom.character(code)?)))
            .collect();
        assert!(known.len() >= at_least, "{rom:?} has {}", known.len());
        for (code, character) in known {
            // The model reads the bar's seven-row block as a block.
            let expected = if character == '▉' { '█' } else { character };
            assert_eq!(first_cell(raw_code(code)), expected, "{rom:?} {code:02X}");
            assert_eq!(first_cell(character), expected, "{rom:?} {code:02X}");
        }
    }
}

#[test]
fn the_roms_match_the_table_sampled_from_the_datasheet() {
    let table = include_str!("../../../oled-sim/tests/character/us2066-rom.tsv");
    for line in table
        .lines()
        .skip(1)
        .filter(|line| !line.contains("duplicate of"))
    {
        let fields: Vec<_> = line.split('\t').collect();
        let rom = ROMS["ABC".find(fields[0]).unwrap()];
        let code = u8::from_str_radix(fields[1], 16).unwrap();
        assert_eq!(rom.code(fields[3].parse().unwrap()), Some(code), "{line}");
    }
}

#[test]
fn ascii_and_the_degree_sign_print_on_every_rom() {
    for (rom, lacking) in ROMS.into_iter().zip(["°`", "°", "\\~"]) {
        let (sim, mut display) = start::<Nhd0216Mw>(rom);
        display.install_missing_glyphs().unwrap();
        assert_eq!(
            sim.take_counters().data_bytes,
            8 * lacking.chars().count() as u64
        );
        for character in (' '..='~').chain(['°']) {
            display.set_position(0, 0).unwrap();
            write!(display, "{character}").unwrap();
            let on_glass = sim.rows()[0].chars().next().unwrap();
            match lacking.chars().position(|c| c == character) {
                Some(index) => assert_eq!(on_glass, ['⑦', '⑥'][index]),
                None if (rom, character) == (Rom::A, '|') => assert_eq!(on_glass, '¦'),
                None => assert_eq!(on_glass, character, "{rom:?}"),
            }
        }
    }
}

#[test]
fn the_shipped_degree_sign_is_a_raised_ring() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::B);
    display.install_missing_glyphs().unwrap();
    display.write_str("°").unwrap();
    assert_eq!(
        sim.cell_dots(0, 0),
        Some([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0])
    );
}

#[test]
fn a_missing_character_becomes_its_nearest() {
    for (rom, typed, expected) in [
        (Rom::B, "Привет, ёж", "ПРИВЕТ, ËЖ"),
        (Rom::A, "ωσ ΑΒ μ \u{2126}", "ΩΣ AB µ Ω"),
        (Rom::B, "Łódź čaj", "Lódz caj"),
        (Rom::C, "Łódź čaj È", "Lódz caj E"),
        (Rom::B, "Zażółć", "Zazółc"),
        (Rom::C, "Straße", "Stra?e"),
        (Rom::A, "À ẞ", "A ?"),
        (Rom::B, "є Є ґ", "? ? ?"),
        (Rom::A, "a<\u{338}b ∈\u{338} ≮ e\u{20d2}", "a?b ? ? ?"),
        (Rom::C, "a=\u{338}b", "a≠b"),
        (
            Rom::A,
            "👨\u{200d}👩\u{200d}👧!🇩🇪🇫🇷!❤\u{fe0f}\u{200d}🔥",
            "?!??!♥",
        ),
        (Rom::A, "a\u{200d}b👨\u{200d}c👩\u{200d}", "ab?c?"),
        (Rom::A, "Việt ș", "Viet ş"),
        (Rom::B, "“a” ‘b’ c–d—e−f", "\"a\" 'b' c-d-e-f"),
        (Rom::A, "“a” it’s `x`", "“a” it's 'x'"),
        (Rom::B, "1\u{a0}2\u{202f}3\u{3000}4\t5", "1 2 3 4 5"),
        (Rom::B, "Wait… ﬁn cœur", "Wait... fin coeur"),
        (Rom::C, "ガス、パン。ー", "ｶﾞｽ､ﾊﾟﾝ｡ｰ"),
        (Rom::C, "カ\u{3099}ありがとう", "ｶﾞｱﾘｶﾞﾄｳ"),
        (Rom::A, "ガカ\u{3099}|", "? ? ¦"),
        (Rom::B, "oﬃce ⌀5", "office Ø5"),
        (Rom::A, "Ａ１！", "A1!"),
        (Rom::C, "21℃ m²", "21°C m2"),
        (Rom::B, "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "01234567890123456789"),
        (Rom::A, "21°C", "21⁰C"),
        (Rom::B, "21°C 5µs", "21oC 5us"),
        (Rom::A, "\u{feff}a\u{200b}b\u{ad}c\0\x07d", "abcd"),
        (Rom::A, "漢👍🏽❤\u{fe0f}Ж", "??♥?"),
        (Rom::C, "\\~↑┌", "??^┌"),
    ] {
        assert_eq!(shown(rom, typed), expected, "{typed:?} on {rom:?}");
    }
}

#[test]
fn every_accented_latin_letter_keeps_its_letter_and_its_case() {
    let letter_of = |c: char| c.nfd().next().unwrap();
    let accented = ('À'..='ɏ').chain('Ḁ'..='ỿ');
    let accented: Vec<_> = accented.filter(|&c| letter_of(c).is_ascii()).collect();
    for rom in ROMS {
        for letters in accented.chunks(20) {
            let composed: String = letters.iter().collect();
            let on_glass = shown(rom, &composed);
            let plain = |text: &str| text.chars().map(letter_of).collect::<String>();
            assert_eq!(plain(&on_glass), plain(&composed));
            assert_eq!(shown(rom, &composed.nfd().collect::<String>()), on_glass);
        }
    }
}

#[test]
fn a_decomposed_letter_finds_the_glyph_of_its_composed_form() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    let letters = ('À'..='ɏ')
        .chain('Ḁ'..='ỿ')
        .chain('Ά'..='Ά')
        .chain('Έ'..='ώ')
        .chain('Ѐ'..='џ');
    for letter in letters.filter(|c| c.nfd().count() > 1) {
        display.clear().unwrap();
        display.forget_glyphs();
        display.bind_glyph(letter, EURO).unwrap();
        display
            .write_str(&letter.nfd().collect::<String>())
            .unwrap();
        assert_eq!(rows(&sim)[0], "⑦", "{letter}");
    }
}

#[test]
fn either_case_finds_a_greek_or_cyrillic_letter_that_the_rom_has() {
    for rom in ROMS {
        let letters = (0x10..=u8::MAX).filter_map(|code| rom.character(code));
        for letter in letters.filter(|c| ('Α'..='я').contains(c)) {
            let cases = letter.to_lowercase().chain(letter.to_uppercase());
            // Greek capitals that look Latin prefer their Latin twin.
            for other in cases.filter(|&c| rom.code(c).is_none() && !"ΑΕΤ".contains(c)) {
                assert_eq!(
                    shown(rom, &other.to_string()),
                    letter.to_string(),
                    "{rom:?}"
                );
            }
        }
    }
}

#[test]
fn every_kana_is_spelled_in_half_width() {
    let without_a_half_width_form = "ヮヰヱヵヶヸヹ";
    for kana in ('ァ'..='ヺ').filter(|c| !without_a_half_width_form.contains(*c)) {
        let kana = kana.to_string();
        assert_eq!(shown(Rom::C, &kana).nfkc().collect::<String>(), kana);
    }
}

#[test]
fn an_accent_joins_its_letter_across_calls_and_at_a_rows_end() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.set_position(0, 15).unwrap();
    for piece in ["\u{301}", "u", "\u{308}", "x\u{308}", "e\r\u{301}"] {
        display.write_str(piece).unwrap();
    }
    assert_eq!(rows(&sim), ["               ü", "xe"]);
}

#[test]
fn a_letter_with_a_mark_takes_one_cell_in_any_script() {
    // Hebrew, Arabic, Thai, Devanagari, Tibetan and Adlam.
    for letter in [
        "\u{5e9}\u{5c1}\u{5b8}",
        "\u{628}\u{64e}",
        "\u{e19}\u{e49}",
        "\u{915}\u{93f}",
        "\u{f40}\u{f72}",
        "\u{1e900}\u{1e944}",
    ] {
        assert_eq!(shown(Rom::A, &format!("a{letter}b")), "a?b", "{letter}");
    }
}

#[test]
fn only_marks_controls_and_invisible_characters_take_no_cell() {
    // Unicode's default ignorable format characters, and the skin tones.
    let is_invisible = |it| {
        matches!(it as u32, 0xAD | 0x61C | 0x180E | 0x200B..=0x200F | 0x2028..=0x202E
            | 0x2060..=0x206F | 0xFEFF | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A
            | 0x1F3FB..=0x1F3FF | 0xE0000..=0xE0FFF)
    };
    let assigned = (' '..=char::MAX).filter(|&it| is_public_assigned(it));
    let private = ('\u{e000}'..='\u{f8ff}').chain('\u{f0000}'..=char::MAX);
    for character in assigned.chain(private) {
        // ROM C has the two marks of kana as characters of their own.
        let is_mark = is_combining_mark(character) && !"\u{3099}\u{309a}".contains(character);
        assert_eq!(
            widget::width(format_args!("x{character}")) == 1,
            is_mark || is_invisible(character) || character.is_control(),
            "{character:?}"
        );
    }
}

#[test]
fn the_replacement_can_be_chosen() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for replacement in ['□', '—', '漢'] {
        display.set_replacement(replacement);
        display.write_str("字").unwrap();
    }
    assert_eq!(rows(&sim)[0], "□-?");
}

#[test]
fn formatted_text_shows_whole_or_reports_the_bus_error() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    let t = 21;
    write!(display, "T={t}").unwrap();
    Write::write_fmt(&mut display, format_args!(" {t:>4}")).unwrap();
    Write::write_str(&mut display, "!").unwrap();
    assert_eq!(rows(&sim)[0], "T=21   21!");

    sim.inject(oled_sim::Fault::at_call(0).persistent());
    assert!(matches!(write!(display, "T={t}"), Err(Error::Bus(_))));
    assert_eq!(Write::write_str(&mut display, "T"), Err(fmt::Error));
    assert_eq!(
        Write::write_fmt(&mut display, format_args!("{t}")),
        Err(fmt::Error)
    );
}

#[test]
fn a_value_that_fails_to_format_changes_nothing() {
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    assert_eq!(write!(display, "lost {Broken}"), Err(Error::Format));
    display.sleep().unwrap();
    display.write_str("A").unwrap();
    assert_eq!(sent(&sim), "08 [41]");
}

#[test]
fn a_line_break_after_a_full_row_skips_no_row() {
    let full = "x".repeat(20);
    assert_eq!(shown(Rom::A, &format!("{full}\r\nB")), format!("{full}|B"));
    assert_eq!(shown(Rom::A, &format!("{full}\nB")), format!("{full}|B"));
    assert_eq!(shown(Rom::A, &format!("{full}\n\nB")), format!("{full}||B"));
    assert_eq!(shown(Rom::A, &full.repeat(4)), [&*full; 4].join("|"));
    assert_eq!(
        shown(Rom::A, &format!("{}\nyy", full.repeat(9))),
        [&*full; 4].join("|")
    );
    assert_eq!(shown(Rom::A, "abc\rX"), "Xbc");
}

#[test]
fn text_below_the_last_row_is_dropped_and_the_position_says_so() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    assert_eq!(display.write_str("one\ntwo\nthree"), Ok(()));
    assert_eq!(rows(&sim), ["one", "two"]);
    assert_eq!(display.position(), None);
}

#[test]
fn text_wraps_or_clips() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.write_str("0123456789abcdef").unwrap();
    assert_eq!(display.position(), Some((1, 0)));
    display.write_str("gh").unwrap();
    assert_eq!(rows(&sim), ["0123456789abcdef", "gh"]);

    display.clear().unwrap();
    display.set_overflow(Overflow::Clip);
    display.write_str("0123456789abcdefgh").unwrap();
    assert_eq!(display.position(), None);
    display.write_str("\nnext").unwrap();
    assert_eq!(rows(&sim), ["0123456789abcdef", "next"]);
}

#[test]
fn a_shift_brings_hidden_text_into_view() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.set_overflow(Overflow::Hidden);
    display.write_str("0123456789abcdefghij\nfixed").unwrap();
    display
        .send(Command::ShiftRows(checked!(RowMask::new(1))))
        .unwrap();
    for _ in 0..4 {
        display
            .send(Command::ShiftDisplay(Direction::Left))
            .unwrap();
    }
    assert_eq!(rows(&sim), ["456789abcdefghij", "fixed"]);
    display.clear().unwrap();
    display.write_str("home").unwrap();
    assert_eq!(rows(&sim), ["home", ""]);
    sim.assert_no_violations();
}

#[test]
fn the_entry_mode_acts_as_the_controllers_own() {
    for (direction, shift_display, byte) in [
        (Direction::Left, false, 0x04),
        (Direction::Left, true, 0x05),
        (Direction::Right, true, 0x07),
    ] {
        let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
        display
            .send(Command::EntryMode {
                direction,
                shift_display,
            })
            .unwrap();
        display.set_position(0, 8).unwrap();
        display.define_glyph(Slot::MIN, EURO).unwrap();
        display.write_str("abc").unwrap();

        let (raw_sim, mut raw) = start::<Nhd0216Mw>(Rom::A);
        raw.send_raw(0x2A, &[0x1D, 0x28, byte, 0x88]).unwrap();
        raw.send_raw_data(b"abc").unwrap();
        assert_eq!(sim.rows(), raw_sim.rows());
        assert_eq!(sim.cgram(0), Some(EURO.rows()));
    }
}

#[test]
fn an_entry_mode_from_the_builder_shifts_too() {
    let sim = oled_sim::Simulator::new(oled_sim::Module::Nhd0216Mw);
    let mode = Command::EntryMode {
        direction: Direction::Right,
        shift_display: true,
    };
    let builder = Builder::new(Nhd0216Mw, bus::Spi::new(sim.spi_device())).set(mode);
    let mut display = builder.init(sim.delay()).unwrap();
    display.set_position(0, 8).unwrap();
    display.write_str("abc").unwrap();
    assert_eq!(rows(&sim)[0], "     abc");
}

#[test]
fn right_to_left_text_wraps_to_the_right_end() {
    let (sim, mut display) = start::<Custom<4, 2>>(Rom::A);
    let (direction, shift_display) = (Direction::Left, false);
    display
        .send(Command::EntryMode {
            direction,
            shift_display,
        })
        .unwrap();
    display.write_str("\rabcdef").unwrap();
    assert_eq!(sim.rows(), ["dcba", "  fe"]);
}

#[test]
fn a_position_off_the_screen_is_an_error() {
    let (sim, mut display) = start::<So1602A>(Rom::C);
    let mut frame = Frame::<So1602A>::new();
    for (row, column) in [(2, 0), (0, 16), (255, 255)] {
        let error = frame.set_position(row, column).unwrap_err();
        assert_eq!(
            (error.row, error.column, error.rows, error.columns),
            (row, column, 2, 16)
        );
        assert_eq!(
            display.set_position(row, column),
            Err(Error::OffScreen(error))
        );
        assert_eq!(frame.set_cell(row, column, 'x'), Err(error));
        assert_eq!(frame.cell(row, column), None);
    }
    assert!(display.draw_bar(0, 10..17, 1).is_err() && frame.draw_bar(2, 0..1, 1).is_err());
    assert_eq!(
        (sent(&sim), display.position()),
        (String::new(), Some((0, 0)))
    );
}

#[test]
fn an_ascii_module_prints_all_of_ascii_and_one_cell_for_the_rest() {
    let (sim, mut display) = start::<Ascii<Nhd0420Cw>>(Ascii::<Nhd0420Cw>::ROM);
    let ascii: Vec<_> = (' '..='~').collect();
    for half in ascii.chunks(60) {
        let text = String::from_iter(half);
        display.clear().unwrap();
        display.write_str(&text).unwrap();
        assert_eq!(sim.rows().concat().trim_end(), text);
    }
    display.bind_glyph('€', EURO).unwrap();
    display.clear().unwrap();
    display.write_str("ü…€\0\tx\r\ny").unwrap();
    assert_eq!(rows(&sim)[..2], ["??⑦ x", "y"]);
    let mut frame = Frame::new();
    frame.print("…!");
    display.flush(&mut frame).unwrap();
    assert_eq!(rows(&sim)[..2], ["?!", ""]);
}

#[test]
fn uwrite_prints_on_a_display_a_frame_and_a_log() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::C);
    ufmt::uwrite!(display, "{}°C", -5).unwrap();
    display
        .write_with(|text| ufmt::uwrite!(text, " {}%", 40))
        .unwrap();
    assert_eq!(rows(&sim)[0], "-5°C 40%");

    let (mut frame, mut log) = (Frame::new(), widget::Log::<16, 1>::new());
    ufmt::uwrite!(frame, "ü={}", 1).unwrap();
    ufmt::uwriteln!(log, "ö={}", 2).unwrap();
    frame.draw(1, .., &log).unwrap();
    display.flush(&mut frame).unwrap();
    assert_eq!(rows(&sim), ["ü=1", "ö=2"]);

    sim.inject(oled_sim::Fault::at_call(0));
    assert!(matches!(
        ufmt::uwrite!(display, "{}", 1),
        Err(Error::Bus(_))
    ));
}

#[test]
fn formatted_text_goes_out_from_a_task_that_must_be_send() {
    use std::convert::Infallible;
    use us2066::bus::{AsyncBus, Dc};

    struct Recorder(Vec<u8>);
    impl AsyncBus for Recorder {
        type Error = Infallible;

        async fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Infallible> {
            self.0.extend(bytes);
            Ok(())
        }
    }
    let t = 21;
    let task = async move {
        let builder = Builder::new(Nhd0216Mw, Recorder(Vec::new()));
        let delay = embedded_hal_mock::eh1::delay::NoopDelay;
        let mut display = builder.init_async(delay).await.unwrap();
        display.draw(1, .., widget::Text::new(t)).await.unwrap();
        display
            .write_with(|text| write!(text, "T={t}"))
            .await
            .unwrap();
        display.release().bus.0
    };
    let sent = std::thread::spawn(|| embassy_futures::block_on(task));
    assert!(sent.join().unwrap().ends_with(b"\xC021\x80T=21"));
}

#[test]
fn the_text_holds_under_each_reading() {
    under_each_reading(&[
        ascii_and_the_degree_sign_print_on_every_rom,
        a_missing_character_becomes_its_nearest,
        an_accent_joins_its_letter_across_calls_and_at_a_rows_end,
        a_line_break_after_a_full_row_skips_no_row,
        text_wraps_or_clips,
        a_shift_brings_hidden_text_into_view,
        the_entry_mode_acts_as_the_controllers_own,
        right_to_left_text_wraps_to_the_right_end,
    ]);
}
