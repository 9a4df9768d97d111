//! A borrowed bus.

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};
use crate::blocking_and_async;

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

blocking_and_async! {
    blocking { impl<B: Bus + ?Sized> Bus for Lent<'_, B> }
    async { impl<B: AsyncBus + ?Sized> AsyncBus for Lent<'_, B> }
    @both { type Error = B::Error; }

    fn write_cost(&self) -> u16 {
        self.0.write_cost()
    }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        maybe_await!(self.0.write(dc, bytes))
    }

    async fn settle(&mut self) -> Result<(), B::Error> {
        maybe_await!(self.0.settle())
    }
}

blocking_and_async! {
    blocking { impl<B: ReadBus + ?Sized> ReadBus for Lent<'_, B> }
    async { impl<B: AsyncReadBus + ?Sized> AsyncReadBus for Lent<'_, B> }

    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), B::Error> {
        maybe_await!(self.0.read(dc, buffer))
    }
}

impl<B: ParallelBus + ?Sized> ParallelBus for Lent<'_, B> {}
