//! A small bar chart.

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::chip::glyph::CELL_HEIGHT;
use crate::text::block::Block;

/// A bar chart with one bar in each column. The bars start at the left, and stand on the last row.
///
/// Each different height within a cell uses a glyph slot, so the chart uses at most eight. A cell
/// that gets no slot shows `_` or `#`.
///
/// # Examples
///
/// ```
/// use us2066::{DrawError, Frame, Nhd0420Cw, widget::VerticalBars};
///
/// fn chart(frame: &mut Frame<Nhd0420Cw>, heights: &[u8; 20]) -> Result<(), DrawError> {
///     frame.draw(1.., .., VerticalBars::new(heights)) // Three rows are 24 dots high.
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct VerticalBars<'a> {
    heights: &'a [u8],
}

impl<'a> VerticalBars<'a> {
    /// Creates a chart from the height of each bar in dots. A row is eight dots high. A bar that is
    /// too high fills its column.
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
