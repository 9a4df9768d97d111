//! The blocking and the async display, and the loops in which they perform an operation.

use core::fmt;

use embedded_graphics_core::geometry::{OriginDimensions, Size};

pub mod builder;
mod commands;
mod direct;
mod engine;
pub mod frame_sync;
mod pictures;
pub mod read;
mod settings;

use crate::graphic::chip::Chip;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::send::Operation;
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
    fn run(&mut self, mut operation: impl Operation<M>) -> Result<(), Error<W::Error>> {
        Ok(self.perform(&mut operation)?)
    }

    // `dyn`, so that firmware holds this loop once however many calls it uses.
    fn perform(&mut self, operation: &mut dyn Operation<M>) -> Result<(), WireError<W::Error>> {
        let Self { state, wires } = self;
        let mut pending = state.begin();
        let mut transfer = Transfer::new();
        let mut staging = Staging::new();
        while pending.next(state, &mut transfer) || operation.next(state, &mut transfer) {
            let memory = operation.bytes();
            while let Some(step) = transfer.next(
                M::Chip::DIALECT,
                state.setup.write_cost,
                memory,
                &mut staging,
            ) {
                wires.perform(step)?;
            }
        }
        state.finish();
        Ok(())
    }
}

impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> {
    async fn run(&mut self, mut operation: impl Operation<M>) -> Result<(), Error<W::Error>> {
        let Self { state, wires } = self;
        let mut pending = state.begin();
        let mut transfer = Transfer::new();
        let mut staging = Staging::new();
        while pending.next(state, &mut transfer) || operation.next(state, &mut transfer) {
            while let Some(step) = transfer.next(
                M::Chip::DIALECT,
                state.setup.write_cost,
                operation.bytes(),
                &mut staging,
            ) {
                wires.perform(step).await?;
            }
        }
        state.finish();
        Ok(())
    }
}

/// What both displays do without I/O.
macro_rules! queries {
    ($($display:ident),+) => {$(
        impl<M: Module, W> $display<M, W> {
            /// Gives back the bus, delay and pins. The glass keeps its picture.
            pub fn release(self) -> W {
                self.wires
            }
        }

        impl<M: Module, W> OriginDimensions for $display<M, W> {
            fn size(&self) -> Size {
                self.state.layout().size()
            }
        }

        impl<M: Module, W> fmt::Debug for $display<M, W> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($display))
                    .field("size", &self.size())
                    .field("orientation", &self.orientation())
                    .finish_non_exhaustive()
            }
        }
    )+};
}

queries!(Display, AsyncDisplay);
