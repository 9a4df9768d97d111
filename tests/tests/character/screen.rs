//! The cursor, frames and bars show correctly on glass of every size, in every orientation.

use std::fmt::Write;

use oled_sim::Simulator;
use oled_sim::character::Glass;
use tests::character::{AnyDisplay, Call, Custom, Drawing, EURO, Flavour, Link, Simulated};
use tests::character::{builder, dots, rows, sent, start, under_each_reading};
use us2066::bus::Spi;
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
    tests::for_each_character_module!(fills_its_glass);
    fills_its_glass::<Custom<8, 1>>();
    fills_its_glass::<Custom<12, 3>>();
    fills_its_glass::<Custom<16, 4>>();
}

/// Glass that is run with more lines than it has rows.
#[derive(Default)]
struct FewerRows<const ROWS: u8>;

impl<const ROWS: u8> Module for FewerRows<ROWS> {
    const ROWS: u8 = ROWS;
    const COLUMNS: u8 = 12;
    const LINE_MODE: LineMode = LineMode::Four;
}

impl<const ROWS: u8> Simulated for FewerRows<ROWS> {
    fn model() -> oled_sim::Module {
        Glass::new(12, ROWS).unwrap().with_lines(4).unwrap().into()
    }
}

/// What the glass shows to someone who looks at it in `orientation`.
fn seen(sim: &Simulator, orientation: Orientation) -> Vec<[u8; 8]> {
    let flip_y = [Orientation::DEG_180, Orientation::DEG_180.mirrored()].contains(&orientation);
    let flip_x = [Orientation::DEG_180, Orientation::DEG_0.mirrored()].contains(&orientation);
    let mut cells = dots(sim);
    if flip_y {
        cells.reverse();
        cells.iter_mut().for_each(|cell| cell.reverse());
    }
    if flip_x != flip_y {
        let columns = sim.rows()[0].chars().count();
        cells.chunks_mut(columns).for_each(|row| row.reverse());
    }
    let mirrored = |row: u8| if flip_x { row.reverse_bits() >> 3 } else { row };
    cells.iter().map(|cell| cell.map(mirrored)).collect()
}

/// Everything that names a place, each as calls on a new display.
fn placements() -> Vec<Vec<Call>> {
    let text = || Call::Write("0123456789ABCDEFGHIJKLMNO\nsecond row\nthird".into());
    let hidden = || Call::SetOverflow(Overflow::Hidden);
    let first_row = checked!(RowMask::new(1));
    let left = || Call::Send(Command::ShiftDisplay(Direction::Left));
    let underline = || Call::Send(Command::Cursor(Cursor::Underline));
    let scroll = || Call::Send(Command::Scroll(ScrollDots::MAX));
    let (direction, shift_display) = (Direction::Right, true);
    vec![
        vec![Call::Flush("a frame of two rows\nB".into())],
        vec![Call::DrawBar(0, 1..8, 23)],
        vec![Call::Draw(0..1, 3..8, Drawing::Canvas(1))],
        vec![underline(), text(), Call::Send(Command::Home)],
        vec![underline(), text(), Call::Send(Command::Clear)],
        vec![underline(), Call::Send(Command::DdramAddress(0x03))],
        vec![
            underline(),
            Call::SetPosition(0, 7),
            Call::Send(Command::ShiftCursor(Direction::Left)),
        ],
        vec![hidden(), text(), left(), left(), left(), left(), left()],
        vec![
            hidden(),
            text(),
            Call::Send(Command::ShiftDisplay(Direction::Right)),
        ],
        vec![
            hidden(),
            text(),
            Call::Send(Command::ShiftRows(first_row)),
            left(),
        ],
        vec![hidden(), text(), scroll()],
        vec![
            hidden(),
            text(),
            Call::Send(Command::ScrollRows(first_row)),
            scroll(),
        ],
        vec![
            Call::Send(Command::EntryMode {
                direction,
                shift_display,
            }),
            Call::Write("\rabc".into()),
        ],
        vec![text(), Call::Send(Command::DoubleHeight(DoubleHeight::Top))],
    ]
}

fn looks_the_same_every_way_up<M: Simulated>() {
    for calls in placements() {
        let run = |before: Orientation, after: Orientation| {
            let sim = M::simulator();
            let builder = builder::<M>(&sim, Link::Spi).orientation(before);
            let mut display = AnyDisplay::init(builder, &sim, Flavour::Blocking).unwrap();
            let outcomes: Vec<_> = calls.iter().map(|call| display.call(call)).collect();
            if after != before {
                display.call(&Call::SetOrientation(after)).unwrap();
            }
            sim.assert_no_violations();
            (outcomes, seen(&sim, after))
        };
        let upright = run(Orientation::DEG_0, Orientation::DEG_0);
        for turned in &Orientation::ALL[1..] {
            for before in [*turned, Orientation::DEG_0] {
                assert_eq!(run(before, *turned), upright, "{turned:?}, {calls:?}");
            }
        }
        assert_eq!(run(Orientation::DEG_180, Orientation::DEG_0), upright);
    }
}

#[test]
fn smaller_glass_looks_the_same_every_way_up() {
    looks_the_same_every_way_up::<Nhd0216Mw>();
    looks_the_same_every_way_up::<So1602A>();
}

#[test]
fn glass_of_ones_own_looks_the_same_every_way_up() {
    looks_the_same_every_way_up::<Custom<8, 1>>();
    looks_the_same_every_way_up::<FewerRows<3>>();
}

const FULL_ROW: &str = "0123456789ABCDEF";
const TURNED: Command = Command::ScanDirection {
    commons: Scan::Reverse,
    segments: Scan::Forward,
};

#[test]
fn another_scan_is_a_flip_if_the_module_names_its_own() {
    let (sim, mut display) = start::<Nhd0216Cw>(Rom::A);
    display.write_str(FULL_ROW).unwrap();
    display.send(TURNED).unwrap();
    assert_eq!(sim.rows_upside_down()[0], FULL_ROW);

    let sim = Simulator::new(Glass::new(16, 2).unwrap().with_upright(0x05));
    let builder = Builder::new(Custom::<16, 2>, Spi::new(sim.spi_device()));
    let mut display = builder.set(TURNED).init(sim.delay()).unwrap();
    display.write_str(FULL_ROW).unwrap();
    assert_eq!(sim.rows()[0], FULL_ROW);
    display.set_orientation(Orientation::DEG_180).unwrap();
    assert_eq!(sim.rows_upside_down()[0], FULL_ROW);
}

/// Section 5.11 of the datasheet gives the 6-dot font 16 columns.
#[test]
fn a_flip_counts_sixteen_columns_with_the_six_dot_font() {
    let (sim, mut display) = start::<Custom<12, 2>>(Rom::A);
    display.set_orientation(Orientation::DEG_180).unwrap();
    display.write_str("A").unwrap();
    assert_eq!(sim.ddram(20 - 12), Some(b'A'));
    display.send(Command::FontWidth(FontWidth::Six)).unwrap();
    assert_eq!(
        [16 - 12, 20 - 12].map(|it| sim.ddram(it)),
        [Some(b'A'), Some(b' ')]
    );
    display.clear().unwrap();
    display.send(Command::FontWidth(FontWidth::Five)).unwrap();
    sim.assert_no_violations();
}

#[test]
fn flipped_glass_reads_back_across_the_end_of_its_line() {
    let sim = So1602A::simulator();
    let builder = Builder::new(So1602A, Spi::new(sim.spi_device()).readable(1_000));
    let builder = builder.orientation(Orientation::DEG_180);
    let mut display = builder.init(sim.delay()).unwrap();
    display.set_overflow(Overflow::Hidden);
    display.write_str("\n0123456789abcdefghij").unwrap();
    let mut row = [0; 19];
    display.read_codes(1, 1, &mut row).unwrap();
    assert_eq!(&row, b"123456789abcdefghij");
    sim.assert_no_violations();
}

#[test]
fn a_flush_restores_the_frame_after_any_other_call() {
    let flush = Call::Flush("$ frame\nrow two".into());
    for disturbance in [
        vec![Call::Write("direct".into())],
        vec![Call::Send(Command::Clear)],
        vec![Call::Flush("another frame".into())],
        vec![Call::DrawBar(0, 0..16, 33)],
        vec![Call::Send(Command::ShiftDisplay(Direction::Left))],
        vec![Call::Send(Command::Scroll(ScrollDots::MAX))],
        vec![Call::Send(Command::Rom(Rom::C))],
        vec![Call::Recover],
        vec![
            Call::SendRaw(0x80, vec![]),
            Call::SendRawData(b"raw".to_vec()),
            Call::SetPosition(0, 0),
        ],
        vec![
            Call::SendRaw(0x04, vec![0x08, 0x2A, 0x05, 0x72]),
            Call::SendRawData(vec![0x08]),
        ],
    ] {
        let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
        for call in [&flush].into_iter().chain(&disturbance).chain([&flush]) {
            display.call(call).unwrap();
        }
        assert_eq!(rows(&sim), ["$ frame", "row two"], "{disturbance:?}");
        sim.take_trace();
        display.call(&flush).unwrap();
        assert_eq!(sent(&sim), "");
        sim.assert_no_violations();
    }
}

#[test]
fn one_frame_serves_a_new_display_too() {
    let mut frame = Frame::new();
    frame.print("Küche");
    for rom in [Rom::A, Rom::C] {
        let (sim, mut display) = start::<Nhd0216Mw>(rom);
        display.flush(&mut frame).unwrap();
        assert_eq!(rows(&sim)[0], "Küche");
    }
}

#[test]
fn the_pictures_hold_under_each_reading() {
    under_each_reading(&[
        defining_a_glyph_keeps_the_cursor,
        raw_data_after_a_glyph_goes_to_the_cursor,
        a_visible_cursor_wraps_but_stays_on_a_full_screen,
        a_new_rom_keeps_the_text,
        one_changed_digit_costs_one_address_and_one_character,
        a_flush_restores_the_frame_after_any_other_call,
        a_bar_is_exact_to_one_dot_column,
        every_geometry_fills_its_glass_in_every_orientation,
        smaller_glass_looks_the_same_every_way_up,
        a_flip_counts_sixteen_columns_with_the_six_dot_font,
        flipped_glass_reads_back_across_the_end_of_its_line,
    ]);
}
