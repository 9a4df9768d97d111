//! Moves pixels within a frame, and has the chip make the same move where that is cheaper.
//!
//! The choice needs both the old and the new picture. A diffed frame keeps the old one in its copy of
//! the glass, so it chooses at the flush, after all drawing. A frame with marks is about to lose it, so it
//! chooses at once, and its marks then describe the glass as it will be after the chip's move.

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::prelude::{DrawTarget, Point};
use embedded_graphics_core::primitives::Rectangle;

use super::buffer::Frame;
use super::canvas::Canvas;
use super::glass_move::GlassMove;
use super::picture::Picture;
use super::ram::RamMap;
use super::scroll_state::{ChipMove, ScrollState};
use super::storage::Storage;
use super::tracking::{Tracker, Tracking};
use crate::graphic::chip::Chip;
use crate::graphic::chip::engine::EngineMode;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

/// Scrolls stop being added up at this distance, well before their sum could overflow.
const LONGEST_SUM: u16 = 1 << 14;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// Moves the pixels inside `area` by `offset`.
    ///
    /// Pixels that leave the area are dropped. The part of the area that they vacate becomes black,
    /// or index 0 in a palette frame. `area` and `offset` may be of any size.
    ///
    /// The next flush can have the chip make the same move in its own RAM, and then send only the new
    /// pixels. It does so where it expects that to be cheaper than sending what changed. A diffed frame
    /// judges best, because it decides after all drawing. The chip follows one area between two flushes.
    ///
    /// | Chip | What it can move by itself |
    /// |---|---|
    /// | SSD1331 and SSD1332 in colour, with the engine on | Any area, in any direction. |
    /// | The other chips, and grey glass | An area that moves vertically on the upright glass, if at least half a screen of it stays in view. On colour glass, the display must not be rotated by 90 or 270 degrees. |
    ///
    /// The chips in the second row do it by changing the start line, so the picture then no longer
    /// starts at the first row of RAM. All drawing calls allow for that. Commands that name rows of
    /// RAM, such as the hardware scroll, do not, and neither does a display that is started with
    /// `take_over`. `recover` moves the picture's start back to the first row.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use ssd1331::{Adafruit684, DiffedFrame};
    ///
    /// fn make_room_for_a_line(frame: &mut DiffedFrame<Adafruit684>) {
    ///     frame.scroll(&frame.bounding_box(), Point::new(0, -10));
    /// }
    /// ```
    pub fn scroll(&mut self, area: &Rectangle, offset: Point) {
        let layout = self.layout;
        let Some(pixels) = layout.pixels(layout.cells()).clip(area) else {
            return;
        };
        let movement = Movement::within(pixels, offset);
        if let Some(Movement { source, target }) = movement {
            match [pixels, source, target].map(|window| layout.whole_cells(window)) {
                [Some(area), Some(source), Some(target)] => {
                    self.move_cells(area, Movement { source, target });
                }
                _ => self.move_pixels(Movement { source, target }),
            }
        }
        let blank = S::unpack(layout, bytemuck::zeroed(), 0);
        for vacated in pixels.around(movement.map(|movement| movement.target)) {
            let Ok(()) = self.fill_solid(&vacated.rectangle(), blank);
        }
    }

    /// Moves grey pixels that change their place within a cell. The chip cannot follow that, so it is
    /// done as ordinary drawing.
    fn move_pixels(&mut self, movement: Movement) {
        movement.for_each(|[x, y], [to_x, to_y]| {
            if let Some(color) = self.pixel(Point::new(x as i32, y as i32)) {
                let value = S::pack(self.layout, color);
                Canvas::new(self).set_pixel(to_x, to_y, value);
            }
        });
    }

    /// Moves whole cells, and notes the move for the next flush.
    fn move_cells(&mut self, area: Window, movement: Movement) {
        let earlier = match self.scroll {
            // Several scrolls of one area add up to a single move.
            ScrollState::Moved { area: same, offset }
                if same == area.into()
                    && offset.iter().all(|sum| sum.unsigned_abs() < LONGEST_SUM) =>
            {
                Some(offset)
            }
            // The marks already count on the chip making the earlier move.
            ScrollState::Moved { .. } if T::Tracker::<M, S>::MARKS_WRITES => None,
            _ => Some([0, 0]),
        };
        let width = self.rows().width;
        let is_noted = earlier.is_some()
            && (!T::Tracker::<M, S>::MARKS_WRITES || self.choose_glass_move(area, movement));
        let (cells, tracker) = self.parts_mut();
        movement.for_each_index(width, |from, to| {
            let old = S::replace(cells, to, from);
            if !is_noted && old != S::get(cells, to) {
                tracker.mark_dirty(cells, to);
            }
        });
        if let Some(earlier) = earlier.filter(|_| is_noted) {
            // The tracker already allows for these blanks, so they must not be marked as drawing is.
            for vacated in area.around(Some(movement.target)) {
                for row in vacated.index_ranges(width) {
                    S::fill(cells, row, bytemuck::zeroed());
                }
            }
            let step = movement.offset();
            let offset = [0, 1].map(|axis| earlier[axis] + step[axis] as i16);
            let is_added = matches!(self.scroll, ScrollState::Moved { .. });
            if is_added && T::Tracker::<M, S>::MARKS_WRITES && !RamMap::<M>::SCROLLS_BY_START_LINE {
                // The engine makes one copy for all the moves. So the marks may be wrong outside its target,
                // and in the cells that this move has vacated.
                for kept in [Some(movement), sum_of_moves(area, offset)] {
                    for unknown in area.around(kept.map(|kept| kept.target)) {
                        self.mark_dirty(unknown, |_| true);
                    }
                }
            }
            let area = area.into();
            self.scroll = ScrollState::Moved { area, offset };
            self.follow_scroll = Some(Self::next_chip_move);
        }
    }

    /// Returns whether the chip should make `movement`. If so, the tracker now assumes that it has.
    fn choose_glass_move(&mut self, area: Window, movement: Movement) -> bool {
        let (glass_move, options) = (GlassMove { area, movement }, self.options);
        let pays = glass_move.pays(self, &options);
        if pays {
            glass_move.track(self);
        }
        pays
    }

    /// Returns the next thing to do for the chip to follow the scroll, or `None` if that was all.
    fn next_chip_move(&mut self, map: &RamMap<M>) -> Option<ChipMove<M::Chip>> {
        match core::mem::replace(&mut self.scroll, ScrollState::Idle) {
            ScrollState::Idle => None,
            ScrollState::Moved { area, offset } => {
                let (area, down) = (area.into(), i32::from(offset[1]));
                let movement = sum_of_moves(area, offset);
                if !T::Tracker::<M, S>::MARKS_WRITES {
                    movement.filter(|movement| self.choose_glass_move(area, *movement))?;
                } else if self.options.is_plain {
                    // The program has set a start line since it scrolled, so the marks are wrong.
                    self.mark_dirty(self.rows(), |_| true);
                    return None;
                }
                if RamMap::<M>::SCROLLS_BY_START_LINE {
                    let rows = (-down).rem_euclid(M::Chip::ROWS.into()) as u8;
                    return Some(ChipMove::StartLine { rows });
                }
                self.set_left_to_copy(movement.filter(|_| offset != [0, 0])?);
                // The program may have left the engine set to invert what it copies.
                let plain_copies = Instruction::engine_mode(EngineMode::default());
                Some(ChipMove::Engine(plain_copies))
            }
            ScrollState::Copying { source, target } => {
                let (source, target) = (source.into(), target.into());
                let mut rest = Movement { source, target };
                let strip = rest.take_part(self.options.copies_overlaps::<M::Chip>());
                self.set_left_to_copy(rest);
                Some(ChipMove::Engine(map.copy(strip)))
            }
        }
    }

    fn set_left_to_copy(&mut self, Movement { source, target }: Movement) {
        if source.area() > 0 {
            let (source, target) = (source.into(), target.into());
            self.scroll = ScrollState::Copying { source, target };
        }
    }
}

/// Returns what is still within `area` after it has been scrolled by so many cells in all.
fn sum_of_moves(area: Window, [right, down]: [i16; 2]) -> Option<Movement> {
    Movement::within(area, Point::new(right.into(), down.into()))
}
