//! Crops the bytes that `--raw` saves to the area of an image.

use embedded_graphics::prelude::Size;
use oled_common::graphic::Orientation;

use crate::modules::Format;

/// Cuts images out of the wire bytes of whole screens.
pub struct Cropper {
    pixels_a_word: u32,
    /// On grey glass the bytes always follow the rows of the upright glass. After a rotation by 90
    /// or 270 degrees, those rows are the columns of the picture.
    is_transposed: bool,
    screen: Size,
}

impl Cropper {
    pub fn new(screen: Size, format: Format, orientation: Orientation) -> Self {
        let is_grey = format == Format::Gray4;
        Self {
            pixels_a_word: if is_grey { 3 } else { 1 },
            is_transposed: is_grey && orientation.swaps_axes(),
            screen,
        }
    }

    /// Returns `size`, rounded up to whole RAM words.
    pub fn padded(&self, size: Size) -> Size {
        let words = self.in_words(size);
        self.transposed(Size::new(words.width * self.pixels_a_word, words.height))
    }

    /// Returns the bytes of the [`padded`](Self::padded) area in the top left corner of the screen.
    pub fn crop(&self, screen_bytes: &[u8], size: Size) -> Vec<u8> {
        let (screen, kept) = (self.in_words(self.screen), self.in_words(size));
        let row_len = screen_bytes.len() / screen.height as usize;
        let kept_len = row_len / screen.width as usize * kept.width as usize;
        let rows = screen_bytes.chunks(row_len).take(kept.height as usize);
        rows.flat_map(|row| &row[..kept_len]).copied().collect()
    }

    /// Converts a size in pixels to the number of words in a row on the wire, and the number of
    /// rows.
    fn in_words(&self, size: Size) -> Size {
        let Size { width, height } = self.transposed(size);
        Size::new(width.div_ceil(self.pixels_a_word), height)
    }

    fn transposed(&self, size: Size) -> Size {
        if self.is_transposed {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }
}
