//! The bytes that the planner produces in one go.

use heapless::Vec;

use super::steps::{Pin, Steps};

/// No stage of the planner adds more commands than this to one transfer.
const COMMANDS: usize = 8;
/// One row of the widest listed module. A longer run of text is split into several transfers.
const DATA: usize = 20;

/// Commands, then data, then a pin change, then a wait. Any of them may be absent.
#[derive(Debug, Default)]
pub(crate) struct Transfer {
    commands: Vec<u8, COMMANDS>,
    data: Vec<u8, DATA>,
    pub(super) pin: Option<Pin>,
    pub(super) wait_ns: u32,
    after_byte_ns: u32,
}

impl Transfer {
    /// Empties the transfer, and sets the wait that follows each of its bytes.
    pub(super) fn reset(&mut self, after_byte_ns: u32) {
        self.commands.clear();
        self.data.clear();
        (self.pin, self.wait_ns, self.after_byte_ns) = (None, 0, after_byte_ns);
    }

    #[inline(never)]
    pub(super) fn command(&mut self, byte: u8) {
        let pushed = self.commands.push(byte);
        debug_assert!(pushed.is_ok());
    }

    #[inline(never)]
    pub(super) fn data(&mut self, byte: u8) {
        let pushed = self.data.push(byte);
        debug_assert!(pushed.is_ok());
    }

    pub(super) fn is_full(&self) -> bool {
        self.data.is_full()
    }

    pub fn steps(&self) -> Steps<'_> {
        Steps {
            commands: &self.commands,
            data: &self.data,
            pin: self.pin,
            wait_ns: self.wait_ns,
            ..Steps::paced(self.after_byte_ns)
        }
    }
}
