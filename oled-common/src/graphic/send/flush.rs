//! The operation that sends what the glass lacks of a frame.

use super::Operation;
use super::expansion::Expansion;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::error::Error;
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::changes::{Changes, Value};
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::planner::Planner;
use crate::graphic::frame::scroll::Stage;
use crate::graphic::frame::storage::Storage;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::pixel::window::Window;

pub struct Flush<'a, M: Module, T: Tracking, S: Storage<M>> {
    frame: &'a mut Frame<M, T, S>,
    started: bool,
    planner: Planner,
    expansion: Expansion<S::Expansion>,
}

impl<'a, M: Module, T: Tracking, S: Storage<M>> Flush<'a, M, T, S> {
    pub fn new<E>(state: &mut State<M>, frame: &'a mut Frame<M, T, S>) -> Result<Self, Error<E>> {
        let layout = state.layout();
        let is_square = !Layout::<M>::IS_PACKED && M::Size::COLUMNS == M::Size::ROWS;
        if frame.layout.swaps_axes() != layout.swaps_axes() && !is_square {
            return Err(Error::FrameOrientation);
        }
        state.prepare_screen()?;
        frame.follow(layout);
        Ok(Self {
            frame,
            started: false,
            planner: Planner::new::<M>(&state.setup),
            expansion: Expansion::new(),
        })
    }

    /// `false` if there is none.
    fn next_scroll_command(
        &mut self,
        state: &mut State<M>,
        transfer: &mut Transfer,
        stage: Stage,
    ) -> bool {
        let command = self.frame.next_scroll_command(&mut state.setup, stage);
        command
            .map(|command| state.issue(&command, transfer))
            .is_some()
    }
}

impl<M: Module, T: Tracking, S: Storage<M>> Operation<M> for Flush<'_, M, T, S> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if !self.started {
            // Only now, since the pending commands may be the ones to find the glass unknown.
            if state.adopt(&mut self.frame.generation) {
                self.frame.drop_scroll();
                self.frame.forget_all();
            }
            if self.next_scroll_command(state, transfer, Stage::BeforePixels) {
                return true;
            }
            if let Some(is_recolored) = S::take_recolored(&mut self.frame.colors) {
                self.frame.forget_where(&self.frame.extent(), is_recolored);
            }
            self.started = true;
        }
        if !self.expansion.is_under_way() {
            let Some((window, fill)) =
                next_window(&mut self.planner, self.frame, 0, state, transfer)
            else {
                return self.next_scroll_command(state, transfer, Stage::AfterPixels);
            };
            let width = self.frame.extent().width;
            match fill {
                Some(value) => state.engine_fill(
                    window,
                    S::cell(&self.frame.colors, state.layout(), value),
                    transfer,
                ),
                None if Expansion::<S::Expansion>::IS_NEEDED => self.expansion.start(window),
                None => {
                    transfer.payload(Dc::Data, Slices::of(&window, width, Layout::<M>::CELL_SIZE))
                }
            }
        }
        if self.expansion.is_under_way() {
            let (frame, layout) = (&*self.frame, state.layout());
            self.expansion.next(transfer, |cells, column, row| {
                for (cell, index) in cells.iter_mut().zip(row * layout.cells().width + column..) {
                    let value = S::get(frame.units(), index).unwrap_or(bytemuck::zeroed());
                    *cell = S::cell(&frame.colors, layout, value);
                }
            });
        }
        true
    }

    fn bytes(&self) -> &[u8] {
        if Expansion::<S::Expansion>::IS_NEEDED {
            self.expansion.bytes()
        } else {
            bytemuck::must_cast_slice(self.frame.units())
        }
    }
}

/// Plans the next window of `changes`, whose first row is row `top` of the screen. Unless it comes
/// with a value to fill it with, it is opened for its cells.
#[inline]
pub fn next_window<M: Module, C: Changes<M>>(
    planner: &mut Planner,
    changes: &mut C,
    top: usize,
    state: &mut State<M>,
    transfer: &mut Transfer,
) -> Option<(Window, Option<Value<M, C>>)> {
    let split_row = state
        .layout()
        .split_row(&state.setup)
        .saturating_sub(top)
        .min(changes.extent().height);
    let (window, fill) = planner.next(changes, split_row)?;
    if fill.is_none() {
        state.open(
            &Window {
                y: window.y + top,
                ..window
            },
            transfer,
        );
    }
    Some((window, fill))
}
