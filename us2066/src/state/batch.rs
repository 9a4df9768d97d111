//! A handful of steps, ready for the wires.

use embedded_hal::digital::PinState;
use heapless::Vec;
use oled_common::Step;
use oled_common::bus::Dc;

use crate::opcode as op;

/// The most commands that one planning step adds.
const STEP_LEN: usize = 8;
const CAPACITY: usize = 20;

/// The waits that the datasheet leaves open, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waits {
    pub after_clear: u32,
    pub after_byte: u32,
    pub after_supply: u32,
    pub has_supply_pin: bool,
}

impl Waits {
    pub const DEFAULT: Self = Self {
        after_clear: 2_000_000,
        after_byte: 0,
        after_supply: 100_000_000,
        has_supply_pin: false,
    };

    /// The steps that write `bytes`: none if there are none, and one write a byte if paced.
    fn writing(self, dc: Dc, mut bytes: &[u8]) -> impl Iterator<Item = Step<'_>> {
        let mut must_pause = false;
        core::iter::from_fn(move || {
            if core::mem::take(&mut must_pause) {
                return Some(Step::Wait(self.after_byte));
            }
            must_pause = self.after_byte > 0;
            let len = if must_pause { 1 } else { bytes.len().max(1) };
            let (now, later) = bytes.split_at_checked(len)?;
            bytes = later;
            Some(Step::Write(dc, now))
        })
    }
}

/// A command with its parameters, or data alone, that the driver does not look into.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Raw<'a> {
    pub opcode: Option<u8>,
    pub bytes: &'a [u8],
}

impl Raw<'_> {
    pub fn steps(&self, waits: Waits) -> impl Iterator<Item = Step<'_>> {
        let level = match self.opcode {
            None | Some(op::FUNCTION_SELECTION_A | op::FUNCTION_SELECTION_B) => Dc::Data,
            Some(_) => Dc::Command,
        };
        // The command may be a slow one.
        let wait = self.opcode.map(|_| Step::Wait(waits.after_clear));
        waits
            .writing(Dc::Command, self.opcode.as_slice())
            .chain(waits.writing(level, self.bytes))
            .chain(wait)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Pin {
    Reset(PinState),
    Supply(PinState),
}

/// Commands, then data, then a pin change, then a wait. Any of them may be absent.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    commands: Vec<u8, CAPACITY>,
    data: Vec<u8, CAPACITY>,
    pub(super) pin: Option<Pin>,
    pub(super) wait_ns: u32,
}

impl Batch {
    /// Whether another planning step may add to it.
    pub(super) fn is_open(&self) -> bool {
        self.commands.len() <= CAPACITY - STEP_LEN && self.ends_with_commands()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.commands.is_empty() && self.ends_with_commands()
    }

    fn ends_with_commands(&self) -> bool {
        self.data.is_empty() && self.pin.is_none() && self.wait_ns == 0
    }

    pub(super) fn command(&mut self, byte: u8) {
        // An open batch has room for a whole planning step.
        let _ = self.commands.push(byte);
    }

    /// Takes as many of `bytes` as fit, and returns how many that were.
    pub(super) fn data(&mut self, bytes: impl IntoIterator<Item = u8>) -> u8 {
        for byte in bytes.into_iter().take(CAPACITY) {
            // Data closes a batch, so there is none before it.
            let _ = self.data.push(byte);
        }
        self.data.len() as u8
    }

    pub fn steps(&self, waits: Waits) -> impl Iterator<Item = Step<'_>> {
        let mut commands = waits.writing(Dc::Command, &self.commands).fuse();
        let mut data = waits.writing(Dc::Data, &self.data).fuse();
        let mut pin = self.pin.map(|pin| match pin {
            Pin::Reset(level) => Step::Reset(level),
            Pin::Supply(level) => Step::Supply(level),
        });
        let mut wait = (self.wait_ns > 0).then_some(Step::Wait(self.wait_ns));
        core::iter::from_fn(move || {
            let write = commands.next().or_else(|| data.next());
            write.or_else(|| pin.take()).or_else(|| wait.take())
        })
    }
}
