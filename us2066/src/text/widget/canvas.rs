//! A small picture that is shown through the glyph slots.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};

const WIDTH: usize = CELL_WIDTH as usize;
const HEIGHT: usize = CELL_HEIGHT as usize;

/// An embedded-graphics draw target of `COLUMNS` by `ROWS` cells. Each cell is 5 by 8 dots. The
/// gaps between the cells of the glass have no coordinates.
///
/// Each canvas cell on the screen uses a glyph slot. All canvases together can therefore have eight
/// cells, less one for each slot that you have defined. A canvas takes slots from text and bars if
/// it needs them.
///
/// When you draw the canvas in the same place again, only the glyphs that have changed are sent.
/// Their rows of dots are replaced from the top down, with no blank in between, so an animation does
/// not flicker. A canvas is clipped to the cells that it is drawn in.
///
/// # Examples
///
/// ```
/// use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};
/// use us2066::{DrawError, Frame, Nhd0216Mw, widget::Canvas};
///
/// fn diagonal(frame: &mut Frame<Nhd0216Mw>) -> Result<(), DrawError> {
///     let mut canvas = Canvas::<3, 2>::new();
///     let Ok(()) = canvas.draw_iter((0..15).map(|i| Pixel(Point::new(i, i), BinaryColor::On)));
///     frame.draw(.., ..3, canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canvas<const COLUMNS: usize, const ROWS: usize> {
    cells: [[[u8; HEIGHT]; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> Canvas<COLUMNS, ROWS> {
    /// Creates a canvas with every dot dark.
    pub const fn new() -> Self {
        Self {
            cells: [[[0; HEIGHT]; COLUMNS]; ROWS],
        }
    }

    /// Returns the byte that holds the dot at `point`, and the dot's bit in that byte.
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

/// A glyph is drawn like a [`Canvas`] of one cell, at the top left of its area. So it needs no
/// set-up on the display, but each cell that shows it takes a slot. To show one glyph in many cells,
/// [bind](crate::Display::bind_glyph) it to a character instead.
impl Widget for Glyph {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        area.put_dots(0, 0, *self)
    }
}
