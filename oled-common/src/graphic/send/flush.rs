//! The operation that sends the dirty cells of a picture. It serves every kind of frame and band.

use core::convert::Infallible;

use super::Operation;
use super::expansion::Expansion;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::frame::band::{Band, BandMemory};
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::picture::{Drawn, Picture, Value};
use crate::graphic::frame::planner::Planner;
use crate::graphic::frame::ram::RamMap;
use crate::graphic::frame::scroll_state::ChipMove;
use crate::graphic::frame::storage::{CellStore, Storage};
use crate::graphic::frame::tracking::{Tracker, Tracking};
use crate::graphic::pixel::window::Window;

/// After an interruption a flush sends the whole screen, so it is sure to draw this pixel.
pub const TOP_LEFT: Window = Window::sized(1, 1);

type ExpansionOf<M, P> =
    Expansion<<<P as Picture<M>>::Storage as CellStore<M, Drawn<M, P>>>::Expansion>;

/// Sends a picture's dirty cells, window by window.
///
/// At the start, and whenever no cell is left dirty, it calls `advance`. Only that differs between
/// pictures: for a frame it has the chip follow the scroll, and for a band it draws the next rows.
struct Flush<'a, M: Module, P: Picture<M>, F> {
    picture: &'a mut P,
    advance: F,
    may_be_dirty: bool,
    planner: Planner,
    expansion: ExpansionOf<M, P>,
}

/// What a flush's `advance` has done.
enum Advanced {
    /// It has made the picture ready to be sent.
    Picture,
    /// It has filled the transfer itself.
    Command,
    /// It has nothing more to do, so the flush ends.
    Finished,
}

impl<'a, M: Module, P: Picture<M>, F> Flush<'a, M, P, F>
where
    F: FnMut(&mut P, &mut State<M>, &mut Transfer) -> Advanced,
{
    fn new(state: &State<M>, picture: &'a mut P, advance: F) -> Self {
        Self {
            picture,
            advance,
            may_be_dirty: false,
            planner: Planner::new::<M>(&state.options),
            expansion: Expansion::new(),
        }
    }

    /// Returns the picture's next window, with a value if the engine is to fill it with that.
    #[inline]
    fn plan(&mut self, state: &State<M>) -> Option<(Window, Option<Value<M, P>>)> {
        let rows = self.picture.rows();
        if !self.may_be_dirty {
            None
        } else if P::Tracker::FINDS_CHANGES {
            let split_row = state.map.split_row().saturating_sub(rows.y);
            self.planner.next(self.picture, split_row.min(rows.height))
        } else {
            self.may_be_dirty = false;
            Some((Window { y: 0, ..rows }, None))
        }
    }

    /// Queues a window of the picture: the engine's fill, or else its address and its cells.
    #[inline]
    fn queue(
        &mut self,
        (window, fill): (Window, Option<Value<M, P>>),
        state: &mut State<M>,
        transfer: &mut Transfer,
    ) {
        let rows = self.picture.rows();
        let on_screen = Window {
            y: rows.y + window.y,
            ..window
        };
        if let Some(value) = fill {
            let cell = P::Storage::cell(self.picture.colors(), state.layout(), value);
            return state.engine_fill(on_screen, cell, transfer);
        }
        state.open(&on_screen, transfer);
        if ExpansionOf::<M, P>::IS_NEEDED {
            self.expansion.start(window);
        } else {
            let cells = Slices::of(&window, rows.width, Layout::<M>::CELL_SIZE);
            transfer.payload(Dc::Data, cells);
        }
    }

    /// Queues the next piece of a window whose cells have to be looked up in a palette.
    fn expand(&mut self, layout: Layout<M>, transfer: &mut Transfer) {
        let picture = &*self.picture;
        self.expansion.next(transfer, |cells, column, row| {
            for (cell, index) in cells.iter_mut().zip(row * layout.cells().width + column..) {
                let value = picture.value(index).unwrap_or(bytemuck::zeroed());
                *cell = P::Storage::cell(picture.colors(), layout, value);
            }
        });
    }
}

impl<M: Module, P: Picture<M>, F> Operation<M> for Flush<'_, M, P, F>
where
    F: FnMut(&mut P, &mut State<M>, &mut Transfer) -> Advanced,
{
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        while !self.expansion.is_under_way() {
            if let Some(window) = self.plan(state) {
                self.queue(window, state, transfer);
                break;
            }
            self.may_be_dirty = false;
            match (self.advance)(self.picture, state, transfer) {
                Advanced::Picture => self.planner.restart(),
                Advanced::Command => return true,
                Advanced::Finished => return false,
            }
            self.may_be_dirty = true;
        }
        if self.expansion.is_under_way() {
            self.expand(state.layout(), transfer);
        }
        true
    }

    fn bytes(&self) -> &[u8] {
        if ExpansionOf::<M, P>::IS_NEEDED {
            self.expansion.bytes()
        } else {
            bytemuck::must_cast_slice(self.picture.parts().0)
        }
    }
}

/// How far the flush of a frame has got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    /// The engine is copying what the frame has scrolled.
    Copying,
    /// The cells are being sent.
    Cells,
    /// The cells are being sent, and the start line must move once they have been.
    CellsBeforeStartLine,
}

/// Returns the operation that makes the glass show `frame`.
#[inline(always)] // Out of line, its result would be on the caller's stack twice.
pub fn frame<'a, M: Module, T: Tracking, S: Storage<M>, E>(
    state: &mut State<M>,
    frame: &'a mut Frame<M, T, S>,
) -> Result<impl Operation<M> + use<'a, M, T, S, E>, Error<E>> {
    if !frame.layout().has_same_size(state.layout()) {
        return Err(Error::FrameOrientation);
    }
    state.prepare_pixels(&TOP_LEFT)?;
    frame.follow(state.layout(), state.orientation);

    let mut stage = Stage::Start;
    Ok(Flush::new(state, frame, move |frame, state, transfer| {
        if stage == Stage::Start {
            // This could not be done sooner, because the pending commands may have changed RAM.
            let mut options = state.options;
            // What scrolls off the screen stays in RAM, where a start line of the program's own would
            // bring it into view. So the start line is then left alone, as on a plain display.
            options.is_plain |=
                RamMap::<M>::SCROLLS_BY_START_LINE && state.registers.start_line() != 0;
            frame.begin_flush(state.generation, options);
        }
        match stage {
            Stage::Start | Stage::Copying => {
                stage = follow_scroll(frame, state, transfer);
                if stage == Stage::Copying {
                    return Advanced::Command;
                }
                frame.mark_recolored_dirty();
                Advanced::Picture
            }
            Stage::CellsBeforeStartLine if RamMap::<M>::SCROLLS_BY_START_LINE => {
                state.queue_start_line(transfer);
                stage = Stage::Cells;
                Advanced::Command
            }
            Stage::Cells | Stage::CellsBeforeStartLine => {
                frame.generation = state.generation;
                Advanced::Finished
            }
        }
    }))
}

/// Takes the next step by which the chip follows a scroll of `frame`, and returns the stage that the
/// flush is then in.
#[inline(never)] // Its locals would otherwise be on the stack while the planner runs.
fn follow_scroll<M: Module, T: Tracking, S: Storage<M>>(
    frame: &mut Frame<M, T, S>,
    state: &mut State<M>,
    transfer: &mut Transfer,
) -> Stage {
    let Some(follow) = frame.follow_scroll else {
        return Stage::Cells;
    };
    // The guards let the compiler drop the way of moving that this display never uses.
    match &follow(frame, &state.map) {
        Some(ChipMove::Engine(command)) if !RamMap::<M>::SCROLLS_BY_START_LINE => {
            state.issue(command, transfer);
            Stage::Copying
        }
        Some(ChipMove::StartLine { rows }) if RamMap::<M>::SCROLLS_BY_START_LINE => {
            state.map.scroll(*rows);
            Stage::CellsBeforeStartLine
        }
        _ => Stage::Cells,
    }
}

/// Returns the operation that has `draw` fill each band of the screen in turn, and sends it.
pub fn bands<'a, M: Module, const ROWS: usize, T: BandMemory<M, ROWS>, F, E>(
    state: &mut State<M>,
    band: &'a mut Band<M, ROWS, T>,
    mut draw: F,
) -> Result<impl Operation<M> + use<'a, M, ROWS, T, F, E>, Error<E>>
where
    F: FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
{
    if Band::<M, ROWS>::capacity(state.layout()) == 0 {
        return Err(Error::BandTooSmall);
    }
    state.prepare_pixels(&TOP_LEFT)?;

    let mut y = 0;
    Ok(Flush::new(state, band, move |band, state, transfer| {
        if T::Tracker::FINDS_CHANGES && transfer.yields {
            // The last band sent nothing, so other tasks have not had their turn. An empty transfer gives
            // them one.
            return Advanced::Command;
        }
        let ((band, tracker), screen) = (T::split_mut(band), state.layout().cells());
        let height = Band::<M, ROWS>::capacity(state.layout()).min(screen.height - y);
        if height == 0 {
            tracker.bands_sent(state.generation);
            return Advanced::Finished;
        }
        // A band ends early where the screen wraps round in RAM, so that it is a single window.
        let rows = state.map.take_unsplit(&mut Window {
            y,
            height,
            ..screen
        });
        y = rows.bottom();
        band.draw_rows(rows, state.layout(), &mut draw);
        tracker.band_drawn(band.parts().0, rows, state.generation);
        // Drawing takes long, and the bus may never make the task wait, so other tasks get a turn here.
        transfer.yields = true;
        Advanced::Picture
    }))
}
