//! The wires, without their types, so that one firmware image holds each page once.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, ErrorType, OutputPin};
use oled_common::bus::{Bus, Dc};

/// A bus or a pin failed. On a Pico that means no acknowledge on I2C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// The result of anything that uses the wires.
pub type Outcome = Result<(), Failed>;

impl digital::Error for Failed {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// A bus or a pin whose every error is [`Failed`].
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

/// What a display is connected to.
#[expect(missing_debug_implementations, reason = "its parts have no types")]
pub struct Board<'a> {
    /// The module's bus, at the module's clock.
    pub bus: &'a mut dyn Bus<Error = Failed>,
    /// RES, which starts high.
    pub reset: &'a mut dyn OutputPin<Error = Failed>,
    /// The switch of the panel supply, which starts low.
    pub supply: &'a mut dyn OutputPin<Error = Failed>,
    /// The probes of the chip's speed need it to be right within a few microseconds.
    pub delay: &'a mut dyn DelayNs,
}

/// Long enough for any panel supply to rise or fall, and any panel to discharge.
const SUPPLY_MS: u32 = 100;
const RESET_PULSE_MS: u32 = 1;

impl Board<'_> {
    pub(crate) fn commands(&mut self, bytes: &[u8]) -> Outcome {
        self.bus.write(Dc::Command, bytes)
    }

    pub(crate) fn data(&mut self, bytes: &[u8]) -> Outcome {
        self.bus.write(Dc::Data, bytes)
    }

    /// Ends as RES rises. The wait after that is the caller's.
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
