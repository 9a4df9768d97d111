//! A small bar chart.

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::chip::glyph::CELL_HEIGHT;
use crate::text::block::Block;

/// One bar in each column, from the left, standing on the last row.
///
/// Each height that a cell shows takes a slot, so eight at most. Without one, a cell shows `_` or
/// `#`.
#[derive(Clone, Copy, Debug)]
pub struct VerticalBars<'a> {
    heights: &'a [u8],
}

impl<'a> VerticalBars<'a> {
    /// The heights are in dots, eight to a row. A bar that is too high fills its column.
    pub const fn new(heights: &'a [u8]) -> Self {
        Self { heights }
    }
}

impl Widget for VerticalBars<'_> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        for (column, &height) in (0..area.columns).zip(self.heights) {
            let mut dots = height;
            for row in (0..area.rows).rev() {
                area.put_block(row, column, Block::from_bottom(dots));
                dots = dots.saturating_sub(CELL_HEIGHT);
            }
        }
        Ok(())
    }
}
