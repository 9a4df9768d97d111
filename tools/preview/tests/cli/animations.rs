//! Animated GIF, WebP and PNG files, whose frames are shown in turn.

use image::codecs::gif::GifEncoder;
use image::codecs::webp::WebPEncoder;
use image::{ExtendedColorType, Frame, Rgba, RgbaImage};

use super::*;

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const CLEAR: [u8; 4] = [0; 4];

/// The flags of a WebP frame.
const DISPOSE: u8 = 0x01;
const NO_BLENDING: u8 = 0x02;

/// The pixels of the 4x1 animation that most of these tests use. Its first frame is red, and its
/// second turns the right half blue.
const BOTH_FRAMES: [u16; 8] = [
    0xF800, 0xF800, 0xF800, 0xF800, 0xF800, 0xF800, 0x001F, 0x001F,
];

fn gif(frames: &[[[u8; 4]; 4]]) -> Vec<u8> {
    let mut file = Vec::new();
    let frames = frames
        .iter()
        .map(|row| Frame::new(RgbaImage::from_fn(4, 1, |x, _| Rgba(row[x as usize]))));
    GifEncoder::new(&mut file).encode_frames(frames).unwrap();
    file
}

fn apng(depth: png::BitDepth) -> Vec<u8> {
    let widen = |pixel: [u8; 4]| pixel.map(|level| vec![level; depth as usize / 8]).concat();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 4, 1);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_depth(depth);
    encoder.set_animated(2, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&widen(RED).repeat(4)).unwrap();
    writer.set_frame_dimension(2, 1).unwrap();
    writer.set_frame_position(2, 0).unwrap();
    writer.write_image_data(&widen(BLUE).repeat(2)).unwrap();
    writer.finish().unwrap();
    file
}

fn webp(first_frame_flags: u8) -> Vec<u8> {
    webp_of(&[
        (0, 4, RED, first_frame_flags | NO_BLENDING),
        (2, 2, BLUE, NO_BLENDING),
    ])
}

/// Builds an animated WebP from each frame's left edge, width, colour and flags. The container is
/// built here because the encoder only makes still images.
fn webp_of(frames: &[(u8, u8, [u8; 4], u8)]) -> Vec<u8> {
    const ANIMATED_WITH_ALPHA: u8 = 0x12;
    const STILL_HEADER_LEN: usize = 12;

    let chunk =
        |name: &[u8], body: &[u8]| [name, &(body.len() as u32).to_le_bytes(), body].concat();
    let frame = |&(left, width, color, flags): &(u8, u8, [u8; 4], u8)| {
        let mut still = Vec::new();
        WebPEncoder::new_lossless(&mut still)
            .encode(
                &color.repeat(width.into()),
                width.into(),
                1,
                ExtendedColorType::Rgba8,
            )
            .unwrap();
        let header = [
            left / 2,
            0,
            0,
            0,
            0,
            0,
            width - 1,
            0,
            0,
            0,
            0,
            0,
            100,
            0,
            0,
            flags,
        ];
        chunk(b"ANMF", &[&header, &still[STILL_HEADER_LEN..]].concat())
    };
    let chunks = [
        b"WEBP".to_vec(),
        chunk(b"VP8X", &[ANIMATED_WITH_ALPHA, 0, 0, 0, 3, 0, 0, 0, 0, 0]),
        chunk(b"ANIM", &[0; 6]),
        frames.iter().flat_map(frame).collect(),
    ];
    chunk(b"RIFF", &chunks.concat())
}

fn raw_pixels(folder: &Folder) -> Vec<u16> {
    let raw = folder.read("a.raw");
    raw.chunks(2)
        .map(|word| u16::from_be_bytes([word[0], word[1]]))
        .collect()
}

#[test]
fn each_frame_is_sent_in_turn() {
    let folder = Folder::new();
    for (name, file) in [
        ("a.gif", gif(&[[RED; 4], [RED, RED, BLUE, BLUE]])),
        ("a.png", apng(png::BitDepth::Eight)),
        ("a.webp", webp(0)),
    ] {
        folder.write(name, &file);
        let report = folder.succeed(&format!("--image {name} --own-size --raw a.raw"));
        assert!(report.contains(&format!("{name}: 2 frames\n")), "{report}");
        assert!(
            report.contains("frame 2: ") && !report.contains("frame 3: "),
            "{report}"
        );
        assert_eq!(raw_pixels(&folder), BOTH_FRAMES, "{name}");

        folder.write(name, &file[..file.len() - 20]);
        folder.fail(&format!("--image {name} --raw a.raw"), "cut short");
    }
}

#[test]
fn a_frame_that_asks_to_be_cleared_leaves_the_background() {
    let folder = Folder::new();
    for file in [gif(&[[RED; 4], [CLEAR, CLEAR, BLUE, BLUE]]), webp(DISPOSE)] {
        folder.write("a", file);
        folder.succeed("--image a --own-size --background white --raw a.raw");
        assert_eq!(raw_pixels(&folder)[4..], [0xFFFF, 0xFFFF, 0x001F, 0x001F]);
    }
}

#[test]
fn a_deep_animation_shows_its_first_image_and_says_so() {
    let folder = Folder::new();
    folder.write("a.png", apng(png::BitDepth::Sixteen));
    let warnings = folder.warnings("--image a.png --own-size --raw a.raw");
    assert!(warnings.contains("only its first image"), "{warnings}");
    assert_eq!(raw_pixels(&folder), BOTH_FRAMES[..4]);
}

#[test]
fn frames_and_their_size_have_limits() {
    let folder = Folder::new();
    folder.write("a.gif", gif(&[[RED; 4]; 1001]));
    folder.fail("--image a.gif --own-size", "over the limit of 1000 frames");

    let mut file = gif(&[[RED; 4]]);
    file[6..10].fill(0xFF);
    folder.write("a.gif", file);
    folder.fail("--image a.gif", "65535x65535 is over the limit");
}

/// The WebP specification says that disposal clears the frame's rectangle, and nothing else.
#[test]
fn a_webp_frame_clears_only_its_own_area() {
    let folder = Folder::new();
    let frames = [
        (0, 4, RED, NO_BLENDING),
        (2, 2, BLUE, DISPOSE | NO_BLENDING),
        (0, 4, CLEAR, 0),
    ];
    folder.write("a.webp", webp_of(&frames));
    folder.succeed("--image a.webp --own-size --background white --raw a.raw");
    assert_eq!(raw_pixels(&folder)[8..], [0xF800, 0xF800, 0xFFFF, 0xFFFF]);
}

/// By the PNG specification, "previous" is the canvas just before the frame was drawn.
#[test]
fn an_apng_goes_back_to_the_canvas_as_it_was_cleared() {
    use png::{BlendOp, DisposeOp};

    let folder = Folder::new();
    for has_separate_still in [false, true] {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 4, 1);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_animated(3, 0).unwrap();
        encoder.set_sep_def_img(has_separate_still).unwrap();
        let mut writer = encoder.write_header().unwrap();
        if has_separate_still {
            writer.write_image_data(&BLUE.repeat(4)).unwrap();
        }
        writer.set_blend_op(BlendOp::Over).unwrap();
        for (row, dispose) in [
            ([RED; 4], DisposeOp::Background),
            ([CLEAR, CLEAR, BLUE, BLUE], DisposeOp::Previous),
            ([BLUE, CLEAR, CLEAR, CLEAR], DisposeOp::None),
        ] {
            writer.set_dispose_op(dispose).unwrap();
            writer.write_image_data(&row.concat()).unwrap();
        }
        writer.finish().unwrap();

        folder.write("a.png", file);
        folder.succeed("--image a.png --own-size --background white --raw a.raw");
        let expected = [
            [0xF800; 4],
            [0xFFFF, 0xFFFF, 0x001F, 0x001F],
            [0x001F, 0xFFFF, 0xFFFF, 0xFFFF],
        ];
        assert_eq!(raw_pixels(&folder), expected.concat());
    }
}

/// The file is 2x2 and grey. Its first frame is black, and its second is a white right column.
#[test]
fn an_interlaced_apng_keeps_the_rows_of_a_narrow_frame() {
    let folder = Folder::new();
    folder.write("a.png", include_bytes!("interlaced.apng"));
    folder.succeed("--image a.png --own-size --raw a.raw");
    assert_eq!(raw_pixels(&folder), [0, 0, 0, 0, 0, 0xFFFF, 0, 0xFFFF]);
}
