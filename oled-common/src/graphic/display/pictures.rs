//! Calls that send pixels from memory.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::calls;
use crate::graphic::send::flush::{Bands, Flush};
use crate::graphic::send::jobs::Pixels;
use crate::graphic::{Band, Error, Frame, Module, Tracking};

calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Makes the glass equal to `frame`, sending only what changed since its last flush. If
    /// anything else has touched the glass since, all of it is sent.
    ///
    /// # Errors
    ///
    /// [`Error::FrameOrientation`] if the frame's width and height are the wrong way round.
    pub fn flush(state, frame: &mut Frame<M, impl Tracking>) {
        Flush::new(state, frame)?
    }

    /// Draws a whole picture through a few rows of memory, without flicker.
    ///
    /// `draw` is called once for each band, which starts black, and must draw the same picture
    /// each time. Every pixel is sent once.
    pub fn draw_banded[const ROWS: usize](
        state,
        band: &mut Band<M, ROWS>,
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
    /// # Errors
    ///
    /// [`Error::WrongLength`] or [`Error::Misaligned`].
    pub fn write_raw(state, area: &Rectangle, bytes: &[u8]) {
        let pixels = Pixels::clipped(state.layout(), area, bytes)?;
        state.prepare_drawing()?;
        pixels
    }
}
