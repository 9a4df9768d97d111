//! Finds the EXIF orientation of a PNG or WebP file where the decoders miss it.
//!
//! The PNG decoder only sees an `eXIf` chunk that comes before the pixels, and ImageMagick 6 writes
//! it after them. Neither decoder accepts a chunk that starts with the `Exif` marker of a JPEG,
//! which programs leave in when they convert a photo.

use std::iter;

use image::ImageFormat;
use image::metadata::Orientation;

const JPEG_MARKER: &[u8] = b"Exif\0\0";
const PNG_SIGNATURE_LEN: usize = 8;
const PNG_CHECKSUM_LEN: usize = 4;
const WEBP_HEADER_LEN: usize = 12;

pub fn orientation(file: &[u8], format: ImageFormat) -> Option<Orientation> {
    let (_, exif) = match format {
        ImageFormat::Png => png_chunks(file).find(|(name, _)| *name == b"eXIf"),
        ImageFormat::WebP => webp_chunks(file).find(|(name, _)| *name == b"EXIF"),
        _ => None,
    }?;
    Orientation::from_exif_chunk(exif.strip_prefix(JPEG_MARKER).unwrap_or(exif))
}

/// Returns the name and contents of each chunk of a PNG file.
fn png_chunks(file: &[u8]) -> impl Iterator<Item = (&[u8; 4], &[u8])> {
    let mut rest = file.get(PNG_SIGNATURE_LEN..);
    iter::from_fn(move || {
        let (len, after) = rest?.split_first_chunk()?;
        let (name, after) = after.split_first_chunk()?;
        let (contents, after) = after.split_at_checked(u32::from_be_bytes(*len) as usize)?;
        rest = after.get(PNG_CHECKSUM_LEN..);
        Some((name, contents))
    })
}

/// Returns the name and contents of each chunk of a WebP file. Chunks are padded to an even length.
fn webp_chunks(file: &[u8]) -> impl Iterator<Item = (&[u8; 4], &[u8])> {
    let mut rest = file.get(WEBP_HEADER_LEN..);
    iter::from_fn(move || {
        let (name, after) = rest?.split_first_chunk()?;
        let (len, after) = after.split_first_chunk()?;
        let (contents, after) = after.split_at_checked(u32::from_le_bytes(*len) as usize)?;
        rest = after.get(contents.len() % 2..);
        Some((name, contents))
    })
}
