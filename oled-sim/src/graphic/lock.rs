//! The command lock, and the SSD1351's second lock on some of its settings.

use super::opcode::{self as op, as_data};
use super::{Chip, Graphic};
use crate::Rule;
use crate::controller::Context;

/// The commands that the SSD1351 ignores until FD B1. Table 9-1 of its datasheet lists all six
/// under FD, although section 8.2 leaves out the contrast.
const PROTECTED_COMMANDS: [u8; 6] = [
    op::OFFSET,
    as_data::PHASES,
    op::CLOCK,
    as_data::PRECHARGE_VOLTAGE,
    as_data::VCOMH,
    as_data::CONTRAST,
];

impl Graphic {
    pub(super) fn is_locked(&self) -> bool {
        self.settings.byte(op::LOCK) == op::LOCKED
    }

    /// Returns the state of the second lock (B0 or B1), or `None` on a chip other than the SSD1351.
    pub(super) fn protection(&self) -> Option<u8> {
        (self.chip == Chip::Ssd1351).then_some(self.protection)
    }

    pub(super) fn is_protected(&self, opcode: u8) -> bool {
        self.protection() == Some(op::PROTECTED) && PROTECTED_COMMANDS.contains(&opcode)
    }

    /// Executes the lock command (FD). The two locks are independent, but a locked chip obeys only
    /// FD 12, which unlocks it.
    pub(super) fn set_lock(&mut self, cx: &mut Context<'_>, value: u8) {
        match value {
            op::UNLOCKED | op::LOCKED => self.settings.set(op::LOCK, &[value]),
            _ if self.is_locked() => {
                let detail = format!("FD {value:02X} was ignored; send FD 12 first");
                cx.report(Rule::Locked, detail);
            }
            _ => self.protection = value,
        }
    }
}
