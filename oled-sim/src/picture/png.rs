//! Reads and writes pictures as PNG files.

use std::io::{self, Cursor, Write};
use std::path::Path;

use super::Picture;

/// The largest width or height, in pixels, of a PNG that is written or read.
const LONGEST_SIDE: u32 = 16_384;

impl Picture {
    /// Encodes the picture as a PNG file, in which each pixel becomes a square of `scale` by
    /// `scale` pixels.
    ///
    /// # Errors
    ///
    /// Returns an `InvalidInput` error if the scaled width or height is 0, or more than 16,384
    /// pixels.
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

    /// Saves the picture as a PNG file, enlarged by `scale`.
    ///
    /// # Errors
    ///
    /// Returns an error if [`to_png`](Self::to_png) does, or if the file cannot be written.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.picture().save_png("screen.png", 4)?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn save_png(&self, path: impl AsRef<Path>, scale: u32) -> io::Result<()> {
        std::fs::write(path, self.to_png(scale)?)
    }

    /// Decodes the contents of a PNG file. The picture has the file's own size, and transparency is
    /// ignored. To compare a picture with an enlarged file, use
    /// [`assert_snapshot`](Self::assert_snapshot).
    ///
    /// # Errors
    ///
    /// Returns an error if the file is not a valid PNG, or if its width or height is more than
    /// 16,384 pixels.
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
