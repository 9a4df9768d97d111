//! The data lines of a parallel bus.

use core::fmt::Debug;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

/// How many data lines a [`Port`] has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Width {
    /// D4 to D7, as bits 0 to 3 of a port's value. **Only the US2066 has this mode**: a graphic
    /// controller would take each nibble for a byte.
    Four,
    /// D0 to D7, as bits 0 to 7 of a port's value.
    Eight,
}

/// The data lines of a [`Parallel`](super::Parallel) bus.
///
/// [`PinPort`] is a port made of separate pins. For more speed, implement this trait yourself and
/// set all lines with one register write:
///
/// ```
/// use core::convert::Infallible;
/// use ssd1331::bus::Port;
/// # struct GpioB;
/// # impl GpioB { fn write_bsrr(&mut self, _: u32) {} }
///
/// /// D0 to D7 on PB0 to PB7 of an STM32.
/// struct LowByte(GpioB);
///
/// impl Port for LowByte {
///     type Error = Infallible;
///
///     fn write(&mut self, value: u8) -> Result<(), Infallible> {
///         self.0.write_bsrr(u32::from(!value) << 16 | u32::from(value));
///         Ok(())
///     }
/// }
/// ```
pub trait Port {
    /// The error of a failed access.
    type Error: Debug;

    /// The number of lines.
    const WIDTH: Width = Width::Eight;

    /// Drives `value` onto the lines, and keeps it there.
    ///
    /// # Errors
    ///
    /// Returns the port's error if a line cannot be set. The lines may then have any levels, so the
    /// next write must set all of them.
    fn write(&mut self, value: u8) -> Result<(), Self::Error>;
}

/// A [`Port`] that can also read what the controller drives onto the lines.
///
/// `embedded-hal` cannot switch a pin's direction, so either implement this for your MCU's port
/// or use [`OpenDrainPort`].
pub trait ReadPort: Port {
    /// Stops driving the lines, until the next [`write`](Port::write) makes them outputs again.
    ///
    /// # Errors
    ///
    /// Returns the port's error if a line cannot be released.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// Returns the levels of the lines. The bus ignores any bits beyond the port's width.
    ///
    /// # Errors
    ///
    /// Returns the port's error if a line cannot be read.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

/// A write-only [`Port`] made of separate output pins. It sets only the pins whose level changes.
/// [`Parallel`](super::Parallel) has an example.
#[derive(Debug)]
pub struct PinPort<PINS> {
    pins: PINS,
    /// The value on the pins. It is `None` before the first write and after a pin error.
    value: Option<u8>,
}

impl<PINS: PinGroup> PinPort<PINS> {
    /// Creates a port from a tuple or an array of pins. Their order is D0 to D7, or D4 to D7 for a
    /// US2066 in 4-bit mode.
    pub const fn new(pins: PINS) -> Self {
        Self { pins, value: None }
    }

    /// Returns the pins.
    pub fn release(self) -> PINS {
        self.pins
    }
}

impl<PINS: PinGroup> Port for PinPort<PINS> {
    type Error = PINS::Error;

    const WIDTH: Width = PINS::WIDTH;

    #[inline]
    fn write(&mut self, value: u8) -> Result<(), PINS::Error> {
        let changed = self.value.take().map_or(u8::MAX, |old| old ^ value);
        self.pins.set(value, changed)?;
        self.value = Some(value);
        Ok(())
    }
}

/// A [`ReadPort`] made of separate open-drain pins, each with a pull-up.
///
/// The port releases a line by setting it high, so **push-pull pins would drive against the
/// controller**. The lines rise only as fast as the pull-ups allow. Add that rise time to both
/// pulse widths of the [`Timing`](super::Timing).
#[derive(Debug)]
pub struct OpenDrainPort<PINS>(PinPort<PINS>);

impl<PINS: PinGroup> OpenDrainPort<PINS> {
    /// Creates a port from pins that implement both `OutputPin` and `InputPin`. Their order is the
    /// same as for [`PinPort::new`].
    pub const fn new(pins: PINS) -> Self {
        Self(PinPort::new(pins))
    }

    /// Returns the pins.
    pub fn release(self) -> PINS {
        self.0.release()
    }
}

impl<PINS: PinGroup> Port for OpenDrainPort<PINS> {
    type Error = PINS::Error;

    const WIDTH: Width = PINS::WIDTH;

    #[inline]
    fn write(&mut self, value: u8) -> Result<(), PINS::Error> {
        self.0.write(value)
    }
}

impl<PINS: PinGroup + sealed::Inputs> ReadPort for OpenDrainPort<PINS> {
    fn float(&mut self) -> Result<(), PINS::Error> {
        self.0.write(u8::MAX)
    }

    fn read(&mut self) -> Result<u8, PINS::Error> {
        self.0.pins.get()
    }
}

/// A tuple or an array of 8 or 4 output pins, with the lowest data line first. The pins of a tuple
/// may have different types, but must have the same error type.
pub trait PinGroup: sealed::Outputs {}

impl<PINS: sealed::Outputs> PinGroup for PINS {}

mod sealed {
    use super::{Debug, Width};

    pub trait Outputs {
        type Error: Debug;

        const WIDTH: Width;

        /// Sets each pin whose bit is set in `changed` to its bit of `value`.
        fn set(&mut self, value: u8, changed: u8) -> Result<(), Self::Error>;
    }

    pub trait Inputs: Outputs {
        fn get(&mut self) -> Result<u8, Self::Error>;
    }
}

/// Implements the sealed traits for one tuple or array type. `$pattern` binds a name to each of its
/// pins.
macro_rules! pin_group {
    ($width:ident, $group:ty, <$($Pin:ident),+>, $pattern:pat, $($pin:ident: $bit:literal),+) => {
        impl<E: Debug, $($Pin: OutputPin<Error = E>),+> sealed::Outputs for $group {
            type Error = E;

            const WIDTH: Width = Width::$width;

            #[inline]
            fn set(&mut self, value: u8, changed: u8) -> Result<(), E> {
                let $pattern = self;
                $(if changed & (1 << $bit) != 0 {
                    $pin.set_state(PinState::from(value & (1 << $bit) != 0))?;
                })+
                Ok(())
            }
        }

        impl<E: Debug, $($Pin: OutputPin<Error = E> + InputPin),+> sealed::Inputs for $group {
            fn get(&mut self) -> Result<u8, E> {
                let $pattern = self;
                Ok($(u8::from($pin.is_high()?) << $bit)|+)
            }
        }
    };
}

pin_group!(Four, [P; 4], <P>, [a, b, c, d], a: 0, b: 1, c: 2, d: 3);
pin_group!(Four, (D4, D5, D6, D7), <D4, D5, D6, D7>, (a, b, c, d), a: 0, b: 1, c: 2, d: 3);
pin_group!(
    Eight, [P; 8], <P>,
    [a, b, c, d, e, f, g, h], a: 0, b: 1, c: 2, d: 3, e: 4, f: 5, g: 6, h: 7
);
pin_group!(
    Eight, (D0, D1, D2, D3, D4, D5, D6, D7), <D0, D1, D2, D3, D4, D5, D6, D7>,
    (a, b, c, d, e, f, g, h), a: 0, b: 1, c: 2, d: 3, e: 4, f: 5, g: 6, h: 7
);
