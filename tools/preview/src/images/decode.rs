//! Decodes an image file into frames, and refuses files that are too large or cut short.

use std::io::Cursor;
use std::iter;

use anyhow::{Result, anyhow, bail, ensure};
use image::codecs::gif::GifDecoder;
use image::metadata::Orientation;
use image::{
    AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
};

use super::{apng, exif, jpeg, webp};

/// The most pixels that an image may have. A phone's "64 MP" photo has a little over 64 million.
pub const MOST_PIXELS: u64 = 66_000_000;
/// The most pixels that a baseline JPEG may have, which takes only three bytes for each. A phone's
/// "200 MP" photo is 16320x12240.
pub const MOST_PHOTO_PIXELS: u64 = 202_000_000;
/// The most frames that an animation may have.
pub const MOST_FRAMES: u64 = 1_000;
/// The most pixels in all the frames of an animation together. This limits the time, because a
/// small file can hold many large frames.
const MOST_PIXELS_IN_ALL: u64 = 1_000_000_000;
/// The largest pixel has four channels of 16 bits.
const MOST_BYTES_A_PIXEL: u64 = 8;
/// Decoding an animation needs three images of four bytes a pixel: the canvas, the new frame and
/// the result.
const MOST_BYTES_AN_ANIMATED_PIXEL: u64 = 12;

/// The frames of a file. Each is decoded when the iterator reaches it, and is complete.
pub struct Decoded<'a> {
    pub frames: Box<dyn Iterator<Item = Result<DynamicImage>> + 'a>,
    /// How each frame must be turned to be upright.
    pub orientation: Orientation,
    pub warning: Option<&'static str>,
}

pub fn decode(file: &[u8]) -> Result<Decoded<'_>> {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
    let Ok(format @ (Png | Jpeg | Bmp | Gif | WebP)) = image::guess_format(file) else {
        bail!("it is not a PNG, JPEG or BMP file, nor a GIF or WebP; convert it to one of those")
    };
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    reader.limits(limits(MOST_BYTES_A_PIXEL));
    let mut decoder = reader.into_decoder().map_err(broken)?;

    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels > 0, "it has no pixels");
    let jpeg = (format == Jpeg).then(|| jpeg::outline(file));
    let most_pixels = match jpeg {
        Some(jpeg) if jpeg.has_one_scan => MOST_PHOTO_PIXELS,
        _ => MOST_PIXELS,
    };
    ensure!(
        pixels <= most_pixels,
        "{width}x{height} is over the limit of {} million pixels; scale it down",
        most_pixels / 1_000_000
    );
    ensure!(
        jpeg.is_none_or(|jpeg| jpeg.is_whole),
        "it is cut short: the JPEG has no end marker"
    );
    ensure!(
        format != WebP || riff_is_whole(file),
        "it is cut short: the WebP is shorter than its header says"
    );

    let orientation = match exif::orientation(file, format) {
        Some(orientation) => orientation,
        None => decoder.orientation().map_err(broken)?,
    };
    let is_deep = decoder.color_type().bytes_per_pixel() > decoder.color_type().channel_count();
    let animation = animation(file, format).map_err(broken)?;
    let warning = (is_deep && animation.is_some())
        .then_some("an animation of 16 bits a channel shows only its first image; save it with 8");
    let frames: Box<dyn Iterator<Item = _>> = match animation.filter(|_| !is_deep) {
        Some(frames) => Box::new(frames.map(|frame| Ok(frame?.into_buffer().into()))),
        None => Box::new(iter::once(DynamicImage::from_decoder(decoder))),
    };
    let most_frames = MOST_FRAMES.min(MOST_PIXELS_IN_ALL / pixels);
    let frames = (1..).zip(frames).map(move |(count, frame)| {
        let frame = frame.map_err(broken)?;
        ensure!(
            count <= most_frames,
            "it is over the limit of {most_frames} frames of {width}x{height}; shorten it"
        );
        Ok(frame)
    });
    Ok(Decoded {
        frames: Box::new(frames),
        orientation,
        warning,
    })
}

/// Returns the frames of an animation, or `None` for a still image.
fn animation(file: &[u8], format: ImageFormat) -> Result<Option<image::Frames<'_>>, ImageError> {
    Ok(match format {
        ImageFormat::Gif => {
            let mut decoder = GifDecoder::new(Cursor::new(file))?;
            decoder.set_limits(limits(MOST_BYTES_AN_ANIMATED_PIXEL))?;
            Some(decoder.into_frames())
        }
        ImageFormat::Png => apng::frames(file, MOST_PIXELS * MOST_BYTES_AN_ANIMATED_PIXEL)?,
        ImageFormat::WebP => webp::frames(file)?,
        _ => None,
    })
}

fn limits(bytes_a_pixel: u64) -> Limits {
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_PIXELS * bytes_a_pixel);
    limits
}

/// Wraps a decoder's error. Its source is dropped, because its own message already repeats that.
fn broken(error: ImageError) -> anyhow::Error {
    anyhow!("it is broken or cut short ({error})")
}

/// Returns whether a WebP file is as long as its RIFF header says. The decoder does not check this,
/// and would make up the missing part.
fn riff_is_whole(file: &[u8]) -> bool {
    let [_, _, _, _, a, b, c, d, contents @ ..] = file else {
        return false;
    };
    contents.len() as u64 >= u64::from(u32::from_le_bytes([*a, *b, *c, *d]))
}
