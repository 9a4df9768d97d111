//! Collects what the planner decides, a handful of bytes at a time.

use heapless::Vec;

use super::steps::{Pin, Steps, Waits};

/// The most commands that one planning step adds.
const STEP_LEN: usize = 8;
const CAPACITY: usize = 20;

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

    #[inline(never)]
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

    pub fn steps(&self, waits: Waits) -> Steps<'_> {
        Steps {
            commands: &self.commands,
            data: &self.data,
            pin: self.pin,
            wait_ns: self.wait_ns,
            ..Steps::paced(waits)
        }
    }
}
