//! `--raw`: the wire bytes, and what `write_raw` makes of them.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::bus::Spi;
use oled_common::graphic::{Builder, Module, Orientation};
use oled_sim::Simulator;

use super::*;

fn places(width: u32, height: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

#[test]
fn colour_is_big_endian_rgb565_in_drawing_order() {
    let folder = Folder::new();
    for (module, width, height) in graphic_modules().filter(|(name, ..)| !is_grey(name)) {
        for (turn, width, height) in [("0", width, height), ("90 --mirror", height, width)] {
            folder.save("a.png", &pattern(module, width, height));
            folder.succeed(&format!(
                "--module {module} --image a.png --raw a.raw --rotate {turn}"
            ));
            let expected = places(width, height).flat_map(|(x, y)| scatter(x, y).to_be_bytes());
            assert!(
                folder.read("a.raw").into_iter().eq(expected),
                "{module} at {turn}"
            );
        }
    }
}

#[test]
fn grey_is_three_pixels_a_word() {
    let folder = Folder::new();
    folder.save("a.png", &pattern(GREY, 288, 64));
    folder.succeed("--module mi28864ao --image a.png --raw a.raw");
    let expected = places(96, 64).flat_map(|(word, y)| {
        let [left, middle, right] = [0, 1, 2].map(|part| {
            let grey = scatter(3 * word + part, y) & 15;
            grey << 1 | grey >> 3
        });
        (left << 11 | middle << 6 | right).to_be_bytes()
    });
    assert!(folder.read("a.raw").into_iter().eq(expected));
}

#[test]
fn several_images_follow_each_other() {
    let folder = Folder::new();
    folder.save("red.png", &RgbImage::from_pixel(96, 64, Rgb([255, 0, 0])));
    folder.save("blue.png", &RgbImage::from_pixel(96, 64, Rgb([0, 0, 255])));
    folder.succeed("--image red.png --image blue.png --raw a.raw --mode banded");
    let expected = [[0xF8, 0x00].repeat(96 * 64), [0x00, 0x1F].repeat(96 * 64)].concat();
    assert!(folder.read("a.raw") == expected);
}

fn check_write_raw<M: Module + Copy>(module: M, name: &str) {
    let folder = Folder::new();
    for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
        let sim = Simulator::new(name.parse::<oled_sim::Module>().unwrap());
        let mut display = Builder::new(module, Spi::new(sim.spi_device(), sim.dc_pin()))
            .orientation(orientation)
            .init(sim.delay())
            .unwrap();
        let screen = display.bounding_box();
        folder.save(
            "a.png",
            &pattern(name, screen.size.width, screen.size.height),
        );
        let (degrees, mirror) = (index % 4 * 90, ["", " --mirror"][index / 4]);
        let args = format!("--module {name} --image a.png --raw a.raw --rotate {degrees}{mirror}");
        let previewed = folder.glass(&args);

        display.write_raw(&screen, &folder.read("a.raw")).unwrap();
        assert!(sim.picture().as_bytes() == previewed.as_raw(), "{args}");
    }
}

#[test]
fn write_raw_shows_the_previewed_picture_in_every_orientation() {
    check_write_raw(ssd1332::Mi28864Ao, GREY);
    check_write_raw(ssd1357::Waveshare096Rgb, "waveshare-0.96-rgb");
}

/// Each stored file holds `pattern` in version 1 of the format. Never regenerate these files.
#[test]
fn stored_version_1_images_keep_their_pictures() {
    fn check<M: Module>(module: M, name: &str, stored: &[u8]) {
        let sim = Simulator::new(name.parse::<oled_sim::Module>().unwrap());
        let builder = Builder::new(module, Spi::new(sim.spi_device(), sim.dc_pin()));
        let mut display = builder.init(sim.delay()).unwrap();
        let screen = display.bounding_box();
        display.write_raw(&screen, stored).unwrap();
        let expected = pattern(name, screen.size.width, screen.size.height);
        assert!(sim.picture().as_bytes() == expected.as_raw(), "{name}");
    }
    check(
        ssd1357::Nhd6464G,
        "nhd-0.6-6464g",
        include_bytes!("version-1-colour.raw"),
    );
    check(
        ssd1332::Mi28864Ao,
        GREY,
        include_bytes!("version-1-grey.raw"),
    );
}

#[test]
fn an_icon_keeps_its_own_size() {
    let folder = Folder::new();
    folder.save("a.png", &pattern("", 16, 16));
    folder.save("b.png", &pattern("", 5, 3));
    let report = folder.succeed("--image a.png --image b.png --own-size --raw a.raw");
    assert!(report.contains("b.png: an area of 5x3\n"), "{report}");
    let pixels = places(16, 16).chain(places(5, 3));
    let expected: Vec<_> = pixels
        .flat_map(|(x, y)| scatter(x, y).to_be_bytes())
        .collect();
    assert_eq!(folder.read("a.raw"), expected);
}

#[test]
fn a_grey_icon_is_padded_to_whole_words_in_every_orientation() {
    let folder = Folder::new();
    folder.save("a.png", &pattern(GREY, 16, 7));
    for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
        let (degrees, mirror) = (index % 4 * 90, ["", " --mirror"][index / 4]);
        let args = format!(
            "--module {GREY} --image a.png --own-size --raw a.raw --rotate {degrees}{mirror}"
        );
        let (width, height) = if index % 2 == 0 { (18, 7) } else { (16, 9) };
        assert!(
            folder
                .succeed(&args)
                .contains(&format!("an area of {width}x{height}\n"))
        );
        let previewed = folder.glass(&args);

        let sim = Simulator::new(oled_sim::Module::Mi28864Ao);
        let mut display =
            Builder::new(ssd1332::Mi28864Ao, Spi::new(sim.spi_device(), sim.dc_pin()))
                .orientation(orientation)
                .init(sim.delay())
                .unwrap();
        let area = Rectangle::new(Point::zero(), Size::new(width, height));
        display.write_raw(&area, &folder.read("a.raw")).unwrap();
        assert!(!sim.picture().is_black());
        assert!(sim.picture().as_bytes() == previewed.as_raw(), "{args}");
    }
}
