//! Covers a picture's changes with windows, chosen by cost.
//!
//! Changes join into a run when the cells between them cost less than another window. The first
//! run in reading order starts a window, which grows downwards for as long as taking in the next
//! row costs less than that row's runs would as windows of their own.
//!
//! Where a [fill](super::fills) by the drawing engine leaves less to send, it goes first.
//!
//! Each choice looks only one row ahead, so where windows are dear they can cost more than the
//! unchanged cells that they skip. The planner keeps count, and sends whole rows while that is so.

use super::changes::{Changes, Value};
use super::fills;
use super::layout::Layout;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::chip::setup::Setup;
use crate::graphic::pixel::window::Window;

/// A row that is left for later is searched again, which takes about this share of sending it.
const CELLS_SCANNED_PER_CELL_SENT: usize = 16;

/// Where no fill of whole rows starts, the next try is so much further down.
const SKIPPED_ROWS: usize = 3;

/// By what share of a frame the windows may cost more than the cells that they skip.
const LOSS_DIVISOR: usize = 64;

/// The fewest whole rows that are sent after such a loss.
const WHOLE_ROWS: usize = 8;
/// It keeps the sums within a 16-bit `usize`, and limits no wider one.
const MOST_WRITE_COST: usize = usize::MAX / 256;

/// What things cost on one display, in cells that take as long to send.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Another window.
    pub window: usize,
    /// What a row saves by joining the window above it: the commands, but not the planning.
    pub joined_row: usize,
    /// Another write, beyond what it takes on a microcontroller's SPI.
    pub write: usize,
    /// The smallest fill by the drawing engine. It is beyond any area if the engine is not used.
    pub fill: usize,
    /// Filling 256 cells.
    fill_256: usize,
}

impl Costs {
    #[inline]
    pub fn new<M: Module>(setup: &Setup<M::Chip>) -> Self {
        let (dialect, cell_size) = (M::Chip::DIALECT, Layout::<M>::CELL_SIZE);
        let write = usize::from(setup.write_cost).min(MOST_WRITE_COST) / cell_size;
        let (base, writes) = (
            dialect.window_cost() / cell_size,
            dialect.window_writes() * write,
        );
        let (fill, fill_256) = setup.engine.costs::<M::Chip>(cell_size);
        Self {
            window: base + writes,
            joined_row: base.div_ceil(2) + writes,
            write,
            fill: fill.saturating_add(write),
            fill_256,
        }
    }

    /// The engine's work on `area` cells.
    pub const fn engine(&self, area: usize) -> u32 {
        area as u32 * self.fill_256 as u32 / 256
    }
}

/// A position in a picture, before which nothing is left to send.
#[derive(Debug)]
pub struct Planner {
    costs: Costs,
    index: usize,
    y: usize,
    /// The first row that has not been searched for a fill, beyond single windows.
    unexamined: usize,
    /// The cells skipped so far, less the cost of the windows.
    saving: isize,
}

impl Planner {
    #[inline]
    pub fn new<M: Module>(setup: &Setup<M::Chip>) -> Self {
        Self {
            costs: Costs::new::<M>(setup),
            index: 0,
            y: 0,
            unexamined: 0,
            saving: 0,
        }
    }

    /// The next window, which then counts as done, and the value to fill it with unless its cells
    /// are to be sent. No window reaches from above `split_row` into it.
    #[inline(never)]
    pub fn next<M: Module, C: Changes<M>>(
        &mut self,
        changes: &mut C,
        split_row: usize,
    ) -> Option<(Window, Option<Value<M, C>>)> {
        let width = changes.extent().width;
        let before = self.index;
        self.seek(changes)?;
        self.saving += self.index.wrapping_sub(before) as isize;
        let is_losing = self.saving < -((M::Size::COLUMNS * M::Size::ROWS / LOSS_DIVISOR) as isize);
        // Only now, since a whole frame needs one window too.
        self.saving -= self.costs.window as isize;
        let bottom = if self.y < split_row {
            split_row
        } else {
            changes.extent().height
        };
        let (start, row_start) = (self.index, self.y * width);
        let end = run_end(changes, &self.costs, self.index, row_start + width);
        let mut window = Window {
            x: self.index - row_start,
            y: self.y,
            width: end - self.index,
            height: 1,
        };
        self.index = end;

        let below = Window {
            height: bottom - self.y,
            ..window
        };
        let has_engine = M::Chip::DIALECT.is_inline() && self.costs.fill < usize::MAX;
        let (mut rows, mut fill) = (below, None);
        // A solid block is found before it is joined to its neighbours.
        if has_engine && window.width > fills::SAMPLE_STEP {
            let is_solid = |&index: &usize| changes.value(index) == changes.value(start);
            rows.width = (start..end).take_while(is_solid).count();
            if rows.width > fills::SAMPLE_STEP {
                fill = fills::find(changes, &mut rows, &self.costs, 1);
            }
        }
        if fill.is_none() {
            if is_losing {
                // Ever more of them, so that these windows are few.
                window.height = below.height.min(self.y + WHOLE_ROWS);
            }
            while window.bottom() < bottom && grow(changes, &self.costs, &mut window) {}
            // Scattered changes on one background make small windows, but whole rows may pay.
            if has_engine && window.area() > self.costs.fill {
                rows = window;
                fill = fills::find(changes, &mut rows, &self.costs, self.costs.joined_row);
            }
            while has_engine && fill.is_none() && self.unexamined < window.bottom() {
                let y = self.unexamined.max(self.y);
                rows = Window {
                    x: 0,
                    y,
                    width,
                    height: bottom - y,
                };
                fill = fills::find(changes, &mut rows, &self.costs, self.costs.joined_row);
                self.unexamined = if fill.is_some() {
                    rows.bottom()
                } else {
                    y + SKIPPED_ROWS
                };
            }
        }
        if fill.is_some() {
            (window, self.index) = (rows, row_start);
        } else if is_losing || width - window.width <= self.costs.write {
            // Whole rows go in one write.
            (window.x, window.width, self.index) = (0, width, window.bottom() * width);
        }
        changes.mark_sent(&window, fill);
        Some((window, fill))
    }

    /// Moves to the next changed cell.
    fn seek<M: Module, C: Changes<M>>(&mut self, changes: &C) -> Option<()> {
        let next = changes.next_change(self.index);
        self.index = next.unwrap_or(changes.extent().width * changes.extent().height);
        while next? >= (self.y + 1) * changes.extent().width {
            self.y += 1;
        }
        Some(())
    }
}

/// The end of the run whose first changed cell is `start`.
#[inline(never)]
fn run_end<M: Module, C: Changes<M>>(
    changes: &C,
    costs: &Costs,
    start: usize,
    limit: usize,
) -> usize {
    // This limit spares the loop its bounds checks.
    let limit = (limit - 1).min(M::Size::COLUMNS * M::Size::ROWS - 1);
    let mut last = start;
    // Looking back from the farthest cell worth joining crosses a dense run in strides.
    loop {
        let mut next = (last + costs.window + 1).min(limit);
        while next > last && !changes.is_changed(next) {
            next -= 1;
        }
        if next <= last {
            return last + 1;
        }
        last = next;
    }
}

/// Takes the changes of the row below into `window`, if that pays.
#[inline(never)]
fn grow<M: Module, C: Changes<M>>(changes: &C, costs: &Costs, window: &mut Window) -> bool {
    let row = window.bottom() * changes.extent().width;
    // A change further to the side would waste more than its row saves.
    let saving = costs.joined_row;
    let mut from = row + window.x.saturating_sub(saving);
    let limit = row + (window.right() + saving).min(changes.extent().width);
    let (mut left, mut right, mut apart) = (window.x, window.right(), 0);
    while let Some(start) = changes.first_changed(from, limit) {
        let end = run_end(changes, costs, start, limit);
        apart += end - start + saving + (end - start) / CELLS_SCANNED_PER_CELL_SENT;
        left = left.min(start - row);
        right = right.max(end - row);
        // The run ended because these cells are unchanged.
        from = end + costs.window + 1;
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
