//! The shadow registers: every setting that the program wants the chip to have.
//!
//! The chips cannot be asked for their settings, so the driver keeps this copy. Init, a changed
//! setting and the recovery from an error all send their bytes from here.

use super::instruction::Instruction;
use super::value::DisplayMode;
use super::{Chip, Register, opcode};
use crate::graphic::pixel::remap;

/// The dim level at which nothing is dimmed.
pub const FULL_LEVEL: u8 = u8::MAX;

/// Names one of the shadow registers.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    /// The row of the chip's `REGISTERS` table at this index.
    Register(u8),
    Gamma,
    /// Normal, inverse, all on or all off.
    Mode,
    /// Display on or off.
    Switch,
    Lock,
    Unlock,
}

/// The value of every setting of chip `C`.
#[derive(Clone, Copy, Debug)]
pub struct ShadowRegisters<C: Chip> {
    /// The opcode that selects the display mode.
    pub mode: u8,
    /// The opcode that switches the display on or off.
    pub switch: u8,
    pub is_locked: bool,
    /// The level by which the currents and the pre-charge voltage are scaled as they are sent.
    pub dim_level: u8,
    /// The brightness as the program last gave it. The master current holds only its top four bits.
    pub brightness: u8,
    /// The display offset that belongs to the scan direction which is not in use.
    other_offset: u8,
    /// The parameters of the registers in the chip's table, end to end.
    parameters: [u8; Register::MOST_BYTES],
    /// A bit for each register that has been given a value. The others are never sent.
    has_value: u16,
    /// `None` selects the chip's own linear table.
    pub gray_table: Option<&'static C::GrayTable>,
}

impl<C: Chip> ShadowRegisters<C> {
    pub const REMAP: Place = Place::expect::<C>(opcode::REMAP);
    pub const START_LINE: Place = Place::expect::<C>(opcode::START_LINE);
    pub const OFFSET: Place = Place::expect::<C>(opcode::DISPLAY_OFFSET);
    pub const REGULATOR: Option<Place> = match C::REGULATOR {
        Some((opcode, _)) => Place::find::<C>(opcode),
        None => None,
    };

    /// A lit, unlocked display in which no register of the chip's table has a value yet.
    pub const EMPTY: Self = {
        assert!(
            Register::fit(C::REGISTERS),
            "`REGISTERS` has room for 16 registers, with 24 parameter bytes in all"
        );
        Self {
            mode: C::DIALECT.mode(DisplayMode::Normal),
            switch: opcode::DISPLAY_ON,
            is_locked: false,
            dim_level: FULL_LEVEL,
            brightness: 0,
            other_offset: 0,
            parameters: [0; Register::MOST_BYTES],
            has_value: 0,
            gray_table: None,
        }
    };

    /// Stores the setting that `instruction` makes, and returns which one that is. Returns `None`
    /// if the command acts once instead of setting something.
    pub const fn remember(&mut self, instruction: &Instruction<C>) -> Option<Setting> {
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
                self.is_locked = value == opcode::KEY_LOCK;
                Some(if self.is_locked {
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

    /// Stores the parameters of the register with this opcode, and returns which setting that is.
    /// Returns `None` if the chip's table has no such register.
    pub const fn store(&mut self, opcode: u8, mut parameters: &[u8]) -> Option<Setting> {
        let Some(place) = Place::find::<C>(opcode) else {
            return None;
        };
        // `EMPTY` has checked that every register fits. The range only rules out a panic.
        let mut position = place.position;
        while let ([byte, rest @ ..], ..Register::MOST_BYTES) = (parameters, position) {
            self.parameters[position] = *byte;
            (parameters, position) = (rest, position + 1);
        }
        self.has_value |= 1 << place.index;
        Some(Setting::Register(place.index))
    }

    /// The start line that the program has set, without what a frame's scroll adds to it.
    pub const fn start_line(&self) -> u8 {
        self.parameters[Self::START_LINE.position]
    }

    pub const fn remap(&self) -> u8 {
        self.parameters[Self::REMAP.position]
    }

    /// Sets the remap. If that reverses the scan, the display offset changes to the one that belongs
    /// to the new direction.
    pub const fn set_remap(&mut self, bits: u8) {
        if (self.remap() ^ bits) & remap::REVERSE_SCAN != 0 {
            let offset = &mut self.parameters[Self::OFFSET.position];
            core::mem::swap(offset, &mut self.other_offset);
        }
        self.parameters[Self::REMAP.position] = bits;
    }

    /// Sets the display offset for each of the two scan directions.
    pub const fn set_offsets(&mut self, forward: u8, reversed: u8) {
        let is_reversed = self.remap() & remap::REVERSE_SCAN != 0;
        (self.parameters[Self::OFFSET.position], self.other_offset) = if is_reversed {
            (reversed, forward)
        } else {
            (forward, reversed)
        };
    }

    /// Returns the first parameter at `place`. For a constant place, this takes far less code than
    /// looking the register up by its opcode.
    pub fn byte(&self, place: Place) -> Option<u8> {
        self.parameters.get(place.position).copied()
    }

    /// Sets the regulator's register to "on", if the chip has one.
    pub fn start_regulator(&mut self) {
        if let Some(on) = Self::REGULATOR.and_then(|it| self.parameters.get_mut(it.position)) {
            *on = 1;
        }
    }

    /// Returns the parameters of the register with this opcode, if it has a value.
    pub fn parameters(&self, opcode: u8) -> Option<&[u8]> {
        Some(self.register(Place::find::<C>(opcode)?.index)?.1)
    }

    /// Returns the first parameter of a register to which every module gives a value.
    pub fn first_parameter(&self, opcode: u8) -> u8 {
        self.parameters(opcode)
            .and_then(<[u8]>::first)
            .map_or(0, |first| *first)
    }

    /// Returns the opcode and the parameters of the register at `index`, if it has a value.
    pub fn register(&self, index: u8) -> Option<(u8, &[u8])> {
        let (earlier, later) = C::REGISTERS.split_at_checked(index.into())?;
        let Register { opcode, len } = *later.first()?;
        let start: usize = earlier.iter().map(|other| usize::from(other.len)).sum();
        let parameters = self.parameters.get(start..start + usize::from(len))?;
        (self.has_value & 1 << index != 0).then_some((opcode, parameters))
    }
}

/// Where a register of the chip's table is kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// Its row in the chip's `REGISTERS` table.
    pub index: u8,
    /// The position of its first parameter among those of all registers.
    position: usize,
    /// How many parameters it has.
    pub len: usize,
}

impl Place {
    pub const fn find<C: Chip>(opcode: u8) -> Option<Self> {
        let (mut registers, mut index, mut position) = (C::REGISTERS, 0, 0);
        while let [register, later @ ..] = registers {
            let len = register.len as usize;
            if register.opcode == opcode {
                return Some(Self {
                    index,
                    position,
                    len,
                });
            }
            (registers, index, position) = (later, index + 1, position + len);
        }
        None
    }

    /// Use this only in a constant, where a missing register fails the build instead of panicking.
    const fn expect<C: Chip>(opcode: u8) -> Self {
        Self::find::<C>(opcode).expect("every chip has this register")
    }
}
