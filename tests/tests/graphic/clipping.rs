//! Drawing is clipped to the screen, however far outside it the coordinates lie.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use oled_common::graphic::Orientation;
use tests::graphic::model::{self, ADAFRUIT, MODULES, NHD_6464G};
use tests::graphic::{Colors, Mode, Plan, Stroke, area, noise, strokes_of, white_text};

const WHITE: Rgb888 = Rgb888::WHITE;
const BLACK: Rgb888 = Rgb888::BLACK;

#[test]
fn pixels_at_negative_or_huge_coordinates_are_ignored() {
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
        rig.show_and_check(&white_text(rig.size(), "Hgy", 1, 1));
        assert!(!rig.sim.picture().crop(0, 0, 20, 4).is_black());
    }
}

#[test]
fn a_circle_over_the_right_edge_does_not_wrap_to_the_left() {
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
fn an_image_over_any_edge_shows_its_visible_part() {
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
fn a_fill_of_extreme_size_or_position_is_clipped() {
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
fn drawing_work_is_bounded_by_the_visible_area() {
    let huge = [
        area(-1_000_000, -1_000_000, 2_000_000, 2_000_000),
        area(i32::MIN, i32::MIN, u32::MAX, u32::MAX),
        area(0, 0, u32::MAX, u32::MAX),
    ];
    for plan in Plan::each_mode(model::SMALL).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let pixels = u64::from(rig.size().width * rig.size().height);
        for target in huge {
            let colors = Colors::endless(4);
            rig.show_and_check(&[
                Stroke::Clear(Rgb888::BLACK),
                Stroke::Image(target, colors.clone()),
            ]);
            assert!(
                (pixels..=2 * pixels).contains(&colors.steps()),
                "{rig:?}: {} steps",
                colors.steps()
            );
        }
        let unseen = Colors::endless(4);
        rig.show_and_check(&[Stroke::Image(area(500, 0, 900, 900), unseen.clone())]);
        assert_eq!(unseen.steps(), 0);
    }
}
