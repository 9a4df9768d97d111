//! The calls of [`Simulator`] that make buses, pins and the chip fail.

use super::Simulator;
use crate::{Call, Fault};

/// Injecting faults. Every bus and pin call on the board is counted. Delays cannot fail, so they
/// are not counted.
///
/// To test every failure, log the calls of a clean run, and then make each one fail in turn:
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use oled_sim::{Fault, Module, Simulator};
///
/// let switch_on = |sim: &Simulator| sim.spi_device().write(&[0xAD, 0x8E, 0xAF]);
///
/// let clean = Simulator::new(Module::Adafruit684);
/// clean.log_calls();
/// switch_on(&clean).unwrap();
///
/// for (index, call) in clean.calls().iter().enumerate() {
///     for delivered in 0..=call.len {
///         let sim = Simulator::new(Module::Adafruit684);
///         sim.inject(Fault::at_call(index).after_bytes(delivered));
///         assert!(switch_on(&sim).is_err());
///         assert_eq!(sim.is_on(), delivered == 3);
///     }
/// }
/// ```
impl Simulator {
    /// Plans the failure of a later call; see [`Fault`] for an example. Several failures can be
    /// planned at the same time.
    pub fn inject(&self, fault: Fault) {
        self.board().faults.plan(fault);
    }

    /// Cancels all planned failures.
    pub fn clear_faults(&self) {
        self.board().faults.planned.clear();
    }

    /// Returns how many calls have failed so far because of an injected fault.
    pub fn faults_fired(&self) -> usize {
        self.board().faults.fired
    }

    /// Returns how many bus and pin calls have been made so far.
    pub fn call_count(&self) -> usize {
        self.board().faults.calls_made
    }

    /// Starts logging bus and pin [`calls`](Self::calls), and discards any earlier log.
    pub fn log_calls(&self) {
        self.board().faults.log = Some(Vec::new());
    }

    /// Returns the bus and pin calls that were made since [`log_calls`](Self::log_calls).
    pub fn calls(&self) -> Vec<Call> {
        self.board().faults.log.clone().unwrap_or_default()
    }

    /// Cuts the display's power and restores it. The registers return to their reset values, RAM
    /// fills with noise, and the wait after power-on starts again. The MCU's pins keep their
    /// levels.
    ///
    /// ```
    /// use oled_sim::{Leftover, Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.leave_running(Leftover::Lit);
    /// sim.lose_power();
    /// assert!(!sim.is_on());
    /// ```
    pub fn lose_power(&self) {
        self.with_socket(|socket, now| socket.lose_power(now));
    }

    /// Simulates a static discharge, which fills RAM and the registers with noise. The chip may end
    /// up locked, scrolling, inverted or off. The same `seed` always has the same result.
    pub fn static_hit(&self, seed: u64) {
        self.with_socket(|socket, now| socket.static_hit(now, seed));
    }
}
