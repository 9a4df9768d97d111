//! Bringing the chip in line with the state: init, recovery, and every change of a setting.

use core::ops::{BitOr, BitOrAssign};

use embedded_hal::digital::PinState::{High, Low};

use super::outbox::{Outbox, PinChange, Rows};
use super::state::State;
use crate::graphic::chip::gray_table::GrayCommands;
use crate::graphic::chip::instruction::MOST_PARAMETERS;
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::{Module, PowerTiming};

// The chores, in the order of the datasheets' power-up and power-down sequences.
const RESET: u8 = 0;
const REALIGN: u8 = 1;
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

/// A set of things that the chip has yet to be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chores(u32);

impl Chores {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((2 << LOCK) - 1);
    pub const REALIGN: Self = Self(1 << REALIGN);
    pub const UNLOCK: Self = Self(1 << UNLOCK);
    pub const STOP_SCROLL: Self = Self(1 << STOP_SCROLL);
    pub const GAMMA: Self = Self(1 << GAMMA);
    pub const MODE: Self = Self(1 << MODE);
    pub const CLEAR: Self = Self(1 << CLEAR);
    pub const SUPPLY_ON: Self = Self(1 << SUPPLY_ON);
    pub const SWITCH: Self = Self(1 << SWITCH);
    pub const SUPPLY_OFF: Self = Self(1 << SUPPLY_OFF);
    pub const LOCK: Self = Self(1 << LOCK);
    const REGISTERS: u32 = (1 << GAMMA) - (1 << FIRST_REGISTER);

    /// What makes up for a call that was cut anywhere. It leaves the panel lit and RAM alone.
    pub const AFTER_A_CUT: Self = Self(
        1 << REALIGN
            | 1 << UNLOCK
            | Self::REGISTERS
            | 1 << GAMMA
            | 1 << MODE
            | 1 << SWITCH
            | 1 << LOCK,
    );

    /// Sends the entry of `Chip::REGISTERS` at `index`.
    pub const fn register(index: u8) -> Self {
        Self(1 << (FIRST_REGISTER + index))
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn start(self) -> Round {
        Round {
            left: self.0,
            chore: 0,
            part: 0,
        }
    }
}

impl BitOr for Chores {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Chores {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// Chores on their way out.
#[derive(Debug)]
pub struct Round {
    /// Bit 0 stands for `chore`.
    left: u32,
    chore: u8,
    part: u8,
}

impl Round {
    /// Puts the next transfer in the empty `outbox`. `false` when there is none.
    #[inline(always)]
    pub fn next<M: Module>(&mut self, state: &mut State<M>, outbox: &mut Outbox) -> bool {
        while self.left != 0 {
            if self.left & 1 != 0 && transfer(self.chore, self.part, state, outbox).is_some() {
                self.part += 1;
                return true;
            }
            *self = Self {
                left: self.left >> 1,
                chore: self.chore + 1,
                part: 0,
            };
        }
        false
    }
}

const fn ns(us: u32) -> u32 {
    us.saturating_mul(1_000)
}

/// Fills `outbox` with one part of a chore. `None` past its last part.
#[inline(never)]
fn transfer<M: Module>(
    chore: u8,
    part: u8,
    state: &mut State<M>,
    outbox: &mut Outbox,
) -> Option<()> {
    let timing: PowerTiming = M::POWER_TIMING;
    let setup = &state.setup;
    let mut change = |pin: PinChange, us: u32| (outbox.pin, outbox.wait_ns) = (Some(pin), ns(us));
    match (chore, part) {
        (RESET, 0) => change(PinChange::Settle, timing.before_reset_us),
        (RESET, 1) => change(PinChange::Reset(Low), timing.reset_us),
        // Only a reset is sure to have switched the display off, as cutting its supply requires.
        (RESET, 2) if state.has_reset_pin => change(PinChange::Supply(Low), 0),
        (RESET, 2) => {}
        (RESET, 3) => change(PinChange::Reset(High), timing.after_reset_us),
        (REALIGN, _) => realign(part, state, outbox)?,
        (UNLOCK, 0) if M::Chip::HAS_LOCK => outbox.command(opcode::LOCK, &[opcode::KEY_UNLOCK]),
        (DARKEN, 0) => outbox.command(opcode::DISPLAY_OFF, &[]),
        (STOP_SCROLL, 0) => outbox.command(M::Chip::SCROLL?.stop, &[]),
        (FIRST_REGISTER..GAMMA, 0) => {
            let (opcode, parameters) = setup.register(chore - FIRST_REGISTER)?;
            outbox.command(opcode, parameters);
        }
        (GAMMA, 0) if setup.gray_table.is_none() => outbox.command(opcode::LINEAR_GRAY_TABLE, &[]),
        (GAMMA, _) => {
            let (opcode, widths) = setup.gray_table?.command(part)?;
            outbox.command(opcode, &[]);
            outbox.constant_payload(
                M::Chip::DIALECT.parameter_level(),
                widths,
                Rows::once(widths.len()),
            );
        }
        (MODE, 0) => outbox.command(setup.mode, &[]),
        (CLEAR, 0) => state.clear_ram(outbox),
        (SUPPLY_ON, 0) if state.supply_on => change(PinChange::Supply(High), timing.supply_on_us),
        (SWITCH, 0) => outbox.command(setup.switch, &[]),
        (LIGHT_UP, 0) => outbox.wait_ns = ns(timing.light_up_us),
        (SUPPLY_OFF, 0) if !state.supply_on => outbox.wait_ns = ns(timing.discharge_us),
        (SUPPLY_OFF, 1) => change(PinChange::Supply(Low), timing.supply_off_us),
        (LOCK, 0) if M::Chip::HAS_LOCK && setup.locked => {
            outbox.command(opcode::LOCK, &[opcode::KEY_LOCK])
        }
        _ => return None,
    }
    state.forget_cursor();
    Some(())
}

/// Makes the chip take the next command byte as an opcode, whatever it was waiting for.
///
/// Where parameters are data, any opcode does that. Where they are not, the chip is fed NOPs: as
/// parameters they make a wrong setting, which the later chores mend, or a stray shape.
fn realign<M: Module>(part: u8, state: &mut State<M>, outbox: &mut Outbox) -> Option<()> {
    state.stamp.renew();
    let is_inline = M::Chip::DIALECT.is_inline();
    match part {
        0 => outbox.pin = Some(PinChange::Settle),
        ..=MOST_AWAITED_BYTES if is_inline => outbox.command(opcode::NOP, &[]),
        _ => return None,
    }
    // The engine may be at work already, and any of the first NOPs may complete a shape.
    if is_inline && usize::from(part) <= MOST_PARAMETERS {
        outbox.wait_ns = state
            .setup
            .engine
            .wait_ns(u16::from(M::Chip::COLUMNS) * u16::from(M::Chip::ROWS));
    }
    Some(())
}
