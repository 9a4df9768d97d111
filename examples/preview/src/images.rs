//! From an image file to a picture of the screen's size.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::Size;
use image::imageops::{self, FilterType};
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbImage};
use oled_sim::Picture;

use crate::files;

/// The largest image that is decoded.
pub const MOST_PIXELS: u64 = 64_000_000;
/// Four channels of 16 bits.
const MOST_BYTES_A_PIXEL: u64 = 8;

/// The image as a viewer shows it, on black, fitted to `screen`.
pub fn load(path: &Path, screen: Size) -> Result<Picture> {
    let image = files::read(path)
        .and_then(|file| decode(&file))
        .with_context(|| format!("cannot read the image {}", path.display()))?;
    Ok(fit(&on_black(image), screen))
}

fn decode(file: &[u8]) -> Result<DynamicImage> {
    let format = match image::guess_format(file) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Bmp)) => format,
        _ => bail!("it is not a PNG, JPEG or BMP file; convert it to one of those"),
    };
    // These errors repeat their source in their own message.
    let broken = |error: ImageError| anyhow!("it is broken or cut short ({error})");
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_PIXELS * MOST_BYTES_A_PIXEL);
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(broken)?;

    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels > 0, "it has no pixels");
    ensure!(
        pixels <= MOST_PIXELS,
        "{width}x{height} is over the limit of {} million pixels; scale it down",
        MOST_PIXELS / 1_000_000
    );
    ensure!(
        format != ImageFormat::Jpeg || jpeg_is_whole(file),
        "it is cut short: the JPEG has no end marker"
    );

    let orientation = decoder.orientation().map_err(broken)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(broken)?;
    image.apply_orientation(orientation);
    Ok(image)
}

/// Whether an end marker follows the first scan. The decoder would invent the missing rows.
fn jpeg_is_whole(file: &[u8]) -> bool {
    const MARKER: u8 = 0xFF;
    const START_OF_IMAGE: u8 = 0xD8;
    const END_OF_IMAGE: u8 = 0xD9;
    const START_OF_SCAN: u8 = 0xDA;

    // Segments are skipped whole, since a thumbnail in one has an end marker of its own.
    let mut rest = file;
    loop {
        rest = match rest {
            [] => return false,
            [MARKER, START_OF_SCAN, scans @ ..] => {
                return scans.windows(2).any(|pair| pair == [MARKER, END_OF_IMAGE]);
            }
            [MARKER, kind, high, low, ..] if ![MARKER, START_OF_IMAGE, 0].contains(kind) => {
                let len = usize::from(u16::from_be_bytes([*high, *low]));
                rest.get(2 + len..).unwrap_or_default()
            }
            [_, later @ ..] => later,
        };
    }
}

/// Unlit glass is black, so that is what shows through. This comes before scaling, so that the
/// colour of invisible pixels cannot bleed.
fn on_black(image: DynamicImage) -> RgbImage {
    if !image.color().has_alpha() {
        return image.into_rgb8();
    }
    let image = image.into_rgba8();
    RgbImage::from_fn(image.width(), image.height(), |x, y| {
        let [red, green, blue, alpha] = image[(x, y)].0.map(u16::from);
        [red, green, blue]
            .map(|level| ((level * alpha + 127) / 255) as u8)
            .into()
    })
}

/// The largest copy that keeps the image's shape, centred on black.
fn fit(image: &RgbImage, screen: Size) -> Picture {
    const OVERSAMPLING: u32 = 4;

    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let factor = (f64::from(screen.width) / width).min(f64::from(screen.height) / height);
    let [width, height] = [width, height].map(|side| ((side * factor).round() as u32).max(1));
    // A whole factor keeps pixel art sharp, and an image of the right size untouched.
    let filter = if factor.fract() == 0.0 {
        FilterType::Nearest
    } else {
        FilterType::CatmullRom
    };
    // Plain averaging does most of the way for a large photo, several times faster.
    let rough = (factor * f64::from(OVERSAMPLING) < 0.5)
        .then(|| imageops::thumbnail(image, width * OVERSAMPLING, height * OVERSAMPLING));
    let scaled = imageops::resize(rough.as_ref().unwrap_or(image), width, height, filter);
    let (left, top) = ((screen.width - width) / 2, (screen.height - height) / 2);
    Picture::from_fn(screen.width, screen.height, |x, y| {
        let pixel = scaled.get_pixel_checked(x.wrapping_sub(left), y.wrapping_sub(top));
        let [red, green, blue] = pixel.map_or([0; 3], |pixel| pixel.0);
        Rgb888::new(red, green, blue)
    })
}
