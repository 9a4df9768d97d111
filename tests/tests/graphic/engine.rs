//! The drawing engine's shapes and the hardware scroll put the right pixels on the glass.

use std::time::Duration;

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{ColorOrder, Engine, Orientation};
use oled_sim::{Picture, Simulator};
use tests::graphic::model::{
    self, ADAFRUIT, ADAFRUIT_1431, ADAFRUIT_1673, COLOR_96X64, NHD_6464G, SMALL_1331, SMALL_1332,
};
use tests::graphic::{Call, Format, Mode, Plan, Reference, Rig, Stroke, area, noise, sampler};

const MIN: i32 = i32::MIN;
const MAX: i32 = i32::MAX;
const INK: Rgb888 = Rgb888::new(250, 130, 20);
const FILL: Rgb888 = Rgb888::new(30, 90, 200);

/// Starts full and off-centre glass in every orientation. The small glass is also started plain,
/// and under each reading in one orientation.
fn rigs() -> impl Iterator<Item = Rig> {
    let mut plans = Vec::from_iter(Plan::new(&ADAFRUIT, Mode::Direct).each_orientation());
    for model in [&SMALL_1331, &SMALL_1332] {
        let plan = Plan::new(model, Mode::Direct);
        let [default, harshest] = plan.clone().default_and_harshest();
        let plain = Plan {
            plain: true,
            ..harshest.clone()
        };
        plans.extend(
            [default, harshest, plain]
                .into_iter()
                .flat_map(Plan::each_orientation),
        );
        let turned = plan
            .each_reading()
            .zip(Orientation::ALL.into_iter().cycle());
        plans.extend(turned.map(|(plan, orientation)| Plan {
            orientation,
            ..plan
        }));
    }
    plans.into_iter().map(|plan| plan.start())
}

/// Returns areas inside the screen, over each edge and outside it, and empty and huge ones.
fn areas(size: Size) -> Vec<Rectangle> {
    let (width, height) = (size.width, size.height);
    let (right, bottom) = (width as i32, height as i32);
    vec![
        area(2, 3, 6, 5),
        area(0, 0, width, height),
        area(4, 4, 1, 1),
        area(1, 1, 1, 6),
        area(-1, 2, 5, 5),
        area(2, -1, 5, 5),
        area(right - 4, 2, 5, 5),
        area(2, bottom - 4, 5, 5),
        area(-2, -2, width + 2, height + 2),
        area(-1, -1, width + 2, height + 2),
        area(-4, -4, 5, 5),
        area(right, 0, 3, 3),
        area(-3, 0, 3, 3),
        area(3, 3, 0, 4),
        area(3, 3, 4, 0),
        area(3, 4, u32::MAX, u32::MAX),
        area(MIN, MIN, u32::MAX, u32::MAX),
        area(MIN, 2, (1 << 31) + 5, 4),
        area(MAX, MAX, 9, 9),
    ]
}

/// Makes `call` over noise, and checks the glass against what `expect` does to the reference.
/// RAM beside the glass must stay as it was.
fn check(rig: &mut Rig, call: Call, expect: impl FnOnce(&mut Reference)) {
    rig.show(&[Stroke::noise(rig.size(), 1)]);
    expect(&mut rig.reference);
    rig.call(call.clone());
    if let Some(difference) = rig.sim.picture().difference(&rig.reference.glass()) {
        panic!("{rig:?}: {call:?}: {difference}");
    }
    rig.sim.assert_no_violations();
    let lit = |picture: Picture| {
        picture
            .as_bytes()
            .chunks(3)
            .filter(|pixel| *pixel != [0; 3])
            .count()
    };
    assert_eq!(
        lit(rig.sim.ram()),
        lit(rig.sim.picture()),
        "{rig:?}: {call:?}"
    );
}

#[test]
fn rectangles_are_clipped_in_every_orientation() {
    for mut rig in rigs() {
        for target in areas(rig.size()) {
            for fill in [None, Some(FILL)] {
                let Size { width, height } = target.size;
                let is_edge = |x, y| x == 0 || y == 0 || x == width - 1 || y == height - 1;
                check(
                    &mut rig,
                    Call::DrawRectangle(target, INK, fill),
                    |reference| {
                        reference.paint(&target, &|x, y| {
                            if is_edge(x, y) { Some(INK) } else { fill }
                        });
                    },
                );
            }
        }
    }
}

#[test]
fn clear_and_dim_are_clipped_in_every_orientation() {
    let dim = |level: u8| if level > 15 { level / 4 } else { level };
    for mut rig in rigs() {
        for target in areas(rig.size()) {
            check(&mut rig, Call::ClearArea(target), |reference| {
                reference.draw(&[Stroke::Solid(target, Rgb888::BLACK)])
            });
            check(&mut rig, Call::DimArea(target), |reference| {
                let (old, corner) = (reference.clone(), target.top_left);
                reference.paint(&target, &|x, y| {
                    let c = Rgb565::from(old.pixel(
                        i64::from(corner.x) + i64::from(x),
                        i64::from(corner.y) + i64::from(y),
                    )?);
                    Some(Rgb565::new(dim(c.r() * 2) / 2, dim(c.g()), dim(c.b() * 2) / 2).into())
                });
            });
        }
    }
}

#[test]
fn copies_are_clipped_at_both_ends_in_every_orientation() {
    for mut rig in rigs() {
        let far = Point::zero() + rig.size() - Point::new(2, 3);
        for source in areas(rig.size()) {
            for to in [
                Point::new(3, 5),
                Point::new(-2, -1),
                far,
                Point::new(MIN, MIN + 2),
                Point::new(MAX, 0),
            ] {
                check(&mut rig, Call::CopyArea(source, to), |reference| {
                    let (old, corner) = (reference.clone(), source.top_left);
                    reference.paint(&Rectangle::new(to, source.size), &|x, y| {
                        old.pixel(
                            i64::from(corner.x) + i64::from(x),
                            i64::from(corner.y) + i64::from(y),
                        )
                    });
                });
            }
        }
    }
}

#[test]
fn straight_and_diagonal_lines_are_exact_however_far_their_ends() {
    let lines = [
        ((1, 2), (8, 2)),
        ((3, 9), (3, 1)),
        ((4, 4), (4, 4)),
        ((1, 2), (7, 8)),
        ((8, 1), (2, 7)),
        ((-5, 3), (500, 3)),
        ((2, -70), (2, 6)),
        ((-5, -3), (200, 202)),
        ((-4, 11), (11, -4)),
        ((300, -230), (-230, 300)),
        ((MIN, 5), (MAX, 5)),
        ((6, MAX), (6, MIN)),
        ((MIN, MIN), (MAX, MAX)),
        ((MIN + 9, MAX), (MAX, MIN + 9)),
        ((-1, 0), (-1, 9)),
        ((-9, 7), (7, -9)),
        ((-9, 8), (8, -9)),
        ((-9, 9), (9, -9)),
        ((MIN, MAX), (MAX, MAX)),
    ];
    for mut rig in rigs() {
        let screen = Rectangle::new(Point::zero(), rig.size());
        for (from, to) in lines.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
            let [x0, y0, x1, y1] = [from.0, from.1, to.0, to.1].map(i128::from);
            let is_on_line = |x: i128, y: i128| {
                (x - x0) * (y1 - y0) == (y - y0) * (x1 - x0)
                    && (x - x0) * (x - x1) <= 0
                    && (y - y0) * (y - y1) <= 0
            };
            check(
                &mut rig,
                Call::DrawLine(from.into(), to.into(), INK),
                |reference| {
                    reference.paint(&screen, &|x, y| {
                        is_on_line(x.into(), y.into()).then_some(INK)
                    });
                },
            );
        }
    }
}

/// Which pixels the engine picks is undocumented, but the driver's own are the nearest.
#[test]
fn lines_in_all_directions_keep_within_half_a_pixel_of_the_ideal_one() {
    let centre = Point::new(5, 5);
    let edge = area(0, 0, 11, 11)
        .points()
        .filter(|end| end.x % 10 == 0 || end.y % 10 == 0);
    let lines = edge.flat_map(|end| [[centre, end], [end, centre], [end, centre * 2 - end]]);
    let short = area(2, 1, 7, 9).points().map(|end| [centre, end]);
    let lines: Vec<_> = lines.chain(short).collect();
    for mut rig in rigs().filter(|rig| rig.size().width < 64) {
        let (width, height) = rig.plan.model.glass().size();
        let screen = Rectangle::new(Point::zero(), rig.size());
        // Each place is given its own colour, to find it on the glass.
        rig.reference.paint(&screen, &|x, y| {
            Some(Rgb565::new(x as u8, y as u8, 0).into())
        });
        let places = rig.reference.glass();
        for &[from, to] in &lines {
            rig.call(Call::ClearArea(screen));
            rig.call(Call::DrawLine(from, to, INK));
            let picture = rig.sim.picture();
            let lit = (0..width * height)
                .map(|index| (index % width, index / width))
                .filter(|(x, y)| picture.pixel(*x, *y) != Rgb888::BLACK)
                .map(|(x, y)| Rgb565::from(places.pixel(x, y)))
                .map(|place| Point::new(place.r().into(), place.g().into()) - from);
            let way = to - from;
            let length = way.x.abs().max(way.y.abs());
            let mut steps = Vec::new();
            for at in lit {
                let aside = (at.x * way.y - at.y * way.x).abs();
                assert!(2 * aside <= length, "{rig:?}: {at} from {from} to {to}");
                let is_steep = way.y.abs() > way.x.abs();
                steps.push(if is_steep {
                    at.y * way.y.signum()
                } else {
                    at.x * way.x.signum()
                });
            }
            steps.sort();
            assert_eq!(
                steps,
                Vec::from_iter(0..=length),
                "{rig:?}: from {from} to {to}"
            );
        }
        rig.sim.assert_no_violations();
    }
}

#[test]
fn a_clipped_slanted_line_keeps_within_a_pixel_of_the_ideal_one() {
    let mut rig = Plan::new(&ADAFRUIT, Mode::Direct).start();
    for (from, to) in [
        ((-50, 3), (200, 40)),
        ((5, 60), (900, -70)),
        ((MIN, -500_000_000), (MAX, 500_000_060)),
    ] {
        rig.show(&[Stroke::Clear(Rgb888::BLACK)]);
        rig.call(Call::DrawLine(from.into(), to.into(), Rgb888::WHITE));
        let (picture, [x0, y0, x1, y1]) = (
            rig.sim.picture(),
            [from.0, from.1, to.0, to.1].map(f64::from),
        );
        for x in from.0.max(0) as u32..96 {
            let ideal = y0 + (f64::from(x) - x0) * (y1 - y0) / (x1 - x0);
            let lit: Vec<_> = (0..64)
                .filter(|y| picture.pixel(x, *y) == Rgb888::WHITE)
                .collect();
            assert!(
                matches!(lit[..], [y] if (f64::from(y) - ideal).abs() <= 1.25),
                "column {x} has {lit:?}, not {ideal}"
            );
        }
    }
    rig.sim.assert_no_violations();
}

#[test]
fn the_engine_draws_in_the_colours_of_every_format_and_order() {
    let formats = [
        model::ADAFRUIT.in_format(Format::Rgb332),
        model::ADAFRUIT.in_format(Format::Rgb565Wide),
        model::COLOR_96X64.in_format(Format::Rgb332),
    ];
    for model in formats
        .into_iter()
        .chain([&model::NHD_9664G, &model::COLOR_96X64])
    {
        for color_order in [ColorOrder::Rgb, ColorOrder::Bgr] {
            let mut rig = Plan {
                color_order,
                ..Plan::new(model, Mode::Direct)
            }
            .start();
            for y in 0..64 {
                let color = noise(2, y as u64);
                rig.call(Call::DrawLine(Point::new(0, y), Point::new(95, y), color));
                rig.reference
                    .draw(&[Stroke::Solid(area(0, y, 96, 1), color)]);
            }
            rig.check();
        }
    }
}

#[test]
fn the_waits_can_be_fitted_to_a_slower_engine() {
    for engine in [Engine::default(), Engine::OFF] {
        let sim = Simulator::new(ADAFRUIT.module);
        sim.set_engine_time(Duration::from_nanos(900), Duration::from_micros(200));
        let engine = Some(engine.ns_per_pixel(900).minimum_us(200));
        let mut rig = Plan {
            engine,
            ..Plan::new(&ADAFRUIT, Mode::Direct)
        }
        .wire(sim);
        rig.call(Call::Init);
        let screen = area(0, 0, 96, 64);
        for call in [
            Call::DrawRectangle(screen, INK, Some(FILL)),
            Call::DrawLine(Point::zero(), Point::zero(), INK),
            Call::CopyArea(screen, Point::new(1, 1)),
            Call::DimArea(screen),
            Call::ClearArea(screen),
        ] {
            rig.call(call);
        }
        rig.show_and_check(&sampler(rig.size(), 3));
    }
}

#[test]
fn a_scroll_moves_its_rows_and_brings_in_no_noise() {
    let plans = [&ADAFRUIT, &ADAFRUIT_1431, &ADAFRUIT_1673, &NHD_6464G]
        .map(|model| Plan::new(model, Mode::Direct));
    for plan in plans.into_iter().flat_map(Plan::each_reading) {
        let mut rig = plan.start();
        rig.show(&[Stroke::Solid(area(30, 0, 1, 128), Rgb888::WHITE)]);
        rig.call(Call::StartScroll);
        rig.check();
        rig.sim.advance(Duration::from_millis(300));
        let picture = rig.sim.picture();
        let moved = (0..picture.width())
            .find(|x| picture.pixel(*x, 2) == Rgb888::WHITE)
            .unwrap();
        assert_ne!(moved, 30);
        picture.assert_fn(|x, y| {
            let column = if (2..=9).contains(&y) { moved } else { 30 };
            if x == column {
                Rgb888::WHITE
            } else {
                Rgb888::BLACK
            }
        });
    }
}

#[test]
fn whatever_ends_a_scroll_leaves_no_noise() {
    for model in model::MODULES
        .into_iter()
        .filter(|model| model.has_scroll())
    {
        let dot = area(3, 3, 1, 1);
        let mut endings = vec![
            vec![Call::StopScroll],
            vec![Call::Draw(vec![Stroke::Solid(dot, Rgb888::BLACK)])],
            vec![Call::WriteRaw(dot, vec![0, 0])],
            vec![Call::Flush],
            vec![Call::StartScroll],
            vec![Call::StartScroll, Call::StopScroll],
        ];
        if model.has_engine() {
            endings.push(vec![Call::ClearArea(dot)]);
        }
        let plans = Plan::new(model, Mode::Direct).default_and_harshest();
        for (ending, plan) in endings
            .iter()
            .flat_map(|ending| plans.iter().map(move |plan| (ending, plan)))
        {
            let mut rig = plan.start();
            rig.call(Call::StartScroll);
            for call in ending {
                rig.call(call.clone());
            }
            let is_scrolling = matches!(ending[..], [Call::StartScroll]);
            assert_eq!(
                rig.sim.registers().get("scrolling"),
                Some(&[is_scrolling.into()][..])
            );
            assert!(rig.sim.ram().is_black(), "{rig:?}: {ending:?}");
            rig.show_and_check(&sampler(rig.size(), 4));
        }
    }
}

#[test]
fn stopping_when_nothing_scrolls_keeps_the_picture() {
    let mut rig = Plan::new(&ADAFRUIT, Mode::Direct).start();
    rig.show(&sampler(rig.size(), 5));
    rig.call(Call::StopScroll);
    rig.check();
}

#[test]
fn pixels_sent_straight_after_a_large_or_clipped_shape_arrive() {
    for plan in [&ADAFRUIT, &COLOR_96X64]
        .into_iter()
        .flat_map(|model| Plan::new(model, Mode::Direct).each_orientation())
    {
        let mut rig = plan.start();
        let screen = area(0, 0, rig.size().width, rig.size().height);
        rig.call(Call::DrawRectangle(
            screen,
            Rgb888::BLUE,
            Some(Rgb888::BLUE),
        ));
        rig.reference.draw(&[Stroke::Clear(Rgb888::BLUE)]);
        rig.show_and_check(&[Stroke::dots([(3, 4)], Rgb888::WHITE)]);
        rig.call(Call::DrawLine(
            Point::new(40, 9),
            Point::new(160, 9),
            Rgb888::RED,
        ));
        rig.reference
            .draw(&[Stroke::Solid(area(40, 9, 121, 1), Rgb888::RED)]);
        rig.show_and_check(&[Stroke::dots([(4, 4)], Rgb888::WHITE)]);
    }
}
