//! Turns an image as its EXIF orientation says, without copying it. A copy of a large photo would
//! take hundreds of megabytes.

use image::metadata::Orientation;
use image::{GenericImageView, Rgb, RgbImage};

/// A view of a stored image, turned the way that it should be shown.
pub struct Upright<'a> {
    stored: &'a RgbImage,
    /// Whether the rows of the view are the columns of the stored image.
    is_transposed: bool,
    reverses_stored_x: bool,
    reverses_stored_y: bool,
}

impl<'a> Upright<'a> {
    pub fn new(stored: &'a RgbImage, orientation: Orientation) -> Self {
        let (is_transposed, reverses_stored_x, reverses_stored_y) = match orientation {
            Orientation::NoTransforms => (false, false, false),
            Orientation::FlipHorizontal => (false, true, false),
            Orientation::FlipVertical => (false, false, true),
            Orientation::Rotate180 => (false, true, true),
            Orientation::Rotate90FlipH => (true, false, false),
            Orientation::Rotate90 => (true, false, true),
            Orientation::Rotate270 => (true, true, false),
            Orientation::Rotate270FlipH => (true, true, true),
        };
        Self {
            stored,
            is_transposed,
            reverses_stored_x,
            reverses_stored_y,
        }
    }

    fn transposed(&self, (x, y): (u32, u32)) -> (u32, u32) {
        if self.is_transposed { (y, x) } else { (x, y) }
    }
}

impl GenericImageView for Upright<'_> {
    type Pixel = Rgb<u8>;

    fn dimensions(&self) -> (u32, u32) {
        self.transposed(self.stored.dimensions())
    }

    fn get_pixel(&self, x: u32, y: u32) -> Rgb<u8> {
        let (mut x, mut y) = self.transposed((x, y));
        if self.reverses_stored_x {
            x = self.stored.width() - 1 - x;
        }
        if self.reverses_stored_y {
            y = self.stored.height() - 1 - y;
        }
        self.stored[(x, y)]
    }
}
