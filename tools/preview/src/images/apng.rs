//! Decodes the frames of an animated PNG.
//!
//! The frames are composed here because image 0.25.9 gets one case wrong. When a frame with the
//! disposal "previous" follows a frame with the disposal "background", it restores pixels that had
//! been cleared.

use std::io::Cursor;

use image::error::DecodingError;
use image::{Frame, Frames, ImageError, ImageFormat, ImageResult, Rgba, RgbaImage, imageops};
use png::{BlendOp, ColorType, DisposeOp, FrameControl, Transformations};

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// Returns the frames, or `None` for a still image. The caller must have checked the image's size.
pub fn frames(file: &[u8], most_bytes: u64) -> ImageResult<Option<Frames<'_>>> {
    let bytes = usize::try_from(most_bytes).unwrap_or(usize::MAX);
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes });
    decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
    let mut reader = decoder.read_info().map_err(image_error)?;
    let Some(animation) = reader.info().animation_control else {
        return Ok(None);
    };
    let mut canvas = RgbaImage::new(reader.info().width, reader.info().height);
    let frames = (0..animation.num_frames).map(move |_| {
        let (control, patch) = read_patch(&mut reader).map_err(image_error)?;
        Ok(Frame::new(compose(&mut canvas, &control, patch)))
    });
    Ok(Some(Frames::new(Box::new(frames))))
}

/// Reads the next frame. Returns its control chunk, and the pixels of the area that it changes.
fn read_patch(reader: &mut Reader) -> Result<(FrameControl, RgbaImage), png::DecodingError> {
    let len = reader
        .output_buffer_size()
        .ok_or(png::DecodingError::LimitsExceeded)?;
    let mut bytes = vec![0; len];
    let (control, layout) = loop {
        let layout = reader.next_frame(&mut bytes)?;
        // An image without a control chunk is a fallback for viewers that cannot animate. Skip it.
        if let Some(control) = reader.info().frame_control {
            break (control, layout);
        }
    };
    let channels = layout.color_type.samples();
    // png 0.18 stores the rows of an interlaced frame with the stride of the whole canvas, although
    // it reports the frame's own.
    let stride = if reader.info().interlaced {
        reader.info().width as usize * channels
    } else {
        layout.line_size
    };
    let patch = RgbaImage::from_fn(layout.width, layout.height, |x, y| {
        let pixel = &bytes[y as usize * stride + x as usize * channels..];
        Rgba(match layout.color_type {
            ColorType::GrayscaleAlpha => [pixel[0], pixel[0], pixel[0], pixel[1]],
            _ => [pixel[0], pixel[1], pixel[2], pixel[3]],
        })
    });
    Ok((control, patch))
}

/// Draws `patch` on `canvas` and returns the result. It then disposes of the patch as `control`
/// asks, which leaves `canvas` ready for the next frame.
fn compose(canvas: &mut RgbaImage, control: &FrameControl, patch: RgbaImage) -> RgbaImage {
    let (left, top) = (control.x_offset, control.y_offset);
    let (width, height) = patch.dimensions();
    let left_behind = match control.dispose_op {
        DisposeOp::None => None,
        DisposeOp::Background => Some(RgbaImage::new(width, height)),
        DisposeOp::Previous => {
            Some(imageops::crop_imm(canvas, left, top, width, height).to_image())
        }
    };
    match control.blend_op {
        BlendOp::Source => imageops::replace(canvas, &patch, left.into(), top.into()),
        BlendOp::Over => imageops::overlay(canvas, &patch, left.into(), top.into()),
    }
    // Free the patch first, so that no more than three images are in memory at once.
    drop(patch);
    let frame = canvas.clone();
    if let Some(area) = left_behind {
        imageops::replace(canvas, &area, left.into(), top.into());
    }
    frame
}

fn image_error(error: png::DecodingError) -> ImageError {
    ImageError::Decoding(DecodingError::new(ImageFormat::Png.into(), error))
}
