//! The two displays, and the senders that alone differ between them.

mod calls;
mod read;

use core::fmt;
use core::marker::PhantomData;

use oled_common::{AsyncWires, Step, Wires};
pub use read::Status;

use crate::glyph::Glyphs;
use crate::state::{Raw, State};
use crate::{Error, Module, Orientation, Overflow, Rom};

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
pub struct AsyncDisplay<M, W> {
    wires: W,
    state: State,
    module: PhantomData<fn() -> M>,
}

/// What a call leaves for the sender.
#[derive(Clone, Copy)]
pub(crate) enum Job<'a> {
    /// Send whatever the controller has not been told.
    Update,
    /// The same, then these bytes.
    Raw(Raw<'a>),
}

/// Everything that both displays have, with `.await` after each transfer for the async one.
macro_rules! display {
    ($display:ident, $wires:ident $(, $async:tt, $await:tt)?) => {
        impl<M: Module, W: $wires> $display<M, W> {
            pub(crate) $($async)? fn run(&mut self, job: Job<'_>) -> Result<(), Error<W::Error>> {
                let waits = self.state.waits;
                if !matches!(job, Job::Raw(..) if self.state.is_mid_raw()) {
                    if self.state.begin() {
                        self.wires.perform(Step::Settle)$(.$await)??;
                    }
                    while let Some(batch) = self.state.next_batch() {
                        for step in batch.steps(waits) {
                            self.wires.perform(step)$(.$await)??;
                        }
                    }
                    self.state.finish();
                }
                if let Job::Raw(raw) = job {
                    if raw.is_empty() {
                        return Ok(());
                    }
                    self.state.begin_raw();
                    for step in raw.steps(waits) {
                        self.wires.perform(step)$(.$await)??;
                    }
                    self.state.finish_transfer();
                }
                Ok(())
            }
        }

        impl<M: Module, W> $display<M, W> {
            pub(crate) fn new(wires: W, state: State) -> Self {
                Self { wires, state, module: PhantomData }
            }

            /// The row and column of the next character, or `None` if it would be dropped.
            pub fn position(&self) -> Option<(u8, u8)> {
                self.state.position()
            }

            /// How the text lies on the glass.
            pub fn orientation(&self) -> Orientation {
                self.state.orientation()
            }

            /// The character ROM in use.
            pub fn rom(&self) -> Rom {
                self.state.encoder.rom
            }

            /// Chooses what happens to text at the end of a row.
            pub fn set_overflow(&mut self, overflow: Overflow) {
                self.state.overflow = overflow;
            }

            /// Chooses what is shown for a character with no near match. The default is `?`,
            /// which also stands in for a replacement that cannot be shown.
            pub fn set_replacement(&mut self, replacement: char) {
                self.state.encoder.replacement = replacement;
            }

            /// Frees all glyph slots. Cells that show one change when the slot is next used.
            pub fn forget_glyphs(&mut self) {
                self.state.encoder.glyphs = Glyphs::NONE;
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
