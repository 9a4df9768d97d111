//! A typed command, encoded.

use super::value::{Columns, DisplayMode, Rows};
use super::{Chip, opcode};

/// The parameters of the engine's rectangle. Only grey tables are longer.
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
    /// Any command but a grey table.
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

    /// 15h.
    pub const fn columns(columns: Columns<C>) -> Self {
        Self::new(opcode::COLUMN_ADDRESS, [columns.first(), columns.last()])
    }

    /// 75h.
    pub const fn rows(rows: Rows<C>) -> Self {
        Self::new(opcode::ROW_ADDRESS, [rows.first(), rows.last()])
    }

    /// A4h to A7h.
    pub const fn mode(mode: DisplayMode) -> Self {
        Self::new(C::DIALECT.mode(mode), [])
    }

    /// AEh or AFh.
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

    /// B8h, and the commands that must follow it.
    pub const fn gray_table(table: &'static C::GrayTable) -> Self {
        Self {
            gray_table: Some(table),
            ..Self::new(opcode::GRAY_TABLE, [])
        }
    }

    /// FDh.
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

    /// Whether it is all that a locked chip obeys.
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
