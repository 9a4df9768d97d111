//! The calls of [`Simulator`] that make buses, pins and the chip fail.

use super::Simulator;
use crate::{Call, Fault};

/// Faults. Every bus and pin call on the board counts; delays cannot fail and do not count.
///
/// A sweep learns the calls on a clean run, then fails each in turn:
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
    /// Plans a failure. Several can be planned at once.
    pub fn inject(&self, fault: Fault) {
        self.board().faults.plan(fault);
    }

    /// Forgets the planned failures.
    pub fn clear_faults(&self) {
        self.board().faults.planned.clear();
    }

    /// How many calls have been made to fail so far.
    pub fn faults_fired(&self) -> usize {
        self.board().faults.fired
    }

    /// How many fallible calls have been made so far.
    pub fn call_count(&self) -> usize {
        self.board().faults.calls_made
    }

    /// Starts a new list of [`calls`](Self::calls).
    pub fn log_calls(&self) {
        self.board().faults.log = Some(Vec::new());
    }

    /// The fallible calls since [`log_calls`](Self::log_calls).
    pub fn calls(&self) -> Vec<Call> {
        self.board().faults.log.clone().unwrap_or_default()
    }

    /// The display loses its power and gets it back: reset values in the registers, noise in RAM,
    /// and the wait after power-on starts again. The MCU's pins keep their levels.
    pub fn lose_power(&self) {
        self.with_socket(|socket, now| socket.lose_power(now));
    }

    /// A static discharge leaves seeded noise in RAM and in the registers. The chip may end up
    /// locked, scrolling, inverted or off.
    pub fn static_hit(&self, seed: u64) {
        self.with_socket(|socket, now| socket.static_hit(now, seed));
    }
}
