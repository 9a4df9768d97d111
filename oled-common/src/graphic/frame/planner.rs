//! Covers a frame's changes with windows, chosen by cost.
//!
//! Changes join into a run when the cells between them cost less than another window. The first
//! run in reading order starts a window, which grows downwards for as long as taking in the next
//! row costs less than that row's runs would as windows of their own.

use super::buffer::Frame;
use super::layout::Layout;
use super::tracking::Tracking;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;

/// A row that is left for later is searched again, which takes about this share of sending it.
const CELLS_SCANNED_PER_CELL_SENT: usize = 16;

/// A position in a frame, before which nothing is left to send.
#[derive(Debug, Default)]
pub struct Planner {
    index: usize,
    y: usize,
    /// The index of the first cell of row `y`.
    row_start: usize,
}

impl Planner {
    /// The next window to send, which the frame then counts as sent.
    pub fn next<M: Module, T: Tracking>(&mut self, frame: &mut Frame<M, T>) -> Option<Window> {
        let screen = frame.layout.cells();
        let start = self.seek(frame)?;
        while start >= self.row_start + screen.width {
            self.row_start += screen.width;
            self.y += 1;
        }
        self.index = run_end(frame, start, self.row_start + screen.width);
        let (x, width) = (start - self.row_start, self.index - start);
        let mut window = Window {
            x,
            y: self.y,
            width,
            height: 1,
        };
        while window.bottom() < screen.height && grow(frame, &mut window, screen.width) {}
        frame.mark_sent(&window);
        if window.width == screen.width {
            self.index = window.bottom() * screen.width;
        }
        Some(window)
    }

    /// Whether the next window starts in the same row as the last one did.
    pub fn stays_in_row<M: Module, T: Tracking>(&mut self, frame: &Frame<M, T>) -> bool {
        self.seek(frame)
            .is_some_and(|next| next < self.row_start + frame.layout.cells().width)
    }

    /// Moves to the next changed cell.
    fn seek<M: Module, T: Tracking>(&mut self, frame: &Frame<M, T>) -> Option<usize> {
        let end = M::Size::COLUMNS * M::Size::ROWS;
        if !frame.is_changed(self.index) {
            let near = frame.skip_unchanged(self.index);
            self.index = (near..end)
                .find(|&index| frame.is_changed(index))
                .unwrap_or(end);
        }
        (self.index < end).then_some(self.index)
    }
}

/// What another window costs, in cells.
const fn window_cost<M: Module>() -> usize {
    const { M::Chip::DIALECT.window_cost() / Layout::<M>::CELL_SIZE }
}

/// The end of the run whose first changed cell is `start`.
fn run_end<M: Module, T: Tracking>(frame: &Frame<M, T>, start: usize, limit: usize) -> usize {
    let mut last = start;
    // Looking back from the farthest cell worth joining crosses a dense run in strides.
    loop {
        let reach = (last + window_cost::<M>() + 1).min(limit - 1);
        match (last + 1..reach + 1)
            .rev()
            .find(|&index| frame.is_changed(index))
        {
            Some(next) => last = next,
            None => return last + 1,
        }
    }
}

/// Takes the changes of the row below into `window`, if that pays.
fn grow<M: Module, T: Tracking>(frame: &Frame<M, T>, window: &mut Window, stride: usize) -> bool {
    let cost = window_cost::<M>();
    let row = window.bottom() * stride;
    // A row that joins saves a window's commands, but not its planning or its write. A change
    // further to the side would waste more than that.
    let saving = cost.div_ceil(2);
    let mut from = row + window.x.saturating_sub(saving);
    let limit = row + (window.right() + saving).min(stride);
    let (mut left, mut right, mut apart) = (window.x, window.right(), 0);
    while let Some(start) = (from..limit).find(|&index| frame.is_changed(index)) {
        let end = run_end(frame, start, limit);
        apart += end - start + saving + (end - start) / CELLS_SCANNED_PER_CELL_SENT;
        left = left.min(start - row);
        right = right.max(end - row);
        // The run ended because these cells are unchanged.
        from = end + cost + 1;
    }
    let grown = Window {
        x: left,
        y: window.y,
        width: right - left,
        height: window.height + 1,
    };
    let pays = grown.area() - window.area() < apart;
    if pays {
        *window = grown;
    }
    pays
}
