//! How bytes reach a controller.
//!
//! The drivers are generic over [`Bus`] or [`AsyncBus`]. Every `display-interface` type is one
//! as it is.
//!
//! # Contract for a bus of your own
//!
//! - A write delivers all of its bytes, in order, before it returns, and leaves CS high.
//! - A write may be split into several transfers. The drivers never send an empty one.
//! - A write that fails, or whose future is dropped, may have delivered any prefix of its
//!   bytes. The next write must work regardless.

use core::fmt::Debug;

mod interface;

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
pub trait Bus {
    /// What a failed transfer reports.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at `dc`.
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// An async connection to a controller.
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, no `Send` bound is promised"
)]
pub trait AsyncBus {
    /// What a failed transfer reports.
    type Error: Debug;

    /// Sends `bytes` with the D/C line at `dc`.
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;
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
