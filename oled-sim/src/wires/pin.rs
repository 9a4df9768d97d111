//! The control pins.

use embedded_hal::digital::{ErrorType, OutputPin};

use crate::board::Board;
use crate::lines::Protocol;
use crate::{Simulator, Wire, WireError};

/// An `OutputPin` of the MCU.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Simulator,
    wire: Wire,
    /// The display, or for a foreign CS the device, that the pin goes to.
    target: usize,
}

/// Control pins. One whose handle is never taken is tied so that the display works: reset high,
/// the panel supply on, CS low. Taking a handle again does not change the pin's level.
impl Simulator {
    /// D/C, or RS. It starts low.
    pub fn dc_pin(&self) -> Pin {
        self.pin(Wire::Dc)
    }

    /// RES#. It starts high.
    pub fn reset_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.reset_wired = true);
        self.pin(Wire::Reset)
    }

    /// The switch of the panel supply, on when high. It starts low.
    pub fn supply_pin(&self) -> Pin {
        self.with_socket(|socket, _| {
            if !std::mem::replace(&mut socket.lines.supply_wired, true) {
                socket.supply = false;
            }
        });
        self.pin(Wire::Supply)
    }

    /// CS#, for [`spi_bus`](Self::spi_bus) or a parallel bus. It starts high.
    pub fn chip_select_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.lines.wire_chip_select());
        self.pin(Wire::ChipSelect)
    }

    /// CS# of a new device on the SPI bus, such as an SD card, that ignores what it is sent.
    pub fn foreign_chip_select_pin(&self) -> Pin {
        let foreign = &mut self.board().foreign_selected;
        foreign.push(false);
        Pin {
            sim: self.clone(),
            wire: Wire::ForeignChipSelect,
            target: foreign.len() - 1,
        }
    }

    /// WR#, which straps the chip for the 8080 bus. It starts high.
    pub fn write_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Intel8080, Wire::Write)
    }

    /// RD#, which straps the chip for the 8080 bus. It starts high.
    pub fn read_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Intel8080, Wire::Read)
    }

    /// E, which straps the chip for the 6800 bus. It starts low.
    pub fn enable_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Motorola6800, Wire::Enable)
    }

    /// R/W#, which straps the chip for the 6800 bus. It starts low.
    pub fn read_write_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Motorola6800, Wire::ReadWrite)
    }

    /// Whether this display's CS is low.
    pub fn is_selected(&self) -> bool {
        self.with_socket(|socket, _| socket.lines.is_selected())
    }

    fn strobe_pin(&self, protocol: Protocol, wire: Wire) -> Pin {
        self.with_socket(|socket, _| socket.lines.protocol = Some(protocol));
        self.pin(wire)
    }

    fn pin(&self, wire: Wire) -> Pin {
        Pin {
            sim: self.clone(),
            wire,
            target: self.socket,
        }
    }
}

impl Board {
    /// One GPIO call that changes something, unless a fault stops it.
    pub(super) fn drive(
        &mut self,
        wire: Wire,
        change: impl FnOnce(&mut Self),
    ) -> Result<(), WireError> {
        self.spend(self.gpio_time);
        let failure = self.faults.call(wire, 1);
        if failure != Some(0) {
            change(self);
        }
        failure.map_or(Ok(()), |_| Err(WireError::Injected))
    }

    /// One GPIO call that reads.
    pub(super) fn sense(&mut self, wire: Wire) -> Result<(), WireError> {
        self.spend(self.gpio_time);
        self.faults
            .call(wire, 0)
            .map_or(Ok(()), |_| Err(WireError::Injected))
    }
}

impl Pin {
    fn set(&self, high: bool) -> Result<(), WireError> {
        self.sim.board().drive(self.wire, |board| match self.wire {
            Wire::ForeignChipSelect => board.foreign_selected[self.target] = !high,
            Wire::Reset => board.sockets[self.target].set_reset(board.now, high),
            Wire::Supply => board.sockets[self.target].set_supply(board.now, high),
            wire => board.sockets[self.target].set_line(board.now, wire, high),
        })
    }
}

impl ErrorType for Pin {
    type Error = WireError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.set(true)
    }
}
