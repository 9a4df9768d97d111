//! The blocking and the async display, and the loops in which they perform an operation.

use core::fmt;

use embedded_graphics_core::geometry::{OriginDimensions, Size};

pub mod builder;

// Rustdoc lists a display's calls in the order of these modules, so the everyday ones come first.
mod pictures;

mod direct;

mod settings;

mod getters;

mod engine;

pub mod frame_sync;

mod commands;

pub mod read;

use crate::blocking_and_async;
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::send::Operation;
use crate::graphic::send::sequence::Sequence;
use crate::graphic::send::state::State;
use crate::graphic::send::transfer::{Staging, Transfer};
use crate::wiring::{AsyncWires, WireError, Wires};

/// An initialised graphic display on blocking wires. [`Builder::init`](super::Builder::init)
/// makes one.
///
/// It is a `DrawTarget` that sends each drawing call as it comes. To draw in memory first, see
/// [`flush`](Self::flush) and [`draw_banded`](Self::draw_banded).
///
/// A function can take any display:
///
/// ```
/// # use oled_common::graphic::*;
/// use embedded_graphics::prelude::*;
///
/// fn night_mode<W: Wires>(display: &mut Display<impl Module, W>) -> Result<(), Error<W::Error>> {
///     display.set_inverted(false)?;
///     display.set_dim_level(20)
/// }
///
/// fn check<D: DrawTarget<Color = Rgb565>>(display: &mut D) -> Result<(), D::Error> {
///     TestImage::new().draw(display)
/// }
/// ```
///
/// # After an error
///
/// The next call first puts the chip in order. A setting whose call failed is kept and goes out
/// then, and the next flush sends the whole frame. Direct drawing must be repeated. On an SSD1331
/// or SSD1332 repeat the whole picture, because an interrupted engine command can draw outside its area.
pub struct Display<M: Module, W> {
    state: State<M>,
    wires: W,
}

/// An initialised graphic display on async wires.
/// [`Builder::init_async`](super::Builder::init_async) makes one.
///
/// It has the calls of [`Display`] and sends the same bytes, but is no `DrawTarget`, since that
/// trait blocks. Any future may be dropped, with the same effect as an error.
///
/// ```
/// # use oled_common::graphic::*;
/// async fn show<M: Module, W: AsyncWires>(
///     display: &mut AsyncDisplay<M, W>,
///     frame: &mut Frame<M>,
/// ) -> Result<(), Error<W::Error>> {
///     display.flush(frame).await?;
///     display.wake().await
/// }
/// ```
pub struct AsyncDisplay<M: Module, W> {
    state: State<M>,
    wires: W,
}

impl<M: Module, W: Wires> Display<M, W> {
    /// Passes the operation on as a `dyn`, so that firmware holds one copy of the loop for all calls.
    fn run(&mut self, mut operation: impl Operation<M>) -> Result<(), Error<W::Error>> {
        Ok(self.perform::<dyn Operation<M>>(&mut operation)?)
    }
}

impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> {
    /// Keeps the operation's own type, because a future that held a `dyn` would not be `Send`.
    async fn run(&mut self, mut operation: impl Operation<M>) -> Result<(), Error<W::Error>> {
        Ok(self.perform(&mut operation).await?)
    }
}

blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Sends the pending commands and then `operation`. Every write to the chip passes through here.
    async fn perform[O: Operation<M> + ?Sized](
        &mut self,
        operation: &mut O,
    ) -> Result<(), WireError<W::Error>> {
        let Self { state, wires } = self;
        let mut pending = Sequence::new(state.begin());
        let mut transfer = Transfer::new();
        let mut staging = Staging::new();
        while pending.next(state, &mut transfer) || operation.next(state, &mut transfer) {
            let (dialect, memory) = (M::Chip::DIALECT, operation.bytes());
            while let Some(step) =
                transfer.next(dialect, state.options.write_cost, memory, &mut staging)
            {
                maybe_await!(wires.perform(step))?;
            }
        }
        state.finish();
        Ok(())
    }
}

blocking_and_async! {
    blocking { impl<M: Module, W> OriginDimensions for Display<M, W> }
    async { impl<M: Module, W> OriginDimensions for AsyncDisplay<M, W> }

    fn size(&self) -> Size {
        self.state.layout().size()
    }
}

// These are not derived, because few buses and pins are `Debug`.
impl<M: Module, W> fmt::Debug for Display<M, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f.debug_struct("Display"), &self.state)
    }
}

impl<M: Module, W> fmt::Debug for AsyncDisplay<M, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f.debug_struct("AsyncDisplay"), &self.state)
    }
}

fn describe(mut output: fmt::DebugStruct<'_, '_>, state: &State<impl Module>) -> fmt::Result {
    output.field("size", &state.layout().size());
    output.field("orientation", &state.orientation);
    output.finish_non_exhaustive()
}
