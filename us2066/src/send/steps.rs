//! Turns a transfer or a raw command into the steps that are performed on the bus and the pins.

use core::mem;

use embedded_hal::digital::PinState;
use oled_common::bus::Dc;
use oled_common::internal::Step;

use crate::chip::opcode as op;

/// The waits for which the datasheet states no time, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waits {
    pub after_clear: u32,
    pub after_byte: u32,
    pub after_supply: u32,
    /// The wait at the start of a reset, in which the logic supply may still be rising.
    pub at_power_on: u32,
}

impl Waits {
    /// The datasheet says that the controller is busy after each byte, but not for how long. It has
    /// the commands of the HD44780, so these waits cover that chip's times: 37 µs for a byte, and
    /// 1.52 ms for a clear.
    pub const DEFAULT: Self = Self {
        after_clear: 2_000_000,
        after_byte: 40_000,
        after_supply: 100_000_000,
        // Without a reset pin, a resistor and a capacitor may hold RES low for this long.
        at_power_on: 300_000_000,
    };

    /// The longest waits that common open-source drivers use.
    pub const PLAIN: Self = Self {
        after_clear: 20_000_000,
        after_byte: 1_000_000,
        ..Self::DEFAULT
    };

    /// Lengthens the waits for the 6-dot font, with which every command takes a fifth longer. This
    /// adds a quarter, because dividing by four needs no division routine.
    pub(super) fn for_six_dots(self) -> Self {
        Self {
            after_clear: self.after_clear.saturating_add(self.after_clear / 4),
            after_byte: self.after_byte.saturating_add(self.after_byte / 4),
            ..self
        }
    }
}

/// A pin, and the level to drive it to.
#[derive(Clone, Copy, Debug)]
pub(super) enum Pin {
    Reset(PinState),
    Supply(PinState),
}

/// The bytes of a raw call: a command with its parameters, or data without a command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Raw<'a> {
    pub opcode: Option<u8>,
    pub bytes: &'a [u8],
}

impl Raw<'_> {
    pub fn steps(&self, waits: Waits) -> Steps<'_> {
        Steps {
            commands: self.opcode.as_slice(),
            data: self.bytes,
            data_level: match self.opcode {
                None | Some(op::FUNCTION_SELECTION_A | op::FUNCTION_SELECTION_B) => Dc::Data,
                Some(_) => Dc::Command,
            },
            // The driver does not know the command, so it waits as long as for the slowest one.
            wait_ns: self.opcode.map_or(0, |_| waits.after_clear),
            ..Steps::paced(waits.after_byte)
        }
    }
}

/// Yields the steps that send `commands`, send `data`, drive `pin` and wait for `wait_ns`, in that
/// order. Empty parts are skipped.
pub(crate) struct Steps<'a> {
    pub(super) commands: &'a [u8],
    pub(super) data: &'a [u8],
    pub(super) pin: Option<Pin>,
    pub(super) wait_ns: u32,

    /// The level of D/C for `data`.
    pub(super) data_level: Dc,
    /// If this is not zero, each byte is written separately and followed by this wait.
    pub(super) after_byte_ns: u32,
    /// Whether the last step wrote a byte, so that the next step is the wait after it.
    pub(super) must_pause: bool,
}

impl Steps<'_> {
    /// Returns an empty sequence with the given wait after each byte.
    pub(super) const fn paced(after_byte_ns: u32) -> Self {
        Self {
            commands: &[],
            data: &[],
            pin: None,
            wait_ns: 0,
            data_level: Dc::Data,
            after_byte_ns,
            must_pause: false,
        }
    }
}

impl<'a> Iterator for Steps<'a> {
    type Item = Step<'a>;

    fn next(&mut self) -> Option<Step<'a>> {
        if mem::take(&mut self.must_pause) {
            return Some(Step::Wait(self.after_byte_ns));
        }
        let (level, bytes) = match self.commands {
            [] => (self.data_level, &mut self.data),
            _ => (Dc::Command, &mut self.commands),
        };
        if !bytes.is_empty() {
            self.must_pause = self.after_byte_ns > 0;
            let len = if self.must_pause { 1 } else { bytes.len() };
            let (now, later) = bytes.split_at_checked(len)?;
            *bytes = later;
            return Some(Step::Write(level, now));
        }
        match self.pin.take() {
            Some(Pin::Reset(level)) => Some(Step::Reset(level)),
            Some(Pin::Supply(level)) => Some(Step::Supply(level)),
            None => (self.wait_ns > 0).then(|| Step::Wait(mem::take(&mut self.wait_ns))),
        }
    }
}
