//! An image on every graphic module, in every mode and orientation.

use image::imageops::{flip_horizontal, rotate90};

use super::*;

fn check_every_module_and_orientation(mode: &str) {
    let folder = Folder::new();
    for (module, width, height) in graphic_modules() {
        if is_grey(module) && mode == "direct" {
            continue;
        }
        for turns in 0..4 {
            let (width, height) = if turns % 2 == 0 {
                (width, height)
            } else {
                (height, width)
            };
            let mut image = pattern(module, width, height);
            if mode == "palette" {
                image = RgbImage::from_fn(width, height, |x, y| {
                    image[((x + y / 3) % 4, (y + x / 7) % 4)]
                });
            }
            // An earlier frame that shares its top half, so that only a part has to be sent.
            let earlier = RgbImage::from_fn(width, height, |x, y| {
                image[(if y < height / 2 { x } else { 0 }, y)]
            });
            folder.save("1.bmp", &earlier);
            folder.save("2.bmp", &image);
            for (mirror, drawn) in [("", image.clone()), (" --mirror", flip_horizontal(&image))] {
                let expected = (0..turns).fold(drawn, |image, _| rotate90(&image));
                let args = format!(
                    "--module {module} --image 1.bmp --image 2.bmp --mode {mode} --rotate {}{mirror}",
                    90 * turns
                );
                assert_same(&folder.glass(&args), &expected, &args);
            }
        }
    }
}

#[test]
fn direct_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("direct");
}

#[test]
fn buffered_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("buffered");
}

#[test]
fn diffed_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("diffed");
}

#[test]
fn banded_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("banded");
}

#[test]
fn diffed_band_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("diffed-band");
}

#[test]
fn palette_mode_shows_an_image_on_every_module_in_every_orientation() {
    check_every_module_and_orientation("palette");
}

#[test]
fn a_palette_keeps_the_background_exactly() {
    let folder = Folder::new();
    let bright = RgbImage::from_fn(32, 64, |x, y| {
        [64 + 6 * x as u8, 64 + 3 * y as u8, 99].into()
    });
    folder.save("a.png", &bright);
    assert_eq!(
        folder.glass("--image a.png --mode palette")[(0, 0)].0,
        [0; 3]
    );
}

#[test]
fn a_palette_spreads_its_sixteen_colours_over_a_gradient() {
    let folder = Folder::new();
    let image = RgbImage::from_fn(96, 64, |_, y| image::Rgb([0, 4 * y as u8, 0]));
    folder.save("a.png", &image);
    let glass = folder.glass("--image a.png --mode palette");
    let colors: std::collections::HashSet<_> = glass.pixels().collect();
    assert_eq!(colors.len(), 16);
    for (shown, wanted) in glass.pixels().zip(image.pixels()) {
        assert!(
            shown[1].abs_diff(wanted[1]) <= 16,
            "{shown:?} for {wanted:?}"
        );
    }
}

#[test]
fn the_report_gives_each_frame_its_cost() {
    let folder = Folder::new();
    folder.save("a.png", &pattern("", 96, 64));
    let twice = "--module ssd1332-96x64 --image a.png --image a.png --out glass.png";

    // A window is 6 bytes and the pixels 96 x 64 x 2. At 4 MHz a byte takes 2 µs.
    let report = folder.succeed(twice);
    assert!(
        report.contains("frame 1: 12294 bytes, 2 writes, 24.588 ms\n"),
        "{report}"
    );
    assert!(
        report.contains("frame 2: 0 bytes, 0 writes, 0.000 ms\n"),
        "{report}"
    );

    for mode in ["direct", "banded"] {
        let report = folder.succeed(&format!("{twice} --mode {mode}"));
        let (_, second) = report.split_once("frame 2: ").unwrap();
        let bytes: u32 = second.split(' ').next().unwrap().parse().unwrap();
        assert!(bytes >= 96 * 64 * 2, "{mode} sends every pixel: {report}");
    }
}

#[test]
fn scale_repeats_each_pixel() {
    let folder = Folder::new();
    let image = pattern("", 96, 64);
    folder.save("a.png", &image);
    let expected = RgbImage::from_fn(288, 192, |x, y| image[(x / 3, y / 3)]);
    assert_same(&folder.glass("--image a.png --scale 3"), &expected, "");
}
