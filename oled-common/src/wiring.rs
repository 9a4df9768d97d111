//! The bus, delay and pins of a display, and the code that performs I/O on them.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{Error as _, ErrorKind, OutputPin, PinState};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::bus::{AsyncBus, Bus, Dc};
use crate::sealed::Sealed;
use crate::{NoPin, blocking_and_async};

/// The bus, the delay and the pins that a display owns. The builder creates it, and the display's
/// `release` returns it.
///
/// `B` is the bus, `D` the delay, `R` the reset pin and `S` the supply pin. When you name the type,
/// leave out the last pins if you do not have them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Wiring<B, D, R = NoPin, S = NoPin> {
    /// The connection to the controller.
    pub bus: B,
    /// The delay that the display uses for all its waits.
    pub delay: D,
    /// The pin on the controller's active-low RES input.
    pub reset_pin: Option<R>,
    /// The pin that switches the panel supply on when high.
    pub supply_pin: Option<S>,
}

/// One action on the wires. The rest of the driver describes its I/O as a sequence of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    /// Writes the bytes with D/C at this level.
    Write(Dc, &'a [u8]),
    /// Waits for at least this many nanoseconds, even on a delay that returns a tick early.
    Wait(u32),
    /// Waits for about this many nanoseconds, without the margin of `Wait`. It is used between two
    /// polls of a pin.
    Pause(u32),
    /// Drives the reset pin, if there is one.
    Reset(PinState),
    /// Drives the supply pin, if there is one.
    Supply(PinState),
    /// Calls [`Bus::settle`].
    Settle,
}

/// The error of a [`Step`]. It says which wire failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireError<E> {
    /// The bus failed.
    Bus(E),
    /// The reset pin failed.
    ResetPin(ErrorKind),
    /// The supply pin failed.
    SupplyPin(ErrorKind),
}

impl<B, D, R, S> Sealed for Wiring<B, D, R, S> {}

/// A [`Wiring`] with a blocking bus and delay. This trait is sealed.
///
/// It keeps signatures short. A function that takes a `Display<impl Module, impl Wires>` does not
/// have to name the types of the bus, the delay and the pins.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the wiring of a blocking display",
    note = "a display's type is `Display<Module, Wiring<Bus, Delay, ResetPin, SupplyPin>>`; leave out the pins that you lack",
    note = "generic code needs the bound `W: Wires`, and an async bus needs `AsyncDisplay`"
)]
pub trait Wires: Sealed {
    /// The error type of the bus.
    type Error: Debug;
    /// The bus.
    type Bus: Bus<Error = Self::Error>;

    #[doc(hidden)]
    fn bus(&mut self) -> &mut Self::Bus;

    #[doc(hidden)]
    fn perform(&mut self, step: Step<'_>) -> Result<(), WireError<Self::Error>>;
}

/// A [`Wiring`] with an async bus and delay. This trait is sealed.
///
/// It keeps signatures short. A function that takes an `AsyncDisplay<impl Module, impl AsyncWires>`
/// does not have to name the types of the bus, the delay and the pins.
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, no `Send` bound is promised"
)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the wiring of an async display",
    note = "a display's type is `AsyncDisplay<Module, Wiring<Bus, Delay, ResetPin, SupplyPin>>`; leave out the pins that you lack",
    note = "generic code needs the bound `W: AsyncWires`, and a blocking bus needs `Display`"
)]
pub trait AsyncWires: Sealed {
    /// The error type of the bus.
    type Error: Debug;
    /// The bus.
    type Bus: AsyncBus<Error = Self::Error>;

    #[doc(hidden)]
    fn bus(&mut self) -> &mut Self::Bus;

    #[doc(hidden)]
    async fn perform(&mut self, step: Step<'_>) -> Result<(), WireError<Self::Error>>;
}

/// The margin that keeps a `Step::Wait` from being too short.
///
/// A delay that counts timer ticks can return up to one tick early, because it starts in the middle
/// of a tick. So a wait starts with a delay of one microsecond, which ends just as a tick starts,
/// whatever the timer's rate. The main delay is also a microsecond longer than needed, because some
/// HALs round down to whole microseconds, and one hangs if the result is zero.
const MICROSECOND_NS: u32 = 1_000;

fn drive(pin: &mut Option<impl OutputPin>, level: PinState) -> Result<(), ErrorKind> {
    match pin {
        Some(pin) => pin.set_state(level).map_err(|error| error.kind()),
        None => Ok(()),
    }
}

blocking_and_async! {
    blocking { impl<B: Bus, D: DelayNs, R: OutputPin, S: OutputPin> Wires for Wiring<B, D, R, S> }
    async {
        impl<B: AsyncBus, D: AsyncDelayNs, R: OutputPin, S: OutputPin> AsyncWires
            for Wiring<B, D, R, S>
    }
    @both {
        type Error = B::Error;
        type Bus = B;
    }

    fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    @blocking { #[inline] } @async {}
    async fn perform(&mut self, step: Step<'_>) -> Result<(), WireError<B::Error>> {
        match step {
            Step::Write(dc, bytes) => {
                maybe_await!(self.bus.write(dc, bytes)).map_err(WireError::Bus)
            }
            Step::Reset(level) => drive(&mut self.reset_pin, level).map_err(WireError::ResetPin),
            Step::Supply(level) => drive(&mut self.supply_pin, level).map_err(WireError::SupplyPin),
            Step::Settle => maybe_await!(self.bus.settle()).map_err(WireError::Bus),
            Step::Wait(ns) => {
                maybe_await!(self.delay.delay_ns(MICROSECOND_NS));
                maybe_await!(self.delay.delay_ns(ns.saturating_add(MICROSECOND_NS)));
                Ok(())
            }
            Step::Pause(ns) => {
                maybe_await!(self.delay.delay_ns(ns));
                Ok(())
            }
        }
    }
}
