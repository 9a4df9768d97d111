//! Moves pixels within a frame, and decides whether the chip makes the same move.

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::prelude::{DrawTarget, Point};
use embedded_graphics_core::primitives::Rectangle;

use super::buffer::Frame;
use super::canvas::Canvas;
use super::layout::Layout;
use super::picture::Picture;
use super::ram::RamMap;
use super::scroll_state::{ChipMove, ScrollState};
use super::storage::Storage;
use super::tracking::{Tracker, Tracking};
use crate::graphic::chip::Chip;
use crate::graphic::chip::engine::EngineMode;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::options::Options;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// Moves the pixels inside `area` by `offset`.
    ///
    /// Pixels that leave the area are dropped. The part of the area that they vacate becomes black,
    /// or index 0 in a palette frame. `area` and `offset` may be of any size.
    ///
    /// If it can, the next flush has the chip make the same move in its own RAM, and then sends
    /// only the new pixels. That works for one area between two flushes. Otherwise, the flush sends
    /// the moved pixels like any other change.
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

    /// Moves whole cells, and leaves it to the next flush to have the chip follow.
    fn move_cells(&mut self, area: Window, movement: Movement) {
        let mut offset = movement.offset().map(|distance| distance as i16);
        match self.scroll {
            // Several scrolls of one area add up to a single move.
            ScrollState::Moved {
                area: same,
                offset: earlier,
            } if same == area.into() => {
                offset = [0, 1].map(|axis| offset[axis].saturating_add(earlier[axis]));
            }
            _ => self.cancel_scroll(),
        }
        let width = self.rows().width;
        let (cells, tracker) = self.parts_mut();
        S::move_cells(cells, width, movement);
        tracker.cells_moved(width, area, movement);
        let area = area.into();
        self.scroll = ScrollState::Moved { area, offset };
        self.follow_scroll = Some(Self::next_chip_move);
    }

    /// Gives up on having the chip follow, so that what has moved is sent as plain changes.
    fn cancel_scroll(&mut self) {
        if let ScrollState::Moved { area, offset } = self.scroll {
            let (width, area) = (self.rows().width, area.into());
            let (cells, tracker) = self.parts_mut();
            tracker.glass_stayed(cells, width, area, sum_of_moves(area, offset));
        }
        self.scroll = ScrollState::Idle;
    }

    /// Returns the next thing to do for the chip to follow the scroll, or `None` if that was all.
    fn next_chip_move(
        &mut self,
        options: &Options,
        map: &RamMap<M>,
        start_line: u8,
    ) -> Option<ChipMove<M::Chip>> {
        match self.scroll {
            ScrollState::Idle => None,
            ScrollState::Moved { area, offset } => {
                let movement = sum_of_moves(area.into(), offset)
                    .filter(|movement| movement.source != movement.target && !options.is_plain);
                let first_move = match movement {
                    Some(movement) if RamMap::<M>::SCROLLS_BY_START_LINE => {
                        self.move_start_line(movement, start_line)
                    }
                    Some(movement) => self.start_copying(movement, options),
                    None => None,
                };
                if first_move.is_none() {
                    self.cancel_scroll();
                }
                first_move
            }
            ScrollState::Copying { source, target } => {
                let (source, target) = (source.into(), target.into());
                let mut rest = Movement { source, target };
                let strip = rest.take_part(options.copies_overlaps::<M::Chip>());
                self.set_left_to_copy(rest);
                Some(ChipMove::Engine(map.copy(strip)))
            }
        }
    }

    /// Follows `movement` with the start line, if that can be done and is worth it.
    fn move_start_line(&mut self, movement: Movement, start_line: u8) -> Option<ChipMove<M::Chip>> {
        let (screen, Movement { source, target }) = (self.rows(), movement);
        let is_along_ram_columns = source.x == target.x && !self.layout.chip_transposes();
        // What scrolls off the screen stays in RAM, where a start line that the program has set would
        // bring it into view.
        if start_line != 0 || !is_along_ram_columns || 2 * target.area() < screen.area() {
            return None;
        }
        self.tracker.glass_moved(screen.width, movement);
        // The start line moves the whole glass, so everything outside the target must be sent again.
        for rest in screen.around(Some(target)) {
            self.mark_dirty(rest, |_| true);
        }
        self.scroll = ScrollState::Idle;
        let ram_rows = usize::from(M::Chip::ROWS);
        let rows = ((ram_rows + source.y - target.y) % ram_rows) as u8;
        Some(ChipMove::StartLine { rows })
    }

    /// Follows `movement` with the engine's copy command, if that is faster than sending the cells.
    fn start_copying(
        &mut self,
        movement: Movement,
        options: &Options,
    ) -> Option<ChipMove<M::Chip>> {
        let (cells, cell_size) = (movement.source.area(), Layout::<M>::CELL_SIZE);
        if !options.engine.pays::<M::Chip>(cells, cell_size) {
            return None;
        }
        self.tracker.glass_moved(self.rows().width, movement);
        self.set_left_to_copy(movement);
        // The program may have left the engine set to invert what it copies.
        let plain_copies = Instruction::engine_mode(EngineMode::default());
        Some(ChipMove::Engine(plain_copies))
    }

    fn set_left_to_copy(&mut self, Movement { source, target }: Movement) {
        self.scroll = if source.area() == 0 {
            ScrollState::Idle
        } else {
            let (source, target) = (source.into(), target.into());
            ScrollState::Copying { source, target }
        };
    }
}

/// Returns what is still within `area` after it has been scrolled by `offset` in all.
fn sum_of_moves(area: Window, [right, down]: [i16; 2]) -> Option<Movement> {
    Movement::within(area, Point::new(right.into(), down.into()))
}
