//! The buses that connect a driver to its controller.
//!
//! The drivers work with anything that implements [`Bus`] or [`AsyncBus`]. Every
//! `display-interface` type does. The types in this module also pass the HAL's own error on to you.
//! Each of them is blocking or async, depending on what it wraps.
//!
//! | Type | Wiring | Can read |
//! |---|---|---|
//! | [`Spi`] | 4-wire SPI, for the graphic controllers | no |
//! | [`Spi3Wire`] | 3-wire SPI without a D/C pin, for the SSD1351 | no |
//! | [`I2c`] | I2C, for the SSD1333 and the US2066 | only from the US2066 |
//! | [`Parallel`] | 8080 or 6800 over GPIO | with a [`ReadPort`] and the RD or R/W pin |
//!
//! Two adapters wrap any bus. [`Limited`] splits long writes, and [`Lent`] lets a driver borrow a bus
//! instead of owning it. [`Hybrid`] wraps a bus that is both blocking and async, and sends short writes
//! without DMA.
//!
//! # Contract for a bus of your own
//!
//! - A write must deliver all of its bytes, in order, before it returns. It must leave CS high.
//! - The bus may split a write into several transfers. The drivers never ask for an empty write.
//! - If a write fails or its future is dropped, any number of its first bytes may have arrived. The
//!   next write must still work.
//! - If the bus can stop in the middle of a byte, it must finish or discard that byte in
//!   [`Bus::settle`], or at the latest when the next transfer starts.

use core::fmt::Debug;

mod hybrid;
mod i2c;
mod interface;
mod lent;
mod limited;
mod parallel;
mod spi;
mod spi_3wire;

pub use hybrid::Hybrid;
pub use i2c::{I2c, I2cAddress, I2cError};
pub use lent::Lent;
pub use limited::{Limited, SPIDEV_MAX_LEN};
pub use parallel::{
    OpenDrainPort, OptionalPin, Parallel, ParallelError, PinGroup, PinPort, Port, ReadPort, Timing,
    Unwired, Width,
};
pub use spi::{Spi, SpiError};
pub use spi_3wire::Spi3Wire;

/// The most bytes that are passed to a HAL in one call. It is a whole number of pixels in every
/// format, and is below the 65,535 that an STM32's DMA can count.
const LONGEST_WRITE: usize = 65_532;

/// The level of the D/C line for a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dc {
    /// D/C is low. A write sends commands, and a read returns the status.
    Command,
    /// D/C is high. The bytes are the contents of RAM or, on some chips, a command's parameters.
    Data,
}

/// A blocking connection to a controller.
///
/// To implement it for a bus of your own, follow
/// [the contract](self#contract-for-a-bus-of-your-own).
///
/// # Examples
///
/// ```
/// use core::convert::Infallible;
/// use ssd1331::bus::{Bus, Dc};
///
/// /// A bus that hands each byte to a function, such as one that feeds a PIO state machine. The
/// /// function must not return before the byte has been sent.
/// struct ByteBus<F>(F);
///
/// impl<F: FnMut(Dc, u8)> Bus for ByteBus<F> {
///     type Error = Infallible;
///
///     fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
///         for byte in bytes {
///             (self.0)(dc, *byte);
///         }
///         Ok(())
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus",
    note = "wrap the HAL's type in `bus::Spi`, `bus::I2c` or `bus::Parallel`",
    note = "`Spi` takes an `SpiDevice`; `embedded_hal_bus::spi::ExclusiveDevice` makes one of an `SpiBus` and a CS pin",
    note = "if it is async, start the display with `init_async`"
)]
pub trait Bus {
    /// The error of a failed transfer.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at the level `dc`.
    ///
    /// # Errors
    ///
    /// Returns the bus's error if the transfer fails. Some of the first bytes may have arrived.
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Finishes or discards any byte that an interrupted transfer left half sent, and sets the
    /// lines to their idle levels. Most buses have nothing to do here.
    ///
    /// Call it before a reset pulse, or the rest of that byte would reach the controller just after
    /// its reset. After an interruption, also call it before you wait for the controller, because
    /// that byte may be the one that starts a slow command. The drivers do both.
    ///
    /// # Errors
    ///
    /// Returns the bus's error if a line cannot be driven.
    fn settle(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Returns the overhead of starting a write, as the number of bytes that could be sent in that
    /// time. Do not count the microsecond or two that any microcontroller's SPI needs.
    ///
    /// If the cost is high, a flush sends some unchanged pixels so that it needs fewer writes. The
    /// driver asks for the cost once, in `init`.
    fn write_cost(&self) -> u16 {
        0
    }
}

/// An async connection to a controller. It has the same methods and
/// [the same contract](self#contract-for-a-bus-of-your-own) as [`Bus`].
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, no `Send` bound is promised"
)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus",
    note = "wrap the HAL's type in `bus::Spi`, `bus::I2c` or `bus::Parallel`",
    note = "`Spi` takes an `SpiDevice`; `embedded_hal_bus::spi::ExclusiveDevice` makes one of an `SpiBus` and a CS pin",
    note = "if it is blocking, start the display with `init`"
)]
pub trait AsyncBus {
    /// The error of a failed transfer.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at the level `dc`.
    ///
    /// # Errors
    ///
    /// Returns the bus's error if the transfer fails. Some of the first bytes may have arrived.
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Finishes or discards any byte that was left half sent. See [`Bus::settle`].
    ///
    /// # Errors
    ///
    /// Returns the bus's error if a line cannot be driven.
    async fn settle(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Returns the overhead of starting a write. See [`Bus::write_cost`].
    fn write_cost(&self) -> u16 {
        0
    }
}

/// A [`Bus`] that can also read from the controller.
pub trait ReadBus: Bus {
    /// Fills `buffer`, with one read cycle for each byte. The bus must not add or discard a dummy
    /// read, because the driver does that.
    ///
    /// # Errors
    ///
    /// Returns the bus's error if the transfer fails. `buffer` may then be partly filled.
    fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// An [`AsyncBus`] that can also read from the controller.
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, no `Send` bound is promised"
)]
pub trait AsyncReadBus: AsyncBus {
    /// Fills `buffer`, with one read cycle for each byte. The bus must not add or discard a dummy
    /// read, because the driver does that.
    ///
    /// # Errors
    ///
    /// Returns the bus's error if the transfer fails. `buffer` may then be partly filled.
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// Marks a [`ReadBus`] or an [`AsyncReadBus`] as an 8080 or 6800 bus. The graphic controllers can
/// be read only on such a bus.
///
/// Implement it for a readable bus of your own, such as one on FSMC or PIO.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parallel bus that can read",
    note = "`Parallel` reads once it has a `ReadPort` and a `read_pin`"
)]
pub trait ParallelBus {}
