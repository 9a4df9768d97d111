//! Calls to the drawing engine. Each follows the orientation, clips its shape to the screen, and
//! waits until the engine has finished.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::graphic::chip::HasEngine;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::error::Error;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::send::shapes;
use crate::{AsyncWires, Wires, blocking_and_async};

blocking_and_async! {
    blocking { impl<M: Module<Chip: HasEngine, Format: WholePixels>, W: Wires> Display<M, W> }
    async { impl<M: Module<Chip: HasEngine, Format: WholePixels>, W: AsyncWires> AsyncDisplay<M, W> }

    /// Draws a line with the chip's drawing engine. Both end points are included.
    ///
    /// The datasheets do not say which pixels the chip picks for a slanted line, so they may differ
    /// from those that embedded-graphics picks. The SSD1332's engine is reported to fail on a line
    /// that rises to the right in RAM, so on that chip the driver sends such a line as pixels.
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
        /// fn diagonal<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.draw_line(Point::zero(), Point::new(95, 63), Rgb565::GREEN)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Rgb565};
        ///
        /// async fn diagonal<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.draw_line(Point::zero(), Point::new(95, 63), Rgb565::GREEN).await
        /// }
        /// ```
    }
    pub async fn draw_line(
        &mut self,
        from: Point,
        to: Point,
        color: Color<M>,
    ) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::line(&mut self.state, [from, to], color)?;
        maybe_await!(self.run(operation))
    }

    /// Draws a rectangle with the chip's drawing engine. The outline is one pixel wide, and lies
    /// just inside `area`. If `fill` is `None`, the pixels inside the outline do not change.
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
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, Display, Error, Rgb565, Wires};
        ///
        /// fn button<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(8, 8), Size::new(40, 16));
        ///     display.draw_rectangle(&area, Rgb565::WHITE, Some(Rgb565::BLUE))
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Rgb565};
        ///
        /// async fn button<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let area = Rectangle::new(Point::new(8, 8), Size::new(40, 16));
        ///     display.draw_rectangle(&area, Rgb565::WHITE, Some(Rgb565::BLUE)).await
        /// }
        /// ```
    }
    pub async fn draw_rectangle(
        &mut self,
        area: &Rectangle,
        outline: Color<M>,
        fill: Option<Color<M>>,
    ) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::rectangle(&mut self.state, area, outline, fill)?;
        maybe_await!(self.run(operation))
    }

    /// Copies `area` with the chip's drawing engine, so that the top left corner of the copy is at
    /// `to`. The copy may overlap the original.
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
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn scroll_up_by_8_rows<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let kept = Rectangle::new(Point::new(0, 8), Size::new(96, 56));
        ///     let vacated = Rectangle::new(Point::new(0, 56), Size::new(96, 8));
        ///     display.copy_area(&kept, Point::zero())?;
        ///     display.clear_area(&vacated)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::{prelude::*, primitives::Rectangle};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn scroll_up_by_8_rows<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let kept = Rectangle::new(Point::new(0, 8), Size::new(96, 56));
        ///     let vacated = Rectangle::new(Point::new(0, 56), Size::new(96, 8));
        ///     display.copy_area(&kept, Point::zero()).await?;
        ///     display.clear_area(&vacated).await
        /// }
        /// ```
    }
    pub async fn copy_area(&mut self, area: &Rectangle, to: Point) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::copy(&self.state, area, to);
        maybe_await!(self.run(operation))
    }

    /// Darkens `area` with the chip's drawing engine. Each colour level above 15, on the chip's
    /// scale of 0 to 63, is divided by four.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn dim_area(&mut self, area: &Rectangle) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::dim(&self.state, area);
        maybe_await!(self.run(operation))
    }

    /// Clears `area` to black with the chip's drawing engine. [`copy_area`](Self::copy_area) has an
    /// example.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn clear_area(&mut self, area: &Rectangle) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::clear(&mut self.state, area)?;
        maybe_await!(self.run(operation))
    }
}
