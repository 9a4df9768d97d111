//! Random text is laid out like on a plain terminal, and random calls survive faults.

use oled_sim::Fault;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use tests::character::{AnyDisplay, Call, Custom, Drawing, EURO, Flavour, Link, Look, Simulated};
use tests::character::{readings, seeded_cases, start, under};
use us2066::command::*;
use us2066::widget::width;
use us2066::*;

macro_rules! define_on_every_glass {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
        /// Makes an array of the generic function `$check`, for each module and two other sizes.
        macro_rules! on_every_glass {
            ($check:ident, $first:ty, $second:ty) => {
                [$($check::<$module>,)* $check::<$first>, $check::<$second>]
            };
        }
    };
}

oled_modules::character_modules!(define_on_every_glass);

/// Pieces of text, and the cells that they take with ROM B.
const PIECES: &[(&str, &str)] = &[
    ("a", "a"),
    ("0123456", "0123456"),
    ("$@{", "$@{"),
    ("ü", "ü"),
    ("u\u{308}", "ü"),
    ("q\u{301}\u{302}", "q"),
    ("ж", "Ж"),
    ("’", "'"),
    ("…", "..."),
    ("漢", "?"),
    ("\u{200b}", ""),
    ("\n", "\n"),
    ("\r\n", "\r\n"),
    ("\r", "\r"),
];

/// The plainest terminal that keeps the documented rules.
fn reference(rows: usize, columns: usize, wraps: bool, cells: &str) -> Vec<String> {
    let mut grid = vec![vec![' '; columns]; rows];
    let (mut row, mut column) = (0, 0);
    for cell in cells.chars() {
        match cell {
            '\n' => (row, column) = (row + 1, 0),
            '\r' => column = 0,
            _ => {
                if wraps && column == columns {
                    (row, column) = (row + 1, 0);
                }
                if row < rows && column < columns {
                    grid[row][column] = cell;
                }
                column += 1;
            }
        }
    }
    grid.iter().map(|row| row.iter().collect()).collect()
}

fn matches_the_reference<M: Simulated>(pieces: &[(&str, &str)], wraps: bool) {
    let overflow = if wraps {
        Overflow::Wrap
    } else {
        Overflow::Clip
    };
    let (typed, cells): (String, String) = pieces.iter().copied().unzip();
    let expected = reference(M::ROWS.into(), M::COLUMNS.into(), wraps, &cells);

    let (sim, mut display) = start::<M>(Rom::B);
    display.set_overflow(overflow);
    display.write_str(&typed).unwrap();
    assert_eq!(sim.rows(), expected);

    let mut frame = Frame::new();
    frame.set_overflow(overflow);
    frame.print(&typed);
    display.clear().unwrap();
    display.flush(&mut frame).unwrap();
    assert_eq!(sim.rows(), expected);
    sim.assert_no_violations();
}

/// Characters that are spelled out, join another, or that only some ROMs or glyphs show.
const AWKWARD: &[char] = &[
    'ガ', 'ぱ', 'カ', 'ﾞ', '\u{3099}', '…', '℃', 'œ', 'ﬁ', '°', '.', ' ', '▉', '▍', '█', 'u', 'ü',
    '\u{308}', '\u{338}', '\u{200d}', '👩', '🇩',
];

fn unicode() -> impl Strategy<Value = String> {
    let character = prop_oneof![
        any::<char>(),
        select(AWKWARD),
        select(AWKWARD),
        select(&['\r', '\n', 'a', 'b'][..]),
        prop::char::range('\0', '\u{4ff}'),
        prop::char::range('\u{2000}', '\u{2130}'),
        prop::char::range('\u{3000}', '\u{30ff}'),
    ];
    prop::collection::vec(character, 0..120).prop_map(String::from_iter)
}

/// The mandatory breaks of Unicode's line breaking rules, other than CR.
fn is_line_break(character: char) -> bool {
    "\n\u{b}\u{c}\u{85}\u{2028}\u{2029}".contains(character)
}

/// Returns how many cells a `Text` gives to `line`, by where it puts a bar after it.
fn cells_filled<M: Module>(line: &str) -> usize {
    let mut frame = Frame::<M>::new();
    frame.draw(0, .., format_args!("{line}|")).unwrap();
    let bar = (0..M::COLUMNS).rfind(|&column| frame.cell(0, column) == Some('|'));
    bar.unwrap().into()
}

fn command() -> impl Strategy<Value = Command> {
    use DoubleHeight::{Both, Bottom, Middle, Off, Top};
    let direction = || select(&[Direction::Left, Direction::Right][..]);
    let mask = || (0..16u8).prop_map(|mask| RowMask::new(mask).unwrap());
    prop_oneof![
        select(&[Command::Clear, Command::Home][..]),
        (direction(), any::<bool>()).prop_map(|(direction, shift_display)| Command::EntryMode {
            direction,
            shift_display
        }),
        select(&[Command::DisplayOff, Command::DisplayOn][..]),
        any::<bool>().prop_map(Command::Inverted),
        any::<bool>().prop_map(Command::GlyphBlink),
        any::<u8>().prop_map(Command::Contrast),
        any::<u8>().prop_map(Command::DdramAddress),
        direction().prop_map(Command::ShiftCursor),
        direction().prop_map(Command::ShiftDisplay),
        mask().prop_map(Command::ShiftRows),
        mask().prop_map(Command::ScrollRows),
        (0..=48u8).prop_map(|dots| Command::Scroll(ScrollDots::new(dots).unwrap())),
        select(&[Off, Top, Middle, Bottom, Both][..]).prop_map(Command::DoubleHeight),
        select(&[Cursor::Hidden, Cursor::Underline, Cursor::Inverting][..])
            .prop_map(Command::Cursor),
        select(&[Rom::A, Rom::B, Rom::C][..]).prop_map(Command::Rom),
    ]
}

fn drawing() -> impl Strategy<Value = Drawing> {
    prop_oneof![
        unicode().prop_map(Drawing::Text),
        unicode().prop_map(Drawing::Log),
        (unicode(), any::<u32>()).prop_map(|(text, step)| Drawing::Marquee(text, step)),
        "[0-9:. -]{0,70}".prop_map(Drawing::BigDigits),
        any::<Vec<u8>>().prop_map(Drawing::VerticalBars),
        (0..3).prop_map(Drawing::Canvas),
    ]
}

fn call() -> impl Strategy<Value = Call> {
    let text = || "[a-zü$€°а-я\n\x00-\x07]{0,30}";
    let glyph = || any::<[u8; 8]>().prop_map(Glyph::new);
    let column = || prop_oneof![4 => 0..22u8, 1 => any::<u8>()];
    prop_oneof![
        8 => command().prop_map(Call::Send),
        3 => text().prop_map(Call::Write),
        1 => text().prop_map(Call::Flush),
        1 => (0..5u8, column()).prop_map(|(row, column)| Call::SetPosition(row, column)),
        1 => (0..5u8, column(), column(), 0..120u16).prop_map(|(row, from, to, dots)| Call::DrawBar(row, from..to, dots)),
        4 => (0..2u8, 0..5u8, 0..4u8, column(), drawing()).prop_map(|(top, bottom, left, right, it)| Call::Draw(top..bottom, left..right, it)),
        1 => any::<bool>().prop_map(Call::SetAutoGlyphs),
        1 => glyph().prop_map(|glyph| Call::BindGlyph('€', glyph)),
        1 => (0..8u8, glyph()).prop_map(|(slot, glyph)| Call::DefineGlyph(Slot::new(slot).unwrap(), glyph)),
        1 => select(&[Overflow::Wrap, Overflow::Clip, Overflow::Hidden][..]).prop_map(Call::SetOverflow),
        1 => select(&Orientation::ALL[..]).prop_map(Call::SetOrientation),
        1 => select(vec![Call::InstallMissingGlyphs, Call::PowerDown]),
    ]
}

/// Runs `calls` on a sound bus, and on one where each is interrupted once and retried.
fn survives<M: Simulated>(calls: &[(Call, usize, usize)]) {
    let (sound, mut first) = AnyDisplay::<M>::start(Link::Spi, Flavour::Blocking);
    let (noisy, mut second) = AnyDisplay::<M>::start(Link::Spi, Flavour::Async);
    for (call, failing_call, delivered) in calls {
        let expected = first.call(call);
        noisy.inject(Fault::at_call(*failing_call).after_bytes(*delivered));
        let fired = noisy.faults_fired();
        let mut outcome = second.call(call);
        noisy.clear_faults();
        if noisy.faults_fired() > fired {
            assert!(outcome.is_err());
            outcome = second.call(call);
        }
        assert_eq!(outcome, expected);
        assert_eq!(
            Look::at(&noisy).difference(&Look::at(&sound)),
            None,
            "{call:?}"
        );
    }
    // A change of overflow sends nothing, yet may move the cursor.
    first.call(&Call::Write(String::new())).unwrap();
    let before = Look::at(&sound);
    sound.lose_power();
    first.call(&Call::Recover).unwrap();
    assert_eq!(Look::at(&sound).difference(&before), None, "after recover");
    sound.assert_no_violations();
}

proptest! {
    #![proptest_config(seeded_cases(400))]

    #[test]
    fn text_is_laid_out_like_a_plain_terminal(
        pieces in prop::collection::vec(select(PIECES), 0..50),
        wraps: bool,
    ) {
        for check in on_every_glass!(matches_the_reference, Custom<5, 3>, Custom<20, 1>) {
            check(&pieces, wraps);
        }
    }

    #[test]
    fn any_text_shows_the_same_however_it_is_split(
        text in unicode(),
        rom in select(&[Rom::A, Rom::B, Rom::C][..]),
    ) {
        let (whole, mut display) = start::<Nhd0420Cw>(rom);
        display.write_str(&text).unwrap();
        let (split, mut display) = start::<Nhd0420Cw>(rom);
        for character in text.chars() {
            write!(display, "{character}").unwrap();
        }
        prop_assert_eq!(whole.rows(), split.rows());
        whole.assert_no_violations();
        split.assert_no_violations();
    }

    #[test]
    fn any_text_shows_the_same_direct_and_buffered(
        text in unicode(),
        rom in select(&[Rom::A, Rom::B, Rom::C][..]),
        bound in prop::collection::vec(select(AWKWARD), 0..=8),
        overflow in select(&[Overflow::Wrap, Overflow::Clip, Overflow::Hidden][..]),
    ) {
        let prepared = || {
            let (sim, mut display) = start::<Nhd0420Cw>(rom);
            for &character in &bound {
                display.bind_glyph(character, EURO).unwrap();
            }
            (sim, display)
        };
        let (direct, mut display) = prepared();
        display.set_overflow(overflow);
        display.write_str(&text).unwrap();
        let mut frame = Frame::new();
        frame.set_overflow(overflow);
        frame.print(&text);
        prop_assert_eq!(display.position(), frame.position());
        let (buffered, mut display) = prepared();
        display.flush(&mut frame).unwrap();
        prop_assert_eq!(direct.rows(), buffered.rows());
    }

    #[test]
    fn width_is_the_cells_that_text_fills(text in unicode()) {
        for line in text.split(is_line_break) {
            let line = String::from_iter(line.chars().take(26));
            prop_assert_eq!(width(&line), cells_filled::<Custom<80, 1>>(&line), "{:?}", line);
            let ascii = line.replace(|it: char| !it.is_ascii(), "");
            prop_assert_eq!(width(&ascii), cells_filled::<Ascii<Custom<80, 1>>>(&ascii));
        }
        prop_assert_eq!(Some(width(&text)), text.split(is_line_break).map(width).max());
    }

    #[test]
    fn any_calls_survive_faults_and_power_loss(
        calls in prop::collection::vec((call(), 0..4usize, 0..20usize), 1..25),
        glass in any::<Index>(),
        readings in select([vec![Default::default()], readings()].concat()),
    ) {
        let checks = on_every_glass!(survives, Custom<16, 1>, Custom<20, 3>);
        under(readings, || glass.get(&checks)(&calls))
    }
}

/// This also shows that the search for a stand-in ends for every character.
#[test]
fn no_character_takes_more_than_three_cells() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::B);
    sim.set_tracing(false);
    for character in ('\0'..='\u{3100}').chain('\u{fb00}'..='\u{ffff}') {
        display.set_position(0, 0).unwrap();
        write!(display, "{character}").unwrap();
        assert!(
            matches!(display.position(), Some((0, 0..=3) | (1, 0))),
            "{character:?}"
        );
    }
}
