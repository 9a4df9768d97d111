//! The frames of an animated WebP.

use std::io::Cursor;

use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, Frame, Frames, ImageDecoder, ImageResult, imageops};

/// Where the VP8X chunk holds the canvas's width less one, in 24 bits.
const WIDTH_OFFSET: usize = 24;
const WIDTH_LEN: usize = 3;
const LARGEST_STORED_WIDTH: u32 = 0xFF_FFFF;

/// None for a still image.
pub fn frames(file: &[u8]) -> ImageResult<Option<Frames<'static>>> {
    let header = WebPDecoder::new(Cursor::new(file))?;
    if !header.has_animation() {
        return Ok(None);
    }
    let (width, height) = header.dimensions();

    // Before a frame that fills the canvas, image-webp 0.2.5 clears all of it, and not only the
    // disposed frame's area. No frame fills a canvas with a spare column.
    let mut wider = file.to_vec();
    let stored_width = width.min(LARGEST_STORED_WIDTH).to_le_bytes();
    wider[WIDTH_OFFSET..][..WIDTH_LEN].copy_from_slice(&stored_width[..WIDTH_LEN]);

    let mut decoder = WebPDecoder::new(Cursor::new(wider))?;
    // With no colour set, the decoder leaves a frame that asks to be cleared.
    decoder.set_background_color([0; 4].into())?;
    let cropped = decoder.into_frames().map(move |frame| {
        let pixels = imageops::crop_imm(frame?.buffer(), 0, 0, width, height).to_image();
        Ok(Frame::new(pixels))
    });
    Ok(Some(Frames::new(Box::new(cropped))))
}
