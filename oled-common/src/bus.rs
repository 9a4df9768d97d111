//! How bytes reach a controller.
//!
//! The drivers are generic over [`Bus`] or [`AsyncBus`]. Every `display-interface` type is one
//! as it is. The transports here also keep the HAL's error, and each is blocking or async
//! according to what it wraps:
//!
//! | Type | Wiring | Reads |
//! |---|---|---|
//! | [`Spi`] | 4-wire SPI, for the graphic controllers | no |
//! | [`I2c`] | I2C, for the SSD1333 and the US2066 | US2066 only |
//! | [`Parallel`] | 8080 or 6800 over GPIO | with a [`ReadPort`] and the RD or R/W pin |
//!
//! [`Limited`] caps the length of a transfer, and [`Lent`] lends a bus to a driver.
//!
//! # Contract for a bus of your own
//!
//! - A write delivers all of its bytes, in order, before it returns, and leaves CS high.
//! - A write may be split into several transfers. The drivers never send an empty one.
//! - A write that fails, or whose future is dropped, may have delivered any prefix of its
//!   bytes. The next write must work regardless.
//! - A bus that can be left in the middle of a byte finishes that byte in [`Bus::settle`], and
//!   at the start of the next transfer at the latest.

use core::fmt::Debug;

mod i2c;
mod interface;
mod lent;
mod limited;
mod parallel;
mod spi;

pub use i2c::{I2c, I2cAddress, I2cError};
pub use lent::Lent;
pub use limited::{Limited, SPIDEV_MAX_LEN};
pub use parallel::{
    OpenDrainPort, OptionalPin, Parallel, ParallelError, PinGroup, PinPort, Port, ReadPort, Timing,
    Unwired, Width,
};
pub use spi::{Spi, SpiError};

/// The most that a HAL is given at once: whole pixels in every format, and within the 65,535 that
/// an STM32's DMA can count.
const LONGEST_WRITE: usize = 65_532;

/// The level of the D/C line for a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dc {
    /// D/C low: commands when writing, status when reading.
    Command,
    /// D/C high: RAM contents, and on some chips a command's parameters.
    Data,
}

/// A blocking connection to a controller.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus",
    note = "wrap the HAL's type in `bus::Spi`, `bus::I2c` or `bus::Parallel`",
    note = "`Spi` takes an `SpiDevice`; `embedded_hal_bus::spi::ExclusiveDevice` makes one of an `SpiBus` and a CS pin",
    note = "if it is async, start the display with `init_async`"
)]
pub trait Bus {
    /// What a failed transfer reports.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at `dc`.
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Finishes the byte that an interrupted transfer left on the wires, if any, and idles the lines.
    ///
    /// Call it before a reset pulse, or the rest of that byte would reach a freshly reset
    /// controller. After an interruption, also call it before waiting for the controller, because
    /// that byte may be the one that starts a slow command. Most buses have nothing to do.
    fn settle(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// How many bytes could be sent in the time that it takes to start a write, beyond the
    /// microsecond or two of a microcontroller's SPI. Where that is many, a flush sends unchanged
    /// pixels rather than more windows. It is asked once, by `init`.
    fn write_cost(&self) -> u16 {
        0
    }
}

/// An async connection to a controller.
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
    /// What a failed transfer reports.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at `dc`.
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Finishes the byte that an interrupted transfer left on the wires. See [`Bus::settle`].
    async fn settle(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// What it costs to start a write. See [`Bus::write_cost`].
    fn write_cost(&self) -> u16 {
        0
    }
}

/// A [`Bus`] that can also read from the controller.
pub trait ReadBus: Bus {
    /// Fills `buffer`, one read cycle a byte. Discarding a dummy read is the driver's job.
    fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// An [`AsyncBus`] that can also read from the controller.
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, no `Send` bound is promised"
)]
pub trait AsyncReadBus: AsyncBus {
    /// Fills `buffer`, one read cycle a byte. Discarding a dummy read is the driver's job.
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// Marks a [`ReadBus`] or an [`AsyncReadBus`] as an 8080 or 6800 bus, the only kind on which the
/// graphic controllers answer.
///
/// Implement it for a readable bus of your own, such as one on FSMC or PIO.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parallel bus that can read",
    note = "`Parallel` reads once it has a `ReadPort` and a `read_pin`"
)]
pub trait ParallelBus {}
