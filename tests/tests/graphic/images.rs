//! Frames and bands can be drawn as images, and their pixels can be read back.

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::*;
use oled_sim::Picture;
use ssd1331::Adafruit684;
use ssd1332::{Mi28864Ao, Ssd1332Color};

fn pattern<C: From<Rgb888>>(Point { x, y }: Point) -> C {
    Rgb888::new((x * 37) as u8, (x * 11 + y * 59) as u8, (y * 23) as u8).into()
}

fn paint<D: DrawTarget<Color: From<Rgb888>>>(target: &mut D) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    target.fill_contiguous(&screen, screen.points().map(pattern))
}

/// `image` holds the pattern in `held`, and nothing elsewhere.
fn check<C, I>(image: &I, held: Rectangle)
where
    C: PixelColor + From<Rgb888> + Into<Rgb888> + std::fmt::Debug,
    I: ImageDrawable<Color = C> + GetPixel<Color = C>,
{
    let expected = |at| held.contains(at).then(|| pattern::<C>(at));
    for at in image.bounding_box().offset(1).points() {
        assert_eq!(image.pixel(at), expected(at), "{at}");
    }
    let (place, background) = (Point::new(3, -2), Rgb888::new(1, 2, 3));
    for part in [
        None,
        Some(Rectangle::new(Point::new(-4, 5), Size::new(30, 20))),
    ] {
        let mut drawn = Picture::filled(40, 40, background);
        let Ok(()) = match part {
            None => Image::new(image, place).draw(&mut drawn.color_converted()),
            Some(part) => {
                image.draw_sub_image(&mut drawn.color_converted().translated(place), &part)
            }
        };
        let part = part.unwrap_or(image.bounding_box());
        drawn.assert_eq(&Picture::from_fn(40, 40, |x, y| {
            let at = Point::new(x as i32, y as i32) - place + part.top_left;
            expected(at)
                .filter(|_| part.contains(at))
                .map_or(background, C::into)
        }));
    }
}

#[test]
fn a_frame_is_an_image() {
    for orientation in [Orientation::DEG_0, Orientation::DEG_90] {
        macro_rules! check {
            ($($frame:ty),+) => {$(
                let mut frame = Box::<$frame>::default();
                frame.set_orientation(orientation);
                let Ok(()) = paint(&mut *frame);
                check(&*frame, frame.bounding_box());
            )+};
        }
        check!(Frame<Adafruit684>, DiffedFrame<Mi28864Ao>, PaletteFrame<Adafruit684, Gray4>);
    }
}

#[test]
fn a_band_is_an_image_of_its_rows() {
    for orientation in [Orientation::DEG_0, Orientation::DEG_270] {
        macro_rules! check {
            ($($module:ident),+) => {$(
                let (_, mut display) = start!($module.orientation(orientation).color_order(ColorOrder::Bgr));
                let mut bands = 0;
                let draw = |band: &mut Band<_, 24>| {
                    bands += 1;
                    paint(band).map(|()| check(band, band.area()))
                };
                display.draw_banded(&mut Band::new(), draw).unwrap();
                assert_eq!(bands, 3);
            )+};
        }
        check!(Ssd1332Color, Mi28864Ao);
    }
}

#[test]
fn an_extreme_part_draws_nothing_in_sight() {
    let (mut source, mut target) = (Frame::<Adafruit684>::new(), Frame::<Adafruit684>::new());
    let Ok(()) = source.clear(Rgb565::WHITE);
    for corner in [i32::MIN, i32::MIN + 1, i32::MAX] {
        let part = Rectangle::new(Point::new_equal(corner), Size::new_equal(u32::MAX));
        let Ok(()) = source.draw_sub_image(&mut target, &part);
    }
    assert!(target.as_bytes().iter().all(|byte| *byte == 0));
}
