//! A borrowed bus.

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};

/// Lends a bus to a driver, which would otherwise own it.
///
/// A plain `&mut` cannot be a bus, because every `display-interface` type already is one.
///
/// ```
/// use oled_common::bus::{Bus, Dc, Lent};
///
/// fn switch_on<B: Bus>(mut bus: B) -> Result<(), B::Error> {
///     bus.write(Dc::Command, &[0xAF])
/// }
///
/// fn try_twice<B: Bus>(mut bus: B) -> Result<(), B::Error> {
///     switch_on(Lent(&mut bus)).or_else(|_| switch_on(bus))
/// }
/// ```
#[derive(Debug)]
pub struct Lent<'a, B: ?Sized>(pub &'a mut B);

impl<B: Bus + ?Sized> Bus for Lent<'_, B> {
    type Error = B::Error;

    fn write_cost(&self) -> u16 {
        self.0.write_cost()
    }

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        self.0.write(dc, bytes)
    }

    fn settle(&mut self) -> Result<(), B::Error> {
        self.0.settle()
    }
}

impl<B: AsyncBus + ?Sized> AsyncBus for Lent<'_, B> {
    type Error = B::Error;

    fn write_cost(&self) -> u16 {
        self.0.write_cost()
    }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        self.0.write(dc, bytes).await
    }

    async fn settle(&mut self) -> Result<(), B::Error> {
        self.0.settle().await
    }
}

impl<B: ReadBus + ?Sized> ReadBus for Lent<'_, B> {
    fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(dc, buffer)
    }
}

impl<B: AsyncReadBus + ?Sized> AsyncReadBus for Lent<'_, B> {
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), B::Error> {
        self.0.read(dc, buffer).await
    }
}

impl<B: ParallelBus + ?Sized> ParallelBus for Lent<'_, B> {}
