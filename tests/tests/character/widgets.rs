//! Each widget draws the same on a display and on a frame, and stays inside its area.

use std::fmt;
use std::ops::Range;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use oled_sim::Simulator;
use proptest::prelude::*;
use tests::character::{dots, rows, seeded_cases, sent, start};
use us2066::widget::*;
use us2066::{DrawError, Error, Frame, Nhd0420Cw, Overflow, Rom};

/// Draws over a screen of dots, directly and through a frame, which must agree.
fn draw(rom: Rom, rows: Range<u8>, columns: Range<u8>, widget: impl Widget) -> Simulator {
    let background = ".".repeat(80);
    let (direct, mut display) = start::<Nhd0420Cw>(rom);
    display.write_str(&background).unwrap();
    display.set_position(3, 1).unwrap();
    display
        .draw(rows.clone(), columns.clone(), &widget)
        .unwrap();
    assert_eq!(display.position(), Some((3, 1)));

    let (buffered, mut display) = start::<Nhd0420Cw>(rom);
    let mut frame = Frame::new();
    frame.print(&background);
    frame.draw(rows.clone(), columns.clone(), &widget).unwrap();
    display.flush(&mut frame).unwrap();
    assert_eq!(dots(&direct), dots(&buffered));

    for (row, text) in (0..).zip(direct.rows()) {
        for (column, cell) in (0..).zip(text.chars()) {
            assert!(cell == '.' || rows.contains(&row) && columns.contains(&column));
        }
    }
    direct.assert_no_violations();
    direct
}

/// What a widget shows in an area of this size, with `|` between the rows.
fn shown(rows: u8, columns: u8, widget: impl Widget) -> String {
    let sim = draw(Rom::C, 4 - rows..4, 1..1 + columns, widget);
    let inside = |row: &String| row.chars().skip(1).take(columns.into()).collect::<String>();
    let lines: Vec<_> = sim.rows()[(4 - rows).into()..].iter().map(inside).collect();
    lines.join("|")
}

#[test]
fn width_counts_cells() {
    let texts = [
        "",
        "Loading…",
        "u\u{308}\u{200b}",
        "ガス",
        "ab\r\nlonger\nc",
        "👩\u{200d}🔧",
    ];
    assert_eq!(texts.map(width), [0, 10, 1, 3, 6, 1]);
    assert_eq!(width(format_args!("{:>5}℃", 21)), 7);
    assert_eq!((width("ab\rcd"), &*shown(1, 5, "ab\rcd")), (4, "abcd "));
}

#[test]
fn fields_line_up_by_cells_and_a_row_is_replaced_whole() {
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    display.draw(0, ..12, "Loading…").unwrap();
    display
        .draw(0, 12..=15, Text::new(100).align(Align::Right))
        .unwrap();
    display.draw(1, .., format_args!("Speed {}", 100)).unwrap();
    sim.take_trace();
    display.draw(1, .., "Speed 9").unwrap();
    assert_eq!(sent(&sim), "A6 [39] [20] [20]");
    assert_eq!(rows(&sim)[..2], ["Loading...   100", "Speed 9"]);
}

#[test]
fn text_is_aligned_padded_and_cut() {
    let text = |text| Text::new(text);
    for (columns, widget, expected) in [
        (6, text("abc"), "abc   "),
        (6, text("abc").align(Align::Center), " abc  "),
        (6, text("u\u{308}…").align(Align::Right), "  ü..."),
        (6, text("abcdef"), "abcdef"),
        (6, text("abcdef  \n"), "abcdef"),
        (6, text("abcdefg"), "abcde>"),
        (6, text("abc defg").align(Align::Right), "abc d>"),
        (6, text("abcdefg").mark(Some('→')), "abcde→"),
        (6, text("abcdefg").mark(None), "abcdef"),
        (6, text("ab\ncd"), "ab>   "),
        (1, text("ab"), ">"),
        // Half of ガ would read as カ.
        (4, text("アイガス"), "ｱｲ> "),
        (3, text("アイガ").mark(None), "ｱｲ "),
    ] {
        assert_eq!(shown(1, columns, widget), expected, "{widget:?}");
    }
}

#[test]
fn text_wraps_at_its_spaces() {
    for (text, expected) in [
        ("to be or not to be", "to be |or not|to be "),
        ("a  bcdefg   h", "a     |bcdefg|h     "),
        ("abcdefghi jk", "abcdef|ghi jk|      "),
        ("abcdef\n\n g", "abcdef|      | g    "),
        ("one two three four", "one   |two   |three>"),
        ("アイウエオガ", "ｱｲｳｴｵ |ｶﾞ    |      "),
    ] {
        assert_eq!(shown(3, 6, text), expected);
    }
    let right = Text::new("to be or not").align(Align::Right);
    assert_eq!(shown(2, 7, right), "  to be| or not");
}

/// Greedy wrapping, a word at a time.
fn wrapped(words: &[String], columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= columns => *line += &format!(" {word}"),
            _ => lines.push(word.clone()),
        }
    }
    lines
}

proptest! {
    #![proptest_config(seeded_cases(100))]

    #[test]
    fn words_wrap_greedily(words in prop::collection::vec("[a-z]{1,7}", 0..10), columns in 7..19u8) {
        let (width, mut lines) = (usize::from(columns), wrapped(&words, columns.into()));
        if lines.len() > 4 {
            lines[3] = format!("{:.1$}>", lines[3..].join(" "), width - 1);
        }
        lines.resize(4, String::new());
        let expected: Vec<_> = lines.iter().map(|line| format!("{line:width$}")).collect();
        prop_assert_eq!(shown(4, columns, Text::new(words.join(" "))), expected.join("|"));
    }
}

#[test]
fn a_marquee_of_any_length_runs_round_in_part_of_a_row() {
    let title: String = ('a'..='z').cycle().take(299).chain(['…']).collect();
    let round = format!("{}   ", title.replace('…', "..."));
    for step in [0, 1, 40, 255, 256, 295, 302, 304, 305, 306, u32::MAX] {
        let skipped = step as usize % round.len();
        let expected: String = round.chars().cycle().skip(skipped).take(10).collect();
        assert_eq!(shown(1, 10, Marquee::new(&title, step)), expected);
    }
    assert_eq!(shown(1, 5, Marquee::new("a\r\nbcd", 3)), "a bcd");
}

#[test]
fn a_log_scrolls_when_text_passes_its_last_row() {
    let mut log = Log::<4, 3>::new();
    for (text, expected) in [
        ("a\n", "a   |    |    "),
        ("bcde\nf\n", "a   |bcde|f   "),
        ("g", "bcde|f   |g   "),
        ("hiju\u{308}", "f   |ghij|ü   "),
        ("\rx\n\n", "ghij|x   |    "),
        ("1\n2\n3\n4\n5", "3   |4   |5   "),
    ] {
        log.print(text);
        assert_eq!(shown(3, 4, &log), expected, "{text:?}");
    }
    assert_eq!(shown(2, 2, &log), "4 |5 ");
    let mut short = Log::<4, 3>::default();
    short.print("a\nb\n");
    assert_eq!(shown(2, 1, &short), "a|b");
    Log::<0, 0>::new().print("a\nb\u{308}");
}

fn is_lit(sim: &Simulator, x: usize, y: usize) -> bool {
    sim.cell_dots(y / 8, x / 5).unwrap()[y % 8] & (0x10 >> (x % 5)) != 0
}

#[test]
fn big_digits_light_the_segments_of_a_seven_segment_display() {
    let segments = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg g ";
    for (rom, height) in [(Rom::A, 16), (Rom::B, 32), (Rom::C, 16)] {
        let (upper, lower) = (height / 4, height * 3 / 4);
        let places = [
            (7, 0),
            (12, upper),
            (12, lower),
            (7, height - 1),
            (2, lower),
            (2, upper),
            (7, height / 2 - 1),
        ];
        for (digit, expected) in "0123456789- ".chars().zip(segments.split(' ')) {
            let sim = draw(rom, 0..height as u8 / 8, 0..3, BigDigits::new(digit));
            let lit = ('a'..)
                .zip(places)
                .filter(|&(_, (x, y))| is_lit(&sim, x, y));
            assert_eq!(lit.map(|(name, _)| name).collect::<String>(), expected);
            assert!(!is_lit(&sim, 7, upper) && !is_lit(&sim, 7, lower));
        }
    }
}

#[test]
fn a_big_number_keeps_its_signs_and_says_when_it_is_cut() {
    let shapes = |rows, columns, text| {
        let shown = shown(rows, columns, BigDigits::new(text));
        shown.replace(|it| it > 'ÿ', "#")
    };
    assert_eq!(shapes(2, 16, "18:88"), "  # ####### ### |  # ####### ### ");
    assert_eq!(shapes(2, 10, "1.1°C"), "  #   #   |  #.  #°C ");
    assert_eq!(shapes(2, 6, "11"), "  #   |  #  >");
    assert_eq!(shapes(1, 6, "12:34"), "12:34 ");
}

#[test]
fn vertical_bars_are_exact_to_one_dot() {
    let heights: Vec<u8> = (0..=17).chain([24, 255, 9]).collect();
    for rom in [Rom::A, Rom::B] {
        let sim = draw(rom, 0..3, 0..20, VerticalBars::new(&heights));
        for x in 0..100 {
            let lit: Vec<_> = (0..24).rev().map(|y| is_lit(&sim, x, y)).collect();
            let expected: Vec<_> = (0..24).map(|dot| dot < heights[x / 5]).collect();
            assert_eq!(lit, expected, "column {x}");
        }
    }
}

fn plot(target: &mut impl DrawTarget<Color = BinaryColor, Error: fmt::Debug>) {
    let style = |color| PrimitiveStyle::with_stroke(color, 2);
    let circle = Circle::new(Point::new(-3, 1), 19).into_styled(style(BinaryColor::On));
    let line =
        Line::new(Point::new(0, 20), Point::new(30, -2)).into_styled(style(BinaryColor::Off));
    circle.draw(target).unwrap();
    line.draw(target).unwrap();
}

#[test]
fn a_canvas_shows_what_embedded_graphics_drew() {
    let mut canvas = Canvas::<4, 2>::new();
    assert_eq!(canvas.size(), Size::new(20, 16));
    plot(&mut canvas);
    let mut expected = embedded_graphics::mock_display::MockDisplay::new();
    expected.set_allow_overdraw(true);
    expected.set_allow_out_of_bounds_drawing(true);
    plot(&mut expected);
    for (columns, width) in [(7..13, 20), (7..9, 10)] {
        let sim = draw(Rom::A, 1..3, columns, canvas);
        for at in canvas.bounding_box().points().filter(|at| at.x < width) {
            let lit = is_lit(&sim, 35 + at.x as usize, 8 + at.y as usize);
            assert_eq!(lit, expected.get_pixel(at) == Some(BinaryColor::On), "{at}");
        }
    }
}

#[test]
fn a_canvas_that_is_drawn_again_sends_only_the_glyphs_that_changed() {
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    let mut canvas = Canvas::<4, 2>::default();
    display.draw(..2, .., canvas).unwrap();
    Pixel(Point::new(19, 15), BinaryColor::On)
        .draw(&mut canvas)
        .unwrap();
    sim.take_counters();
    display.draw(..2, .., canvas).unwrap();
    assert_eq!(sim.counters().data_bytes, 8);
    assert!(is_lit(&sim, 19, 15));
}

#[test]
fn bad_input_changes_nothing() {
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("lost").and(Err(fmt::Error))
        }
    }
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    let mut frame = Frame::<Nhd0420Cw>::new();
    frame.print("kept");
    for (rows, columns) in [
        (0..=4, 0..=0),
        (0..=0, 0..=20),
        (0..=255, 0..=255),
        (255..=255, 0..=0),
    ] {
        let error = frame.draw(rows.clone(), columns.clone(), "x").unwrap_err();
        assert!(
            matches!(error, DrawError::OffScreen(_))
                && error.to_string().contains("off the screen")
        );
        assert_eq!(display.draw(rows, columns, "x"), Err(error.into()));
    }
    for widget in [
        &Text::new(Broken) as &dyn Widget,
        &Marquee::new(Broken, 0),
        &BigDigits::new(Broken),
    ] {
        assert_eq!(frame.draw(.., .., widget), Err(DrawError::Format));
        assert_eq!(display.draw(.., .., widget), Err(Error::Format));
    }
    display.draw(0, 3..3, "x").unwrap();
    assert_eq!((sent(&sim), frame.cell(0, 0)), (String::new(), Some('k')));
}

#[test]
fn an_open_range_ends_at_the_glass_and_a_closed_one_may_reach_hidden_cells() {
    let mut frame = Frame::<us2066::Nhd0216Mw>::new();
    frame.set_overflow(Overflow::Hidden);
    frame
        .draw(0, 2.., Text::new('a').align(Align::Right))
        .unwrap();
    frame
        .draw(1, ..40, Text::new('b').align(Align::Right))
        .unwrap();
    assert_eq!(
        [frame.cell(0, 15), frame.cell(1, 39)],
        [Some('a'), Some('b')]
    );
}
