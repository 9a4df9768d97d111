//! A borrowed bus.

use super::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};
use crate::blocking_and_async;

/// Lets a driver borrow a bus instead of owning it.
///
/// This wrapper is needed because `&mut B` cannot implement [`Bus`]. That would conflict with the
/// implementation for every `display-interface` type.
///
/// # Examples
///
/// ```
/// use embedded_graphics::prelude::*;
/// use embedded_hal::delay::DelayNs;
/// use ssd1331::bus::{Bus, Lent};
/// use ssd1331::{Adafruit684, Builder, Error, TestImage};
///
/// fn splash<B: Bus>(bus: &mut B, delay: impl DelayNs) -> Result<(), Error<B::Error>> {
///     let mut display = Builder::new(Adafruit684, Lent(bus)).init(delay)?;
///     TestImage::new().draw(&mut display)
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
