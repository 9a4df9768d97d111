//! Decodes the frames of an animated WebP.

use std::io::Cursor;

use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, Frame, Frames, ImageDecoder, ImageResult, imageops};

/// The offset in the file at which the VP8X chunk stores the canvas's width minus one, in 24 bits.
const WIDTH_OFFSET: usize = 24;
const WIDTH_LEN: usize = 3;
const LARGEST_STORED_WIDTH: u32 = 0xFF_FFFF;

/// Returns the frames, or `None` for a still image.
pub fn frames(file: &[u8]) -> ImageResult<Option<Frames<'static>>> {
    let header = WebPDecoder::new(Cursor::new(file))?;
    if !header.has_animation() {
        return Ok(None);
    }
    let (width, height) = header.dimensions();

    // Before it draws a frame that fills the canvas, image-webp 0.2.5 clears the whole canvas,
    // where it should clear only the previous frame's area. To avoid that, the canvas is made one
    // column wider than any frame, and each result is cropped again.
    let mut wider = file.to_vec();
    let stored_width = width.min(LARGEST_STORED_WIDTH).to_le_bytes();
    wider[WIDTH_OFFSET..][..WIDTH_LEN].copy_from_slice(&stored_width[..WIDTH_LEN]);

    let mut decoder = WebPDecoder::new(Cursor::new(wider))?;
    // Unless it has a background colour, the decoder does not clear a frame that asks to be
    // cleared.
    decoder.set_background_color([0; 4].into())?;
    let cropped = decoder.into_frames().map(move |frame| {
        let pixels = imageops::crop_imm(frame?.buffer(), 0, 0, width, height).to_image();
        Ok(Frame::new(pixels))
    });
    Ok(Some(Frames::new(Box::new(cropped))))
}
