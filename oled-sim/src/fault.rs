//! Making bus and pin calls fail.

#[cfg(doc)]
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
    pub calls_made: usize,
    /// Their `call` counts from the board's first call.
    pub planned: Vec<Fault>,
    pub fired: usize,
    pub log: Option<Vec<Call>>,
}

impl Faults {
    pub fn plan(&mut self, fault: Fault) {
        let call = fault.call.saturating_add(self.calls_made);
        self.planned.push(Fault { call, ..fault });
    }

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
