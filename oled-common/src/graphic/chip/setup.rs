//! Every setting of a display, kept so that it can be sent again at any time.

use super::engine::Engine;
use super::instruction::Instruction;
use super::value::{DisplayMode, Row, remap};
use super::{Chip, HasEngine, Register, opcode};
use crate::graphic::send::chores::Chores;

/// Room for the parameters of the SSD1331, which has the most.
const PARAMETER_BYTES: usize = 24;

/// Which colour the first of a pixel's three fields lights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// As the module is described.
    #[default]
    Rgb,
    /// Red and blue change places. On grey glass, so do the outer pixels of each three.
    Bgr,
}

/// The init values of a module. Make one with the chip's `setup` function.
#[derive(Clone, Copy, Debug)]
pub struct Setup<C: Chip> {
    /// The parameters of `C::REGISTERS`, end to end.
    parameters: [u8; PARAMETER_BYTES],
    /// A bit for each register that has been given a value.
    known: u16,
    pub(crate) gray_table: Option<&'static C::GrayTable>,
    pub(crate) engine: Engine,
    pub(crate) remap: u8,
    /// The display offset with forward and with reversed scan.
    offsets: [u8; 2],
    pub(crate) first_column: u8,
    /// The opcode of the display mode.
    pub(crate) mode: u8,
    /// The opcode that switched the display on or off.
    pub(crate) switch: u8,
    pub(crate) locked: bool,
    /// It was given a command that is no setting.
    pub(crate) spoiled: bool,
}

impl<C: Chip> Setup<C> {
    /// No register has a value yet.
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        parameters: [0; PARAMETER_BYTES],
        known: 0,
        gray_table: None,
        engine: if C::DIALECT.is_inline() {
            Engine::ON
        } else {
            Engine::OFF
        },
        remap: 0,
        offsets: [0; 2],
        first_column: 0,
        mode: C::DIALECT.mode(DisplayMode::Normal),
        switch: opcode::DISPLAY_ON,
        locked: false,
        spoiled: false,
    };

    /// Sets the first RAM column that the glass shows while the columns are not mirrored.
    #[must_use]
    pub const fn first_column(self, first_column: u8) -> Self {
        Self {
            first_column,
            ..self
        }
    }

    /// Sets the display offset (A2h) for each scan direction. Glass with fewer rows than the
    /// chip usually needs two different ones to survive a rotation.
    #[must_use]
    pub const fn display_offsets(self, forward: Row<C>, reversed: Row<C>) -> Self {
        Self {
            offsets: [forward.get(), reversed.get()],
            ..self
        }
    }

    /// Sets whether the drawing engine is used, and its waits.
    #[must_use]
    pub const fn engine(self, engine: Engine) -> Self
    where
        C: HasEngine,
    {
        Self { engine, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with(mut self, instruction: &Instruction<C>) -> Self {
        self.spoiled |= self.remember(instruction).is_none();
        self
    }

    /// Keeps a setting and names the chore that sends it. `None` if the command is no setting.
    pub(crate) const fn remember(&mut self, instruction: &Instruction<C>) -> Option<Chores> {
        let value = instruction.first_parameter();
        match instruction.opcode {
            opcode::FIRST_MODE..=opcode::MODE_INVERSE => {
                self.mode = instruction.opcode;
                Some(Chores::MODE)
            }
            opcode::DISPLAY_DIM | opcode::DISPLAY_OFF | opcode::DISPLAY_ON => {
                self.switch = instruction.opcode;
                Some(Chores::SWITCH)
            }
            opcode::GRAY_TABLE | opcode::LINEAR_GRAY_TABLE => {
                self.gray_table = instruction.gray_table;
                Some(Chores::GAMMA)
            }
            opcode::LOCK => {
                self.locked = value == opcode::KEY_LOCK;
                Some(if self.locked {
                    Chores::LOCK
                } else {
                    Chores::UNLOCK
                })
            }
            register => {
                match register {
                    opcode::REMAP => self.remap = value,
                    opcode::DISPLAY_OFFSET => self.offsets[self.scan_direction()] = value,
                    _ => {}
                }
                self.store(register, instruction.parameters())
            }
        }
    }

    /// Keeps a register's parameters and names the chore that sends them.
    pub(crate) const fn store(&mut self, opcode: u8, mut parameters: &[u8]) -> Option<Chores> {
        let (mut registers, mut index, mut position) = (C::REGISTERS, 0, 0);
        while let [register, later @ ..] = registers {
            if register.opcode == opcode {
                while let ([byte, rest @ ..], ..PARAMETER_BYTES) = (parameters, position) {
                    self.parameters[position] = *byte;
                    (parameters, position) = (rest, position + 1);
                }
                self.known |= 1 << index;
                return Some(Chores::register(index));
            }
            (registers, index, position) = (later, index + 1, position + register.len as usize);
        }
        None
    }

    /// Brings the two registers that follow the orientation in line with `self.remap`.
    pub(crate) fn store_remap(&mut self) {
        self.store(opcode::REMAP, &[self.remap]);
        self.store(
            opcode::DISPLAY_OFFSET,
            &[self.offsets[self.scan_direction()]],
        );
    }

    /// The opcode and parameters of the register at `index`, if it has a value.
    pub(crate) fn register(&self, index: u8) -> Option<(u8, &[u8])> {
        let (earlier, [Register { opcode, len }, ..]) =
            C::REGISTERS.split_at_checked(index.into())?
        else {
            return None;
        };
        let position: usize = earlier
            .iter()
            .map(|register| usize::from(register.len))
            .sum();
        let parameters = self
            .parameters
            .get(position..position + usize::from(*len))?;
        (self.known & 1 << index != 0).then_some((*opcode, parameters))
    }

    const fn scan_direction(&self) -> usize {
        (self.remap & remap::REVERSE_SCAN != 0) as usize
    }
}
