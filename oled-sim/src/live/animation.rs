//! Writes a GIF or an animated PNG a frame at a time, so that only two pictures are in memory.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use crate::Picture;
use crate::time::{MILLISECOND, Nanos};

/// A GIF counts time in hundredths of a second. The PNG does the same here.
const TICK: Nanos = 10 * MILLISECOND;
const TICKS_A_SECOND: u16 = 100;
/// Browsers slow a GIF's frame down if it is shorter than this.
const FEWEST_TICKS: u64 = 2;
/// The GIF encoder's slowest and best way to choose 256 colours from more. It looks at every pixel,
/// as it must in a picture this small.
const QUANTIZER_SPEED: i32 = 1;
/// The length of the chunk that ends a PNG.
const IEND_BYTES: usize = 12;

enum Encoder {
    Gif(gif::Encoder<BufWriter<File>>),
    /// The second handle is for correcting the number of frames in the header.
    Png(png::Writer<BufWriter<File>>, File),
}

pub struct Animation {
    encoder: Encoder,
    file: PartialFile,
    scale: u32,
    /// The size of the animation, after scaling.
    size: (u32, u32),
    /// The last picture that was written.
    written: Option<Picture>,
    /// The picture whose end is not known yet, and the tick at which it appeared.
    showing: Option<(Picture, u64)>,
    frames: u32,
}

impl Animation {
    /// Starts the file. Its format follows from the extension of `path`.
    pub(super) fn create(path: &Path, (width, height): (u32, u32), scale: u32) -> io::Result<Self> {
        let invalid = |cause| Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_gif = match extension.to_str() {
            _ if path.is_dir() => return invalid("it is a folder"),
            Some("gif") => true,
            Some("png" | "apng") => false,
            _ => return invalid("its name must end in .gif, .png or .apng"),
        };
        let (partial, file) = PartialFile::create(path)?;
        let size = (width * scale, height * scale);
        let encoder = if is_gif {
            let gif = gif::Encoder::new(BufWriter::new(file), size.0 as u16, size.1 as u16, &[]);
            let mut gif = gif.map_err(io::Error::other)?;
            gif.set_repeat(gif::Repeat::Infinite)
                .map_err(io::Error::other)?;
            Encoder::Gif(gif)
        } else {
            let stream = BufWriter::new(file.try_clone()?);
            Encoder::Png(start_png(stream, size, u32::MAX)?, file)
        };
        Ok(Self {
            encoder,
            file: partial,
            scale,
            size,
            written: None,
            showing: None,
            frames: 0,
        })
    }

    /// Shows `picture` from the time `at`. A picture that equals the last one adds no frame.
    pub(super) fn add(&mut self, at: Nanos, picture: Picture) -> io::Result<()> {
        if self.showing.as_ref().is_none_or(|it| it.0 != picture) {
            self.end_picture(at)?;
            self.showing = Some((picture, at / TICK));
        }
        Ok(())
    }

    /// Ends the animation at the time `at`, and returns the number of frames in the file.
    pub(super) fn finish(mut self, at: Nanos) -> io::Result<u32> {
        self.end_picture(at)?;
        match self.encoder {
            Encoder::Gif(gif) => gif.into_inner().map_err(io::Error::other)?.flush()?,
            Encoder::Png(png, mut file) => {
                png.finish()?;
                let mut header = Vec::new();
                start_png(&mut header, self.size, self.frames)?.finish()?;
                file.rewind()?;
                file.write_all(&header[..header.len() - IEND_BYTES])?;
            }
        }
        fs::rename(&self.file.partial, &self.file.destination)?;
        Ok(self.frames)
    }

    fn end_picture(&mut self, at: Nanos) -> io::Result<()> {
        let Some((picture, since)) = self.showing.take() else {
            return Ok(());
        };
        let mut ticks = (at / TICK - since).max(FEWEST_TICKS);
        while ticks > 0 {
            let delay = u16::try_from(ticks).unwrap_or(u16::MAX);
            self.write_frame(&picture, delay)?;
            self.written = Some(picture.clone());
            ticks -= u64::from(delay);
        }
        Ok(())
    }

    /// Writes the part of `picture` that differs from the frame before.
    fn write_frame(&mut self, picture: &Picture, delay: u16) -> io::Result<()> {
        let [x, y, width, height] = changed_area(self.written.as_ref(), picture);
        let part = picture.crop(x, y, width, height);
        let scale = self.scale;
        match &mut self.encoder {
            Encoder::Gif(gif) => {
                let (rgb, size) = (part.as_bytes(), (width as u16, height as u16));
                let mut small = gif::Frame::from_rgb_speed(size.0, size.1, rgb, QUANTIZER_SPEED);
                if let Some(before) = &self.written {
                    clear_unchanged(&mut small, &before.crop(x, y, width, height), &part);
                }
                let [left, top, across, down] = [x, y, width, height].map(|it| (it * scale) as u16);
                let frame = gif::Frame {
                    delay,
                    dispose: gif::DisposalMethod::Keep,
                    left,
                    top,
                    width: across,
                    height: down,
                    buffer: enlarge(&small.buffer, 1, width, scale).into(),
                    ..small
                };
                gif.write_frame(&frame).map_err(io::Error::other)?;
            }
            Encoder::Png(png, _) => {
                png.reset_frame_position()?;
                png.set_frame_dimension(width * scale, height * scale)?;
                png.set_frame_position(x * scale, y * scale)?;
                png.set_frame_delay(delay, TICKS_A_SECOND)?;
                png.write_image_data(&enlarge(part.as_bytes(), 3, width, scale))?;
            }
        }
        self.frames += 1;
        Ok(())
    }
}

fn start_png<W: Write>(stream: W, size: (u32, u32), frames: u32) -> io::Result<png::Writer<W>> {
    const LOOP_FOR_EVER: u32 = 0;
    let mut encoder = png::Encoder::new(stream, size.0, size.1);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_animated(frames, LOOP_FOR_EVER)?;
    Ok(encoder.write_header()?)
}

/// Returns the left, top, width and height of the smallest rectangle that holds every change. A
/// frame cannot be empty, so it is one pixel if nothing changed.
fn changed_area(before: Option<&Picture>, after: &Picture) -> [u32; 4] {
    let Some(before) = before else {
        return [0, 0, after.width(), after.height()];
    };
    let points = (0..after.height()).flat_map(|y| (0..after.width()).map(move |x| (x, y)));
    let [left, top, right, bottom] = points
        .filter(|&(x, y)| before.pixel(x, y) != after.pixel(x, y))
        .map(|(x, y)| [x, y, x, y])
        .reduce(|[left, top, right, _], [x, y, ..]| [left.min(x), top, right.max(x), y])
        .unwrap_or_default();
    [left, top, right - left + 1, bottom - top + 1]
}

/// Makes the pixels that did not change transparent, so that the frame compresses better. This
/// needs a free entry in the frame's palette.
fn clear_unchanged(frame: &mut gif::Frame<'_>, before: &Picture, after: &Picture) {
    let palette = frame.palette.get_or_insert_default();
    let Ok(transparent) = u8::try_from(palette.len() / 3) else {
        return;
    };
    palette.extend([0; 3]);
    frame.transparent = Some(transparent);
    let colors = before.as_bytes().chunks(3).zip(after.as_bytes().chunks(3));
    for (index, (before, after)) in frame.buffer.to_mut().iter_mut().zip(colors) {
        if before == after {
            *index = transparent;
        }
    }
}

/// Turns each pixel of an image into a square of `scale` by `scale` pixels.
fn enlarge(image: &[u8], bytes_a_pixel: usize, width: u32, scale: u32) -> Vec<u8> {
    let scale = scale as usize;
    let mut large = Vec::with_capacity(image.len() * scale * scale);
    for row in image.chunks(bytes_a_pixel * width as usize) {
        let start = large.len();
        for pixel in row.chunks(bytes_a_pixel) {
            (0..scale).for_each(|_| large.extend_from_slice(pixel));
        }
        let end = large.len();
        (1..scale).for_each(|_| large.extend_from_within(start..end));
    }
    large
}

/// A file that is written under another name until it is complete, so that a recording that fails
/// leaves an earlier one as it was.
struct PartialFile {
    partial: PathBuf,
    destination: PathBuf,
}

impl PartialFile {
    fn create(destination: &Path) -> io::Result<(Self, File)> {
        let mut partial = destination.as_os_str().to_owned();
        partial.push(format!(".{}.part", std::process::id()));
        let file = File::create(&partial)?;
        let (partial, destination) = (partial.into(), destination.into());
        Ok((
            Self {
                partial,
                destination,
            },
            file,
        ))
    }
}

impl Drop for PartialFile {
    fn drop(&mut self) {
        // This fails, as it should, after the complete file has been renamed.
        let _ = fs::remove_file(&self.partial);
    }
}
