//! Finds rows that are mostly of one colour, which the drawing engine then fills, leaving the rest
//! of them to be sent on top.
//!
//! The choice rests on a sample of the cells. Any choice gives the right picture. A fill is made
//! only if it lowers the number of changed cells among the samples, so a flush always ends.

use super::changes::{Changes, Value};
use super::planner::Costs;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;

/// Every so many cells of a row are sampled, starting one further right in each row.
pub const SAMPLE_STEP: usize = 4;

/// Cuts `rows` down to the fill from their top that pays best, and gives its value. The colour is
/// the one that most of three cells in the top row have. Without the fill, each changed cell would
/// cost as much as `changed_weight` in a long run.
#[inline(never)]
pub fn find<M: Module, C: Changes<M>>(
    changes: &C,
    rows: &mut Window,
    costs: &Costs,
    changed_weight: usize,
) -> Option<Value<M, C>> {
    let (width, stride) = (rows.width, changes.extent().width);
    let mut start = rows.y * stride + rows.x;
    let (left, middle) = (
        changes.value(start + width / 8)?,
        changes.value(start + width / 2)?,
    );
    let background = if left == middle {
        left
    } else {
        changes.value(start + width * 7 / 8)?
    };
    // Both in cells: a sample stands for scattered ones, each with its share of a window.
    let (mut changed, mut foreign) = (0_u32, 0_u32);
    let weight = (SAMPLE_STEP * costs.joined_row) as u32;
    // In a wide row, one stray sample is no gain yet.
    let (mut height, mut best_height, mut best_gain) = (0, 0, width as i32 / 8);
    while height < rows.height {
        let first = start + (rows.y + height).wrapping_sub(rows.x) % SAMPLE_STEP;
        let samples = sample(changes, first, start + width, background);
        changed += (changed_weight * SAMPLE_STEP) as u32 * samples.0;
        foreign += weight * samples.1;
        (start, height) = (start + stride, height + 1);
        let area = width * height;
        let gain = changed.min(area as u32) as i32 - (foreign + costs.engine(area)) as i32;
        if gain > best_gain {
            (best_height, best_gain) = (height, gain);
        } else if best_height == 0 || gain + (costs.fill as i32) < best_gain {
            break;
        }
    }
    rows.height = best_height;
    (best_height > 0 && best_gain as usize > costs.fill).then_some(background)
}

/// How many samples from `index` up to `end` are changed, and how many are not `background`.
#[inline(never)]
fn sample<M: Module, C: Changes<M>>(
    changes: &C,
    mut index: usize,
    end: usize,
    background: Value<M, C>,
) -> (u32, u32) {
    // This limit spares the loop its bounds checks.
    let end = end.min(M::Size::COLUMNS * M::Size::ROWS);
    let (mut changed, mut foreign) = (0, 0);
    while index < end {
        if changes.is_changed(index) {
            changed += 1;
        }
        if changes.value(index) != Some(background) {
            foreign += 1;
        }
        index += SAMPLE_STEP;
    }
    (changed, foreign)
}
