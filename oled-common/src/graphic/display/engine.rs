//! Explicit calls to the drawing engine. Each follows the orientation, is clipped, and waits.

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

    /// Has the chip draw a line, with both ends. Which pixels it picks for a slanted one is
    /// undocumented, and may differ from embedded-graphics.
    ///
    /// The SSD1332's engine is reported to fail on a line that rises to the right in RAM, so
    /// there such a line is sent as pixels.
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

    /// Has the chip draw a one-pixel outline just inside `area`, and fill it or not.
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

    /// Has the chip copy `area` so that its top left lands on `to`. The two may overlap.
    pub async fn copy_area(&mut self, area: &Rectangle, to: Point) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::copy(&self.state, area, to);
        maybe_await!(self.run(operation))
    }

    /// Has the chip divide the levels above 15 (of 63) in `area` by four.
    pub async fn dim_area(&mut self, area: &Rectangle) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::dim(&self.state, area);
        maybe_await!(self.run(operation))
    }

    /// Has the chip blacken `area`.
    pub async fn clear_area(&mut self, area: &Rectangle) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        let operation = shapes::clear(&mut self.state, area)?;
        maybe_await!(self.run(operation))
    }
}
