//! Calls that send pixels.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::calls;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::band::Band;
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::diffed_band::AnyBand;
use crate::graphic::frame::storage::Storage;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::send::bands::Bands;
use crate::graphic::send::flush::Flush;
use crate::graphic::send::operations::{Fill, Pixels};

calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Makes the glass equal to `frame`, sending only what changed since its last flush. If
    /// anything else has touched the glass since, all of it is sent.
    ///
    /// # Errors
    ///
    /// [`Error::FrameOrientation`] if the frame's width and height are the wrong way round.
    pub fn flush(state, frame: &mut Frame<M, impl Tracking, impl Storage<M>>) {
        Flush::new(state, frame)?
    }

    /// Draws a whole picture through a few rows of memory, without flicker.
    ///
    /// `draw` is called once for each band, which starts black, and must draw the same picture
    /// each time. With a [`Band`] every pixel is sent once, and with a
    /// [`DiffedBand`](crate::graphic::DiffedBand) only the tiles that changed.
    ///
    /// ```
    /// # use oled_common::graphic::*;
    /// use embedded_graphics::prelude::*;
    ///
    /// fn show<M: Module, W: Wires>(display: &mut Display<M, W>) -> Result<(), Error<W::Error>> {
    ///     let mut band = Band::<M, 8>::new();
    ///     display.draw_banded(&mut band, |band| TestImage::new().draw(band))
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BandTooSmall`] if a rotated row is longer than the whole band.
    pub fn draw_banded[const ROWS: usize](
        state,
        band: &mut impl AnyBand<M, ROWS>,
        draw: impl FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
    ) {
        Bands::new(state, band, draw)?
    }

    /// Sends [wire bytes](crate::graphic::PixelFormat) to `area`, row by row. What is off the
    /// screen is left out. Unless that cuts the rows, they go to the bus as they are, in one write.
    ///
    /// On grey glass the bytes are rows of the upright glass, whatever the orientation, and the
    /// area must be whole words. On an SSD1332 the colour order is not applied to them.
    ///
    /// This is the one-row write that Slint's `LineBufferProvider` and LVGL's flush callback need.
    ///
    /// ```
    /// # use oled_common::graphic::*;
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    ///
    /// /// `pixels` is RGB565 in the processor's byte order, as both libraries render it.
    /// fn write_row<W: Wires>(
    ///     display: &mut Display<impl Module<Format = Rgb565>, W>,
    ///     start: Point,
    ///     pixels: &mut [u16],
    /// ) -> Result<(), Error<W::Error>> {
    ///     pixels.iter_mut().for_each(|pixel| *pixel = pixel.to_be());
    ///     let row = Rectangle::new(start, Size::new(pixels.len() as u32, 1));
    ///     display.write_raw(&row, bytemuck::cast_slice(pixels))
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] or [`Error::Misaligned`].
    pub fn write_raw(state, area: &Rectangle, bytes: &[u8]) {
        let Some(pixels) = Pixels::clipped(state, area, bytes)? else { return Ok(()) };
        pixels
    }
}

calls! {
    impl<M: Module> Display, AsyncDisplay where [M::Format: WholePixels];

    /// Fills `area` with one colour, by the drawing engine where that is faster. It is
    /// `DrawTarget::fill_solid`, for async displays too.
    pub fn fill_area(state, area: &Rectangle, color: Color<M>) {
        let Some(window) = state.layout().cells().clip(area) else { return Ok(()) };
        state.prepare_drawing()?;
        Fill::new(state, window, color)
    }
}
