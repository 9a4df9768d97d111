//! Comparing and saving pictures.

use embedded_graphics::pixelcolor::{Gray4, Rgb888};
use embedded_graphics::prelude::*;
use oled_sim::Picture;

use crate::support::*;

#[test]
fn a_difference_says_where_and_what() {
    let black = Picture::filled(96, 64, Rgb888::BLACK);
    let mut found = black.clone();
    found
        .draw_iter([(95, 0), (96, 0), (-1, 1)].map(|point| Pixel(point.into(), Rgb888::RED)))
        .unwrap();
    let expected = "1 of 6144 pixels differ, within (95, 0) to (95, 0)
  (95, 0): expected #000000, found #ff0000
from (93, 0): expected | found | wrong
  ... | ..R | ..X
  ... | ... | ...
  ... | ... | ...";
    assert_eq!(found.difference(&black).unwrap().to_string(), expected);
    assert_eq!(black.difference(&black), None);
    let turned = Picture::filled(64, 96, Rgb888::BLACK);
    assert_eq!(
        black.difference(&turned).unwrap().to_string(),
        "expected a 64x96 picture, found a 96x64 picture"
    );
}

#[test]
#[should_panic(expected = "(1, 0): expected #00ff00, found #ffffff")]
fn wrong_art_fails() {
    Picture::filled(3, 1, Rgb888::WHITE).assert_art(0, 0, &["#G?"]);
}

#[test]
#[should_panic(expected = "unknown opcode: the SSD1331 has no command 3E")]
fn a_violation_fails_the_assertion() {
    let sim = lit(SSD1331);
    sim.low("3E");
    sim.assert_no_violations();
}

#[test]
fn a_png_holds_the_picture_at_any_scale() {
    let picture = lit(SSD1331).picture();
    let scaled = Picture::from_png(&picture.to_png(3).unwrap()).unwrap();
    scaled.assert_eq(&Picture::from_fn(288, 192, |x, y| {
        picture.pixel(x / 3, y / 3)
    }));
    assert!(picture.to_png(0).is_err() && picture.to_png(u32::MAX).is_err());
    assert!(Picture::from_png(b"not a PNG").is_err());
}

#[test]
fn a_difference_shows_greys_by_their_level() {
    let [dark, light] = [3, 10].map(|level| Picture::filled(1, 1, Gray4::new(level)));
    let report = light.difference(&dark).unwrap().to_string();
    assert!(report.ends_with("3 | a | X"), "{report}");
}

#[test]
fn a_picture_is_an_embedded_graphics_image() {
    use embedded_graphics::image::{GetPixel, Image};
    use embedded_graphics::primitives::Rectangle;

    let colors = [[Rgb888::RED, Rgb888::GREEN], [Rgb888::BLUE, Rgb888::WHITE]];
    let picture = Picture::from_fn(2, 2, |x, y| colors[y as usize][x as usize]);
    let mut sheet = Picture::filled(6, 3, Rgb888::BLACK);
    Image::new(&picture, Point::new(1, 1))
        .draw(&mut sheet)
        .unwrap();
    let right = picture.sub_image(&Rectangle::new(Point::new(1, 0), Size::new(9, 9)));
    Image::new(&right, Point::new(4, 0))
        .draw(&mut sheet)
        .unwrap();
    sheet.assert_art(0, 0, &["....G.", ".RG.#.", ".B#..."]);

    let mut sheet = Picture::filled(3, 2, Rgb888::BLACK);
    for corner in [Point::new(-1, 1), Point::new(5, 5)] {
        picture
            .draw_sub_image(&mut sheet, &Rectangle::new(corner, Size::new(3, 3)))
            .unwrap();
    }
    sheet.assert_art(0, 0, &[".B#", "..."]);

    // The inherent method is still found while the trait is in scope.
    assert_eq!(picture.pixel(1, 0), Rgb888::GREEN);
    let sampled = [(1, 0), (2, 0), (0, 2), (-1, 0)].map(|at| GetPixel::pixel(&picture, at.into()));
    assert_eq!(sampled, [Some(Rgb888::GREEN), None, None, None]);
}
