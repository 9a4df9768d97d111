//! What the glass would show if the chip followed a frame's scroll, and whether that is worth it.

use super::costs::Costs;
use super::layout::Layout;
use super::picture::{Picture, Value};
use super::ram::RamMap;
use super::tracking::Tracker;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::options::Options;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

/// Both costs are estimates, so a quarter is added to that of the chip's move before they are compared.
const MARGIN_DIVISOR: u32 = 4;

/// The engine's copy command takes this many bytes, with its parameters.
const COPY_BYTES: usize = 7;

/// A scroll that makes `movement` within `area`.
///
/// A frame with marks judges it before moving its cells. A diffed frame judges it at the flush.
#[derive(Clone, Copy, Debug)]
pub struct GlassMove {
    pub area: Window,
    pub movement: Movement,
}

impl GlassMove {
    /// Whether the chip can make the move, and the flush is then cheaper than without it.
    pub fn pays<M: Module, P: Picture<M>>(self, picture: &P, options: &Options) -> bool {
        let (screen, Movement { source, target }) = (picture.rows(), self.movement);
        let by_start_line = RamMap::<M>::SCROLLS_BY_START_LINE;
        let is_possible = if by_start_line {
            // The start line moves the whole glass, and what should stay in place flickers until it has
            // been sent again. So most of the screen must be meant to move.
            source.x == target.x
                && !picture.layout().chip_transposes()
                && 2 * target.area() >= screen.area()
        } else {
            let cell_size = Layout::<M>::CELL_SIZE;
            options.engine.pays::<M::Chip>(source.area(), cell_size)
        };
        if !is_possible || options.is_plain || source == target {
            return false;
        }

        let costs = Costs::new::<M>(options);
        let bounds = if by_start_line { screen } else { self.area };
        let mut moved = costs.window as u32;
        let mut left_to_copy = self.movement;
        while !by_start_line && left_to_copy.source.area() > 0 {
            left_to_copy.take_part(options.copies_overlaps::<M::Chip>());
            moved += (COPY_BYTES.div_ceil(Layout::<M>::CELL_SIZE) + costs.write) as u32;
        }
        if has_record(picture) {
            let distance = self.distance(screen.width);
            moved += self.estimate(picture, target, &costs, u32::MAX, |_| Some(distance));
        }
        for rest in bounds.around(Some(target)) {
            let distance = |y| self.distance_outside_target::<M>(screen, y);
            moved += self.estimate(picture, rest, &costs, u32::MAX, distance);
        }
        let limit = moved + moved / MARGIN_DIVISOR;
        self.estimate(picture, bounds, &costs, limit, |_| Some(0)) > limit
    }

    /// Makes the picture's tracker assume that the chip has made the move.
    pub fn track<M: Module, P: Picture<M>>(self, picture: &mut P) {
        let screen = picture.rows();
        let has_record = has_record(picture);
        let tracker = picture.parts_mut().1;
        let by_start_line = RamMap::<M>::SCROLLS_BY_START_LINE;
        if has_record && by_start_line {
            let first = match self.distance(screen.width) {
                up @ 0.. => up.unsigned_abs(),
                down => screen.area() - down.unsigned_abs(),
            };
            rotate(screen.area(), first, |a, b| tracker.swap(a, b));
        } else if has_record {
            let carry = |from, to| tracker.carry(from, to);
            self.movement.for_each_index(screen.width, carry);
        }

        let bounds = if by_start_line { screen } else { self.area };
        for rest in bounds.around(Some(self.movement.target)) {
            for y in rest.y..rest.bottom() {
                let distance = self.distance_outside_target::<M>(screen, y);
                // A copy of the glass finds the differences by itself, wherever it knows the glass.
                if P::Tracker::MARKS_WRITES || distance.is_none() {
                    for x in rest.x..rest.right() {
                        let index = y * screen.width + x;
                        let origin = distance.map(|it| index.wrapping_add_signed(it));
                        if origin.and_then(|it| picture.value(it)) != self.wanted(picture, x, y) {
                            let (cells, tracker) = picture.parts_mut();
                            tracker.mark_dirty(cells, index);
                        }
                    }
                }
            }
        }
    }

    /// Returns what to add to the index of a cell in the target, to get the index that it came from.
    fn distance(self, width: usize) -> isize {
        let [right, down] = self.movement.offset();
        -(down * width as isize + right)
    }

    /// Returns the same for the cells of row `y` that are outside the target, or `None` if it is not
    /// known what the glass will show there.
    fn distance_outside_target<M: Module>(self, screen: Window, y: usize) -> Option<isize> {
        if !RamMap::<M>::SCROLLS_BY_START_LINE {
            // The engine leaves these cells as they are.
            return Some(0);
        }
        let (distance, cells) = (self.distance(screen.width), screen.area() as isize);
        if y.wrapping_add_signed(-self.movement.offset()[1]) < screen.height {
            Some(distance)
        } else if screen.height == usize::from(M::Chip::ROWS) {
            // Glass that shows all of RAM brings back at one edge what has left at the other.
            Some(distance - cells * distance.signum())
        } else {
            None
        }
    }

    /// Returns the value that a cell has after the scroll.
    #[inline]
    fn wanted<M: Module, P: Picture<M>>(
        self,
        picture: &P,
        x: usize,
        y: usize,
    ) -> Option<Value<M, P>> {
        let width = picture.rows().width;
        if !P::Tracker::MARKS_WRITES || !self.area.contains(x, y) {
            picture.value(y * width + x)
        } else if self.movement.target.contains(x, y) {
            picture.value((y * width + x).wrapping_add_signed(self.distance(width)))
        } else {
            Some(bytemuck::zeroed())
        }
    }

    /// Estimates what a flush of `window` would cost after a move, and stops counting above `limit`. For each
    /// row, `distance` returns the offset to the cells of the present glass that it would then show.
    #[inline]
    fn estimate<M: Module, P: Picture<M>>(
        self,
        picture: &P,
        window: Window,
        costs: &Costs,
        limit: u32,
        distance: impl Fn(usize) -> Option<isize>,
    ) -> u32 {
        let ((cells, tracker), width) = (picture.parts(), picture.rows().width);
        let value_if_dirty = |x: usize, y: usize, distance: Option<isize>| {
            let origin = distance.map(|it| (y * width + x).wrapping_add_signed(it));
            let on_glass = origin.and_then(|it| tracker.on_glass(cells, it));
            self.wanted(picture, x, y)
                .filter(|value| Some(*value) != on_glass)
        };
        // The engine fills a solid area for next to nothing, so only the area's top left corner counts.
        // Blank cells do not count at all, because one fill can serve many such areas.
        let is_filled = |x: usize, y: usize, value| {
            let continues = |x, y| value_if_dirty(x, y, distance(y)) == Some(value);
            !RamMap::<M>::SCROLLS_BY_START_LINE
                && (value == bytemuck::zeroed()
                    || x > window.x && continues(x - 1, y)
                    || y > window.y && continues(x, y - 1))
        };
        let (mut cost, mut y) = (0, window.y);
        while y < window.bottom() && cost <= limit {
            let (distance, mut last_dirty) = (distance(y), None);
            for x in window.x..window.right() {
                if value_if_dirty(x, y, distance).is_some_and(|value| !is_filled(x, y, value)) {
                    // As in the planner, a cell joins the run before it or else starts another.
                    cost += match last_dirty.replace(x) {
                        Some(last) if x - last <= costs.window => x - last,
                        _ => 1 + costs.joined_row,
                    } as u32;
                }
            }
            y += 1;
        }
        cost
    }
}

/// Returns `false` for a frame that keeps marks and has none set. The cells that such a frame moves are
/// clean before and after the chip follows, so they need no work.
fn has_record<M: Module, P: Picture<M>>(picture: &P) -> bool {
    !P::Tracker::MARKS_WRITES || picture.next_dirty(0).is_some()
}

/// Rotates `len` elements in place, so that the one at `first` comes first.
fn rotate(len: usize, first: usize, mut swap: impl FnMut(usize, usize)) {
    // Each swap puts one element in its final place. `middle` is where the displaced ones begin.
    let (mut placed, mut middle, mut next) = (0, first, first);
    while placed != next {
        swap(placed, next);
        (placed, next) = (placed + 1, next + 1);
        if next == len {
            next = middle;
        } else if placed == middle {
            middle = next;
        }
    }
}
