//! A flush sends little more than what changed, and direct drawing wastes no windows.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_graphics::text::Text;
use oled_common::bus::I2cAddress;
use oled_common::graphic::Engine;
use tests::graphic::model::{
    self, ADAFRUIT, ADAFRUIT_1431, COLOR_96X64, MODULES, NHD_6464G, NHD_160128B,
};
use tests::graphic::{Call, Colors, Format, Mode, Model, Plan, Rig, Stroke, area, noise, sampler};
use tests::graphic::{strokes_of, white_text};
use tests::wiring::Wiring;

const WHITE: Rgb888 = Rgb888::WHITE;
const BLACK: Rgb888 = Rgb888::BLACK;
/// The bytes of a window: 15h and 75h with their parameters, and 5Ch.
const WINDOW_BYTES: u64 = 7;
const COLUMN_ADDRESS: u8 = 0x15;
const ROW_ADDRESS: u8 = 0x75;
const RECTANGLE: u8 = 0x22;
const CLEAR_WINDOW: u8 = 0x25;

/// Starts each model with each kind of frame, and flushes it once.
fn flushed(models: impl IntoIterator<Item = &'static Model>) -> impl Iterator<Item = Rig> {
    Plan::each_mode(models)
        .filter(|plan| Mode::FRAMES.contains(&plan.mode))
        .map(|plan| {
            let mut rig = plan.start();
            rig.call(Call::Flush);
            rig
        })
}

fn column_bytes(model: &Model) -> u64 {
    let pixels = if model.format == Format::Gray4 { 3 } else { 1 };
    model.format.bytes(&[WHITE; 3][..pixels]).len() as u64
}

/// The RAM columns that `strokes` cause to be written, counted once for each write.
fn pixels_written(rig: &mut Rig, strokes: &[Stroke]) -> usize {
    rig.sim.log_pixel_writes();
    rig.show_and_check(strokes);
    rig.sim.take_pixel_writes().len()
}

fn engine_commands(rig: &Rig) -> u64 {
    rig.sim.times_sent(RECTANGLE) + rig.sim.times_sent(CLEAR_WINDOW)
}

#[test]
fn an_unchanged_frame_sends_nothing() {
    for mut rig in flushed(model::all()) {
        let picture = [Stroke::noise(rig.size(), 1)];
        rig.show(&picture);
        assert_eq!(rig.call(Call::Flush).writes, 0, "{rig:?}");
        assert_eq!(rig.show_and_check(&picture).writes, 0, "{rig:?}");
    }
}

#[test]
fn a_diffed_frame_sends_nothing_for_clear_and_redraw() {
    for mut rig in flushed(model::all()).filter(|rig| rig.plan.mode == Mode::Diffed) {
        let picture = [vec![Stroke::Clear(Rgb888::BLUE)], sampler(rig.size(), 2)].concat();
        rig.show(&picture);
        assert_eq!(rig.show_and_check(&picture).writes, 0, "{rig:?}");
    }
}

#[test]
fn settings_do_not_make_a_frame_go_out_again() {
    for mut rig in flushed(model::SMALL) {
        use Call::*;
        for call in [
            SetBrightness(9),
            SetContrast(1, 2, 3),
            SetGamma(true),
            SetInverted(false),
            Sleep,
            Wake,
            Lock,
            Unlock,
        ] {
            rig.call(call);
        }
        assert_eq!(rig.call(Flush).writes, 0, "{rig:?}");
    }
}

#[test]
fn one_pixel_costs_one_window() {
    for mut rig in flushed(model::all()) {
        let (right, bottom) = (rig.size().width as i32 - 1, rig.size().height as i32 - 1);
        for point in [(0, 0), (right, bottom), (right, 0), (0, bottom), (5, 7)] {
            let bytes = rig.show_and_check(&[Stroke::dots([point], WHITE)]).bytes();
            assert!(
                bytes <= WINDOW_BYTES + column_bytes(rig.plan.model),
                "{rig:?}: {bytes}"
            );
        }
    }
}

#[test]
fn near_changes_join_and_far_ones_do_not() {
    for mut rig in flushed([&ADAFRUIT, &NHD_160128B, &ADAFRUIT_1431, &NHD_6464G]) {
        let near = rig.show_and_check(&[Stroke::dots([(10, 5), (12, 5)], WHITE)]);
        assert!(near.bytes() <= WINDOW_BYTES + 3 * 2, "{rig:?}: {near:?}");
        let stacked =
            rig.show_and_check(&[Stroke::dots([(9, 9), (10, 9), (10, 10), (9, 11)], WHITE)]);
        assert!(
            stacked.bytes() <= WINDOW_BYTES + 6 * 2,
            "{rig:?}: {stacked:?}"
        );
        for far in [
            [(1, 20), (60, 20)],
            [(30, 1), (30, 60)],
            [(2, 30), (61, 31)],
        ] {
            assert_eq!(
                pixels_written(&mut rig, &[Stroke::dots(far, WHITE)]),
                2,
                "{rig:?}: {far:?}"
            );
        }
    }
}

#[test]
fn a_changed_block_is_one_window() {
    for mut rig in flushed([&ADAFRUIT, &NHD_160128B]) {
        let bright = (0..)
            .map(|index| noise(3, index))
            .filter(|color| color.g() > 8);
        let block = Stroke::Image(area(20, 9, 16, 12), Colors::list(bright.take(192)));
        let bytes = rig.show_and_check(&[block]).bytes();
        assert!(bytes <= WINDOW_BYTES + 192 * 2, "{rig:?}: {bytes}");
    }
}

#[test]
fn solid_areas_go_to_the_engine_and_tiny_ones_do_not() {
    for plan in Plan::each_mode([&ADAFRUIT, &COLOR_96X64])
        .filter(|plan| !matches!(plan.mode, Mode::Banded | Mode::DiffedBand))
    {
        let mut rig = plan.start();
        rig.show(&[Stroke::Clear(Rgb888::BLUE)]);
        for color in [Rgb888::RED, Rgb888::BLACK] {
            let before = engine_commands(&rig);
            let large = rig.show_and_check(&[Stroke::Solid(area(7, 9, 40, 30), color)]);
            assert_eq!(
                (engine_commands(&rig) - before, large.data_bytes),
                (1, 0),
                "{rig:?}"
            );
            let tiny = rig.show_and_check(&[Stroke::Solid(area(70, 50, 2, 2), color)]);
            assert_eq!(
                (engine_commands(&rig) - before, tiny.data_bytes),
                (1, 8),
                "{rig:?}"
            );
        }
    }
}

#[test]
fn an_engine_that_is_off_or_too_slow_is_not_used() {
    for (engine, at_init) in [(Engine::OFF, 0), (Engine::ON.ns_per_pixel(5_000), 1)] {
        for plan in Plan::each_mode([&ADAFRUIT]) {
            let mut rig = Plan {
                engine: Some(engine),
                ..plan
            }
            .start();
            rig.show_and_check(&[Stroke::Clear(Rgb888::RED)]);
            assert!(engine_commands(&rig) <= at_init, "{rig:?}");
        }
    }
}

#[test]
fn no_pattern_costs_much_more_than_a_full_frame() {
    for mut rig in flushed(MODULES.into_iter().chain([
        model::ADAFRUIT.in_format(Format::Rgb332),
        model::NHD_6464G.in_format(Format::Rgb666),
    ])) {
        let (screen, full) = (
            area(0, 0, rig.size().width, rig.size().height),
            rig.frame.as_bytes().len() as u64,
        );
        let mut patterns: Vec<Box<dyn Fn(Point) -> bool>> = Vec::new();
        for step in [2, 5, 8, 15] {
            patterns.push(Box::new(move |p| (p.x + p.y) % step == 0));
            patterns.push(Box::new(move |p| (p.x + step / 2 * p.y) % step == 0));
            patterns.push(Box::new(move |p| p.x % step == 0 || p.y % 2 == 0));
            patterns.push(Box::new(move |p| {
                i32::from(noise(4, (p.y * 300 + p.x) as u64).r()) % step == 0
            }));
        }
        for (index, is_changed) in patterns.iter().enumerate() {
            let level = 255 - 12 * index as u8;
            let points = screen
                .points()
                .filter(|point| is_changed(*point))
                .map(Into::into);
            let bytes = rig
                .show(&[Stroke::dots(points, Rgb888::new(level, level, level))])
                .bytes();
            assert!(
                bytes * 10 <= full * 11,
                "{rig:?}: pattern {index} took {bytes} bytes, a frame {full}"
            );
        }
        rig.check();
    }
}

#[test]
fn banded_mode_sends_each_pixel_once() {
    for plan in MODULES
        .into_iter()
        .flat_map(|model| Plan::new(model, Mode::Banded).each_orientation())
    {
        let mut rig = plan.start();
        let (size, full) = (rig.size(), rig.frame.as_bytes().len() as u64);
        let bytes = rig.show(&[Stroke::noise(size, 5)]).bytes();
        assert!(
            (full..full * 102 / 100).contains(&bytes),
            "{rig:?}: {bytes}"
        );
    }
}

#[test]
fn direct_drawing_sends_a_straight_run_as_one_window() {
    for model in [&ADAFRUIT, &NHD_6464G] {
        let mut rig = Plan::new(model, Mode::Direct).start();
        let runs: [fn(i32) -> (i32, i32); 4] =
            [|i| (i, 3), |i| (50 - i, 9), |i| (55, i), |i| (60, 50 - i)];
        for run in runs {
            let pixels = (0..30)
                .map(|i| Pixel(run(i).into(), noise(6, i as u64)))
                .collect();
            let bytes = rig.show_and_check(&[Stroke::Pixels(pixels)]).bytes();
            assert!(bytes <= WINDOW_BYTES + 30 * 2, "{rig:?}: {bytes}");
        }
    }
}

#[test]
fn i2c_spends_under_two_percent_of_a_frame_on_framing() {
    for mode in Mode::FRAMES {
        let mut rig = Plan {
            wiring: Wiring::I2c(I2cAddress::Sa0High),
            ..Plan::new(&NHD_160128B, mode)
        }
        .start();
        let traffic = rig.show_and_check(&[Stroke::noise(rig.size(), 7)]);
        assert!(traffic.bytes() >= 160 * 128 * 2);
        assert!(
            (traffic.bus_bytes - traffic.bytes()) * 50 < traffic.bus_bytes,
            "{traffic:?}"
        );
    }
}

#[test]
fn a_mostly_solid_page_is_filled_and_the_rest_sent_on_top() {
    for mut rig in flushed([&ADAFRUIT, &COLOR_96X64]) {
        rig.show(&[Stroke::noise(rig.size(), 1)]);
        let specks = (0..12).map(|index| (7 * index + 3, 5 * index));
        let sent = rig.show_and_check(&[Stroke::Clear(Rgb888::BLUE), Stroke::dots(specks, WHITE)]);
        assert!(sent.bytes() < 300, "{rig:?}: {sent:?}");
    }
}

/// The time of a flush is its bytes, and the cost of each write.
#[test]
fn where_writes_are_costly_no_pattern_takes_much_longer_than_a_full_frame() {
    const COST: u16 = 46;
    for plan in Plan::each_frame(MODULES).filter(|plan| plan.mode == Mode::Diffed) {
        let mut rig = Plan {
            write_cost: Some(COST),
            ..plan
        }
        .start();
        rig.show(&[]);
        let screen = area(0, 0, rig.size().width, rig.size().height);
        // A window takes up to five writes, and the pixels one.
        let full = rig.frame.as_bytes().len() as u64 + WINDOW_BYTES + 6 * u64::from(COST);
        for (index, step) in (0..).zip([2, 7, 15, 31, 47, 80, 150]) {
            let patterns: [&dyn Fn(&Point) -> bool; 3] = [
                &|p| (p.x + step / 2 * p.y) % step == 0,
                &|p| p.x % step < step / 2,
                &|p| i32::from(noise(4, (p.y * 300 + p.x) as u64).r()) % step == 0,
            ];
            for (level, is_changed) in [250, 170, 90].into_iter().zip(patterns) {
                let level = level - 9 * index;
                let points = screen.points().filter(is_changed).map(Into::into);
                let sent = rig.show(&[Stroke::dots(points, Rgb888::new(level, level, level))]);
                let time = sent.bytes() + sent.writes * u64::from(COST);
                assert!(time * 10 <= full * 11, "{rig:?}: step {step}: {sent:?}");
            }
        }
        rig.check();
    }
}

#[test]
fn clearing_and_redrawing_a_clock_does_not_flicker() {
    for plan in Plan::each_mode(MODULES).filter(|plan| plan.mode != Mode::Direct) {
        let mut rig = plan.start();
        let [noon, later] = ["12:00", "12:01"].map(|time| {
            [
                vec![Stroke::Clear(BLACK)],
                white_text(rig.size(), time, 9, 20),
            ]
            .concat()
        });
        rig.show_and_check(&noon);
        let before = rig.sim.picture();
        rig.sim.log_pixel_writes();
        rig.show_and_check(&later);
        let (after, writes) = (rig.sim.picture(), rig.sim.take_pixel_writes());
        assert!(!writes.is_empty());
        for write in writes.iter().filter(|write| write.color == BLACK) {
            let (x, y) = (write.x, write.y);
            assert!(
                before.pixel(x, y) == BLACK || after.pixel(x, y) == BLACK,
                "{rig:?}: ({x}, {y}) flickered"
            );
        }
    }
}

/// The windows and the data bytes that `strokes` take.
fn windows_and_bytes(rig: &mut Rig, strokes: &[Stroke]) -> (u64, u64) {
    let sent = |rig: &Rig| [COLUMN_ADDRESS, ROW_ADDRESS].map(|opcode| rig.sim.times_sent(opcode));
    let before = sent(rig);
    let bytes = rig.show_and_check(strokes).data_bytes;
    let after = sent(rig);
    ((after[0] - before[0]).max(after[1] - before[1]), bytes)
}

#[test]
fn direct_text_takes_at_most_a_window_for_each_glyph_or_run() {
    let mut rig = Plan {
        engine: Some(Engine::OFF),
        ..Plan::new(&ADAFRUIT, Mode::Direct)
    }
    .start();
    let opaque = MonoTextStyleBuilder::new()
        .font(&FONT_6X10)
        .text_color(WHITE)
        .background_color(Rgb888::BLUE)
        .build();
    let strokes = strokes_of(rig.size(), &Text::new("Hello", Point::new(2, 10), opaque));
    assert_eq!(windows_and_bytes(&mut rig, &strokes), (5, 5 * 120));

    let strokes = white_text(rig.size(), "Hello", 2, 30);
    let (windows, bytes) = windows_and_bytes(&mut rig, &strokes);
    let is_lit = |point: Point| rig.reference.pixel(point.x.into(), point.y.into()) == Some(WHITE);
    let lit: Vec<_> = area(0, 20, 96, 20)
        .points()
        .filter(|point| is_lit(*point))
        .collect();
    let runs = lit
        .iter()
        .filter(|point| !is_lit(**point - Point::new(1, 0)))
        .count();
    assert!(windows <= runs as u64, "{windows} windows for {runs} runs");
    assert_eq!(bytes, 2 * lit.len() as u64);

    let line = Line::new(Point::new(5, 50), Point::new(44, 50))
        .into_styled(PrimitiveStyle::with_stroke(WHITE, 1));
    let strokes = strokes_of(rig.size(), &line);
    assert_eq!(windows_and_bytes(&mut rig, &strokes), (1, 80));
}

#[test]
fn a_full_frame_and_a_direct_fill_take_few_writes() {
    // The SSD1357's window is three commands, and two of them have parameters.
    for (model, window_writes) in [(&ADAFRUIT, 1), (&NHD_6464G, 5)] {
        for mode in Mode::FRAMES {
            let mut rig = Plan::new(model, mode).start();
            assert_eq!(
                rig.show(&[Stroke::noise(rig.size(), 1)]).writes,
                window_writes + 1,
                "{rig:?}"
            );
        }
    }
    for (engine, budget) in [(Engine::ON, 1), (Engine::OFF, 192 / 2)] {
        let mut rig = Plan {
            engine: Some(engine),
            ..Plan::new(&ADAFRUIT, Mode::Direct)
        }
        .start();
        assert!(rig.show_and_check(&[Stroke::Clear(Rgb888::RED)]).writes <= budget);
    }
}
