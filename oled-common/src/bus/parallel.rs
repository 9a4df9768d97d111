//! 8080 and 6800 buses over GPIO.

mod control;
mod cycle;
mod error;
mod payload;
mod port;
mod send;
mod timing;

use embedded_hal::digital::OutputPin;

use control::{Control, Protocol};
pub use control::{OptionalPin, Unwired};
use cycle::Cycle;
pub use error::ParallelError;
pub use port::{OpenDrainPort, PinGroup, PinPort, Port, ReadPort, Width};
pub use timing::Timing;

/// An 8080 or 6800 bus over GPIO. It is blocking or async, depending on its delay.
///
/// The bus is as wide as its [`Port`]. That is 8 bits, or 4 bits **for the US2066 only**, with the
/// high nibble first. The controllers' 16-bit bus is not supported.
///
/// Create the control pins at their idle levels: CS, WR and RD high, and E low. The pins may have
/// different types, but must have the same error type. Nothing is driven before the first call.
///
/// # Examples
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use ssd1331::CycleDelay;
/// use ssd1331::bus::{Bus, Parallel, PinPort, Timing};
///
/// fn connect<P: OutputPin>(data: [P; 8], dc: P, wr: P, cs: P) -> impl Bus {
///     Parallel::i8080(PinPort::new(data), dc, wr, CycleDelay::new(125_000_000))
///         .cs_pin(cs)
///         .timing(Timing::SSD1331)
/// }
/// ```
///
/// # Errors and cancellation
///
/// An interrupted transfer delivers some of its first bytes, but never a wrong byte or half a byte.
/// After a pin error, the bus tries once to finish the current byte and raise CS. If that fails
/// too, or if the future was dropped, the next transfer or [`settle`](super::Bus::settle) does it.
///
/// Call `settle` before you reset the controller or release the bus. Once a 4-bit bus and its
/// controller are a nibble out of step, only a reset brings them back in step.
///
/// # Reading
///
/// To read, the bus needs a [`ReadPort`] and the [`read_pin`](Self::read_pin):
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use ssd1331::bus::{Parallel, ReadBus, ReadPort};
///
/// fn connect(
///     port: impl ReadPort,
///     [dc, e, rw]: [impl OutputPin; 3],
///     delay: impl DelayNs,
/// ) -> impl ReadBus {
///     Parallel::m6800(port, dc, e, delay).read_pin(rw)
/// }
/// ```
///
/// This does not compile, because the pin is missing:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use ssd1331::bus::{Parallel, ReadBus, ReadPort};
/// fn connect(
///     port: impl ReadPort,
///     [dc, e]: [impl OutputPin; 2],
///     delay: impl DelayNs,
/// ) -> impl ReadBus {
///     Parallel::m6800(port, dc, e, delay)
/// }
/// ```
///
/// Nor does this, because the port can only write:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use ssd1331::bus::{Parallel, Port, ReadBus};
/// fn connect(
///     port: impl Port,
///     [dc, e, rw]: [impl OutputPin; 3],
///     delay: impl DelayNs,
/// ) -> impl ReadBus {
///     Parallel::m6800(port, dc, e, delay).read_pin(rw)
/// }
/// ```
#[derive(Debug)]
pub struct Parallel<PORT, DC, STROBE, DELAY, CS = Unwired, READ = Unwired> {
    port: PORT,
    control: Control<DC, STROBE, CS, READ>,
    delay: DELAY,
    timing: Timing,
    cycle: Cycle,
}

impl<PORT: Port, DC: OutputPin, STROBE: OutputPin, DELAY> Parallel<PORT, DC, STROBE, DELAY> {
    /// Creates an 8080 bus, which writes on the rising edge of `wr`.
    ///
    /// Either tie CS low and RD high on the board, or add them with [`cs_pin`](Self::cs_pin) and
    /// [`read_pin`](Self::read_pin).
    pub const fn i8080(port: PORT, dc: DC, wr: STROBE, delay: DELAY) -> Self {
        Self::new(Protocol::I8080, port, dc, wr, delay)
    }

    /// Creates a 6800 bus, which writes on the falling edge of `e`.
    ///
    /// Either tie CS and R/W low on the board, or add them with [`cs_pin`](Self::cs_pin) and
    /// [`read_pin`](Self::read_pin).
    pub const fn m6800(port: PORT, dc: DC, e: STROBE, delay: DELAY) -> Self {
        Self::new(Protocol::M6800, port, dc, e, delay)
    }

    const fn new(protocol: Protocol, port: PORT, dc: DC, strobe: STROBE, delay: DELAY) -> Self {
        Self {
            port,
            control: Control {
                protocol,
                dc,
                strobe,
                cs: Unwired,
                read: Unwired,
            },
            delay,
            timing: Timing::ANY,
            cycle: Cycle::NEW,
        }
    }
}

impl<PORT, DC, STROBE, DELAY, READ> Parallel<PORT, DC, STROBE, DELAY, Unwired, READ> {
    /// Adds the CS pin, which is low only during a transfer.
    pub fn cs_pin<CS: OutputPin>(self, cs: CS) -> Parallel<PORT, DC, STROBE, DELAY, CS, READ> {
        self.rewire(|Unwired, read| (cs, read))
    }
}

impl<PORT, DC, STROBE, DELAY, CS> Parallel<PORT, DC, STROBE, DELAY, CS, Unwired> {
    /// Adds the RD pin of an 8080 bus, or the R/W pin of a 6800 bus.
    pub fn read_pin<READ: OutputPin>(
        self,
        read: READ,
    ) -> Parallel<PORT, DC, STROBE, DELAY, CS, READ> {
        self.rewire(|cs, Unwired| (cs, read))
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> Parallel<PORT, DC, STROBE, DELAY, CS, READ> {
    /// Sets the waits of the bus. The default is [`Timing::ANY`], which works with every controller
    /// and every delay.
    ///
    /// Use shorter waits only with a [`CycleDelay`](crate::CycleDelay). A delay that uses a timer
    /// is no faster with them, and `nrf-hal`'s timer hangs.
    #[must_use]
    pub fn timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Returns the parts of the bus in this order: the port, D/C, WR or E, the delay, CS, and RD or
    /// R/W.
    pub fn release(self) -> (PORT, DC, STROBE, DELAY, CS, READ) {
        let Control {
            dc,
            strobe,
            cs,
            read,
            ..
        } = self.control;
        (self.port, dc, strobe, self.delay, cs, read)
    }

    fn rewire<C, R>(
        self,
        change: impl FnOnce(CS, READ) -> (C, R),
    ) -> Parallel<PORT, DC, STROBE, DELAY, C, R> {
        let Control {
            protocol,
            dc,
            strobe,
            cs,
            read,
        } = self.control;
        let (cs, read) = change(cs, read);
        Parallel {
            port: self.port,
            control: Control {
                protocol,
                dc,
                strobe,
                cs,
                read,
            },
            delay: self.delay,
            timing: self.timing,
            cycle: self.cycle.parked_again(),
        }
    }
}
