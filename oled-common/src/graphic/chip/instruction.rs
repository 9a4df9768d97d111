//! The encoded form of a typed command.

use super::value::{Columns, DisplayMode, Rows};
use super::{Chip, opcode};

/// The number of parameters of the engine's rectangle command. Only a gamma table has more, and
/// that is stored by reference.
pub(crate) const MOST_PARAMETERS: usize = 10;

/// An opcode with its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Instruction<C: Chip> {
    pub(crate) opcode: u8,
    bytes: [u8; MOST_PARAMETERS],
    len: u8,
    /// How many pixels the drawing engine works on after this command.
    pub(crate) busy_pixels: u16,
    pub(crate) gray_table: Option<&'static C::GrayTable>,
}

impl<C: Chip> Instruction<C> {
    /// Encodes any command except a gamma table.
    pub const fn new<const N: usize>(opcode: u8, parameters: [u8; N]) -> Self {
        const { assert!(N <= MOST_PARAMETERS) };
        let mut bytes = [0; MOST_PARAMETERS];
        if let Some(head) = bytes.first_chunk_mut() {
            *head = parameters;
        }
        Self {
            opcode,
            bytes,
            len: N as u8,
            busy_pixels: 0,
            gray_table: None,
        }
    }

    /// Sets the columns of the window (15h).
    pub const fn columns(columns: Columns<C>) -> Self {
        Self::new(opcode::COLUMN_ADDRESS, [columns.first(), columns.last()])
    }

    /// Sets the rows of the window (75h).
    pub const fn rows(rows: Rows<C>) -> Self {
        Self::new(opcode::ROW_ADDRESS, [rows.first(), rows.last()])
    }

    /// Selects a display mode (A4h to A7h).
    pub const fn mode(mode: DisplayMode) -> Self {
        Self::new(C::DIALECT.mode(mode), [])
    }

    /// Switches the panel off (AEh) or on (AFh).
    pub const fn display_on(on: bool) -> Self {
        Self::new(
            if on {
                opcode::DISPLAY_ON
            } else {
                opcode::DISPLAY_OFF
            },
            [],
        )
    }

    /// Loads a gamma table (B8h, and any commands that must follow it).
    pub const fn gray_table(table: &'static C::GrayTable) -> Self {
        Self {
            gray_table: Some(table),
            ..Self::new(opcode::GRAY_TABLE, [])
        }
    }

    /// Locks or unlocks the chip (FDh).
    pub const fn lock(locked: bool) -> Self {
        Self::new(
            opcode::LOCK,
            [if locked {
                opcode::KEY_LOCK
            } else {
                opcode::KEY_UNLOCK
            }],
        )
    }

    /// Returns whether this is the lock or the unlock command. A locked chip obeys no others.
    pub(crate) const fn locks_or_unlocks(&self) -> bool {
        self.opcode == opcode::LOCK
            && matches!(
                self.first_parameter(),
                opcode::KEY_LOCK | opcode::KEY_UNLOCK
            )
    }

    pub(crate) const fn parameters(&self) -> &[u8] {
        match self.bytes.split_at_checked(self.len as usize) {
            Some((parameters, _)) => parameters,
            None => &[],
        }
    }

    pub(crate) const fn first_parameter(&self) -> u8 {
        self.bytes[0]
    }
}
