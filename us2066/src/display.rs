//! The blocking and the async display. This is the only layer that performs I/O.
//!
//! A call changes the [`Controller`] or the [`Screen`], and then `update` sends whatever the chip
//! does not hold yet.

pub(crate) mod builder;

// The documentation of a display lists its calls in the order of these modules. The blank lines
// keep rustfmt from sorting them.
mod text;

mod glyphs;

mod settings;

mod accessors;

mod commands;

pub(crate) mod read;

use core::fmt;
use core::marker::PhantomData;

use oled_common::internal::{Step, WireError};
use oled_common::{AsyncWires, Wires};

use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::send::controller::Controller;
use crate::send::transfer::Transfer;
use crate::text::screen::Screen;

/// A running display on a blocking bus. [`Builder::init`](crate::Builder::init) creates one.
///
/// `M` is the module, such as [`Nhd0216Mw`](crate::Nhd0216Mw). `W` is the
/// [`Wiring`](crate::Wiring), which holds the bus, the delay and the pins.
///
/// # Examples
///
/// ```
/// use us2066::{Display, Error, Nhd0216Mw, Wires};
///
/// fn show<W: Wires>(display: &mut Display<Nhd0216Mw, W>, t: i8) -> Result<(), Error<W::Error>> {
///     display.set_position(0, 0)?;
///     write!(display, "Küche {t}°C")
/// }
/// ```
///
/// To store a display in a struct, spell out its wiring. Leave out the pins that you do not have.
///
/// ```
/// use us2066::{Display, Nhd0216Mw, Wiring, bus::Spi};
///
/// struct App<Device, Delay, ResetPin> {
///     display: Display<Nhd0216Mw, Wiring<Spi<Device>, Delay, ResetPin>>,
/// }
/// ```
///
/// # After an error
///
/// The driver keeps a copy of the text, the glyphs and the settings. When the bus or a pin fails,
/// the call still changes that copy, and the next call sends the whole copy again. The cursor and
/// the display shift move only when a call succeeds, so it is safe to repeat a call that failed.
pub struct Display<M, W> {
    wires: W,
    controller: Controller,
    screen: Screen,
    module: PhantomData<fn() -> M>,
}

/// A running display on an async bus. [`Builder::init_async`](crate::Builder::init_async) creates
/// one. It has the same calls as [`Display`], and recovers from errors in the same way.
///
/// # Examples
///
/// ```
/// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
///
/// async fn show<W: AsyncWires>(
///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
///     t: i8,
/// ) -> Result<(), Error<W::Error>> {
///     display.set_position(0, 0).await?;
///     write!(display, "Küche {t}°C").await
/// }
/// ```
///
/// # Cancellation
///
/// It is safe to drop a call's future before it has finished. The driver treats that like a bus
/// error, so the next call restores the display.
///
/// # In a task that must be `Send`
///
/// `write!(display, ..).await` holds its format arguments across the `await`, and those are not
/// `Send`. Use [`write_with`](Self::write_with) or a [`Frame`](crate::Frame) instead.
pub struct AsyncDisplay<M, W> {
    wires: W,
    controller: Controller,
    screen: Screen,
    module: PhantomData<fn() -> M>,
}

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Sends everything that is pending or dirty.
    async fn update(&mut self) -> Result<(), Error<W::Error>> {
        let Self { wires, controller, screen, .. } = self;
        maybe_await!(Self::send_changes(wires, controller, Some(screen))).map_err(Error::from_wires)
    }

    /// Performs the transfers that `controller` plans, until there are none left. The builder calls
    /// this before there is a display, and passes no `screen`.
    async fn send_changes(
        wires: &mut W,
        controller: &mut Controller,
        mut screen: Option<&mut Screen>,
    ) -> Result<(), WireError<W::Error>> {
        let must_settle = controller.begin(screen.as_deref_mut());
        if must_settle {
            maybe_await!(wires.perform(Step::Settle))?;
        }
        let mut transfer = Transfer::default();
        while controller.plan(screen.as_deref_mut(), &mut transfer) {
            for step in transfer.steps() {
                maybe_await!(wires.perform(step))?;
            }
        }
        controller.finish();
        Ok(())
    }
}

// These are not derived, because few buses and pins implement `Debug`.
impl<M, W> fmt::Debug for Display<M, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display").finish_non_exhaustive()
    }
}

impl<M, W> fmt::Debug for AsyncDisplay<M, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncDisplay").finish_non_exhaustive()
    }
}
