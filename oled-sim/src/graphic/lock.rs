//! The command lock, and the SSD1351's second lock on some of its settings.

use super::opcode::{self as op, as_data};
use super::{Chip, Graphic};
use crate::Rule;
use crate::controller::Context;

/// The row of FD in table 9-1 lists all six. Section 8.2 leaves out the contrast.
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

    /// The last of FD B0 and FD B1, on the chip that has them.
    pub(super) fn protection(&self) -> Option<u8> {
        (self.chip == Chip::Ssd1351).then_some(self.protection)
    }

    pub(super) fn is_protected(&self, opcode: u8) -> bool {
        self.protection() == Some(op::PROTECTED) && PROTECTED_COMMANDS.contains(&opcode)
    }

    /// FD. The two locks are independent, but a locked chip obeys only the unlock.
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
