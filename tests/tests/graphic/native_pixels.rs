//! `write_rgb565` takes pixels in the processor's byte order, as GUI libraries hand them over.

use embedded_graphics::pixelcolor::{Rgb888, raw::RawU16};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::*;
use ssd1331::Adafruit684;
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::Nhd160128B;
use tests::graphic::area;

fn pixels(area: &Rectangle) -> Vec<u16> {
    let count = area.size.width * area.size.height;
    (1..=count)
        .map(|n| (n.wrapping_mul(0x9E37_79B9) >> 16) as u16)
        .collect()
}

#[test]
fn native_pixels_show_as_the_same_colours_drawn_in_a_frame() {
    macro_rules! check {
        ($($module:ident $(as $format:ty)?),+) => {$(
            for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
                let order = [ColorOrder::Rgb, ColorOrder::Bgr, ColorOrder::Rgb][index % 3];
                let start = || start!($module $(.format::<$format>())? .orientation(orientation).color_order(order));
                let ((sim, mut display), (reference, mut other)) = (start(), start());
                let mut frame = Box::new(Frame::<_>::new());
                frame.set_orientation(orientation);
                // Where a chip scrolls by its start line, the screen is now in two parts.
                display.flush(&mut frame).unwrap();
                frame.scroll(&frame.bounding_box(), Point::new(0, -52));
                display.flush(&mut frame).unwrap();
                for area in [area(-2, -1, 300, 299), area(3, 6, 27, 9), area(-4, -5, 10, 8), area(500, 0, 1, 1)] {
                    let pixels = pixels(&area);
                    display.write_rgb565(&area, &pixels).unwrap();
                    let colors = pixels.iter().map(|pixel| Rgb888::from(Rgb565::from(RawU16::new(*pixel))));
                    let Ok(()) = frame.fill_contiguous(&area, colors.map(Into::into));
                }
                other.flush(&mut frame).unwrap();
                sim.picture().assert_eq(&reference.picture());
                sim.assert_no_violations();
            }
        )+};
    }
    check!(
        Adafruit684 as Rgb332,
        Ssd1332Color,
        Mi28864Ao,
        Nhd160128B as Rgb666
    );
}

#[test]
fn red_is_in_the_high_bits() {
    let (sim, mut display) = start!(Adafruit684);
    display
        .write_rgb565(&area(1, 0, 3, 1), &[0xF800_u16, 0x07E0, 0x001F])
        .unwrap();
    sim.picture().assert_art(0, 0, &[".RGB."]);
}

#[test]
fn bad_input_is_refused_with_nothing_sent() {
    let (sim, mut display) = start!(Mi28864Ao);
    sim.take_counters();
    for split in [area(1, 0, 3, 1), area(0, 0, 4, 1), area(-1, 0, 3, 1)] {
        assert_eq!(
            display.write_rgb565(&split, &pixels(&split)),
            Err(Error::Misaligned)
        );
    }
    let huge = area(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    for (area, expected) in [(area(0, 0, 3, 2), 12), (huge, usize::MAX)] {
        let error = Error::WrongLength {
            expected,
            actual: 10,
        };
        assert_eq!(display.write_rgb565(&area, &[0_u16; 5]), Err(error));
    }
    assert_eq!(sim.take_counters().bytes(), 0);
}
