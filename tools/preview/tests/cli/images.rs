//! Image files as cameras and editors save them. The module is the default, 96x64.

use image::codecs::jpeg::JpegEncoder;
use image::{GrayImage, ImageBuffer, ImageEncoder, Luma, Rgba, RgbaImage};

use super::*;

const BLACK: Rgb<u8> = Rgb([0, 0, 0]);
const WHITE: Rgb<u8> = Rgb([255, 255, 255]);
const RED: Rgb<u8> = Rgb([255, 0, 0]);

fn exif(orientation: u8) -> Vec<u8> {
    // A big-endian TIFF header, and one entry: tag 0112h, one short.
    let mut exif = b"MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".to_vec();
    exif.extend([orientation, 0, 0, 0, 0, 0, 0]);
    exif
}

fn jpeg(image: &RgbImage, exif_orientation: u8) -> Vec<u8> {
    let mut exif = exif(exif_orientation);
    // An embedded thumbnail has its own start-of-scan and end markers, like these.
    exif.extend([0xFF, 0xDA, 0xFF, 0xD9]);
    let mut file = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut file, 100);
    encoder.set_exif_metadata(exif).unwrap();
    encoder.encode_image(image).unwrap();
    file
}

#[test]
fn the_format_comes_from_the_contents() {
    let folder = Folder::new();
    let image = pattern("", 96, 64);
    for (saved, renamed) in [
        ("a.png", "a.jpg"),
        ("b.bmp", "b.png"),
        ("c.png", "c"),
        ("d.webp", "d.gif"),
    ] {
        folder.save(saved, &image);
        fs::rename(folder.path(saved), folder.path(renamed)).unwrap();
        assert_same(
            &folder.glass(&format!("--image {renamed}")),
            &image,
            renamed,
        );
    }
}

#[test]
fn a_photo_is_turned_as_its_exif_says() {
    let folder = Folder::new();
    // Where the EXIF standard puts the stored top left corner, for orientations 1 to 8.
    let corners = [
        (0, 0),
        (80, 0),
        (80, 48),
        (0, 48),
        (0, 0),
        (80, 0),
        (80, 48),
        (0, 48),
    ];
    for (orientation, (left, top)) in (1..).zip(corners) {
        let (width, height) = if orientation <= 4 { (96, 64) } else { (64, 96) };
        let stored = RgbImage::from_fn(
            width,
            height,
            |x, y| if x < 16 && y < 16 { WHITE } else { BLACK },
        );
        folder.write("a.jpg", jpeg(&stored, orientation));
        let expected = RgbImage::from_fn(96, 64, |x, y| {
            let is_inside = (left..left + 16).contains(&x) && (top..top + 16).contains(&y);
            if is_inside { WHITE } else { BLACK }
        });
        assert_same(
            &folder.glass("--image a.jpg"),
            &expected,
            &format!("{orientation}"),
        );
    }
}

#[test]
fn transparency_shows_black() {
    let folder = Folder::new();
    // 132 is level 16 of 31.
    let alphas = [0, 132, 255];
    let image = RgbaImage::from_fn(96, 64, |x, _| Rgba([255, 0, 0, alphas[x as usize % 3]]));
    image.save(folder.path("a.png")).unwrap();
    let expected = RgbImage::from_fn(96, 64, |x, _| Rgb([alphas[x as usize % 3], 0, 0]));
    assert_same(&folder.glass("--image a.png"), &expected, "");
}

#[test]
fn sixteen_bit_and_grey_images_keep_their_levels() {
    let folder = Folder::new();
    let color = pattern("", 96, 64);
    let deep = ImageBuffer::from_fn(96, 64, |x, y| {
        Rgb(color[(x, y)].0.map(|level| u16::from(level) << 8 | 0x80))
    });
    deep.save(folder.path("deep.png")).unwrap();
    assert_same(&folder.glass("--image deep.png"), &color, "16 bits");

    let grey = pattern(GREY, 288, 64);
    let luma = GrayImage::from_fn(288, 64, |x, y| Luma([grey[(x, y)][0]]));
    luma.save(folder.path("grey.png")).unwrap();
    assert_same(
        &folder.glass("--module mi28864ao --image grey.png"),
        &grey,
        "grey",
    );
}

#[test]
fn another_size_is_scaled_to_fit_and_centred() {
    let folder = Folder::new();
    let cases = [
        ((1000, 1000), 16..80, 0..64),
        ((960, 320), 0..96, 16..48),
        ((5, 10), 32..64, 0..64),
        ((3000, 1), 0..96, 31..32),
    ];
    for ((width, height), columns, rows) in cases {
        folder.save("a.png", &RgbImage::from_pixel(width, height, RED));
        let expected = RgbImage::from_fn(96, 64, |x, y| {
            if columns.contains(&x) && rows.contains(&y) {
                RED
            } else {
                BLACK
            }
        });
        assert_same(
            &folder.glass("--image a.png"),
            &expected,
            &format!("{width}x{height}"),
        );
    }
}

#[test]
fn pixel_art_stays_sharp() {
    let folder = Folder::new();
    let small = pattern("", 24, 16);
    folder.save("a.png", &small);
    let expected = RgbImage::from_fn(96, 64, |x, y| small[(x / 4, y / 4)]);
    assert_same(&folder.glass("--image a.png"), &expected, "");
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let folder = Folder::new();
    let image = pattern("", 96, 64);
    folder.save("a.png", &image);
    folder.save("a.bmp", &image);
    folder.write("a.jpg", jpeg(&image, 1));
    folder.save("a.gif", &image);
    folder.save("a.webp", &image);
    for name in ["a.png", "a.bmp", "a.jpg", "a.gif", "a.webp"] {
        let whole = folder.read(name);
        for len in [20, whole.len() / 2, whole.len() - 100] {
            folder.write(name, &whole[..len]);
            folder.fail(&format!("--image {name} --out glass.png"), "cut short");
        }
    }
}

#[test]
fn the_size_limit_is_checked_on_the_header_alone() {
    let folder = Folder::new();
    folder.save("a.bmp", &pattern("", 4, 4));
    let mut file = folder.read("a.bmp");
    file[18..22].copy_from_slice(&8000u32.to_le_bytes());
    file[22..26].copy_from_slice(&8251u32.to_le_bytes());
    folder.write("a.bmp", file);
    folder.fail(
        "--image a.bmp",
        "8000x8251 is over the limit of 66 million pixels",
    );
}

#[test]
fn a_background_shows_through_and_around() {
    let folder = Folder::new();
    let alphas = [0, 123, 255];
    let logo = RgbaImage::from_fn(64, 64, |x, _| Rgba([0, 0, 0, alphas[x as usize % 3]]));
    logo.save(folder.path("a.png")).unwrap();
    let warnings = folder.warnings("--image a.png");
    assert!(
        warnings.contains("a.png: it is black on transparency"),
        "{warnings}"
    );

    let expected = RgbImage::from_fn(96, 64, |x, _| match x {
        16..80 => Rgb([255 - alphas[(x as usize - 16) % 3], 0, 0]),
        _ => RED,
    });
    assert_same(
        &folder.glass("--image a.png --background #FF0000"),
        &expected,
        "",
    );
    assert_eq!(
        folder.glass("--image a.png --background white")[(16, 0)],
        WHITE
    );
}

#[test]
fn each_fit_puts_each_pixel_in_its_place() {
    let folder = Folder::new();
    let check = |fit: &str, image: &RgbImage, expected: &dyn Fn(u32, u32) -> Rgb<u8>| {
        folder.save("a.png", image);
        let glass = folder.glass(&format!("--image a.png --fit {fit}"));
        assert_same(&glass, &RgbImage::from_fn(96, 64, expected), fit);
    };
    let (square, wide) = (pattern("", 24, 24), pattern("", 100, 32));
    check("cover", &square, &|x, y| square[(x / 4, y / 4 + 4)]);
    check("cover", &wide, &|x, y| wide[(x / 2 + 26, y / 2)]);
    check("none", &wide, &|x, y| match y {
        16..48 => wide[(x + 2, y - 16)],
        _ => BLACK,
    });
    let small = pattern("", 32, 32);
    check("fill", &small, &|x, y| small[(x / 3, y / 2)]);
    for (width, height) in [(1_000_000, 1), (1, 1_000_000), (1, 1), (1001, 997)] {
        for fit in ["cover", "fill"] {
            check(fit, &RgbImage::from_pixel(width, height, RED), &|_, _| RED);
        }
    }
}

/// CSS's `cover` makes 16x16 into 96x96, and hides 16 rows above the screen and 16 below.
#[test]
fn cover_keeps_pixel_art_even_when_the_edge_cuts_a_pixel() {
    let folder = Folder::new();
    let art = pattern("", 16, 16);
    folder.save("a.png", &art);
    let expected = RgbImage::from_fn(96, 64, |x, y| art[(x / 6, (y + 16) / 6)]);
    assert_same(&folder.glass("--image a.png --fit cover"), &expected, "");
}

#[test]
fn exif_turns_a_png_or_webp_wherever_its_chunk_is_and_however_it_starts() {
    use image::codecs::webp::WebPEncoder;
    use image::metadata::Orientation;

    let folder = Folder::new();
    for orientation in 1..=8 {
        let (width, height) = if orientation <= 4 { (96, 64) } else { (64, 96) };
        let stored = pattern("", width, height);
        let mut expected = image::DynamicImage::from(stored.clone());
        expected.apply_orientation(Orientation::from_exif(orientation).unwrap());
        for marker in [&b""[..], b"Exif\0\0"] {
            let exif = [marker, &exif(orientation)].concat();
            let png = |is_after_pixels: bool| {
                let mut file = Vec::new();
                let mut encoder = png::Encoder::new(&mut file, width, height);
                encoder.set_color(png::ColorType::Rgb);
                let mut writer = encoder.write_header().unwrap();
                for is_exif in [!is_after_pixels, is_after_pixels] {
                    if is_exif {
                        writer.write_chunk(png::chunk::eXIf, &exif).unwrap();
                    } else {
                        writer.write_image_data(&stored).unwrap();
                    }
                }
                writer.finish().unwrap();
                file
            };
            let mut webp = Vec::new();
            let mut encoder = WebPEncoder::new_lossless(&mut webp);
            encoder.set_exif_metadata(exif.clone()).unwrap();
            stored.write_with_encoder(encoder).unwrap();
            for (kind, file) in [("early", png(false)), ("late", png(true)), ("WebP", webp)] {
                folder.write("a", file);
                let case = format!("{kind}, {orientation}, {marker:?}");
                assert_same(&folder.glass("--image a"), &expected.to_rgb8(), &case);
            }
        }
    }
}

/// Each file has a large size in its header and is then cut short. So an error about its end shows
/// that its size was accepted, without the time that decoding it would take.
#[test]
fn the_size_limits_are_above_what_phones_save() {
    const BASELINE: u8 = 0xC0;
    const PROGRESSIVE: u8 = 0xC2;

    let folder = Folder::new();
    for (kind, width, height, cause) in [
        (BASELINE, 9248u16, 6936u16, "no end marker"),
        (BASELINE, 12_000, 9000, "no end marker"),
        (BASELINE, 16_320, 12_240, "no end marker"),
        (BASELINE, 16_320, 12_400, "limit of 202 million pixels"),
        (PROGRESSIVE, 9248, 6936, "no end marker"),
        (PROGRESSIVE, 12_000, 9000, "limit of 66 million pixels"),
    ] {
        let mut file = jpeg(&pattern("", 96, 64), 1);
        let frame = file
            .windows(2)
            .position(|it| it == [0xFF, BASELINE])
            .unwrap();
        file[frame + 1] = kind;
        file[frame + 5..][..4].copy_from_slice(&[height, width].map(u16::to_be_bytes).concat());
        folder.write("a.jpg", &file[..file.len() - 100]);
        folder.fail("--image a.jpg", cause);
    }
}
