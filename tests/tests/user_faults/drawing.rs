//! Rotation, clipping, flicker, speed and the drawing engine.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::mono_font::{MonoTextStyle, MonoTextStyleBuilder};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use embedded_graphics::text::Text;
use oled_common::graphic::{Engine, Orientation};
use tests::graphic::model::{ADAFRUIT, COLOR_96X64, MODULES, NHD_6464G, NHD_9664G};
use tests::graphic::{Call, Colors, Mode, Plan, Rig, Stroke, area, noise, strokes_of};

const WHITE: Rgb888 = Rgb888::WHITE;
const BLACK: Rgb888 = Rgb888::BLACK;
const COLUMN_ADDRESS: u8 = 0x15;
const ROW_ADDRESS: u8 = 0x75;

fn text(rig: &Rig, text: &str, x: i32, y: i32) -> Vec<Stroke> {
    strokes_of(
        rig.size(),
        &Text::new(
            text,
            Point::new(x, y),
            MonoTextStyle::new(&FONT_6X10, WHITE),
        ),
    )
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
fn rotation_has_no_proper_effect() {
    for plan in Plan::each_mode([&ADAFRUIT, &NHD_9664G]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let is_upright = [Orientation::DEG_0, Orientation::DEG_180]
            .iter()
            .any(|o| [*o, o.mirrored()].contains(&plan.orientation));
        let (width, height) = if is_upright { (96, 64) } else { (64, 96) };
        assert_eq!(rig.size(), Size::new(width as u32, height as u32));
        rig.show_and_check(&[
            Stroke::dots([(0, 0)], Rgb888::RED),
            Stroke::dots([(width - 1, 0)], Rgb888::GREEN),
            Stroke::dots([(0, height - 1)], Rgb888::BLUE),
            Stroke::dots([(width - 1, height - 1)], WHITE),
            Stroke::Image(area(5, 7, 3, 2), Colors::noise(1, 6)),
        ]);
    }
}

#[test]
fn negative_coordinates_panic() {
    let (min, max) = (i32::MIN, i32::MAX);
    let outside = [
        (-1, -1),
        (512, 0),
        (65_536, 0),
        (0, 256),
        (min, min),
        (max, max),
        (min, max),
        (max, 0),
        (0, min),
    ];
    for plan in Plan::each_mode(MODULES) {
        let mut rig = plan.start();
        rig.show(&[Stroke::dots(outside, WHITE)]);
        assert!(rig.sim.ram().is_black(), "{rig:?}");
        rig.show_and_check(&[Stroke::dots([(256, 0)], WHITE)]);
        rig.show_and_check(&text(&rig, "Hgy", 1, 1));
        assert!(!rig.sim.picture().crop(0, 0, 20, 4).is_black());
    }
}

#[test]
fn a_circle_over_the_right_edge_reappears_on_the_left() {
    for plan in Plan::each_mode([&ADAFRUIT, &NHD_6464G]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let circle = Circle::with_center(Point::new(rig.size().width as i32, 30), 31);
        for style in [
            PrimitiveStyle::with_stroke(WHITE, 1),
            PrimitiveStyle::with_fill(Rgb888::RED),
        ] {
            rig.show_and_check(&strokes_of(rig.size(), &circle.into_styled(style)));
        }
        if plan.orientation == Orientation::DEG_0 {
            assert!(rig.sim.picture().crop(0, 0, 40, 64).is_black());
        }
    }
}

#[test]
fn images_over_an_edge_are_drawn_wrongly() {
    for plan in Plan::each_mode(MODULES) {
        let mut rig = plan.start();
        let (right, bottom) = (rig.size().width as i32 - 8, rig.size().height as i32 - 8);
        for (seed, len) in (0..).zip([256, 150, 11, 0, u64::MAX]) {
            let corners = [(-8, -8), (right, -8), (-8, bottom), (right, bottom)];
            rig.show_and_check(
                &corners.map(|(x, y)| Stroke::Image(area(x, y, 16, 16), Colors::noise(seed, len))),
            );
        }
    }

    let bytes: Vec<u8> = (0..256)
        .map(|index| noise(9, index))
        .flat_map(|c| [c.r(), c.g(), c.b()])
        .collect();
    let image = ImageRaw::<Rgb888>::new(&bytes, 16);
    let mut rig = Plan::new(&ADAFRUIT, Mode::Direct).start();
    let part = strokes_of(
        rig.size(),
        &Image::new(&image.sub_image(&area(0, 0, 4, 4)), Point::new(9, 9)),
    );
    assert_eq!(rig.show_and_check(&part).data_bytes, 16 * 2);
}

#[test]
fn a_bounds_check_overflows() {
    for plan in Plan::each_mode(MODULES) {
        let mut rig = plan.start();
        rig.show(&[Stroke::Solid(area(-5, -5, u32::MAX, u32::MAX), WHITE)]);
        rig.sim.picture().assert_fn(|_, _| WHITE);
        let nothing =
            [area(i32::MAX, 0, 10, 10), area(0, 0, 0, 5)].map(|area| Stroke::Solid(area, BLACK));
        let traffic = rig.show_and_check(&nothing);
        assert!(traffic.writes == 0 || plan.mode == Mode::Banded, "{rig:?}");
    }
}

#[test]
fn a_clock_strobes_on_every_redraw() {
    for plan in Plan::each_mode(MODULES).filter(|plan| plan.mode != Mode::Direct) {
        let mut rig = plan.start();
        let [noon, later] = ["12:00", "12:01"]
            .map(|time| [vec![Stroke::Clear(BLACK)], text(&rig, time, 9, 20)].concat());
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

#[test]
fn text_is_far_slower_than_pictures() {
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

    let strokes = text(&rig, "Hello", 2, 30);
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
fn fills_take_twice_as_long_as_a_buffer() {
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

#[test]
fn hardware_shapes_lose_bytes_or_leave_the_screen() {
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
        rig.show_and_check(&[Stroke::dots([(3, 4)], WHITE)]);
        rig.call(Call::DrawLine(
            Point::new(40, 9),
            Point::new(160, 9),
            Rgb888::RED,
        ));
        rig.reference
            .draw(&[Stroke::Solid(area(40, 9, 121, 1), Rgb888::RED)]);
        rig.show_and_check(&[Stroke::dots([(4, 4)], WHITE)]);
    }
}
