//! The bus, pins and delay that a display is connected to. They are trait objects, so that one
//! firmware image serves every bus with a single copy of each page's code.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, ErrorType, OutputPin};
use oled_common::bus::{Bus, Dc};

/// A bus or a pin returned an error. On a Pico this only happens when nothing acknowledges on I2C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// The result of a call that uses the bus or a pin.
pub type Outcome = Result<(), Failed>;

impl digital::Error for Failed {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// Wraps a bus or a pin, and turns each of its errors into [`Failed`].
#[derive(Debug)]
pub struct Erased<T>(pub T);

impl<B: Bus> Bus for Erased<B> {
    type Error = Failed;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Outcome {
        self.0.write(dc, bytes).or(Err(Failed))
    }
}

impl<P> ErrorType for Erased<P> {
    type Error = Failed;
}

impl<P: OutputPin> OutputPin for Erased<P> {
    fn set_low(&mut self) -> Outcome {
        self.0.set_low().or(Err(Failed))
    }

    fn set_high(&mut self) -> Outcome {
        self.0.set_high().or(Err(Failed))
    }
}

/// The bus, pins and delay that a display is connected to.
#[expect(missing_debug_implementations, reason = "its fields are trait objects")]
pub struct Board<'a> {
    /// The module's bus, running at no more than [`BusKind::clock_hz`](crate::BusKind::clock_hz).
    pub bus: &'a mut dyn Bus<Error = Failed>,
    /// The pin that drives RES. It must start high.
    pub reset: &'a mut dyn OutputPin<Error = Failed>,
    /// The pin that switches the panel supply on. It must start low.
    pub supply: &'a mut dyn OutputPin<Error = Failed>,
    /// The delay. It must be accurate to a few microseconds, because some probes measure how fast
    /// the chip is.
    pub delay: &'a mut dyn DelayNs,
}

/// This is long enough for any panel supply to rise or fall, and for any panel to discharge.
const SUPPLY_MS: u32 = 100;
const RESET_PULSE_MS: u32 = 1;

impl Board<'_> {
    pub(crate) fn commands(&mut self, bytes: &[u8]) -> Outcome {
        self.bus.write(Dc::Command, bytes)
    }

    pub(crate) fn data(&mut self, bytes: &[u8]) -> Outcome {
        self.bus.write(Dc::Data, bytes)
    }

    /// Pulses RES low, and returns as soon as it is high again. The caller must then wait for the
    /// chip.
    pub(crate) fn pulse_reset(&mut self) -> Outcome {
        self.reset.set_low()?;
        self.delay.delay_ms(RESET_PULSE_MS);
        self.reset.set_high()
    }

    pub(crate) fn raise_supply(&mut self) -> Outcome {
        self.supply.set_high()?;
        self.delay.delay_ms(SUPPLY_MS);
        Ok(())
    }

    pub(crate) fn lower_supply(&mut self) -> Outcome {
        self.delay.delay_ms(SUPPLY_MS);
        self.supply.set_low()?;
        self.delay.delay_ms(SUPPLY_MS);
        Ok(())
    }
}
