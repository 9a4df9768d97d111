//! Moving pixels within a frame, and having the chip make the same move.
//!
//! Marks move with their cells at once, and are taken back if the chip cannot follow. A diffed
//! frame's copy of the glass moves when the chip does.

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::prelude::{DrawTarget, Point};
use embedded_graphics_core::primitives::Rectangle;

use super::buffer::Frame;
use super::changes::Changes;
use super::layout::Layout;
use super::storage::Storage;
use super::tracking::Tracking;
use crate::graphic::chip::engine::EngineMode;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::setup::Setup;
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

/// A step of the chip's part in a scroll. It is a pointer, so that only a program which scrolls
/// links it.
type ChipStep<M, T, S> = fn(
    &mut Frame<M, T, S>,
    &mut Setup<<M as Module>::Chip>,
    Stage,
) -> Option<Instruction<<M as Module>::Chip>>;

/// Where a flush is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    BeforePixels,
    AfterPixels,
}

/// The scrolls of one area since the last flush.
pub struct PendingScroll<M: Module, T: Tracking, S: Storage<M>> {
    step: ChipStep<M, T, S>,
    /// In cells: left, top, width and height.
    area: [u8; 4],
    /// In cells, rightwards and downwards.
    offset: [i16; 2],
    /// How many steps the chip's part has taken. An enum here would make `None` other than zero,
    /// and put a `static` frame in flash.
    steps: u8,
}

impl<M: Module, T: Tracking, S: Storage<M>> PendingScroll<M, T, S> {
    fn area(&self) -> Window {
        let [x, y, width, height] = self.area.map(usize::from);
        Window {
            x,
            y,
            width,
            height,
        }
    }

    fn movement(&self) -> Option<Movement> {
        Movement::within(
            self.area(),
            Point::new(self.offset[0].into(), self.offset[1].into()),
        )
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// Moves the pixels of `area` by `offset`. What leaves the area is dropped, and what is left
    /// behind turns black, or in a palette frame takes index 0. Both may be of any size.
    ///
    /// The next flush has the chip make the same move if it can, and sends only what is new.
    /// That holds for one area between two flushes. Otherwise the move is sent as plain changes.
    ///
    /// | Chip | Moves by itself |
    /// |---|---|
    /// | SSD1331 and SSD1332 in colour, with the engine on | any area, in any direction |
    /// | The others, and grey glass | an area of which half a screen or more stays in view, along the height of the upright glass; in colour, not at 90 or 270 degrees |
    ///
    /// Those move the start line, so the picture no longer begins at RAM's first row. All drawing
    /// follows that. Commands that name RAM's rows, such as the hardware scroll, do not, and
    /// neither does a display that is taken over. `recover` puts the picture's start back.
    ///
    /// ```
    /// # use oled_common::graphic::*;
    /// use embedded_graphics::prelude::*;
    ///
    /// fn make_room_for_a_line(frame: &mut DiffedFrame<impl Module>) {
    ///     frame.scroll(&frame.bounding_box(), Point::new(0, -10));
    /// }
    /// ```
    pub fn scroll(&mut self, area: &Rectangle, offset: Point) {
        let Some(pixels) = self.layout.pixels(self.layout.cells()).clip(area) else {
            return;
        };
        let movement = Movement::within(pixels, offset);
        if let Some(movement) = movement {
            let whole_cells = |window: Window| self.layout.whole_cells(window);
            match (
                whole_cells(pixels),
                whole_cells(movement.source),
                whole_cells(movement.target),
            ) {
                (Some(area), Some(source), Some(target)) => {
                    self.move_cells(area, Movement { source, target })
                }
                _ => self.move_pixels(movement),
            }
        }
        let blank = S::unpack(self.layout, bytemuck::zeroed(), 0);
        let kept = movement.map_or(
            Window {
                height: 0,
                ..pixels
            },
            |movement| movement.target,
        );
        for vacated in pixels.around(kept) {
            let Ok(()) = self.fill_solid(&vacated.rectangle(), blank);
        }
    }

    /// For grey pixels that change their place in a cell.
    fn move_pixels(&mut self, movement: Movement) {
        movement.for_each(|[x, y], [to_x, to_y]| {
            if let Some(color) = self.pixel(Point::new(x as i32, y as i32)) {
                let value = S::pack(self.layout, color);
                self.canvas().set_pixel(to_x, to_y, value);
            }
        });
    }

    fn move_cells(&mut self, area: Window, movement: Movement) {
        let mut offset = movement.offset().map(|distance| distance as i16);
        match &self.scroll {
            Some(earlier) if earlier.steps == 0 && earlier.area() == area => {
                offset = [0, 1].map(|axis| offset[axis].saturating_add(earlier.offset[axis]));
            }
            _ => self.cancel_scroll(),
        }
        let width = self.layout.cells().width;
        let cells = S::units_mut(&mut self.cells.0);
        movement.for_each_index(width, |from, to| {
            if let Some(value) = S::get(cells, from) {
                S::update_one(cells, to, |cell| *cell = value);
            }
        });
        if T::MARKS_WRITES {
            self.carry_record(area, movement);
        }
        self.scroll = Some(PendingScroll {
            step: Self::chip_step,
            area: [area.x, area.y, area.width, area.height].map(|length| length as u8),
            offset,
            steps: 0,
        });
    }

    /// Notes that the glass makes `movement`, and that the rest of `area` is then unknown.
    fn carry_record(&mut self, area: Window, movement: Movement) {
        let width = self.extent().width;
        movement.for_each_index(width, |from, to| {
            T::carry::<M, S>(self.parts_mut().1, from, to)
        });
        for rest in area.around(movement.target) {
            self.forget(&rest);
        }
    }

    /// Turns the pending scroll into plain changes.
    fn cancel_scroll(&mut self) {
        let Some(scroll) = self.scroll.take().filter(|_| T::MARKS_WRITES) else {
            return;
        };
        let (width, movement) = (self.extent().width, scroll.movement());
        // An unmarked cell holds what the glass has at its source. Working backwards reads each
        // mark before it is replaced.
        if let Some(Movement { source, target }) = movement {
            Movement {
                source: target,
                target: source,
            }
            .for_each_index(width, |moved, index| {
                let is_same = !self.is_changed(moved) && self.value(moved) == self.value(index);
                let (cells, marks) = self.parts_mut();
                if is_same {
                    T::mark_sent::<M, S>(cells, marks, index..index + 1, None);
                } else {
                    T::forget::<M, S>(cells, marks, index);
                }
            });
        }
        let area = scroll.area();
        for rest in
            area.around(movement.map_or(Window { height: 0, ..area }, |movement| movement.source))
        {
            self.forget(&rest);
        }
    }

    /// Forgets the pending scroll, because all of the frame is to be sent.
    pub(crate) fn drop_scroll(&mut self) {
        self.scroll = None;
    }

    /// The next command by which the chip follows a pending scroll.
    pub(crate) fn next_scroll_command(
        &mut self,
        setup: &mut Setup<M::Chip>,
        stage: Stage,
    ) -> Option<Instruction<M::Chip>> {
        (self.scroll.as_ref()?.step)(self, setup, stage)
    }

    fn chip_step(
        &mut self,
        setup: &mut Setup<M::Chip>,
        stage: Stage,
    ) -> Option<Instruction<M::Chip>> {
        let scroll = self.scroll.as_ref()?;
        let movement = scroll
            .movement()
            .filter(|movement| movement.source != movement.target && !setup.plain);
        let by_start_line = Layout::<M>::SCROLLS_BY_START_LINE;
        let instruction = match (scroll.steps, movement) {
            // The start line goes last, when the rows that it brings into view are drawn.
            (1.., _) if by_start_line && stage == Stage::BeforePixels => return None,
            (1.., _) if by_start_line => {
                self.scroll = None;
                let line = Layout::<M>::start_line(setup, setup.start_line());
                return Some(Instruction::new(opcode::START_LINE, [line]));
            }
            (steps @ 1.., Some(mut rest)) => {
                let strip = (0..steps)
                    .map(|_| rest.take_part(setup.copies_overlaps()))
                    .last()?;
                if strip.source.area() == 0 {
                    self.scroll = None;
                    return None;
                }
                Some(self.layout.copy(setup, strip))
            }
            (_, Some(movement)) if self.moves_by_start_line(setup, movement) => {
                self.move_start_line(setup, movement);
                None
            }
            (_, Some(movement))
                if !by_start_line
                    && setup
                        .engine
                        .pays::<M::Chip>(movement.source.area(), Layout::<M>::CELL_SIZE) =>
            {
                if !T::MARKS_WRITES {
                    // The rest of the area stays as it is on the glass.
                    self.carry_record(movement.target, movement);
                }
                Some(Instruction::engine_mode(EngineMode::default()))
            }
            _ => {
                self.cancel_scroll();
                return None;
            }
        };
        let steps = &mut self.scroll.as_mut()?.steps;
        *steps = steps.saturating_add(1);
        instruction
    }

    /// The start line moves the whole screen, so all that is outside the target must be sent.
    /// What leaves the screen stays in RAM, where a start line of the user's own would show it.
    fn moves_by_start_line(
        &self,
        setup: &Setup<M::Chip>,
        Movement { source, target }: Movement,
    ) -> bool {
        Layout::<M>::SCROLLS_BY_START_LINE
            && setup.start_line() == 0
            && !self.layout.chip_transposes()
            && source.x == target.x
            && 2 * target.area() >= self.layout.cells().area()
    }

    fn move_start_line(&mut self, setup: &mut Setup<M::Chip>, movement: Movement) {
        let screen = self.layout.cells();
        if T::MARKS_WRITES {
            for rest in screen.around(movement.target) {
                self.forget(&rest);
            }
        } else {
            self.carry_record(screen, movement);
        }
        let rows = usize::from(M::Chip::ROWS);
        setup.top_row = ((usize::from(setup.top_row) + rows + movement.source.y
            - movement.target.y)
            % rows) as u8;
    }
}
