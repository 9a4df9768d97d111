//! The two displays, and the loops that alone differ between them.

pub(crate) mod builder;
mod calls;
mod getters;
mod read;

use core::fmt;
use core::marker::PhantomData;

use oled_common::internal::{Step, WireError};
use oled_common::{AsyncWires, Wires};
pub use read::Status;

use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::chip::orientation::Orientation;
use crate::chip::rom::Rom;
use crate::send::controller::Controller;
use crate::send::state::State;
use crate::send::steps::Raw;
use crate::send::transfer::Transfer;
use crate::text::cursor::Overflow;
use crate::text::frame::Frame;
use crate::text::screen::Screen;

/// A running display on a blocking bus. [`Builder::init`](crate::Builder::init) makes one.
///
/// ```
/// use us2066::{Display, Error, Module, Wires};
///
/// fn show<W: Wires>(display: &mut Display<impl Module, W>, t: i8) -> Result<(), Error<W::Error>> {
///     display.set_position(0, 0)?;
///     write!(display, "Küche {t}°C")
/// }
/// ```
///
/// # After an error
///
/// The driver keeps a copy of the text, the glyphs and the settings. When the bus fails, the
/// call's change is still made to that copy, and the next call first sends all of it again. The
/// cursor and the display shift move only if the call succeeds, so any call can be retried.
pub struct Display<M, W> {
    wires: W,
    state: State,
    module: PhantomData<fn() -> M>,
}

/// A running display on an async bus, with the calls of [`Display`].
/// [`Builder::init_async`](crate::Builder::init_async) makes one.
///
/// ```
/// use us2066::{AsyncDisplay, AsyncWires, Error, Module};
///
/// async fn show<W: AsyncWires>(
///     display: &mut AsyncDisplay<impl Module, W>,
///     t: i8,
/// ) -> Result<(), Error<W::Error>> {
///     display.set_position(0, 0).await?;
///     write!(display, "Küche {t}°C").await
/// }
/// ```
///
/// # Cancellation
///
/// Dropping a call's future part-way counts as a bus error: the next call puts the display right.
///
/// # In a task that must be `Send`
///
/// `write!(display, ..).await` holds its arguments across the `await`, and Rust does not let them
/// be sent. Use [`write_with`](Self::write_with), or a [`Frame`].
pub struct AsyncDisplay<M, W> {
    wires: W,
    state: State,
    module: PhantomData<fn() -> M>,
}

/// What a call leaves to be sent.
#[derive(Clone, Copy)]
pub(crate) enum Job<'a> {
    /// Send whatever the controller does not have yet.
    Update,
    /// The same, then these bytes.
    Raw(Raw<'a>),
}

/// Everything that both displays have, with `.await` after each transfer for the async one.
macro_rules! display {
    ($display:ident, $wires:ident $(, $async:tt, $await:tt)?) => {
        impl<M: Module, W: $wires> $display<M, W> {
            pub(crate) $($async)? fn run(&mut self, job: Job<'_>) -> Result<(), Error<W::Error>> {
                let State { controller, screen } = &mut self.state;
                if !matches!(job, Job::Raw(..) if controller.is_mid_raw()) {
                    Self::update(&mut self.wires, controller, Some(screen))$(.$await)??;
                }
                if let Job::Raw(raw) = job {
                    if raw.is_empty() {
                        return Ok(());
                    }
                    controller.begin_raw();
                    for step in raw.steps(controller.waits()) {
                        self.wires.perform(step)$(.$await)??;
                    }
                    controller.finish_transfer();
                }
                Ok(())
            }

            /// Sends whatever the controller does not have yet.
            pub(crate) $($async)? fn update(
                wires: &mut W,
                controller: &mut Controller,
                mut screen: Option<&mut Screen>,
            ) -> Result<(), WireError<W::Error>> {
                if controller.begin(screen.as_deref_mut()) {
                    wires.perform(Step::Settle)$(.$await)??;
                }
                let mut transfer = Transfer::default();
                while controller.plan(screen.as_deref_mut(), &mut transfer) {
                    for step in transfer.steps() {
                        wires.perform(step)$(.$await)??;
                    }
                }
                controller.finish();
                Ok(())
            }
        }

        impl<M: Module, W> $display<M, W> {
            pub(crate) fn new(wires: W, controller: Controller, screen: Screen) -> Self {
                let state = State { controller, screen };
                Self { wires, state, module: PhantomData }
            }

            /// The row and column of the next character, or `None` if it would be dropped.
            pub fn position(&self) -> Option<(u8, u8)> {
                self.state.controller.position()
            }

            /// How the text lies on the glass.
            pub fn orientation(&self) -> Orientation {
                self.state.controller.settings.orientation()
            }

            /// The character ROM in use.
            pub fn rom(&self) -> Rom {
                self.state.screen.encoding().rom
            }

            /// Chooses what happens to text at the end of a row.
            pub fn set_overflow(&mut self, overflow: Overflow) {
                self.state.controller.overflow = overflow;
            }

            /// Chooses what is shown for a character with no near match. The default is `?`,
            /// which also stands in for a replacement that cannot be shown.
            pub fn set_replacement(&mut self, replacement: char) {
                self.state.screen.set_replacement(replacement);
            }

            /// Draws the characters that the ROM lacks from a built-in font, or stops doing so. It
            /// is off by default, and applies to what is written or flushed from now on.
            ///
            /// Each such character takes a slot while it is on the glass. When the slots run out,
            /// the characters that have one keep it, and the others show their stand-ins until one
            /// is free.
            pub fn set_auto_glyphs(&mut self, on: bool) {
                self.state.screen.set_auto_glyphs(on);
            }

            /// A blank frame in which `\x00` to `\x07` print the slots that are defined by now.
            pub fn frame(&self) -> Frame<M> {
                let mut frame = Frame::new();
                frame.learn_slots(self.state.screen.segmenter());
                frame
            }

            /// Forgets the glyphs that were defined or bound. Cells that show one keep it until they
            /// are drawn again, or no other slot is left; then they show a stand-in. A cell that was
            /// printed by a slot's number always shows what that slot holds.
            pub fn forget_glyphs(&mut self) {
                self.state.screen.forget_glyphs();
            }

            /// Gives back the bus, delay and pins. The display stays as it is.
            pub fn release(self) -> W {
                self.wires
            }
        }

        // By hand, because few buses and pins are `Debug`.
        impl<M, W> fmt::Debug for $display<M, W> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($display)).finish_non_exhaustive()
            }
        }
    };
}

display!(Display, Wires);
display!(AsyncDisplay, AsyncWires, async, await);

/// For code that is generic over writers. The display's own `write_str` and `write_fmt`, which
/// `write!` prefers, return the real error.
impl<M: Module, W: Wires> fmt::Write for Display<M, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        Self::write_fmt(self, arguments).map_err(|_| fmt::Error)
    }
}

/// `uwrite!` sends each piece of its text by itself. [`Display::write_with`] sends them together.
#[cfg(feature = "ufmt")]
impl<M: Module, W: Wires> ufmt_write::uWrite for Display<M, W> {
    type Error = Error<W::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}
