//! The shadow registers: every setting of a display, kept so that it can be sent again at any time.

use super::engine::Engine;
use super::instruction::Instruction;
use super::value::{DisplayMode, Row};
use super::{Chip, HasEngine, Register, opcode};
use crate::graphic::pixel::remap;

/// Room for the parameters of the SSD1331, which has the most.
const PARAMETER_BYTES: usize = 24;

/// One part of a [`Setup`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Setting {
    /// The entry of `Chip::REGISTERS` at this index.
    Register(u8),
    Gamma,
    Mode,
    Switch,
    Lock,
    Unlock,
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
    /// The display offset for the scan direction that is not in use.
    other_offset: u8,
    pub(crate) first_column: u8,
    /// Added to the start line while the scan is reversed.
    reversed_start_line: u8,
    /// The RAM row that holds the picture's first row. A frame's scroll moves it.
    pub(crate) top_row: u8,
    /// How far the dim level is below the full one.
    pub(crate) dimmed_by: u8,
    /// As it was last given, with the bits that the master current has no room for.
    pub(crate) brightness: u8,
    /// See [`Bus::write_cost`](crate::bus::Bus::write_cost).
    pub(crate) write_cost: u16,
    /// The opcode of the display mode.
    pub(crate) mode: u8,
    /// The opcode that switched the display on or off.
    pub(crate) switch: u8,
    pub(crate) locked: bool,
    /// Only what the common public drivers send is sent.
    pub(crate) plain: bool,
    /// It was given a command that is no setting.
    pub(crate) has_non_setting: bool,
}

impl<C: Chip> Setup<C> {
    pub(crate) const REMAP: Place = Place::expect::<C>(opcode::REMAP);
    pub(crate) const START_LINE: Place = Place::expect::<C>(opcode::START_LINE);
    pub(crate) const OFFSET: Place = Place::expect::<C>(opcode::DISPLAY_OFFSET);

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
        other_offset: 0,
        first_column: 0,
        top_row: 0,
        dimmed_by: 0,
        brightness: 0,
        write_cost: 0,
        reversed_start_line: 0,
        mode: C::DIALECT.mode(DisplayMode::Normal),
        switch: opcode::DISPLAY_ON,
        locked: false,
        plain: false,
        has_non_setting: false,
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
    pub const fn display_offsets(mut self, forward: Row<C>, reversed: Row<C>) -> Self {
        let is_reversed = self.remap() & remap::REVERSE_SCAN != 0;
        let (used, other) = if is_reversed {
            (reversed, forward)
        } else {
            (forward, reversed)
        };
        (self.parameters[Self::OFFSET.position], self.other_offset) = (used.get(), other.get());
        self
    }

    /// Sets what is added to the start line (A1h) while the scan is reversed. It is another way
    /// than [`display_offsets`](Self::display_offsets) to find glass with fewer rows than the chip.
    #[must_use]
    pub const fn reversed_start_line(self, line: Row<C>) -> Self {
        Self {
            reversed_start_line: line.get(),
            ..self
        }
    }

    /// What the scan direction adds to the start line.
    pub(crate) const fn start_line_base(&self, remap: u8) -> u8 {
        if remap & remap::REVERSE_SCAN != 0 {
            self.reversed_start_line
        } else {
            0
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
        self.has_non_setting |= self.remember(instruction).is_none();
        self
    }

    /// Keeps a setting and names it. `None` if the command is no setting.
    pub(crate) const fn remember(&mut self, instruction: &Instruction<C>) -> Option<Setting> {
        let value = instruction.first_parameter();
        match instruction.opcode {
            opcode::FIRST_MODE..=opcode::MODE_INVERSE => {
                self.mode = instruction.opcode;
                Some(Setting::Mode)
            }
            opcode::DISPLAY_DIM | opcode::DISPLAY_OFF | opcode::DISPLAY_ON => {
                self.switch = instruction.opcode;
                Some(Setting::Switch)
            }
            opcode::GRAY_TABLE | opcode::LINEAR_GRAY_TABLE => {
                self.gray_table = instruction.gray_table;
                Some(Setting::Gamma)
            }
            _ if instruction.locks_or_unlocks() => {
                self.locked = value == opcode::KEY_LOCK;
                Some(if self.locked {
                    Setting::Lock
                } else {
                    Setting::Unlock
                })
            }
            register => {
                if register == opcode::REMAP {
                    self.set_remap(value);
                }
                self.store(register, instruction.parameters())
            }
        }
    }

    /// Keeps a register's parameters and names the register.
    pub(crate) const fn store(&mut self, opcode: u8, mut parameters: &[u8]) -> Option<Setting> {
        let Some(Place {
            index,
            mut position,
            ..
        }) = Place::find::<C>(opcode)
        else {
            return None;
        };
        while let ([byte, rest @ ..], ..PARAMETER_BYTES) = (parameters, position) {
            self.parameters[position] = *byte;
            (parameters, position) = (rest, position + 1);
        }
        self.known |= 1 << index;
        Some(Setting::Register(index))
    }

    /// Whether the engine is given a copy that overlaps its source.
    pub(crate) const fn copies_overlaps(&self) -> bool {
        C::ENGINE.takes_overlapping_copies && !self.plain
    }

    /// As the user has set it.
    pub(crate) const fn start_line(&self) -> u8 {
        self.parameters[Self::START_LINE.position]
    }

    pub(crate) const fn remap(&self) -> u8 {
        self.parameters[Self::REMAP.position]
    }

    /// The display offset follows the scan direction.
    pub(crate) const fn set_remap(&mut self, bits: u8) {
        if (self.remap() ^ bits) & remap::REVERSE_SCAN != 0 {
            core::mem::swap(
                &mut self.parameters[Self::OFFSET.position],
                &mut self.other_offset,
            );
        }
        self.parameters[Self::REMAP.position] = bits;
    }

    /// The parameters of the register with this opcode, if it has a value.
    pub(crate) fn parameters(&self, opcode: u8) -> Option<&[u8]> {
        Some(self.register(Place::find::<C>(opcode)?.index)?.1)
    }

    /// For a register to which every module gives a value.
    pub(crate) fn first_parameter(&self, opcode: u8) -> u8 {
        self.parameters(opcode)
            .and_then(<[u8]>::first)
            .map_or(0, |first| *first)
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
}

/// Where a register is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// In `Chip::REGISTERS`.
    pub index: u8,
    /// In a setup's parameters.
    position: usize,
    pub len: usize,
}

impl Place {
    pub const fn find<C: Chip>(opcode: u8) -> Option<Self> {
        let (mut registers, mut index, mut position) = (C::REGISTERS, 0, 0);
        while let [register, later @ ..] = registers {
            if register.opcode == opcode {
                return Some(Self {
                    index,
                    position,
                    len: register.len as usize,
                });
            }
            (registers, index, position) = (later, index + 1, position + register.len as usize);
        }
        None
    }

    /// For constants only.
    const fn expect<C: Chip>(opcode: u8) -> Self {
        Self::find::<C>(opcode).expect("every chip has this register")
    }
}
