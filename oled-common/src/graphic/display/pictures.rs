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

    /// Shows `frame` on the glass.
    ///
    /// Only the pixels that changed since the frame's last flush are sent. If anything else has
    /// drawn on the glass since then, the whole frame is sent.
    ///
    /// # Errors
    ///
    /// - [`Error::FrameOrientation`] if the frame is in landscape and the display is in portrait,
    ///   or the other way round. See [`Frame::set_orientation`].
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, Display, Error, Frame, Rgb565, Wires};
        ///
        /// fn show_dot<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let Ok(()) = Pixel(Point::new(48, 32), Rgb565::RED).draw(frame);
        ///     display.flush(frame)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Frame, Rgb565};
        ///
        /// async fn show_dot<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let Ok(()) = Pixel(Point::new(48, 32), Rgb565::RED).draw(frame);
        ///     display.flush(frame).await
        /// }
        /// ```
    }
    pub async fn flush(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
    ) -> Result<(), Error<W::Error>> {
        let operation = flush::frame(&mut self.state, frame)?;
        maybe_await!(self.run(operation))
    }

    /// Draws a whole picture without flicker, using only a few rows of memory.
    ///
    /// The driver splits the screen into horizontal bands. For each one it clears `band` to black,
    /// calls `draw`, and sends the result. `draw` works in screen coordinates, and must draw the
    /// same picture each time that it is called.
    ///
    /// With a [`Band`], every pixel is sent once. With a
    /// [`DiffedBand`](crate::graphic::DiffedBand), only the tiles that changed are sent.
    ///
    /// # Errors
    ///
    /// - [`Error::BandTooSmall`] if the band cannot hold one row. A row can be longer when the
    ///   display is rotated.
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
        /// use ssd1331::{Adafruit684, Band, Display, Error, Rgb565, Wires};
        ///
        /// fn show_disc<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let style = PrimitiveStyle::with_fill(Rgb565::CYAN);
        ///     let disc = Circle::new(Point::new(24, 8), 48).into_styled(style);
        ///     let mut band = Band::<Adafruit684, 8>::new();
        ///     display.draw_banded(&mut band, |band| disc.draw(band))
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Band, Error, Rgb565};
        ///
        /// async fn show_disc<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let style = PrimitiveStyle::with_fill(Rgb565::CYAN);
        ///     let disc = Circle::new(Point::new(24, 8), 48).into_styled(style);
        ///     let mut band = Band::<Adafruit684, 8>::new();
        ///     display.draw_banded(&mut band, |band| disc.draw(band)).await
        /// }
        /// ```
    }
    pub async fn draw_banded[const ROWS: usize](
        &mut self,
        band: &mut Band<M, ROWS, impl BandMemory<M, ROWS>>,
        draw: impl FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
    ) -> Result<(), Error<W::Error>> {
        let operation = flush::bands(&mut self.state, band, draw)?;
        maybe_await!(self.run(operation))
    }

    /// Sends pixels that are already in the display's [pixel format](crate::graphic::PixelFormat)
    /// to `area`, row by row. For `Rgb565`, that is two bytes a pixel, with the high byte first.
    ///
    /// Pixels that are off the screen are skipped. Unless the left or right edge of the screen cuts
    /// the area, `bytes` go to the bus without a copy, in one write.
    ///
    /// On grey glass, `bytes` hold rows of the upright glass, whatever the orientation. On an
    /// SSD1332, the [colour order](Self::set_color_order) is not applied to them.
    ///
    /// # Errors
    ///
    /// - [`Error::WrongLength`] if `bytes` do not fill `area` exactly.
    /// - [`Error::Misaligned`] on grey glass, unless `area` starts and ends on a multiple of three
    ///   pixels along the long side.
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn show_icon<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     icon: &[u8; 16 * 16 * 2],
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(40, 24), Size::new(16, 16));
        ///     display.write_raw(&area, icon)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn show_icon<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     icon: &[u8; 16 * 16 * 2],
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(40, 24), Size::new(16, 16));
        ///     display.write_raw(&area, icon).await
        /// }
        /// ```
    }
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

    /// Sends RGB565 pixels in the processor's own byte order to `area`, row by row. Slint and LVGL
    /// render such pixels by default.
    ///
    /// A pixel is a `u16`, or a `Pod` wrapper of one, such as Slint's `Rgb565Pixel`. The driver
    /// converts the pixels to the display's format, and skips those that are off the screen. If
    /// your pixels are big-endian, as Slint's `Rgb565BigEndianPixel` is, use
    /// [`write_raw`](Self::write_raw) instead. They compile here too, but show red as blue. The
    /// manual has [a way to rule that out](crate::manual::toolkits#swapped-bytes).
    ///
    /// # Errors
    ///
    /// - [`Error::WrongLength`] if `pixels` do not fill `area` exactly. Its fields count bytes, not
    ///   pixels.
    /// - [`Error::Misaligned`] on grey glass, unless the visible part of `area` starts and ends on
    ///   a multiple of three pixels along the long side.
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn show_line<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     y: i32,
        ///     line: &[u16; 96],
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(0, y), Size::new(96, 1));
        ///     display.write_rgb565(&area, line)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn show_line<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     y: i32,
        ///     line: &[u16; 96],
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(0, y), Size::new(96, 1));
        ///     display.write_rgb565(&area, line).await
        /// }
        /// ```
    }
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

    /// Fills `area` with one colour. The chip's drawing engine does it, if there is one and it is
    /// faster than sending the pixels.
    ///
    /// This does the same as `DrawTarget::fill_solid`, but an async display has it too.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, Display, Error, Rgb565, Wires};
        ///
        /// fn clear<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let screen = display.bounding_box();
        ///     display.fill_area(&screen, Rgb565::BLACK)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Rgb565};
        ///
        /// async fn clear<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let screen = display.bounding_box();
        ///     display.fill_area(&screen, Rgb565::BLACK).await
        /// }
        /// ```
    }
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
