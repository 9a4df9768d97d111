//! Calls that send pixels.

use core::convert::Infallible;

use bytemuck::Pod;
use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::band::{Band, BandMemory};
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::storage::Storage;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::send::flush;
use crate::graphic::send::native::NativePixels;
use crate::graphic::send::operations::{Fill, Pixels};
use crate::{AsyncWires, Wires, blocking_and_async};

blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Makes the glass equal to `frame`, sending only what changed since its last flush. If
    /// anything else has touched the glass since, all of it is sent.
    ///
    /// # Errors
    ///
    /// [`Error::FrameOrientation`] if the frame's width and height are the wrong way round.
    pub async fn flush(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
    ) -> Result<(), Error<W::Error>> {
        let operation = flush::frame(&mut self.state, frame)?;
        maybe_await!(self.run(operation))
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
    pub async fn draw_banded[const ROWS: usize](
        &mut self,
        band: &mut Band<M, ROWS, impl BandMemory<M, ROWS>>,
        draw: impl FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
    ) -> Result<(), Error<W::Error>> {
        let operation = flush::bands(&mut self.state, band, draw)?;
        maybe_await!(self.run(operation))
    }

    /// Sends [wire bytes](crate::graphic::PixelFormat) to `area`, row by row. What is off the
    /// screen is left out. Unless that cuts the rows, they go to the bus as they are, in one write.
    ///
    /// On grey glass the bytes are rows of the upright glass, whatever the orientation, and the
    /// area must be whole words. On an SSD1332 the colour order is not applied to them.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] or [`Error::Misaligned`].
    pub async fn write_raw(
        &mut self,
        area: &Rectangle,
        bytes: &[u8],
    ) -> Result<(), Error<W::Error>> {
        let Some(pixels) = Pixels::clipped(&mut self.state, area, bytes)? else {
            return Ok(());
        };
        maybe_await!(self.run(pixels))
    }

    /// Sends RGB565 pixels in the processor's byte order to `area`, row by row, as Slint and LVGL
    /// render them. A pixel is a `u16`, or a `Pod` wrapper of one such as Slint's `Rgb565Pixel`.
    /// They are converted to the display's format on the way. What is off the screen is left out.
    ///
    /// ```
    /// # use oled_common::graphic::*;
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    ///
    /// fn flag<W: Wires>(display: &mut Display<impl Module, W>) -> Result<(), Error<W::Error>> {
    ///     let pixels: [u16; 3] = [0x001F, 0xFFFF, 0xF800];
    ///     display.write_rgb565(&Rectangle::new(Point::zero(), Size::new(3, 1)), &pixels)
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], which counts bytes. On grey glass [`Error::Misaligned`], unless the
    /// visible area starts and ends on a multiple of three along the long side.
    pub async fn write_rgb565[P: Pod](
        &mut self,
        area: &Rectangle,
        pixels: &[P],
    ) -> Result<(), Error<W::Error>> {
        const { assert!(size_of::<P>() == size_of::<u16>(), "a pixel must be a `u16`") };
        let pixels = bytemuck::must_cast_slice(pixels);
        let Some(pixels) = NativePixels::clipped(&mut self.state, area, pixels)? else {
            return Ok(());
        };
        maybe_await!(self.run(pixels))
    }
}

blocking_and_async! {
    blocking { impl<M: Module<Format: WholePixels>, W: Wires> Display<M, W> }
    async { impl<M: Module<Format: WholePixels>, W: AsyncWires> AsyncDisplay<M, W> }

    /// Fills `area` with one colour, by the drawing engine where that is faster. It is
    /// `DrawTarget::fill_solid`, for async displays too.
    pub async fn fill_area(
        &mut self,
        area: &Rectangle,
        color: Color<M>,
    ) -> Result<(), Error<W::Error>> {
        let Some(window) = self.state.layout().cells().clip(area) else { return Ok(()) };
        let operation = Fill::new(&mut self.state, window, color)?;
        maybe_await!(self.run(operation))
    }
}
