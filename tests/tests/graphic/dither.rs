//! `Dithered` approximates a colour with an ordered pattern that is fixed to the screen.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::*;
use oled_sim::Picture;
use ssd1331::Adafruit684;
use ssd1332::Mi28864Ao;

const TILE: Rectangle = Rectangle::new(Point::zero(), Size::new(8, 8));

fn tile<C: DitherColor + Into<Rgb888>>(color: Rgb888) -> Picture {
    let mut picture = Picture::filled(8, 8, Rgb888::BLACK);
    let Ok(()) = Dithered::new(&mut picture.color_converted::<C>()).clear(color);
    picture
}

#[test]
fn a_tile_averages_to_its_colour() {
    fn check<C: DitherColor + Into<Rgb888>>(color: fn(u8) -> [u8; 3], widest_step: f32) {
        for wanted @ [r, g, b] in (0..=255).map(color) {
            let tile = tile::<C>(Rgb888::new(r, g, b));
            for (channel, wanted) in wanted.map(f32::from).into_iter().enumerate() {
                let values = tile.as_bytes()[channel..]
                    .iter()
                    .step_by(3)
                    .map(|v| f32::from(*v));
                assert!(
                    values
                        .clone()
                        .all(|value| (value - wanted).abs() < widest_step)
                );
                let error = values.sum::<f32>() / 64.0 - wanted;
                assert!(error.abs() <= widest_step / 128.0, "{r}, {g}, {b}: {error}");
            }
        }
    }
    let colour = |value: u8| [value, !value, value.wrapping_mul(7)];
    check::<Rgb666>(colour, 5.0);
    check::<Rgb565>(colour, 9.0);
    check::<Rgb332>(colour, 123.0);
    check::<Gray4>(|value| [value; 3], 17.0);
    check::<Gray2>(|value| [value; 3], 85.0);
    check::<BinaryColor>(|value| [value; 3], 255.0);
}

#[test]
fn the_pattern_is_a_bayer_matrix() {
    let grey = |value| tile::<BinaryColor>(Rgb888::new(value, value, value));
    grey(128).assert_art(0, 0, &["#.#.#.#.", ".#.#.#.#", "#.#.#.#.", ".#.#.#.#"]);
    grey(64).assert_art(0, 0, &["#.#.#.#.", "........", "#.#.#.#.", "........"]);
    grey(16).assert_art(
        0,
        0,
        &["#...#...", "........", "........", "........", "#...#..."],
    );
}

#[test]
fn a_colour_that_the_target_has_is_drawn_as_it_is() {
    for level in 0..64 {
        let color = Rgb565::new(level, level, !level).into();
        tile::<Rgb565>(color).assert_eq(&Picture::filled(8, 8, color));
        let color = Rgb332::new(level, level >> 3, !level).into();
        tile::<Rgb332>(color).assert_eq(&Picture::filled(8, 8, color));
    }
}

fn gradient(Point { x, y }: Point) -> Rgb888 {
    Rgb888::new((x * 2) as u8, (y * 3) as u8, (x + y) as u8)
}

/// The photo sticks out of the screen on every side.
const PHOTO: Rectangle = Rectangle::new(Point::new(-5, -3), Size::new(301, 70));
const PATCH: Rectangle = Rectangle::new(Point::new(-2, 11), Size::new(23, 9));
const PATCH_COLOR: Rgb888 = Rgb888::new(40, 110, 200);

fn scene<D: DrawTarget<Color: DitherColor>>(target: &mut D) -> Result<(), D::Error> {
    let mut target = Dithered::new(target);
    target.fill_contiguous(&PHOTO, PHOTO.points().map(gradient))?;
    target.fill_solid(&PATCH, PATCH_COLOR)
}

/// Returns the picture of [`scene`], taking each pixel from a tile that is filled with its colour.
fn expected<C: DitherColor + Into<Rgb888>>(width: u32) -> Picture {
    Picture::from_fn(width, 64, |x, y| {
        let at = Point::new(x as i32, y as i32);
        let color = if PATCH.contains(at) {
            PATCH_COLOR
        } else {
            gradient(at)
        };
        tile::<C>(color).pixel(x % 8, y % 8)
    })
}

#[test]
fn the_pattern_stays_with_the_screen_in_every_mode() {
    let (sim, mut display) = start!(Adafruit684.format::<Rgb332>());
    let colour = expected::<Rgb332>(96);
    scene(&mut display).unwrap();
    sim.picture().assert_eq(&colour);
    display.clear(Rgb332::BLACK).unwrap();
    let pixels = PHOTO.points().map(|at| Pixel(at, gradient(at)));
    let patch = PATCH.points().map(|at| Pixel(at, PATCH_COLOR));
    Dithered::new(&mut display)
        .draw_iter(pixels.chain(patch))
        .unwrap();
    sim.picture().assert_eq(&colour);

    let (sim, mut display) = start!(Mi28864Ao);
    let grey = expected::<Gray4>(288);
    display
        .draw_banded(&mut Band::<_, 5>::new(), scene)
        .unwrap();
    sim.picture().assert_eq(&grey);
    let mut frame = Box::new(DiffedFrame::new());
    for is_first in [true, false] {
        let Ok(()) = scene(&mut *frame);
        sim.take_counters();
        display.flush(&mut frame).unwrap();
        assert_eq!(sim.take_counters().bytes() > 0, is_first);
        sim.picture().assert_eq(&grey);
    }
}

#[test]
fn extreme_areas_are_clipped() {
    let huge = Rectangle::new(
        Point::new(i32::MIN, i32::MIN),
        Size::new(u32::MAX, u32::MAX),
    );
    let grey = Rgb888::new(128, 128, 128);
    let mut mock = MockDisplay::<BinaryColor>::new();
    let Ok(()) = Dithered::new(&mut mock).fill_solid(&huge, grey);
    let mut frame = PaletteFrame::<Adafruit684, BinaryColor>::new();
    let mut target = Dithered::new(&mut frame);
    let Ok(()) = target.fill_contiguous(&huge, std::iter::repeat(grey));
    let Ok(()) = target.fill_contiguous(&Rectangle::zero(), [Rgb888::BLACK]);
    for at in TILE.points() {
        let expected = Some(BinaryColor::from((at.x + at.y) % 2 == 0));
        assert_eq!(mock.get_pixel(at), expected);
        assert_eq!(
            embedded_graphics::image::GetPixel::pixel(&frame, at),
            expected
        );
    }
}
