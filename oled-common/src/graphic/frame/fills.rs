//! Finds rows that are mostly of one colour. The drawing engine fills those, and only the cells of
//! other colours are then sent on top.
//!
//! The choice rests on a sample of the cells, and a poor choice still gives the right picture. A fill
//! is made only if it leaves fewer of the samples dirty than there were, so a flush always ends.

use super::costs::Costs;
use super::picture::{Picture, Value};
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;

/// One in so many cells of a row is sampled. Each row's samples lie one cell further to the right.
pub const SAMPLE_STEP: usize = 4;

/// Looks for a fill that starts at the top of `rows` and has their width. If one pays, this shortens
/// `rows` to the height that pays best, and returns the value to fill them with.
///
/// `dirty_cost` is what each dirty cell would cost without the fill. It is 1 in a solid block, and
/// more where the dirty cells are scattered and each has its share of a window to pay.
#[inline(never)]
pub fn find<M: Module, P: Picture<M>>(
    picture: &P,
    rows: &mut Window,
    costs: &Costs,
    dirty_cost: usize,
) -> Option<Value<M, P>> {
    let (width, stride) = (rows.width, picture.rows().width);
    let mut start = rows.y * stride + rows.x;

    // Three cells of the top row are sampled. If two match, that is the background, or else the last is.
    let left = picture.value(start + width / 8)?;
    let background = if left == picture.value(start + width / 2)? {
        left
    } else {
        picture.value(start + width * 7 / 8)?
    };

    // What the rows so far would cost without the fill, and what would be left to send after it.
    let (mut without_fill, mut after_fill) = (0_u32, 0_u32);
    // The gain starts above zero, so that one stray sample in a wide row does not count as one.
    let (mut height, mut best_height, mut best_gain) = (0, 0, width as i32 / 8);
    while height < rows.height {
        let first = start + (rows.y + height).wrapping_sub(rows.x) % SAMPLE_STEP;
        let (dirty, foreground) = sample(picture, first, start + width, background);
        without_fill += (SAMPLE_STEP * dirty_cost) as u32 * dirty;
        after_fill += (SAMPLE_STEP * costs.joined_row) as u32 * foreground;
        (start, height) = (start + stride, height + 1);

        // Without the fill, the rows can at worst be sent whole.
        let area = width * height;
        let gain = without_fill.min(area as u32) as i32 - (after_fill + costs.engine(area)) as i32;
        if gain > best_gain {
            (best_height, best_gain) = (height, gain);
        } else if best_height == 0 || gain + (costs.fill as i32) < best_gain {
            // The first row does not pay, or a second fill further down would be cheaper than going on.
            break;
        }
    }
    rows.height = best_height;
    (best_height > 0 && best_gain as usize > costs.fill).then_some(background)
}

/// Returns how many samples from `index` up to `end` are dirty, and how many are not `background`.
#[inline(never)]
fn sample<M: Module, P: Picture<M>>(
    picture: &P,
    mut index: usize,
    end: usize,
    background: Value<M, P>,
) -> (u32, u32) {
    // With this limit the compiler can leave the bounds checks out of the loop.
    let end = end.min(M::Size::COLUMNS * M::Size::ROWS);
    let (mut dirty, mut foreground) = (0, 0);
    while index < end {
        if picture.is_dirty(index) {
            dirty += 1;
        }
        if picture.value(index) != Some(background) {
            foreground += 1;
        }
        index += SAMPLE_STEP;
    }
    (dirty, foreground)
}
