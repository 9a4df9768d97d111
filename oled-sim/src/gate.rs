//! Keeps the calls of a driver's init from reaching a mock.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use embedded_hal::{delay, digital, i2c, spi};

/// Lets a test with mocks ignore a driver's `init`, and list only the calls that come after it.
///
/// While the gate is closed, every call on a [wrapped](Self::wrap) bus, pin or delay succeeds
/// without reaching the mock, and a read leaves its buffer unchanged.
///
/// ```
/// # use embedded_hal::spi::SpiDevice;
/// # let sim = oled_sim::Simulator::new(oled_sim::Module::Adafruit684);
/// # let mock = sim.spi_device();
/// let gate = oled_sim::Gate::closed();
/// let mut spi = gate.wrap(mock);
/// spi.write(&[0xA0, 0x72])?; // dropped
/// gate.open();
/// spi.write(&[0xAE])?; // reaches the mock
/// # assert_eq!(sim.trace().to_string(), "C ae\n");
/// # Ok::<(), oled_sim::WireError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gate {
    is_open: Arc<AtomicBool>,
}

impl Gate {
    /// Creates a closed gate.
    pub fn closed() -> Self {
        Self {
            is_open: Arc::default(),
        }
    }

    /// Puts an `SpiDevice`, `I2c`, `OutputPin` or `DelayNs`, blocking or async, behind this gate.
    pub fn wrap<T>(&self, wire: T) -> Gated<T> {
        Gated {
            gate: self.clone(),
            wire,
        }
    }

    /// Lets every later call through.
    pub fn open(&self) {
        self.is_open.store(true, Ordering::Relaxed);
    }
}

/// A bus, pin or delay behind a [`Gate`].
#[derive(Clone, Debug)]
pub struct Gated<T> {
    gate: Gate,
    wire: T,
}

/// Generates methods that forward to the wire when the gate is open. The traits' provided methods
/// are forwarded too, because a mock treats `write` differently from a `transaction` with one
/// write.
macro_rules! forward {
    (async $closed:expr; $(fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty;)*) => {$(
        async fn $name(&mut self, $($arg: $type),*) -> $result {
            if self.is_open() { self.wire.$name($($arg),*).await } else { $closed }
        }
    )*};
    ($closed:expr; $(fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name(&mut self, $($arg: $type),*) -> $result {
            if self.is_open() { self.wire.$name($($arg),*) } else { $closed }
        }
    )*};
}

/// Implements the blocking and the async form of a trait.
macro_rules! forward_both {
    ($module:ident::$trait:ident, $($methods:tt)*) => {
        impl<T: $module::$trait> $module::$trait for Gated<T> {
            forward!($($methods)*);
        }

        impl<T: embedded_hal_async::$module::$trait> embedded_hal_async::$module::$trait for Gated<T> {
            forward!(async $($methods)*);
        }
    };
}

impl<T> Gated<T> {
    fn is_open(&self) -> bool {
        self.gate.is_open.load(Ordering::Relaxed)
    }
}

impl<T: spi::ErrorType> spi::ErrorType for Gated<T> {
    type Error = T::Error;
}

forward_both! {
    spi::SpiDevice, Ok(());
    fn transaction(operations: &mut [spi::Operation<'_, u8>]) -> Result<(), T::Error>;
    fn read(bytes: &mut [u8]) -> Result<(), T::Error>;
    fn write(bytes: &[u8]) -> Result<(), T::Error>;
    fn transfer(read: &mut [u8], write: &[u8]) -> Result<(), T::Error>;
    fn transfer_in_place(bytes: &mut [u8]) -> Result<(), T::Error>;
}

impl<T: i2c::ErrorType> i2c::ErrorType for Gated<T> {
    type Error = T::Error;
}

forward_both! {
    i2c::I2c, Ok(());
    fn transaction(address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), T::Error>;
    fn read(address: u8, bytes: &mut [u8]) -> Result<(), T::Error>;
    fn write(address: u8, bytes: &[u8]) -> Result<(), T::Error>;
    fn write_read(address: u8, write: &[u8], read: &mut [u8]) -> Result<(), T::Error>;
}

forward_both! {
    delay::DelayNs, ();
    fn delay_ns(ns: u32) -> ();
    fn delay_us(us: u32) -> ();
    fn delay_ms(ms: u32) -> ();
}

impl<T: digital::ErrorType> digital::ErrorType for Gated<T> {
    type Error = T::Error;
}

impl<T: digital::OutputPin> digital::OutputPin for Gated<T> {
    forward! {
        Ok(());
        fn set_low() -> Result<(), T::Error>;
        fn set_high() -> Result<(), T::Error>;
    }
}
