//! Covers the dirty cells of a picture with windows, chosen by what they cost.
//!
//! Dirty cells of one row join into a run when the clean cells between them cost less than another
//! window. The first run in reading order starts a window. That window grows downwards for as long as
//! taking in the next row costs less than that row's runs would cost as windows of their own.
//!
//! Where a [fill](super::fills) by the drawing engine leaves less to send, the fill goes first.
//!
//! Each choice looks only one row ahead. So on a bus with costly writes, the windows can add up to more
//! than the clean cells that they skip. The planner keeps count, and sends whole rows while that is so.

use super::costs::Costs;
use super::fills;
use super::picture::{Picture, Value};
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::chip::options::Options;
use crate::graphic::pixel::window::Window;

/// A run that is left for a later window is searched again. Searching so many cells takes about as
/// long as sending one.
const CELLS_SCANNED_PER_CELL_SENT: usize = 16;
/// After a row at which no fill of whole rows starts, the next try is so many rows further down.
const SKIPPED_ROWS: usize = 3;
/// The planner changes to whole rows once its windows have wasted 1/64 of the cost of a full frame.
const LOSS_DIVISOR: usize = 64;
/// The fewest whole rows that are sent at once when the loss is greater than that.
const WHOLE_ROWS: usize = 8;

/// Walks through a picture in reading order. Nothing before its position is dirty.
#[derive(Debug)]
pub struct Planner {
    costs: Costs,
    /// The position, as the index of a cell.
    index: usize,
    /// The row of that cell. Keeping count saves a division.
    y: usize,
    /// The first row at which a fill of whole rows has not been tried.
    untried_row: usize,
    /// The clean cells skipped so far, less the cost of the windows.
    saving: isize,
}

impl Planner {
    /// Starts at the top left of a picture.
    #[inline]
    pub fn new<M: Module>(options: &Options) -> Self {
        Self {
            costs: Costs::new::<M>(options),
            index: 0,
            y: 0,
            untried_row: 0,
            saving: 0,
        }
    }

    /// Goes back to the top left, for another picture on the same display.
    pub fn restart(&mut self) {
        (self.index, self.y, self.untried_row, self.saving) = (0, 0, 0, 0);
    }

    /// Returns the next window and marks it as sent, or returns `None` if no cell is dirty.
    ///
    /// If the window comes with a value, the engine is to fill it with that. Otherwise its cells are to
    /// be sent. No window crosses from above `split_row` into it.
    #[inline(never)]
    pub fn next<M: Module, P: Picture<M>>(
        &mut self,
        picture: &mut P,
        split_row: usize,
    ) -> Option<(Window, Option<Value<M, P>>)> {
        self.skip_clean(picture)?;
        let is_losing = self.pay_for_window::<M>();
        let Window { width, height, .. } = picture.rows();
        let bottom = if self.y < split_row {
            split_row
        } else {
            height
        };

        // A solid block is looked for first, because growing would join it to its neighbours.
        let mut window = self.take_run(picture);
        let mut fill = self.fill_solid_block(picture, &mut window, bottom);
        if fill.is_none() {
            if is_losing {
                // Whole rows are sent. Their number about doubles each time, so a few windows finish the frame.
                window.height = (bottom - self.y).min(self.y + WHOLE_ROWS);
            }
            while window.bottom() < bottom && grow(picture, &self.costs, &mut window) {}
            fill = self.fill_background(picture, &mut window, bottom);
        }

        if fill.is_some() {
            // The cells that differ from the fill are now dirty, so this row is searched again.
            self.index = self.y * width;
        } else if is_losing || width - window.width <= self.costs.write {
            // Whole rows are contiguous in memory, so they go out in a single write.
            (window.x, window.width, self.index) = (0, width, window.bottom() * width);
        }
        picture.mark_sent(&window, fill);
        Some((window, fill))
    }

    /// Moves to the next dirty cell. Returns `None` if there is none.
    fn skip_clean<M: Module>(&mut self, picture: &impl Picture<M>) -> Option<()> {
        let dirty = picture.next_dirty(self.index)?;
        self.saving += dirty.wrapping_sub(self.index) as isize;
        self.index = dirty;
        while dirty >= (self.y + 1) * picture.rows().width {
            self.y += 1;
        }
        Some(())
    }

    /// Counts the cost of one more window, and returns whether the earlier ones have cost too much.
    /// This one is not held against them, because a whole frame needs one window too.
    fn pay_for_window<M: Module>(&mut self) -> bool {
        let tolerated_loss = (M::Size::COLUMNS * M::Size::ROWS / LOSS_DIVISOR) as isize;
        let is_losing = self.saving < -tolerated_loss;
        self.saving -= self.costs.window as isize;
        is_losing
    }

    /// Returns the run that starts at the position, and moves past it.
    fn take_run<M: Module>(&mut self, picture: &impl Picture<M>) -> Window {
        let (start, width) = (self.index, picture.rows().width);
        self.index = run_end(picture, &self.costs, start, (self.y + 1) * width);
        Window {
            x: start - self.y * width,
            y: self.y,
            width: self.index - start,
            height: 1,
        }
    }

    fn has_engine<M: Module>(&self) -> bool {
        M::Chip::DIALECT.is_inline() && self.costs.fill < usize::MAX
    }

    /// If `run` starts with the top edge of a block of one colour that is worth filling, this replaces
    /// it with that block and returns the colour.
    fn fill_solid_block<M: Module, P: Picture<M>>(
        &self,
        picture: &P,
        run: &mut Window,
        bottom: usize,
    ) -> Option<Value<M, P>> {
        if !self.has_engine::<M>() || run.width <= fills::SAMPLE_STEP {
            return None;
        }
        let start = self.index - run.width;
        let is_solid = |&index: &usize| picture.value(index) == picture.value(start);
        let mut block = Window {
            width: (start..self.index).take_while(is_solid).count(),
            height: bottom - run.y,
            ..*run
        };
        if block.width <= fills::SAMPLE_STEP {
            return None;
        }
        fills::find(picture, &mut block, &self.costs, 1).inspect(|_| *run = block)
    }

    /// If the background of `window` is worth filling, or that of whole rows which start beside it,
    /// this replaces the window with that area and returns the colour.
    fn fill_background<M: Module, P: Picture<M>>(
        &mut self,
        picture: &P,
        window: &mut Window,
        bottom: usize,
    ) -> Option<Value<M, P>> {
        if !self.has_engine::<M>() {
            return None;
        }
        let (mut area, mut fill) = (*window, None);
        if window.area() > self.costs.fill {
            fill = fills::find(picture, &mut area, &self.costs, self.costs.joined_row);
        }
        // Scattered changes make windows that are too small to fill, but whole rows of them may pay.
        while fill.is_none() && self.untried_row < window.bottom() {
            let y = self.untried_row.max(self.y);
            area = Window {
                y,
                height: bottom - y,
                ..picture.rows()
            };
            fill = fills::find(picture, &mut area, &self.costs, self.costs.joined_row);
            self.untried_row = fill.map_or(y + SKIPPED_ROWS, |_| area.bottom());
        }
        fill.inspect(|_| *window = area)
    }
}

/// Returns the index past the run whose first dirty cell is `start`. The run ends by `limit`.
#[inline(never)]
fn run_end<M: Module>(
    picture: &impl Picture<M>,
    costs: &Costs,
    start: usize,
    limit: usize,
) -> usize {
    // With this limit the compiler can leave the bounds checks out of the loop.
    let limit = (limit - 1).min(M::Size::COLUMNS * M::Size::ROWS - 1);
    let mut last = start;
    // The search runs backwards from the farthest cell that is worth joining. In a dense run that cell is
    // dirty, so the cells before it need not be looked at.
    let (reach, mut next) = (costs.window + 1, start);
    loop {
        if picture.is_dirty(next) {
            if next >= limit {
                return next + 1;
            }
            (last, next) = (next, next + reach);
            if next > limit {
                next = limit;
            }
        } else {
            next -= 1;
            if next <= last {
                return last + 1;
            }
        }
    }
}

/// Extends `window` over the dirty cells in the row below it, if that pays. Returns whether it did.
#[inline(never)]
fn grow<M: Module>(picture: &impl Picture<M>, costs: &Costs, window: &mut Window) -> bool {
    let row = window.bottom() * picture.rows().width;
    // Taking in a dirty cell further to the side than this would waste more than its row saves.
    let saving = costs.joined_row;
    let mut from = row + window.x.saturating_sub(saving);
    let limit = row + (window.right() + saving).min(picture.rows().width);
    let (mut left, mut right, mut cost_apart) = (window.x, window.right(), 0);
    while let Some(start) = picture.first_dirty(from, limit) {
        let end = run_end(picture, costs, start, limit);
        cost_apart += end - start + saving + (end - start) / CELLS_SCANNED_PER_CELL_SENT;
        left = left.min(start - row);
        right = right.max(end - row);
        // The run ended because the cells up to here are clean.
        from = end + costs.window + 1;
    }
    let grown = Window {
        x: left,
        y: window.y,
        width: right - left,
        height: window.height + 1,
    };
    let pays = grown.area() - window.area() < cost_apart;
    if pays {
        *window = grown;
    }
    pays
}
