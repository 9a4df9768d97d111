//! A small picture on the glyph slots.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};

const WIDTH: usize = CELL_WIDTH as usize;
const HEIGHT: usize = CELL_HEIGHT as usize;

/// A target for embedded-graphics of `COLUMNS` by `ROWS` cells, each 5 by 8 dots. The glass has a
/// gap between cells, which is not part of it.
///
/// Each of its cells on the screen takes a slot, so all the canvases together have eight cells at
/// most, less the slots that are defined. Text and bars give way to it. Drawing it again in the
/// same place sends only the glyphs that changed. It is clipped to the cells that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canvas<const COLUMNS: usize, const ROWS: usize> {
    cells: [[[u8; HEIGHT]; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> Canvas<COLUMNS, ROWS> {
    /// A dark canvas.
    pub const fn new() -> Self {
        Self {
            cells: [[[0; HEIGHT]; COLUMNS]; ROWS],
        }
    }

    /// The row of dots that holds `point`, and its bit there.
    fn dot(&mut self, point: Point) -> Option<(&mut u8, u8)> {
        let (x, y) = (
            usize::try_from(point.x).ok()?,
            usize::try_from(point.y).ok()?,
        );
        let cell = self.cells.get_mut(y / HEIGHT)?.get_mut(x / WIDTH)?;
        Some((&mut cell[y % HEIGHT], 1 << (WIDTH - 1 - x % WIDTH)))
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Canvas<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const ROWS: usize> OriginDimensions for Canvas<COLUMNS, ROWS> {
    fn size(&self) -> Size {
        Size::new((COLUMNS * WIDTH) as u32, (ROWS * HEIGHT) as u32)
    }
}

impl<const COLUMNS: usize, const ROWS: usize> DrawTarget for Canvas<COLUMNS, ROWS> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            match (self.dot(point), color) {
                (Some((row, bit)), BinaryColor::On) => *row |= bit,
                (Some((row, bit)), BinaryColor::Off) => *row &= !bit,
                (None, _) => {}
            }
        }
        Ok(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Widget for Canvas<COLUMNS, ROWS> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        for (row, cells) in (0..area.rows).zip(&self.cells) {
            for (column, &dots) in (0..area.columns).zip(cells) {
                area.put_dots(row, column, Glyph::new(dots))?;
            }
        }
        Ok(())
    }
}
