//! Random sequences of calls to the graphic drivers equal the per-pixel reference, in every mode
//! and under each reading of the datasheets.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::{Chip, Fault, Readings};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use tests::graphic::model::{self, MODULES, SMALL};
use tests::graphic::{Call, Colors, Flavour, Format, Mode, Model, Plan, Rig, Stroke, area, noise};

#[derive(Clone, Debug)]
enum Step {
    Show(Vec<Stroke>),
    /// The wire call with this number fails after so many bytes, if there is one.
    ShowWithFault(Vec<Stroke>, usize, usize),
    /// Drawing that a frame keeps for the next flush.
    Stage(Vec<Stroke>),
    /// The same, drawn in another frame and brought over by `copy_from`.
    Copy(Vec<Stroke>),
    /// Noise with this seed, from the frame's `write_raw`.
    Raw(Rectangle, u8),
    Scroll(Rectangle, Point),
    Recolor(Index, Rgb888),
    Turn(Orientation),
    Order(ColorOrder),
    /// Calls that leave the picture as it was.
    Set(Vec<Call>),
    /// A call that changes the glass behind the picture's back.
    Disturb(Call),
}

/// There are few colours, so that writes often change nothing and areas are often solid.
fn color() -> impl Strategy<Value = Rgb888> {
    prop_oneof![
        Just(Rgb888::BLACK),
        Just(Rgb888::WHITE),
        (0..6_u64).prop_map(|index| noise(0, index))
    ]
}

fn coordinate(reach: i32) -> impl Strategy<Value = i32> {
    prop_oneof![
        12 => -4..reach,
        1 => select(&[i32::MIN, i32::MIN + 1, -65_536, -256, 255, 256, 65_536, i32::MAX - 1, i32::MAX][..]),
    ]
}

fn point(reach: i32) -> impl Strategy<Value = Point> {
    (coordinate(reach), coordinate(reach)).prop_map(Point::from)
}

fn rectangle(reach: i32) -> impl Strategy<Value = Rectangle> {
    let side = || {
        prop_oneof![
            6 => 0..6_u32,
            6 => 0..reach as u32,
            1 => select(&[256, 65_540, i32::MAX as u32, (1 << 31) + 5, u32::MAX][..]),
        ]
    };
    (point(reach), side(), side())
        .prop_map(|(corner, width, height)| area(corner.x, corner.y, width, height))
}

/// Pixels that mostly follow on from one another, as those of lines and glyphs do.
fn walk(reach: i32) -> impl Strategy<Value = Stroke> {
    let leg = (
        -1..=1,
        -1..=1,
        prop_oneof![1..4, 1..reach],
        prop_oneof![3 => Just(1), 1 => 2..16],
        color(),
    );
    (point(reach), vec(leg, 0..6)).prop_map(|(mut at, legs)| {
        let mut pixels = Vec::new();
        for (right, down, count, stride, color) in legs {
            for _ in 0..count {
                pixels.push(Pixel(at, color));
                at = Point::new(
                    at.x.wrapping_add(right * stride),
                    at.y.wrapping_add(down * stride),
                );
            }
        }
        Stroke::Pixels(pixels)
    })
}

fn strokes(reach: i32) -> impl Strategy<Value = Vec<Stroke>> {
    let len = prop_oneof![Just(u64::MAX), 0..40_u64, 0..2_000_u64];
    let stroke = prop_oneof![
        4 => walk(reach),
        2 => vec((point(reach), color()).prop_map(|(point, color)| Pixel(point, color)), 0..40).prop_map(Stroke::Pixels),
        4 => (rectangle(reach), 0..3_u8, len).prop_map(|(area, seed, len)| Stroke::Image(area, Colors::noise(seed, len))),
        4 => (rectangle(reach), color()).prop_map(|(area, color)| Stroke::Solid(area, color)),
        1 => color().prop_map(Stroke::Clear),
    ];
    vec(stroke, 0..5)
}

/// Most of these scrolls are ones that a chip can do itself: they move a large area a short way
/// along one axis.
fn scroll(reach: i32) -> impl Strategy<Value = Step> {
    let large = select(vec![
        area(0, 0, 999, 999),
        area(0, 2, 999, 999),
        area(3, 0, 999, reach as u32 * 2 / 3),
    ]);
    let offset = prop_oneof![
        4 => (-4..5).prop_map(|down| Point::new(0, down)),
        2 => (-4..5).prop_map(|right| Point::new(right, 0)),
        1 => (-4..5, -4..5).prop_map(Point::from),
        1 => point(reach),
    ];
    (prop_oneof![3 => large, 1 => rectangle(reach)], offset)
        .prop_map(|(area, offset)| Step::Scroll(area, offset))
}

fn step(reach: i32) -> impl Strategy<Value = Step> {
    use Call::*;
    let setting = prop_oneof![
        any::<u8>().prop_map(|level| vec![
            SetBrightness(level),
            SetContrast(level, 0, !level),
            SetGamma(level % 2 == 0)
        ]),
        select(vec![
            vec![Sleep, Wake],
            vec![PowerDown, Wake],
            vec![Lock, Unlock],
            vec![SetInverted(true), SetInverted(false)],
            vec![SetStartLine(9), SetStartLine(0)]
        ]),
    ];
    let disturbance = prop_oneof![
        select(vec![Recover, StartScroll]),
        strokes(reach).prop_map(Draw),
        strokes(reach).prop_map(DrawBanded),
        (point(reach), point(reach), color())
            .prop_map(|(from, to, color)| DrawLine(from, to, color)),
        (rectangle(reach), color(), proptest::option::of(color()))
            .prop_map(|(area, outline, fill)| DrawRectangle(area, outline, fill)),
        (rectangle(reach), point(reach)).prop_map(|(area, to)| CopyArea(area, to)),
    ];
    prop_oneof![
        12 => strokes(reach).prop_map(Step::Show),
        2 => (strokes(reach), 0..12_usize, 0..14_usize).prop_map(|(strokes, call, bytes)| Step::ShowWithFault(strokes, call, bytes)),
        3 => strokes(reach).prop_map(Step::Stage),
        3 => strokes(reach).prop_map(Step::Copy),
        2 => (point(reach), 0..40_u32, 0..12_u32, 0..4_u8).prop_map(|(at, width, height, seed)| Step::Raw(area(at.x, at.y, width, height), seed)),
        8 => scroll(reach),
        1 => (any::<Index>(), color()).prop_map(|(entry, color)| Step::Recolor(entry, color)),
        1 => select(&Orientation::ALL[..]).prop_map(Step::Turn),
        1 => select(&[ColorOrder::Rgb, ColorOrder::Bgr][..]).prop_map(Step::Order),
        2 => setting.prop_map(Step::Set),
        2 => disturbance.prop_map(Step::Disturb),
    ]
}

/// Puts the picture back: direct mode has to draw all of it, and the others just go on.
fn restore(rig: &mut Rig) {
    let Size { width, height } = rig.size();
    let screen = area(0, 0, width, height);
    let colors = screen
        .points()
        .map(|point| rig.reference.pixel(point.x.into(), point.y.into()).unwrap());
    match rig.plan.mode {
        Mode::Direct => rig.show(&[Stroke::Image(screen, Colors::list(colors))]),
        _ => rig.show(&[]),
    };
}

fn can_make(plan: &Plan, call: &Call) -> bool {
    match call {
        Call::Draw(_) => plan.model.modes(plan.flavour).contains(&Mode::Direct),
        Call::StartScroll => plan.model.has_scroll(),
        Call::DrawLine(..) | Call::DrawRectangle(..) | Call::CopyArea(..) => {
            plan.model.has_engine()
        }
        _ => true,
    }
}

/// Whether the frame holds colour pixels as the datasheets lay them out. The tests in `copying` cover
/// grey glass, and an SSD1332 in BGR order.
fn takes_plain_bytes(rig: &Rig) -> bool {
    let is_reordered =
        rig.plan.model.chip() == Chip::Ssd1332 && rig.reference.color_order == ColorOrder::Bgr;
    Mode::FRAMES.contains(&rig.plan.mode) && rig.plan.model.format != Format::Gray4 && !is_reordered
}

fn take(rig: &mut Rig, step: &Step) {
    match step {
        Step::Show(strokes) => _ = rig.show(strokes),
        Step::ShowWithFault(strokes, call, bytes) => {
            let (show, fired) = (rig.stage(strokes), rig.sim.faults_fired());
            rig.sim.inject(Fault::at_call(*call).after_bytes(*bytes));
            let outcome = rig.try_call(&show);
            rig.sim.clear_faults();
            assert_eq!(outcome.is_err(), rig.sim.faults_fired() > fired);
            if outcome.is_err() {
                restore(rig);
                rig.sim.take_violations();
            }
        }
        Step::Stage(strokes) if rig.plan.mode.has_frame() => {
            rig.stage(strokes);
            return;
        }
        Step::Copy(strokes) if rig.plan.mode.has_frame() => {
            rig.stage_by_copy(strokes);
            return;
        }
        Step::Raw(area, seed) if takes_plain_bytes(rig) => {
            rig.stage_raw(area, *seed);
            return;
        }
        Step::Scroll(area, offset) if rig.plan.mode.has_frame() => {
            return rig.scroll(area, *offset);
        }
        Step::Recolor(entry, color) if !rig.reference.palette.is_empty() => {
            return rig.set_palette(entry.index(rig.reference.palette.len()) as u8, *color);
        }
        Step::Stage(_) | Step::Copy(_) | Step::Raw(..) | Step::Scroll(..) | Step::Recolor(..) => {
            return;
        }
        Step::Turn(orientation) => rig.turn(*orientation),
        Step::Order(order) => {
            rig.call(Call::SetColorOrder(*order));
            rig.reference.color_order = *order;
            // A 256-colour frame that swaps red and blue loses a bit of red, so start afresh.
            if rig.plan.model.format == Format::Rgb332 {
                rig.show(&[Stroke::Clear(Rgb888::BLACK)]);
            }
            restore(rig);
        }
        Step::Set(calls) => {
            calls.iter().for_each(|call| _ = rig.call(call.clone()));
            if rig.plan.mode.has_frame() {
                rig.show(&[]);
            }
        }
        Step::Disturb(call) if can_make(&rig.plan, call) => {
            rig.call(call.clone());
            restore(rig);
        }
        Step::Disturb(_) => return,
    }
    rig.check();
}

/// Runs `cases` sequences, each on one of `models` in all of its modes. `reach` is a little over
/// the size of their glass.
fn equals_the_reference(
    models: &[&'static Model],
    reach: i32,
    cases: u32,
    has_call: fn(&Step) -> bool,
) {
    let config = Config {
        cases,
        failure_persistence: None,
        max_shrink_iters: 2_000,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let case = (
        select(models.to_vec()),
        any::<bool>(),
        select(&Orientation::ALL[..]),
        (prop::bool::weighted(0.3), any::<Index>()),
        prop::option::weighted(0.3, select(&[3, 48, u16::MAX][..])),
        vec(step(reach), 1..24),
    );
    let outcome = runner.run(
        &case,
        |(model, prefers_async, orientation, (is_harshest, reading), write_cost, steps)| {
            let flavour = if prefers_async && model.is_small() {
                Flavour::Async
            } else {
                Flavour::Blocking
            };
            let plans = Vec::from_iter(Plan::new(model, Mode::Banded).each_reading());
            let readings = if is_harshest {
                Readings::HARSHEST
            } else {
                reading.get(&plans).readings
            };
            for &mode in model.modes(flavour).iter().chain(model.palettes()) {
                let mut rig = Plan {
                    flavour,
                    orientation,
                    readings,
                    write_cost,
                    ..Plan::new(model, mode)
                }
                .without_stuck_pixels()
                .start();
                steps
                    .iter()
                    .filter(|step| has_call(step))
                    .for_each(|step| take(&mut rig, step));
            }
            Ok(())
        },
    );
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

#[test]
fn small_glass_equals_the_reference() {
    equals_the_reference(&SMALL, 20, 1_000, |_| true);
}

#[test]
fn every_module_equals_the_reference() {
    equals_the_reference(&MODULES, 130, 120, |_| true);
}

#[test]
fn every_other_format_equals_the_reference() {
    equals_the_reference(&Vec::from_iter(model::other_formats()), 100, 150, |step| {
        !matches!(step, Step::Set(_) | Step::Disturb(_))
    });
}
