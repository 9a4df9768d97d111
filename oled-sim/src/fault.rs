//! Fault injection: plans which bus and pin calls will fail.

/// The bus or pin on which a call was made.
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
    /// The pin that switches the logic supply.
    LogicSupply,
}

/// One bus or pin call, as listed by [`Simulator::calls`](crate::Simulator::calls).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The bus or pin that was called.
    pub wire: Wire,
    /// The number of bytes in the call. It is 1 for a call that sets a pin or a port, and 0 for a
    /// call that reads one.
    pub len: usize,
}

/// A planned failure of a bus or pin call. Pass it to
/// [`Simulator::inject`](crate::Simulator::inject).
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use oled_sim::{Fault, Module, Simulator, WireError};
///
/// let sim = Simulator::new(Module::Adafruit684);
/// let mut spi = sim.spi_device();
/// sim.inject(Fault::at_call(1).after_bytes(1));
///
/// assert_eq!(spi.write(&[0xAE]), Ok(()));
/// assert_eq!(spi.write(&[0xA0, 0x72]), Err(WireError::Injected));
/// assert_eq!(sim.trace().to_string(), "C ae\nC a0\n");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    call: usize,
    delivered: usize,
    persistent: bool,
}

impl Fault {
    /// Makes one call fail before it has any effect. Calls are counted from the moment of
    /// injection, so 0 is the next call.
    pub const fn at_call(call: usize) -> Self {
        Self {
            call,
            delivered: 0,
            persistent: false,
        }
    }

    /// Lets up to `delivered` bytes of the call reach the chip before the call fails. If the call
    /// sets a pin and `delivered` is 1 or more, the pin changes its level and then returns the
    /// error.
    #[must_use]
    pub const fn after_bytes(self, delivered: usize) -> Self {
        Self { delivered, ..self }
    }

    /// Makes every later call fail too, with no effect on the chip, until
    /// [`Simulator::clear_faults`](crate::Simulator::clear_faults) is called.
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
    /// The planned faults. Here `call` is counted from the first call on the board.
    pub planned: Vec<Fault>,
    pub fired: usize,
    pub log: Option<Vec<Call>>,
}

impl Faults {
    pub fn plan(&mut self, fault: Fault) {
        let call = fault.call.saturating_add(self.calls_made);
        self.planned.push(Fault { call, ..fault });
    }

    /// Counts a call. If the call must fail, returns how many of its bytes reach the chip first.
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
