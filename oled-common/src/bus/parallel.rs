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

/// An 8080 or 6800 bus over GPIO, blocking or async according to its delay.
///
/// It is as wide as its [`Port`]: 8 bits, or 4 bits **for the US2066 only**, high nibble first.
/// The controllers' 16-bit bus is not supported.
///
/// Create the control pins at their idle levels: CS, WR and RD high, E low. They may differ in
/// type, but share one error type. Nothing is driven before the first call.
///
/// ```
/// # use embedded_hal::digital::OutputPin;
/// use oled_common::CycleDelay;
/// use oled_common::bus::{Bus, Parallel, PinPort, Timing};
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
/// An interrupted transfer delivers a prefix of its bytes, and never a wrong or a half byte. After a pin
/// error the bus tries once to finish the current byte and raise CS. If that fails too, or the
/// future was dropped, the next transfer or [`settle`](super::Bus::settle) does it. Settle before
/// you reset the controller or release the bus: once a 4-bit bus and its controller disagree by a
/// nibble, only a reset recovers.
///
/// # Reading
///
/// Reading takes a [`ReadPort`] and the [`read_pin`](Self::read_pin):
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use oled_common::bus::{Parallel, ReadBus, ReadPort};
/// fn connect<P: OutputPin>(port: impl ReadPort, [dc, e, rw]: [P; 3], delay: impl DelayNs) -> impl ReadBus {
///     Parallel::m6800(port, dc, e, delay).read_pin(rw)
/// }
/// ```
///
/// It does not compile without the pin,
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use oled_common::bus::{Parallel, ReadBus, ReadPort};
/// fn connect<P: OutputPin>(port: impl ReadPort, [dc, e]: [P; 2], delay: impl DelayNs) -> impl ReadBus {
///     Parallel::m6800(port, dc, e, delay)
/// }
/// ```
///
/// or with a write-only port:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use oled_common::bus::{Parallel, Port, ReadBus};
/// fn connect<P: OutputPin>(port: impl Port, [dc, e, rw]: [P; 3], delay: impl DelayNs) -> impl ReadBus {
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
    /// An 8080 bus, which writes on the rising edge of `wr`. Tie CS low and RD high, or add
    /// their pins.
    pub const fn i8080(port: PORT, dc: DC, wr: STROBE, delay: DELAY) -> Self {
        Self::new(Protocol::I8080, port, dc, wr, delay)
    }

    /// A 6800 bus, which writes on the falling edge of `e`. Tie CS and R/W low, or add their
    /// pins.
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
    /// Adds RD on an 8080 bus, or R/W on a 6800 bus.
    pub fn read_pin<READ: OutputPin>(
        self,
        read: READ,
    ) -> Parallel<PORT, DC, STROBE, DELAY, CS, READ> {
        self.rewire(|cs, Unwired| (cs, read))
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> Parallel<PORT, DC, STROBE, DELAY, CS, READ> {
    /// Replaces [`Timing::ANY`], which suits every controller and every delay.
    ///
    /// Shorter waits call for a [`CycleDelay`](crate::CycleDelay): a timer gains nothing by them,
    /// and `nrf-hal`'s hangs.
    #[must_use]
    pub fn timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Gives back the port, D/C, WR or E, the delay, CS, and RD or R/W.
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
