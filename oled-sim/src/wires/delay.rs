//! A delay that advances the virtual clock.

use crate::Simulator;
use crate::time::{MICROSECOND, MILLISECOND, Nanos};

/// A blocking and async `DelayNs` that moves the virtual clock, and takes no real time.
///
/// An async delay returns `Pending` once before it advances the clock. If the future is dropped at
/// that point, no time has passed.
///
/// In a program that [runs in the window or is recorded](crate::live), the async delays of several
/// tasks run side by side. In the window, a delay also takes real time.
#[derive(Clone, Debug)]
pub struct Delay(Simulator);

impl Simulator {
    /// Returns a delay that advances this board's clock.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.delay().delay_ms(100); // returns at once
    /// assert_eq!(sim.elapsed().as_millis(), 100);
    /// ```
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl Delay {
    fn wait(&self, count: u32, unit: Nanos) {
        self.0.wait(Nanos::from(count) * unit);
    }

    async fn pause_and_wait(&self, count: u32, unit: Nanos) {
        self.0.sleep(Nanos::from(count) * unit).await;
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
