//! An `Ascii` display shows spaces as a Unicode display does, and lays text out in one way on
//! every path.

use oled_sim::Simulator;
use proptest::prelude::*;
use proptest::sample::select;
use tests::character::{EURO, OnSpi, Simulated, dots, rows, seeded_cases, start};
use us2066::widget::{BigDigits, Log, Marquee, Text};
use us2066::{Ascii, Frame, Module, Nhd0420Cw, Rom};

type Plain = Ascii<Nhd0420Cw>;

fn plain() -> (Simulator, OnSpi<Plain>) {
    start::<Plain>(Plain::ROM)
}

/// Unicode's category Zs: all white space that is neither a control nor a line break.
fn spaces() -> Vec<char> {
    let is_break = |it: &char| it.is_control() || matches!(it, '\u{2028}' | '\u{2029}');
    let white = ('\0'..=char::MAX).filter(|it| it.is_whitespace());
    white.filter(|it| !is_break(it)).collect()
}

/// Puts `space` on the glass in each way that there is, and returns the dots after each.
fn on_every_path<M: Simulated>(rom: Rom, space: char) -> Vec<Vec<[u8; 8]>> {
    let (sim, mut display) = start::<M>(rom);
    let (text, mut pictures) = (format!("a bc{space}de"), Vec::new());
    display.write_str(&text).unwrap();
    pictures.push(dots(&sim));

    let mut frame = Frame::new();
    frame.print(&text);
    frame.set_cell(0, 0, space).unwrap();
    let mut log = Log::<20, 1>::new();
    log.print(&text);
    frame.draw(1, .., &log).unwrap();
    frame.draw(2, ..5, Marquee::new(&text, 1)).unwrap();
    let marked = Text::new("abcd").mark(Some(space));
    frame.draw(3, ..3, marked).unwrap();
    display.flush(&mut frame).unwrap();
    pictures.push(dots(&sim));

    display.draw(.., ..5, &*text).unwrap();
    pictures.push(dots(&sim));
    let time = BigDigits::new(format!("12{space}34"));
    display.draw(.., .., time).unwrap();
    pictures.push(dots(&sim));

    display.bind_glyph(space, EURO).unwrap();
    display.draw(.., .., &*text).unwrap();
    pictures.push(dots(&sim));
    pictures
}

#[test]
fn every_space_shows_as_on_a_unicode_display() {
    assert_eq!(spaces().len(), 17);
    for space in spaces() {
        let unicode = on_every_path::<Nhd0420Cw>(Rom::B, space);
        let ascii = on_every_path::<Plain>(Plain::ROM, space);
        assert!(ascii == unicode, "{space:?}");
    }
}

#[test]
fn a_no_break_space_blinks_a_big_colon_and_keeps_words_together() {
    let (sim, mut display) = plain();
    display.draw(..2, ..16, BigDigits::new("12:34")).unwrap();
    let mut expected = dots(&sim);
    (expected[7], expected[27]) = ([0; 8], [0; 8]);
    let blinked = BigDigits::new("12\u{a0}34");
    display.draw(..2, ..16, blinked).unwrap();
    assert!(dots(&sim) == expected);

    display.clear().unwrap();
    display.draw(..2, ..6, "at 12\u{a0}V").unwrap();
    assert_eq!(rows(&sim)[..2], ["at", "12 V"]);
}

#[test]
fn a_log_gives_a_character_outside_ascii_one_cell() {
    let (sim, mut display) = plain();
    let mut log = Log::<4, 3>::new();
    log.print("a…b\nu\u{308}œガ!");
    display.draw(.., .., &log).unwrap();
    assert_eq!(rows(&sim), ["a?b", "u???", "!", ""]);
}

/// Writes `text` directly and through a log. The log's last rows are those of direct text that
/// starts with `scrolled_out` rows fewer.
fn assert_logs_like_direct_text<M: Simulated>(rom: Rom, scrolled_out: &str, text: &str) {
    let prepared = || {
        let (sim, mut display) = start::<M>(rom);
        display.bind_glyph('œ', EURO).unwrap();
        (sim, display)
    };
    let (direct, mut display) = prepared();
    write!(display, "{text}").unwrap();
    // Fill the remaining rows, so that the log has to scroll exactly `scrolled_out` away.
    let mut rest = String::from("\r#");
    display.write_str(&rest).unwrap();
    while display.position().is_some_and(|(row, _)| row < 3) {
        display.write_str("\n#").unwrap();
        rest += "\n#";
    }
    let (logged, mut display) = prepared();
    let mut log = Log::<20, 4>::new();
    [scrolled_out, text, &rest]
        .iter()
        .for_each(|it| log.print(it));
    display.draw(.., .., &log).unwrap();
    assert_eq!(logged.rows(), direct.rows());
}

proptest! {
    #![proptest_config(seeded_cases(200))]

    #[test]
    fn a_log_lays_text_out_like_direct_text(
        old in "(\\PC{0,50}\n)?",
        line in prop::collection::vec(select(Vec::from_iter(
            "ab …œガü\u{308}\u{3099}\u{200b}\u{200d}\u{a0}👩🇩\t\r\u{10007f}".chars()
        )), 0..=26),
    ) {
        let text = String::from_iter(line);
        assert_logs_like_direct_text::<Plain>(Plain::ROM, &old, &text);
        assert_logs_like_direct_text::<Nhd0420Cw>(Rom::C, &old, &text);
    }
}
