//! `TestImage` looks as its documentation says, on a target of any size.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::TestImage;
use oled_sim::Picture;
use tests::graphic::{Plan, area, model, sampler, strokes_of};

fn test_image(width: u32, height: u32) -> Picture {
    let mut picture = Picture::filled(width, height, Rgb888::MAGENTA);
    let Ok(()) = TestImage::default().draw(&mut picture);
    picture
}

#[test]
fn the_test_image_shows_what_its_documentation_says() {
    for (width, height) in [
        (64, 64),
        (96, 64),
        (64, 96),
        (160, 128),
        (288, 64),
        (64, 288),
    ] {
        let image = test_image(width, height);
        for point in image.bounding_box().points() {
            let (x, y) = (point.x as u32, point.y as u32);
            let color = image.pixel(x, y);
            match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                0 => assert_eq!(color, Rgb888::WHITE),
                1 | 2 => assert_eq!(color, Rgb888::BLACK),
                _ => assert_ne!(color, Rgb888::MAGENTA),
            }
        }

        let top = image.crop(3, 3, width - 6, (height - 6) / 4);
        let side = (0..top.width())
            .take_while(|x| top.pixel(*x, 0) == Rgb888::WHITE)
            .count() as u32;
        assert!(side >= 8 && side <= width / 2);
        top.assert_fn(|x, y| {
            if x + y < side {
                Rgb888::WHITE
            } else {
                Rgb888::BLACK
            }
        });

        let letters = [
            (
                Rgb888::RED,
                [
                    "####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#",
                ],
            ),
            (
                Rgb888::GREEN,
                [
                    ".###.", "#...#", "#....", "#.###", "#...#", "#...#", ".####",
                ],
            ),
            (
                Rgb888::BLUE,
                [
                    "####.", "#...#", "#...#", "####.", "#...#", "#...#", "####.",
                ],
            ),
        ];
        for (third, (color, letter)) in (0..).zip(letters) {
            let (left, right) = ((width - 6) * third / 3, (width - 6) * (third + 1) / 3);
            let bar = image.crop(3 + left, 3 + top.height(), right - left, (height - 6) / 2);
            let ink: Vec<_> = bar
                .bounding_box()
                .points()
                .filter(|p| bar.pixel(p.x as u32, p.y as u32) != color)
                .collect();
            let (x0, y0) = (ink.iter().map(|p| p.x).min().unwrap(), ink[0].y);
            let dot = (ink.last().unwrap().y + 1 - y0) / 7;
            let shape = area(x0, y0, 5 * dot as u32, 7 * dot as u32);
            let off_centre = shape.center() - bar.bounding_box().center();
            assert!(
                off_centre.x.abs() <= 1 && off_centre.y.abs() <= 1 && x0 > 0 && y0 > 0 && dot >= 2
            );
            let expected = shape.points().filter(|p| {
                letter[((p.y - y0) / dot) as usize].as_bytes()[((p.x - x0) / dot) as usize] == b'#'
            });
            assert!(expected.eq(ink), "{width}x{height}: {letter:?}");
        }

        let mut ramp: Vec<_> = (3..width - 3).map(|x| image.pixel(x, height - 4)).collect();
        ramp.dedup();
        assert_eq!(
            ramp,
            (0..16)
                .map(|step| Rgb888::new(17 * step, 17 * step, 17 * step))
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn the_test_image_fits_any_target_and_reaches_the_glass() {
    for side in 1..30 {
        assert_eq!(
            test_image(side, 31 - side).pixel(side - 1, 30 - side),
            Rgb888::WHITE
        );
    }
    for plan in Plan::each_mode(model::MODULES) {
        let mut rig = plan.start();
        rig.show(&sampler(rig.size(), 5));
        rig.show_and_check(&strokes_of(rig.size(), &TestImage::new()));
    }
}
