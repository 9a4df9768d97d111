//! The blocking and the async display, and the loop that sends an operation to the chip.

use core::fmt;
use core::future::poll_fn;
use core::task::Poll;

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

/// A graphic display on a blocking bus. [`Builder::init`](super::Builder::init) creates one.
///
/// # Drawing directly
///
/// A colour display is an embedded-graphics `DrawTarget`. It needs no frame buffer, because it
/// sends each shape at once.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use ssd1331::{Adafruit684, Display, Error, Rgb565, Wires};
///
/// fn draw<W: Wires>(display: &mut Display<Adafruit684, W>) -> Result<(), Error<W::Error>> {
///     display.clear(Rgb565::BLACK)?;
///     Circle::new(Point::new(24, 8), 48)
///         .into_styled(PrimitiveStyle::with_fill(Rgb565::CYAN))
///         .draw(display)
/// }
/// ```
///
/// # Drawing in a frame, and flushing it
///
/// Direct drawing flickers where shapes overlap. To avoid that, draw in a [`Frame`](super::Frame)
/// and [`flush`](Self::flush) it. If you have no RAM for a frame, use
/// [`draw_banded`](Self::draw_banded).
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use ssd1331::{Adafruit684, Display, Error, Frame, Rgb565, Wires};
///
/// fn greet<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     frame: &mut Frame<Adafruit684>,
/// ) -> Result<(), Error<W::Error>> {
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///     // Drawing in a frame cannot fail.
///     let Ok(()) = frame.clear(Rgb565::BLUE);
///     let Ok(_) = Text::new("Hello", Point::new(4, 12), style).draw(frame);
///     display.flush(frame)
/// }
/// ```
///
/// # The other calls
///
/// | To | Call |
/// |---|---|
/// | send pixels that are already rendered | [`write_rgb565`](Self::write_rgb565), [`write_raw`](Self::write_raw) |
/// | dim or fade | [`set_dim_level`](Self::set_dim_level) |
/// | rotate or mirror | [`set_orientation`](Self::set_orientation) |
/// | save power | [`sleep`](Self::sleep), [`wake`](Self::wake), [`power_down`](Self::power_down) |
/// | restart a chip that lost power | [`recover`](Self::recover) |
/// | ask for a setting | [`dim_level`](Self::dim_level) and the getters after it |
/// | send a command from the datasheet | [`send`](Self::send), [`send_raw`](Self::send_raw) |
///
/// Some calls need a feature that only some chips have, such as the drawing engine. The front page
/// of your chip's crate says which calls do not apply to it.
///
/// # Naming the type
///
/// `M` is the module, and `W` is the [`Wiring`](crate::Wiring) that holds the bus, the delay and
/// the pins. A function can take any display as `Display<impl Module, impl Wires>`. For a field of
/// a struct, write the whole type:
///
/// ```
/// use ssd1331::bus::Spi;
/// use ssd1331::{Adafruit684, Display, Wiring};
///
/// struct Screen<SPI, DC, DELAY, RESET> {
///     display: Display<Adafruit684, Wiring<Spi<SPI, DC>, DELAY, RESET>>,
/// }
/// ```
///
/// # After an error
///
/// After a [bus or pin error](Error#bus-and-pin-errors), the next call first resynchronises the
/// chip. If a setting failed, the driver keeps the new value and sends it then. The next flush
/// sends the whole frame.
///
/// You must repeat direct drawing yourself. On an SSD1331 or SSD1332, redraw the whole picture,
/// because an interrupted command of the drawing engine can draw outside its area.
pub struct Display<M: Module, W> {
    state: State<M>,
    wires: W,
}

/// A graphic display on an async bus. [`Builder::init_async`](super::Builder::init_async) creates
/// one.
///
/// It has the same calls as [`Display`], and sends the same bytes. It is not a `DrawTarget`,
/// because the methods of that trait block. Draw in a [`Frame`](super::Frame) and
/// [`flush`](Self::flush) it, or use [`draw_banded`](Self::draw_banded) if you have no RAM for a
/// frame.
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Frame, Rgb565};
///
/// async fn greet<W: AsyncWires>(
///     display: &mut AsyncDisplay<Adafruit684, W>,
///     frame: &mut Frame<Adafruit684>,
/// ) -> Result<(), Error<W::Error>> {
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///     // Drawing in a frame cannot fail.
///     let Ok(()) = frame.clear(Rgb565::BLUE);
///     let Ok(_) = Text::new("Hello", Point::new(4, 12), style).draw(frame);
///     display.flush(frame).await
/// }
/// ```
///
/// [`Display`] has [an overview of the other calls](Display#the-other-calls).
///
/// # Cancellation
///
/// You may drop the future of any call. That has
/// [the same effect as a bus error](Display#after-an-error).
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

    /// Sends the pending commands and then `operation`. Every write to the chip passes through
    /// here.
    async fn perform[O: Operation<M> + ?Sized](
        &mut self,
        operation: &mut O,
    ) -> Result<(), WireError<W::Error>> {
        let Self { state, wires } = self;
        let mut pending = Sequence::new(state.begin());
        let mut transfer = Transfer::new();
        let mut staging = Staging::new();
        while pending.next(state, &mut transfer) || operation.next(state, &mut transfer) {
            if core::mem::take(&mut transfer.yields) {
                // The blocking twin drops the future without polling it.
                let _yielded = maybe_await!(yield_now());
            }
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

/// Returns a future that is pending once, and asks to be polled again at once.
fn yield_now() -> impl Future<Output = ()> {
    let mut has_yielded = false;
    poll_fn(move |context| {
        if core::mem::replace(&mut has_yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
