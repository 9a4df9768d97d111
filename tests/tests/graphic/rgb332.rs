//! The 256-colour type converts like the colours of embedded-graphics.

use embedded_graphics::pixelcolor::{raw::RawU8, *};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::Rgb332;
use oled_sim::Picture;
use ssd1331::Adafruit684;
use ssd1333::Nhd160128B;
use ssd1357::Nhd6464G;
use tests::graphic::Format;

fn all() -> impl Iterator<Item = Rgb332> {
    (0..=255).map(|byte| RawU8::new(byte).into())
}

#[test]
fn every_colour_shows_as_it_converts() {
    let area = Rectangle::new(Point::zero(), Size::new(16, 16));
    let mut expected = Picture::filled(16, 16, Rgb332::BLACK);
    let Ok(()) = expected.color_converted().fill_contiguous(&area, all());
    macro_rules! check {
        ($($module:ident),+) => {$(
            let (sim, mut display) = start!($module.format::<Rgb332>());
            display.fill_contiguous(&area, all()).unwrap();
            sim.picture().crop(0, 0, 16, 16).assert_eq(&expected);
        )+};
    }
    check!(Adafruit684, Nhd160128B, Nhd6464G);
}

#[test]
fn a_colour_survives_a_round_trip_through_every_wider_type() {
    fn check<C: From<Rgb332> + Into<Rgb332>>() {
        all().for_each(|color| assert_eq!(C::from(color).into(), color));
    }
    check::<Rgb555>();
    check::<Bgr555>();
    check::<Rgb565>();
    check::<Bgr565>();
    check::<Rgb666>();
    check::<Bgr666>();
    check::<Rgb888>();
    check::<Bgr888>();
}

#[test]
fn each_channel_of_a_colour_is_rounded() {
    for (channel, value) in (0..3).flat_map(|channel| (0..=255).map(move |value| (channel, value)))
    {
        let mut wanted = [255; 3];
        (wanted[channel], wanted[(channel + 1) % 3]) = (value, 0);
        let got = Rgb332::from(Rgb888::new(wanted[0], wanted[1], wanted[2]));
        let level = f32::from(value) / 255.0 * [7.0, 7.0, 3.0][channel];
        assert_eq!([got.r(), got.g(), got.b()][channel], level.round() as u8);
    }
}

#[test]
fn a_grey_stays_grey() {
    for grey in (0..=255).map(Gray8::new) {
        for color in [Rgb332::from(grey), Rgb565::from(grey).into()] {
            let shown = Rgb888::from(color);
            assert!(
                shown.r() == shown.b() && shown.r().abs_diff(shown.g()) <= 1,
                "{grey:?}"
            );
            assert!(shown.g().abs_diff(grey.luma()) <= 66, "{grey:?}");
        }
    }
    assert_eq!(Rgb332::from(Rgb888::new(40, 40, 40)), Rgb332::new(2, 2, 1));
}

#[test]
fn black_and_white_convert_to_and_from_the_grey_types() {
    fn check<C: From<Rgb332> + Into<Rgb332> + From<BinaryColor> + PixelColor + std::fmt::Debug>() {
        for (binary, color) in [
            (BinaryColor::Off, Rgb332::BLACK),
            (BinaryColor::On, Rgb332::WHITE),
        ] {
            assert_eq!(C::from(color), C::from(binary));
            assert_eq!(C::from(binary).into(), color);
        }
    }
    check::<BinaryColor>();
    check::<Gray2>();
    check::<Gray4>();
    check::<Gray8>();
}

#[test]
fn rgb332_packs_converts_and_round_trips() {
    for byte in 0..=u8::MAX {
        let color = Rgb332::from(RawU8::new(byte));
        assert_eq!(
            [color.r(), color.g(), color.b()],
            [byte >> 5, byte >> 2 & 7, byte & 3]
        );
        assert_eq!(
            Rgb332::new(color.r() | 8, color.g() | 8, color.b() | 4),
            color
        );
        assert_eq!(color.into_storage(), byte);
        assert_eq!(Rgb332::from(Rgb888::from(color)), color);
        assert_eq!(Rgb332::from(Rgb565::from(color)), color);
        let grey = Rgb888::new(byte, byte, byte);
        assert_eq!(
            Rgb888::from(Rgb332::from(grey)),
            Format::Rgb332.rounded(grey)
        );
    }
    fn named<C: RgbColor>() -> [C; 8] {
        [
            C::BLACK,
            C::RED,
            C::GREEN,
            C::BLUE,
            C::YELLOW,
            C::MAGENTA,
            C::CYAN,
            C::WHITE,
        ]
    }
    assert_eq!(named::<Rgb332>().map(Rgb888::from), named::<Rgb888>());
}
