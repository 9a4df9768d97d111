//! The operations that send a frame, or a picture in bands.

use core::convert::Infallible;

use super::Operation;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::band::Band;
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::planner::Planner;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::frame::words;
use crate::graphic::pixel::window::Window;

/// Sends what the glass lacks of a frame.
pub struct Flush<'a, M: Module, T: Tracking> {
    frame: &'a mut Frame<M, T>,
    planner: Planner,
    /// What is left of the window in hand.
    rest: Window,
    started: bool,
}

impl<'a, M: Module, T: Tracking> Flush<'a, M, T> {
    pub fn new<E>(state: &mut State<M>, frame: &'a mut Frame<M, T>) -> Result<Self, Error<E>> {
        let layout = state.layout();
        let screen = Layout::<M>::new(false, false).cells();
        let is_square = !Layout::<M>::IS_PACKED && screen.width == screen.height;
        if frame.layout.swaps_axes != layout.swaps_axes && !is_square {
            return Err(Error::FrameOrientation);
        }
        state.prepare_ram()?;
        state.prepare_pixels(&layout.cells());
        frame.layout.swaps_axes = layout.swaps_axes;
        frame.set_swaps_ends(layout.swaps_ends);
        Ok(Self {
            frame,
            planner: Planner::default(),
            rest: Window::sized(0, 0),
            started: false,
        })
    }

    /// Runs after the pending commands, which may be the ones to find that the glass is unknown.
    fn start(&mut self, state: &mut State<M>) {
        self.started = true;
        state.forget_pointer();
        if self.frame.generation != state.generation {
            state.generation.advance();
            self.frame.generation = state.generation;
            self.rest = self.frame.layout.cells();
            self.frame.mark_sent(&self.rest);
        }
    }

    /// The first cell of row `y` of `rest`, and how many rows from there hold nothing else.
    fn solid_rows(&self, y: usize) -> (Cell<M>, usize) {
        let stride = self.frame.layout.cells().width;
        let row = |y: usize| {
            let start = y * stride + self.rest.x;
            self.frame
                .cells()
                .get(start..start + self.rest.width)
                .unwrap_or_default()
        };
        let cell = row(y).first().copied().unwrap_or(bytemuck::zeroed());
        let rows = (y..self.rest.bottom()).take_while(|&y| words::is_filled(row(y), cell));
        (cell, rows.count())
    }

    /// How many rows of `rest` go out together, and their colour if the engine is to fill them.
    fn next_rows(&self, state: &State<M>) -> (usize, Option<Cell<M>>) {
        let mut y = self.rest.y;
        while M::Chip::DIALECT.is_inline()
            && state.engine_pays((self.rest.bottom() - y) * self.rest.width)
        {
            let (cell, rows) = self.solid_rows(y);
            if state.engine_pays(rows * self.rest.width) {
                return if y == self.rest.y {
                    (rows, Some(cell))
                } else {
                    (y - self.rest.y, None)
                };
            }
            y += rows.max(1);
        }
        (self.rest.height, None)
    }
}

impl<M: Module, T: Tracking> Operation<M> for Flush<'_, M, T> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if !self.started {
            self.start(state);
        }
        if self.rest.height == 0 {
            let Some(window) = self.planner.next(self.frame) else {
                return false;
            };
            self.rest = window;
        }
        let (rows, solid) = self.next_rows(state);
        let window = self.rest.take_rows(rows);
        if let Some(cell) = solid {
            state.engine_fill(window, cell, transfer);
        } else {
            state.open(
                &window,
                rows == 1 && self.planner.stays_in_row(self.frame),
                transfer,
            );
            let stride = self.frame.layout.cells().width;
            transfer.payload(
                Dc::Data,
                Slices::of(&window, stride, Layout::<M>::CELL_SIZE),
            );
        }
        true
    }

    fn bytes(&self) -> &[u8] {
        self.frame.as_bytes()
    }
}

/// Draws and sends each band of the screen in turn.
pub struct Bands<'a, M: Module, const ROWS: usize, F> {
    band: &'a mut Band<M, ROWS>,
    draw: F,
    rest: Window,
}

impl<'a, M: Module, const ROWS: usize, F> Bands<'a, M, ROWS, F> {
    pub fn new<E>(
        state: &mut State<M>,
        band: &'a mut Band<M, ROWS>,
        draw: F,
    ) -> Result<Self, Error<E>> {
        if Band::<M, ROWS>::capacity(state.layout()) == 0 {
            return Err(Error::BandTooSmall);
        }
        state.prepare_drawing()?;
        state.prepare_pixels(&state.layout().cells());
        state.forget_pointer();
        Ok(Self {
            band,
            draw,
            rest: state.layout().cells(),
        })
    }
}

impl<M: Module, const ROWS: usize, F> Operation<M> for Bands<'_, M, ROWS, F>
where
    F: FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
{
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let layout = state.layout();
        let window = self
            .rest
            .take_rows(Band::<M, ROWS>::capacity(layout).min(self.rest.height));
        if window.height == 0 {
            return false;
        }
        self.band.move_to(window, layout);
        let Ok(()) = (self.draw)(self.band);
        state.open(&window, false, transfer);
        transfer.payload(
            Dc::Data,
            Slices::once(window.area() * Layout::<M>::CELL_SIZE),
        );
        true
    }

    fn bytes(&self) -> &[u8] {
        self.band.as_bytes()
    }
}
