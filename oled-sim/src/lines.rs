//! The state of a display's bus pins, which the wires change.

use crate::bus::Dc;
use crate::time::{Nanos, Span};

pub(crate) const HIGH_NIBBLE: u8 = 0xF0;
pub(crate) const NIBBLE_BITS: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Protocol {
    Intel8080,
    Motorola6800,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Write,
    Read,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strobe {
    pub access: Access,
    pub dc: Dc,
    pub span: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Lines {
    pub protocol: Option<Protocol>,
    pub four_bit: bool,
    /// Whether the MCU's data pins are push-pull. A high push-pull output conflicts with the chip
    /// during a read; a high open-drain output does not.
    pub push_pull: bool,
    /// The level of the pin that switches the panel supply, or `None` if there is no such pin.
    pub supply_pin: Option<bool>,
    /// Whether the MCU drives RD#. If not, RD# is tied to the logic supply.
    pub read_wired: bool,
    /// Whether a strobe line has been active since the logic supply returned. The chip saw no
    /// leading edge, so that is not a bus cycle.
    pub awaits_idle: bool,
    pub dc: bool,
    /// The level of CS, or `None` while CS is tied low.
    pub chip_select: Option<bool>,
    pub write_low: bool,
    pub read_low: bool,
    pub enable: bool,
    pub read_write: bool,
    pub data: u8,
    /// One bit for each data line that the MCU has made an input.
    pub inputs: u8,
    pub data_changed: Option<Nanos>,
    pub dc_changed: Option<Nanos>,
    /// The strobe in progress, and when it began.
    pub active: Option<(Access, Nanos)>,
    pub previous: Option<Strobe>,
    /// What the chip drives during a read strobe.
    pub answer: u8,
    pub written_nibble: Option<u8>,
    pub unread_nibble: Option<u8>,
}

impl Lines {
    pub fn wire_chip_select(&mut self) {
        self.chip_select.get_or_insert(true);
    }

    pub fn is_selected(&self) -> bool {
        self.chip_select != Some(true)
    }

    pub fn forget_nibbles(&mut self) {
        (self.written_nibble, self.unread_nibble) = (None, None);
    }

    /// Returns the access that the control lines currently request.
    ///
    /// The datasheets allow CS to act as the strobe, so raising CS in the middle of a write latches
    /// the byte.
    pub fn requested(&self) -> Option<Access> {
        match self.protocol.filter(|_| self.is_selected())? {
            Protocol::Intel8080 if self.write_low => Some(Access::Write),
            Protocol::Intel8080 if self.read_low => Some(Access::Read),
            Protocol::Motorola6800 if self.enable && self.read_write => Some(Access::Read),
            Protocol::Motorola6800 if self.enable => Some(Access::Write),
            _ => None,
        }
    }

    /// Returns the names of the bus lines that the MCU drives high.
    pub fn driven_high(&self) -> impl Iterator<Item = &'static str> {
        let is_8080 = self.protocol == Some(Protocol::Intel8080);
        let lines = [
            ("CS", !self.is_selected()),
            ("D/C", self.dc),
            ("WR", is_8080 && !self.write_low),
            ("RD", self.read_wired && !self.read_low),
            ("E", self.enable),
            ("R/W", self.read_write),
            ("data", self.data & !self.inputs != 0),
        ];
        lines
            .into_iter()
            .filter_map(|(name, high)| high.then_some(name))
    }

    /// Returns a mask of the data lines that are wired.
    pub fn connected(&self) -> u8 {
        if self.four_bit { HIGH_NIBBLE } else { u8::MAX }
    }

    /// Returns the levels that the MCU puts on the data lines. A line that is an input floats high.
    pub fn levels(&self) -> u8 {
        self.data | self.inputs
    }
}

/// A display's I2C address, and its place in an I2C transaction.
#[derive(Debug, Default)]
pub(crate) struct I2cDecoder {
    /// Whether the chip's mode pins select I2C.
    pub is_strapped: bool,
    pub sa0: bool,
    /// The last control byte. Its D/C bit also decides whether a later read returns data or status.
    pub control: u8,
    pub expects_control: bool,
}
