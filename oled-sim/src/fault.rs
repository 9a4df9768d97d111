//! Making bus and pin calls fail.

use crate::Simulator;

/// What a fallible call went to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wire {
    /// An `SpiDevice` transaction, or an `SpiBus` call.
    Spi,
    /// An I2C transaction.
    I2c,
    /// A display's CS pin.
    ChipSelect,
    /// The CS pin of some other device.
    ForeignChipSelect,
    /// The D/C pin.
    Dc,
    /// The reset pin.
    Reset,
    /// The pin that switches the panel supply.
    Supply,
    /// WR# of the 8080 bus.
    Write,
    /// RD# of the 8080 bus.
    Read,
    /// E of the 6800 bus.
    Enable,
    /// R/W# of the 6800 bus.
    ReadWrite,
    /// One data pin, or the whole port.
    Data,
    /// The FR pin.
    FrameSync,
}

/// One fallible call, as [`Simulator::calls`] lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// What was called.
    pub wire: Wire,
    /// The bytes that the call carried; 1 for a call that sets a pin or port, 0 for one that reads it.
    pub len: usize,
}

/// A failure to come, for [`Simulator::inject`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    call: usize,
    delivered: usize,
    persistent: bool,
}

impl Fault {
    /// Fails a call before it has any effect. Calls count from the injection: 0 is the next one.
    pub const fn at_call(call: usize) -> Self {
        Self {
            call,
            delivered: 0,
            persistent: false,
        }
    }

    /// Lets up to this many of the call's bytes through first. With 1 or more, a pin changes its
    /// level and then reports the error.
    #[must_use]
    pub const fn after_bytes(self, delivered: usize) -> Self {
        Self { delivered, ..self }
    }

    /// Fails every later call too, with no effect, until [`Simulator::clear_faults`].
    #[must_use]
    pub const fn persistent(self) -> Self {
        Self {
            persistent: true,
            ..self
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Faults {
    calls_made: usize,
    /// Their `call` counts from the board's first call.
    planned: Vec<Fault>,
    fired: usize,
    log: Option<Vec<Call>>,
}

impl Faults {
    /// Counts a call. If it is to fail, says how many of its bytes get through.
    pub fn call(&mut self, wire: Wire, len: usize) -> Option<usize> {
        let index = self.calls_made;
        self.calls_made += 1;
        if let Some(log) = &mut self.log {
            log.push(Call { wire, len });
        }
        let delivered = self.planned.iter().find_map(|fault| {
            if fault.call == index {
                Some(fault.delivered)
            } else {
                (fault.persistent && fault.call < index).then_some(0)
            }
        })?;
        self.fired += 1;
        Some(delivered)
    }
}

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
        let faults = &mut self.board().faults;
        let call = fault.call.saturating_add(faults.calls_made);
        faults.planned.push(Fault { call, ..fault });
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
