//! The readings that only the glass can settle, and the bytes that then set the picture right.

use embedded_graphics::pixelcolor::Rgb666;
use oled_sim::readings::*;
use oled_sim::{Module, Simulator};

use crate::support::*;

fn is_upright(sim: &Simulator, settings: &str, first_column: u16) -> bool {
    sim.send(settings);
    sim.paint(unique);
    sim.assert_no_violations();
    let picture = sim.picture();
    let (width, height) = (picture.width() as u16, picture.height() as u16);
    let mut points = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    points.all(|(x, y)| picture.pixel(x.into(), y.into()) == rgb(unique(first_column + x, y)))
}

#[test]
fn other_glass_is_upright_under_other_bytes() {
    use Module::{Nhd6464G, Nhd160128B, Nhd176176B};
    let cases: [(Module, Answer, &str, u16); 7] = [
        (Nhd6464G, Upright::MirroredLeftRight.into(), "A0 70 00", 32),
        (Nhd176176B, Upright::MirroredTopBottom.into(), "A0 64", 0),
        (Nhd160128B, Upright::UpsideDown.into(), "A0 66, A2 80", 8),
        (Nhd6464G, ColorOrder::Swapped.into(), "A0 76 00", 32),
        (SSD1331, ColorOrder::Swapped.into(), "A0 76", 0),
        (Nhd160128B, FirstColumn::Zero.into(), "A0 74", 0),
        (Nhd160128B, RowOffsets::Equal.into(), "A2 00", 8),
    ];
    for (module, answer, settings, first_column) in cases {
        assert!(
            !is_upright(&lit(module), settings, first_column),
            "{answer}"
        );
        assert!(
            is_upright(&blank_under(module, answer), settings, first_column),
            "{answer}"
        );
    }
}

#[test]
fn a_forward_scan_may_need_the_same_offset() {
    for (module, answer, settings) in [
        (Module::Nhd6464G, RowOffsets::AsListed, "A0 62 00, A2 00"),
        (Module::Nhd6464G, RowOffsets::Equal, "A0 62 00, A2 40"),
        (Module::Nhd160128B, RowOffsets::AsListed, "A0 64, A2 80"),
        (Module::Nhd160128B, RowOffsets::Equal, "A0 64, A2 00"),
    ] {
        let sim = lit(module);
        sim.set_readings(Readings::default().with(answer));
        sim.paint(|_, row| unique(0, row));
        sim.send(settings);
        let bottom = sim.picture().height() - 1;
        sim.picture()
            .assert_fn(|_, y| rgb(unique(0, (bottom - y) as u16)));
    }
}

#[test]
fn the_start_line_may_wrap_after_the_glass() {
    use StartLineWrap::{AfterGlass, AfterRam};
    for (module, answer, rows) in [
        (Module::Nhd6464G, AfterRam, 128),
        (Module::Nhd6464G, AfterGlass, 64),
        (Module::Nhd160128B, AfterRam, 176),
        (Module::Nhd160128B, AfterGlass, 128),
    ] {
        let sim = lit(module);
        sim.set_readings(Readings::default().with(answer));
        sim.paint(|_, row| unique(0, row));
        sim.send("A1 3C");
        sim.picture()
            .assert_fn(|_, y| rgb(unique(0, (y as u16 + 0x3C) % rows)));
    }
}

#[test]
fn the_grey_pixels_of_a_word_may_lie_the_other_way() {
    let cases: [(Answer, &str, u32, &str); 4] = [
        (GreyOrder::AsListed.into(), "A0 62", 0, "#..."),
        (GreyOrder::Swapped.into(), "A0 62", 0, "..#."),
        (Upright::MirroredLeftRight.into(), "A0 62", 284, "...#"),
        (Upright::MirroredLeftRight.into(), "A0 60", 0, "..#."),
    ];
    for (answer, remap, x, art) in cases {
        let sim = blank_under(Module::Mi28864Ao, answer);
        sim.send(remap);
        sim.high(&[0xF8, 0x00]);
        sim.picture().assert_art(x, 0, &[art]);
    }
}

#[test]
fn red_and_blue_may_lose_their_sixth_bit() {
    for (answer, level) in [(SixthBit::Kept, 1), (SixthBit::Dropped, 0)] {
        let sim = blank_under(SSD1333, answer);
        sim.send("A0 B4, 5C 01 01 01");
        assert_eq!(
            sim.picture().pixel(0, 0),
            Rgb666::new(level, 1, level).into()
        );
    }
}

#[test]
fn the_ssd1331_may_scroll_the_other_way() {
    for (answer, left, up) in [
        (ScrollDirection::TowardsOrigin, 2, 1),
        (ScrollDirection::FromOrigin, 94, 63),
    ] {
        let sim = blank_under(SSD1331, answer);
        sim.paint(unique);
        sim.send("27 02 00 40 01 00, 2F");
        sim.wait_ms(59);
        sim.picture()
            .assert_fn(|x, y| rgb(unique((x as u16 + left) % 96, (y as u16 + up) % 64)));
    }
}
