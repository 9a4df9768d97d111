//! Waiting on the virtual clock.

use super::transfer::pause;
use crate::Simulator;
use crate::time::{MICROSECOND, MILLISECOND, Nanos};

/// A blocking and async `DelayNs` that moves the virtual clock, and takes no real time.
///
/// An async delay returns `Pending` once. If it is dropped there, no time has passed.
#[derive(Clone, Debug)]
pub struct Delay(Simulator);

impl Simulator {
    /// A delay on this board's clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl Delay {
    fn wait(&self, count: u32, unit: Nanos) {
        self.0.board().wait(Nanos::from(count) * unit);
    }

    async fn pause_and_wait(&self, count: u32, unit: Nanos) {
        pause().await;
        self.wait(count, unit);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, 1);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, MICROSECOND);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, MILLISECOND);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.pause_and_wait(ns, 1).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.pause_and_wait(us, MICROSECOND).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.pause_and_wait(ms, MILLISECOND).await;
    }
}
