//! Explicit calls to the drawing engine. Each follows the orientation, is clipped, and waits.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::calls;
use crate::graphic::chip::HasEngine;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::error::Error;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::send::shapes;

calls! {
    impl<M: Module> Display, AsyncDisplay where [M::Chip: HasEngine, M::Format: WholePixels];

    /// Has the chip draw a line, with both ends. Which pixels it picks for a slanted one is
    /// undocumented, and may differ from embedded-graphics.
    ///
    /// The SSD1332's engine is reported to fail on a line that rises to the right in RAM, so
    /// there such a line is sent as pixels.
    pub fn draw_line(state, from: Point, to: Point, color: Color<M>) {
        state.prepare_drawing()?;
        shapes::line(state, [from, to], color)
    }

    /// Has the chip draw a one-pixel outline just inside `area`, and fill it or not.
    pub fn draw_rectangle(state, area: &Rectangle, outline: Color<M>, fill: Option<Color<M>>) {
        state.prepare_drawing()?;
        shapes::rectangle(state, area, outline, fill)
    }

    /// Has the chip copy `area` so that its top left lands on `to`. The two may overlap.
    pub fn copy_area(state, area: &Rectangle, to: Point) {
        state.prepare_drawing()?;
        shapes::copy(state, area, to)
    }

    /// Has the chip divide the levels above 15 (of 63) in `area` by four.
    pub fn dim_area(state, area: &Rectangle) {
        state.prepare_drawing()?;
        shapes::dim(state, area)
    }

    /// Has the chip blacken `area`.
    pub fn clear_area(state, area: &Rectangle) {
        state.prepare_drawing()?;
        shapes::clear(state, area)
    }
}
