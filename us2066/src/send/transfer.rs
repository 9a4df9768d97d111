//! The bytes of one planning step.

use heapless::Vec;

use super::steps::{Pin, Steps};

/// No step has more commands, or sends more than a row.
const COMMANDS: usize = 8;
const DATA: usize = 20;

/// Commands, then data, then a pin change, then a wait. Any of them may be absent.
#[derive(Debug, Default)]
pub(crate) struct Transfer {
    commands: Vec<u8, COMMANDS>,
    data: Vec<u8, DATA>,
    pin: Option<Pin>,
    wait_ns: u32,
    after_byte_ns: u32,
}

impl Transfer {
    pub(super) fn clear(&mut self) {
        self.commands.clear();
        self.data.clear();
        (self.pin, self.wait_ns) = (None, 0);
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

    pub(super) fn drive(&mut self, pin: Pin) {
        self.pin = Some(pin);
    }

    pub(super) fn wait(&mut self, ns: u32) {
        self.wait_ns = ns;
    }

    pub(super) fn pace(&mut self, after_byte_ns: u32) {
        self.after_byte_ns = after_byte_ns;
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
