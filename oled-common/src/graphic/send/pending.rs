//! Bringing the chip in line with the state: init, recovery, and every change of a setting.

use core::ops::{BitOr, BitOrAssign};

use embedded_hal::digital::PinState::{High, Low};

use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::Step;
use crate::graphic::chip::gray_table::GrayCommands;
use crate::graphic::chip::instruction::MOST_PARAMETERS;
use crate::graphic::chip::module::{Module, PowerTiming};
use crate::graphic::chip::setup::Setting;
use crate::graphic::chip::{Chip, opcode};

// The commands, in the order of the datasheets' power-up and power-down sequences.
const RESET: u8 = 0;
const RESYNCHRONISE: u8 = 1;
const UNLOCK: u8 = 2;
const DARKEN: u8 = 3;
const STOP_SCROLL: u8 = 4;
const FIRST_REGISTER: u8 = 5;
const GAMMA: u8 = FIRST_REGISTER + 16;
const MODE: u8 = GAMMA + 1;
const CLEAR: u8 = GAMMA + 2;
const SUPPLY_ON: u8 = GAMMA + 3;
const SWITCH: u8 = GAMMA + 4;
const LIGHT_UP: u8 = GAMMA + 5;
const SUPPLY_OFF: u8 = GAMMA + 6;
const LOCK: u8 = GAMMA + 7;

/// The grey table's parameters: the most that an SSD1331 or SSD1332 can be waiting for.
const MOST_AWAITED_BYTES: u8 = 32;

/// A set of commands that the chip has yet to be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending(u32);

impl Pending {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((2 << LOCK) - 1);
    pub const RESYNCHRONISE: Self = Self(1 << RESYNCHRONISE);
    pub const STOP_SCROLL: Self = Self(1 << STOP_SCROLL);
    pub const CLEAR: Self = Self(1 << CLEAR);
    pub const SUPPLY_ON: Self = Self(1 << SUPPLY_ON);
    pub const SUPPLY_OFF: Self = Self(1 << SUPPLY_OFF);
    const REGISTERS: u32 = (1 << GAMMA) - (1 << FIRST_REGISTER);

    /// What makes up for a call that was interrupted anywhere. It leaves the panel lit and RAM alone.
    pub const AFTER_AN_INTERRUPTION: Self = Self(
        1 << RESYNCHRONISE
            | 1 << UNLOCK
            | Self::REGISTERS
            | 1 << GAMMA
            | 1 << MODE
            | 1 << SWITCH
            | 1 << LOCK,
    );

    /// The command that sends `setting`.
    pub const fn of(setting: Setting) -> Self {
        Self(
            1 << match setting {
                Setting::Register(index) => FIRST_REGISTER + index,
                Setting::Gamma => GAMMA,
                Setting::Mode => MODE,
                Setting::Switch => SWITCH,
                Setting::Lock => LOCK,
                Setting::Unlock => UNLOCK,
            },
        )
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn start(self) -> PendingCommands {
        PendingCommands {
            left: self.0,
            command: 0,
            part: 0,
        }
    }
}

impl BitOr for Pending {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Pending {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// Pending commands on their way out.
#[derive(Debug)]
pub struct PendingCommands {
    /// Bit 0 stands for `command`.
    left: u32,
    command: u8,
    part: u8,
}

impl PendingCommands {
    /// Puts the next transfer in the empty `transfer`. `false` when there is none.
    #[inline(always)]
    pub fn next<M: Module>(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        while self.left != 0 {
            if self.left & 1 != 0 && encode(self.command, self.part, state, transfer).is_some() {
                self.part += 1;
                return true;
            }
            *self = Self {
                left: self.left >> 1,
                command: self.command + 1,
                part: 0,
            };
        }
        false
    }
}

const fn ns(us: u32) -> u32 {
    us.saturating_mul(1_000)
}

/// Fills `transfer` with one part of a command. `None` past its last part.
#[inline(never)]
fn encode<M: Module>(
    command: u8,
    part: u8,
    state: &mut State<M>,
    transfer: &mut Transfer,
) -> Option<()> {
    let timing: PowerTiming = M::POWER_TIMING;
    let setup = &state.setup;
    let mut change =
        |pin: Step<'static>, us: u32| (transfer.pin, transfer.wait_ns) = (Some(pin), ns(us));
    match (command, part) {
        (RESET, 0) => change(Step::Settle, timing.before_reset_us),
        (RESET, 1) => change(Step::Reset(Low), timing.reset_us),
        // Only a reset is sure to have switched the display off, as cutting its supply requires.
        (RESET, 2) if state.has_reset_pin => change(Step::Supply(Low), 0),
        (RESET, 2) => {}
        (RESET, 3) => change(Step::Reset(High), timing.after_reset_us),
        (RESYNCHRONISE, _) => resynchronise(part, state, transfer)?,
        (UNLOCK, 0) if M::Chip::HAS_LOCK => transfer.command(opcode::LOCK, &[opcode::KEY_UNLOCK]),
        (DARKEN, 0) => transfer.command(opcode::DISPLAY_OFF, &[]),
        (STOP_SCROLL, 0) => transfer.command(M::Chip::SCROLL?.stop, &[]),
        (FIRST_REGISTER..GAMMA, 0) => {
            let (opcode, parameters) = setup.register(command - FIRST_REGISTER)?;
            transfer.command(opcode, parameters);
        }
        (GAMMA, 0) if setup.gray_table.is_none() => {
            transfer.command(opcode::LINEAR_GRAY_TABLE, &[])
        }
        (GAMMA, _) => {
            let (opcode, widths) = setup.gray_table?.command(part)?;
            transfer.command(opcode, &[]);
            transfer.constant_payload(
                M::Chip::DIALECT.parameter_level(),
                widths,
                Slices::once(widths.len()),
            );
        }
        (MODE, 0) => transfer.command(setup.mode, &[]),
        (CLEAR, 0) => state.clear_ram(transfer),
        (SUPPLY_ON, 0) if state.supply_on => change(Step::Supply(High), timing.supply_on_us),
        (SWITCH, 0) => transfer.command(setup.switch, &[]),
        (LIGHT_UP, 0) => transfer.wait_ns = ns(timing.light_up_us),
        (SUPPLY_OFF, 0) if !state.supply_on => transfer.wait_ns = ns(timing.discharge_us),
        (SUPPLY_OFF, 1) => change(Step::Supply(Low), timing.supply_off_us),
        (LOCK, 0) if M::Chip::HAS_LOCK && setup.locked => {
            transfer.command(opcode::LOCK, &[opcode::KEY_LOCK])
        }
        _ => return None,
    }
    state.forget_pointer();
    Some(())
}

/// Makes the chip take the next command byte as an opcode, whatever it was waiting for.
///
/// Where parameters are data, any opcode does that. Where they are not, the chip is fed NOPs: as
/// parameters they make a wrong setting, which the later commands mend, or a stray shape.
fn resynchronise<M: Module>(part: u8, state: &mut State<M>, transfer: &mut Transfer) -> Option<()> {
    state.generation.advance();
    let is_inline = M::Chip::DIALECT.is_inline();
    match part {
        0 => transfer.pin = Some(Step::Settle),
        ..=MOST_AWAITED_BYTES if is_inline => transfer.command(opcode::NOP, &[]),
        _ => return None,
    }
    // The engine may be at work already, and any of the first NOPs may complete a shape.
    if is_inline && usize::from(part) <= MOST_PARAMETERS {
        transfer.wait_ns = state
            .setup
            .engine
            .wait_ns(u16::from(M::Chip::COLUMNS) * u16::from(M::Chip::ROWS));
    }
    Some(())
}
