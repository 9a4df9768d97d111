//! [`Picture`], an image of what the glass shows.

mod difference;
mod image;
mod png;

use std::convert::Infallible;
use std::fmt;

pub use difference::Difference;
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

/// An RGB image, with (0, 0) at the top left.
///
/// The simulator widens colours to 8 bits exactly as embedded-graphics does. So a pixel that was
/// drawn in an `Rgb565`, `Rgb666` or `Gray4` colour equals `Rgb888::from` of that colour.
///
/// A picture is also a `DrawTarget`, so a test can draw the picture that it expects:
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
/// use oled_sim::Picture;
///
/// let mut expected = Picture::filled(96, 64, Rgb888::BLACK);
/// expected.fill_solid(&Rectangle::new(Point::new(4, 9), Size::new(2, 1)), Rgb888::RED)?;
/// assert_eq!(expected.pixel(5, 9), Rgb888::RED);
/// expected.crop(3, 9, 4, 1).assert_art(0, 0, &[".RR."]);
/// # Ok::<(), std::convert::Infallible>(())
/// ```
///
/// It is an embedded-graphics image too, so it can be drawn on any `Rgb888` target:
///
/// ```
/// use embedded_graphics::{image::{GetPixel, Image}, pixelcolor::Rgb888, prelude::*};
/// use oled_sim::{Module, Picture, Simulator};
///
/// let glass = Simulator::new(Module::Adafruit684).appearance();
/// let mut sheet = Picture::filled(104, 72, Rgb888::WHITE);
/// Image::new(&glass, Point::new(4, 4)).draw(&mut sheet)?;
///
/// // `sheet.pixel(x, y)` is the inherent method, so name the trait to call the other one.
/// assert_eq!(GetPixel::pixel(&sheet, Point::new(4, 4)), Some(Rgb888::BLACK));
/// # Ok::<(), std::convert::Infallible>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    /// Red, green and blue, row by row.
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Creates a picture of one colour.
    pub fn filled(width: u32, height: u32, color: impl Into<Rgb888>) -> Self {
        Self::from_rgb(
            width,
            height,
            vec![channels(color.into()); width as usize * height as usize],
        )
    }

    /// Creates a picture whose pixel at (x, y) is `color_at(x, y)`.
    pub fn from_fn<C: Into<Rgb888>>(
        width: u32,
        height: u32,
        mut color_at: impl FnMut(u32, u32) -> C,
    ) -> Self {
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| channels(color_at(x, y).into())));
        }
        Self::from_rgb(width, height, pixels)
    }

    pub(crate) fn from_rgb(width: u32, height: u32, pixels: Vec<[u8; 3]>) -> Self {
        debug_assert_eq!(pixels.len(), width as usize * height as usize);
        Self {
            width,
            height,
            pixels,
        }
    }

    /// Returns the width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Returns the height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Returns the colour at (x, y).
    ///
    /// # Panics
    ///
    /// Panics if the point is outside the picture.
    #[track_caller]
    pub fn pixel(&self, x: u32, y: u32) -> Rgb888 {
        let Some(index) = self.index(x, y) else {
            panic!("({x}, {y}) is outside the {self:?}")
        };
        let [red, green, blue] = self.pixels[index];
        Rgb888::new(red, green, blue)
    }

    /// Returns the red, green and blue bytes of every pixel, row by row.
    pub fn as_bytes(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// Returns whether every pixel is black.
    pub fn is_black(&self) -> bool {
        self.as_bytes().iter().all(|channel| *channel == 0)
    }

    /// Returns a copy of the rectangle whose top left corner is at (x, y).
    ///
    /// # Panics
    ///
    /// Panics if the rectangle reaches outside the picture.
    #[must_use]
    pub fn crop(&self, x: u32, y: u32, width: u32, height: u32) -> Self {
        Self::from_fn(width, height, |right, down| self.pixel(x + right, y + down))
    }

    fn index(&self, x: u32, y: u32) -> Option<usize> {
        (x < self.width && y < self.height).then(|| y as usize * self.width as usize + x as usize)
    }
}

fn channels(color: Rgb888) -> [u8; 3] {
    [color.r(), color.g(), color.b()]
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} picture", self.width, self.height)
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

impl DrawTarget for Picture {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = <(u32, u32)>::try_from(point)
                .ok()
                .and_then(|(x, y)| self.index(x, y))
            {
                self.pixels[index] = channels(color);
            }
        }
        Ok(())
    }
}
