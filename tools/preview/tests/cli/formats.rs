//! `--format` and `--dither`.

use oled_sim::Chip::{self, Ssd1331, Ssd1332, Ssd1333, Ssd1351, Ssd1357};

use super::*;

const MODES: [&str; 6] = [
    "direct",
    "buffered",
    "diffed",
    "banded",
    "diffed-band",
    "palette",
];

#[test]
fn each_format_has_its_bytes_and_shows_in_every_mode() {
    let folder = Folder::new();
    let colors = [[255, 0, 0], [0, 255, 0], [0, 0, 255]];
    let six_bits = [63, 0, 0, 0, 63, 0, 0, 0, 63];
    let cases: [(&str, &[Chip], &[u8]); 3] = [
        (
            "rgb332",
            &[Ssd1331, Ssd1332, Ssd1333, Ssd1357],
            &[0xE0, 0x1C, 0x03],
        ),
        ("rgb666", &[Ssd1333, Ssd1351, Ssd1357], &six_bits),
        ("rgb565-wide", &[Ssd1331], &[62, 0, 0, 0, 63, 0, 0, 0, 62]),
    ];
    let image = RgbImage::from_fn(3, 1, |x, _| Rgb(colors[x as usize]));
    folder.save("a.png", &image);
    for (format, chips, bytes) in cases {
        let has_format = |module| !is_grey(module) && chips.contains(&chip(module).unwrap());
        for (module, width, height) in graphic_modules().filter(|it| has_format(it.0)) {
            let mut expected = RgbImage::new(width, height);
            image::imageops::replace(&mut expected, &image, 0, 0);
            for mode in MODES {
                let has_raw = mode != "palette";
                let raw = if has_raw { " --raw a.raw" } else { "" };
                let args = format!(
                    "--module {module} --image a.png --own-size --format {format} --mode {mode}{raw}"
                );
                let mut glass = folder.glass(&args);
                if chip(module) == Some(Ssd1332) {
                    // The SSD1332 expands its 256 colours to a little less than full brightness.
                    glass
                        .iter_mut()
                        .filter(|level| **level > 220)
                        .for_each(|level| *level = 255);
                }
                assert_same(&glass, &expected, &args);
                if has_raw {
                    assert_eq!(folder.read("a.raw"), bytes, "{args}");
                }
            }
        }
    }
}

#[test]
fn dithering_gives_the_right_mean_for_a_level_between_two_of_the_format() {
    let folder = Folder::new();
    for (module, format, level) in [
        (GREY, "gray4", 110),
        ("nhd-0.95-9664g", "rgb332", 125),
        ("nhd-0.95-9664g", "rgb565", 128),
        ("nhd-1.69-160128b", "rgb666", 127),
    ] {
        folder.save("a.png", &RgbImage::from_pixel(1, 1, Rgb([level; 3])));
        let args = format!("--module {module} --image a.png --fit fill --format {format}");
        let error = |glass: &RgbImage, channel: usize| {
            let sum: f64 = glass.pixels().map(|pixel| f64::from(pixel[channel])).sum();
            (sum / f64::from(glass.width() * glass.height()) - f64::from(level)).abs()
        };
        let (plain, dithered) = (
            folder.glass(&args),
            folder.glass(&format!("{args} --dither")),
        );
        for channel in 0..3 {
            assert!(error(&plain, channel) >= 1.0, "{args}");
            assert!(
                error(&dithered, channel) < 0.7,
                "{args}: {}",
                error(&dithered, channel)
            );
        }
        let report = folder.succeed(&format!("{args} --image a.png --dither"));
        assert!(report.contains("frame 2: 0 bytes"), "{report}");
    }
}
