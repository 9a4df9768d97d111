//! The control pins.

use embedded_hal::digital::{ErrorType, OutputPin};

use super::pacing::keep_pace;
use crate::board::Board;
use crate::lines::Protocol;
use crate::{Simulator, Wire, WireError};

/// An `OutputPin` of the simulated MCU. Its calls fail only when a fault is injected.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Simulator,
    wire: Wire,
    /// The index of the display that the pin is wired to. For a foreign CS, the index of that
    /// device.
    target: usize,
}

/// The control pins.
///
/// A pin that the test never asks for is tied so that the display works: reset is high, the panel
/// supply is on, and CS is low. Asking for a pin a second time does not change its level.
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use oled_sim::{Module, Simulator};
///
/// let sim = Simulator::new(Module::Adafruit684);
/// let (mut reset, mut supply) = (sim.reset_pin(), sim.supply_pin());
/// reset.set_low()?;
/// sim.delay().delay_us(3);
/// reset.set_high()?;
/// supply.set_high()?;
/// sim.assert_no_violations();
/// # Ok::<(), oled_sim::WireError>(())
/// ```
impl Simulator {
    /// Returns the D/C pin, which some modules call RS. It starts low.
    pub fn dc_pin(&self) -> Pin {
        self.pin(Wire::Dc)
    }

    /// Returns the reset pin, RES#. It starts high.
    pub fn reset_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.reset_wired = true);
        self.pin(Wire::Reset)
    }

    /// Returns a pin that switches the panel supply on when it is high. It starts low.
    pub fn supply_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.wire_supply_pin());
        self.pin(Wire::Supply)
    }

    /// Returns the chip select pin, CS#, for use with [`spi_bus`](Self::spi_bus) or a parallel bus.
    /// It starts high.
    pub fn chip_select_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.lines.wire_chip_select());
        self.pin(Wire::ChipSelect)
    }

    /// Adds another device, such as an SD card, to the SPI bus, and returns its CS# pin. The device
    /// ignores what it is sent. Selecting it together with a display is reported as a bus conflict.
    pub fn foreign_chip_select_pin(&self) -> Pin {
        let foreign = &mut self.board().foreign_selected;
        foreign.push(false);
        Pin {
            sim: self.clone(),
            wire: Wire::ForeignChipSelect,
            target: foreign.len() - 1,
        }
    }

    /// Returns the WR# pin, and sets the chip's mode pins to the 8080 bus. WR# starts high.
    pub fn write_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Intel8080, Wire::Write)
    }

    /// Returns the RD# pin, and sets the chip's mode pins to the 8080 bus. RD# starts high.
    pub fn read_pin(&self) -> Pin {
        self.with_socket(|socket, _| socket.lines.read_wired = true);
        self.strobe_pin(Protocol::Intel8080, Wire::Read)
    }

    /// Returns the E pin, and sets the chip's mode pins to the 6800 bus. E starts low.
    pub fn enable_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Motorola6800, Wire::Enable)
    }

    /// Returns the R/W# pin, and sets the chip's mode pins to the 6800 bus. R/W# starts low.
    pub fn read_write_pin(&self) -> Pin {
        self.strobe_pin(Protocol::Motorola6800, Wire::ReadWrite)
    }

    /// Returns whether this display's CS is low.
    pub fn is_selected(&self) -> bool {
        self.with_socket(|socket, _| socket.lines.is_selected())
    }

    fn strobe_pin(&self, protocol: Protocol, wire: Wire) -> Pin {
        self.with_socket(|socket, _| socket.lines.protocol = Some(protocol));
        self.pin(wire)
    }

    pub(super) fn pin(&self, wire: Wire) -> Pin {
        Pin {
            sim: self.clone(),
            wire,
            target: self.socket,
        }
    }
}

impl Board {
    /// Performs one GPIO call that sets a pin. `change` runs unless an injected fault prevents it.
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

    /// Accounts for one GPIO call that reads a pin, and fails if a fault is injected.
    pub(super) fn sense(&mut self, wire: Wire) -> Result<(), WireError> {
        self.spend(self.gpio_time);
        self.faults
            .call(wire, 0)
            .map_or(Ok(()), |_| Err(WireError::Injected))
    }
}

impl Pin {
    fn set(&self, high: bool) -> Result<(), WireError> {
        let mut board = self.sim.board();
        let outcome = board.drive(self.wire, |board| match self.wire {
            Wire::ForeignChipSelect => board.foreign_selected[self.target] = !high,
            Wire::Reset => board.sockets[self.target].set_reset(board.now, high),
            Wire::Supply => board.sockets[self.target].set_supply_pin(board.now, high),
            Wire::LogicSupply => board.sockets[self.target].set_logic_supply(board.now, high),
            wire => board.sockets[self.target].set_line(board.now, wire, high),
        });
        if board.gpio_time > 0 {
            keep_pace(board);
        }
        outcome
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
