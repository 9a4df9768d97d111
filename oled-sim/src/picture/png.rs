//! Pictures as PNG files.

use std::io::{self, Cursor, Write};
use std::path::Path;

use super::Picture;

/// The longest side of a PNG that is written or read.
const LONGEST_SIDE: u32 = 16_384;

impl Picture {
    /// The picture as a PNG file, each pixel a square of `scale` by `scale`.
    ///
    /// # Errors
    ///
    /// If a side would be 0 or over 16,384 pixels.
    pub fn to_png(&self, scale: u32) -> io::Result<Vec<u8>> {
        let (width, height) = (
            self.width.saturating_mul(scale),
            self.height.saturating_mul(scale),
        );
        check_size(width, height)?;
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer()?;
        for row in self.pixels.chunks(self.width as usize) {
            let wide: Vec<u8> = row
                .iter()
                .flat_map(|pixel| pixel.repeat(scale as usize))
                .collect();
            (0..scale).try_for_each(|_| rows.write_all(&wide))?;
        }
        rows.finish()?;
        writer.finish()?;
        Ok(file)
    }

    /// Writes [`to_png`](Self::to_png) to a file.
    ///
    /// # Errors
    ///
    /// If the size is refused, or the file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>, scale: u32) -> io::Result<()> {
        std::fs::write(path, self.to_png(scale)?)
    }

    /// Reads the contents of a PNG file, at the file's own size. Transparency is ignored. To
    /// compare with a file of any scale, use [`assert_snapshot`](Self::assert_snapshot).
    ///
    /// # Errors
    ///
    /// If the file is broken, or a side is over 16,384 pixels.
    pub fn from_png(file: &[u8]) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        check_size(reader.info().width, reader.info().height)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples)?;
        let pixels = samples[..frame.buffer_size()].chunks(frame.color_type.samples());
        let pixels = pixels.map(|pixel| match *pixel {
            [red, green, blue, ..] => [red, green, blue],
            _ => [pixel[0]; 3],
        });
        Ok(Self::from_rgb(frame.width, frame.height, pixels.collect()))
    }
}

fn check_size(width: u32, height: u32) -> io::Result<()> {
    if [width, height]
        .iter()
        .all(|side| (1..=LONGEST_SIDE).contains(side))
    {
        return Ok(());
    }
    let cause = format!("a PNG of {width}x{height} pixels; each side must be 1 to {LONGEST_SIDE}");
    Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
}
