//! Bringing the chip in line with the state: init, recovery, and every change of a setting.

use core::ops::{BitOr, BitOrAssign};

use embedded_hal::digital::PinState::{High, Low};

use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::graphic::chip::engine::{MOST_BUSY_PIXELS, RamArea};
use crate::graphic::chip::gray_table::GrayCommands;
use crate::graphic::chip::instruction::MOST_PARAMETERS;
use crate::graphic::chip::module::{Module, PowerTiming};
use crate::graphic::chip::setup::{Place, Setting, Setup};
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::remap;
use crate::wiring::Step;

// The commands, in the order of the datasheets' power-up and power-down sequences.
const RESET: u8 = 0;
const RESYNCHRONISE: u8 = RESET + 1;
const UNLOCK: u8 = RESYNCHRONISE + 1;
const DARKEN: u8 = UNLOCK + 1;
const STOP_SCROLL: u8 = DARKEN + 1;
const STOP_STRAY_SCROLL: u8 = STOP_SCROLL + 1;
const END_PIXEL: u8 = STOP_STRAY_SCROLL + 1;
const FIRST_REGISTER: u8 = END_PIXEL + 1;
const GAMMA: u8 = FIRST_REGISTER + 16;
const MODE: u8 = GAMMA + 1;
const CLEAR: u8 = MODE + 1;
const SUPPLY_ON: u8 = CLEAR + 1;
const SWITCH: u8 = SUPPLY_ON + 1;
const LIGHT_UP: u8 = SWITCH + 1;
const SUPPLY_OFF: u8 = LIGHT_UP + 1;
const LOCK: u8 = SUPPLY_OFF + 1;

/// What a plain display adds to each wait of the power-up sequence.
const PLAIN_EXTRA_NS: u32 = 100_000_000;
/// The grey table's parameters: the most that an SSD1331 or SSD1332 can be waiting for.
const MOST_AWAITED_BYTES: u8 = 32;
/// For a HAL's FIFO, or a short DMA transfer, to drain after a dropped write. No call of
/// `embedded-hal` waits for that, and once D/C falls the rest would arrive as commands.
const RUN_ON_NS: u32 = 1_000_000;

/// A set of commands that the chip has yet to be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending(u32);

impl Pending {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(((2 << LOCK) - 1) & !(1 << STOP_STRAY_SCROLL));
    pub const RESYNCHRONISE: Self = Self(1 << RESYNCHRONISE);
    pub const STOP_SCROLL: Self = Self(1 << STOP_SCROLL);
    pub const END_PIXEL: Self = Self(1 << END_PIXEL);
    pub const CLEAR: Self = Self(1 << CLEAR);
    pub const SUPPLY_ON: Self = Self(1 << SUPPLY_ON);
    pub const SUPPLY_OFF: Self = Self(1 << SUPPLY_OFF);
    const REGISTERS: u32 = (1 << GAMMA) - (1 << FIRST_REGISTER);

    /// What makes up for a call that was interrupted anywhere. It leaves the panel lit and RAM alone.
    /// The last bytes of a dropped write can run on as commands, so any setting may have changed.
    pub const AFTER_AN_INTERRUPTION: Self = Self(
        1 << RESYNCHRONISE
            | 1 << UNLOCK
            | 1 << STOP_STRAY_SCROLL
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

    /// The command that sends the register with this opcode, if the chip has it.
    pub fn of_register<C: Chip>(opcode: u8) -> Self {
        Place::find::<C>(opcode)
            .map_or(Self::NONE, |place| Self::of(Setting::Register(place.index)))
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
    pub fn next<M: Module>(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        while self.left != 0 {
            if self.left & 1 != 0 && encode(self.command, self.part, state, transfer).is_some() {
                if let Some(dim) = state.dimmer {
                    dim(&state.setup, transfer);
                }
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
        (UNLOCK, _) => transfer.command(
            opcode::LOCK,
            M::Chip::UNLOCK_KEYS.get(usize::from(part)..=usize::from(part))?,
        ),
        (DARKEN, 0) => transfer.command(opcode::DISPLAY_OFF, &[]),
        (STOP_SCROLL | STOP_STRAY_SCROLL, 0) if command == STOP_SCROLL || !state.is_scrolling() => {
            let scroll = M::Chip::SCROLL?;
            transfer.command(scroll.stop, &[]);
            transfer.wait_ns = scroll.stop_ns;
        }
        (END_PIXEL, 0) if state.may_be_mid_pixel => end_pixel(state, transfer),
        (FIRST_REGISTER..GAMMA, 0) => {
            let (opcode, parameters) = setup.register(command - FIRST_REGISTER)?;
            match *parameters {
                [line] if opcode == opcode::START_LINE && Layout::<M>::SHIFTS_START_LINE => {
                    transfer.command(opcode, &[Layout::<M>::start_line(setup, line)]);
                }
                _ => transfer.command(opcode, parameters),
            }
            if let Some((_, us)) = M::Chip::SLOW_REGISTER.filter(|(slow, _)| *slow == opcode) {
                transfer.wait_ns = ns(us);
            }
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
                Slices::each_byte(widths.len()),
            );
        }
        (MODE, 0) => transfer.command(setup.mode, &[]),
        (CLEAR, 0) => state.clear_ram(transfer),
        (SUPPLY_ON, 0) if state.supply_on => change(Step::Supply(High), timing.supply_on_us),
        (SWITCH, 0) => {
            // ADh takes effect at AFh only.
            if M::Chip::DIALECT.is_inline() && setup.switch == opcode::DISPLAY_DIM {
                transfer.command(opcode::DISPLAY_ON, &[]);
            }
            transfer.command(setup.switch, &[]);
        }
        (LIGHT_UP, 0) => transfer.wait_ns = ns(timing.light_up_us),
        (SUPPLY_OFF, 0) if !state.supply_on => transfer.wait_ns = ns(timing.discharge_us),
        (SUPPLY_OFF, 1) => change(Step::Supply(Low), timing.supply_off_us),
        (LOCK, 0) if !M::Chip::UNLOCK_KEYS.is_empty() && setup.locked => {
            transfer.command(opcode::LOCK, &[opcode::KEY_LOCK])
        }
        _ => return None,
    }
    if state.setup.plain && matches!(command, RESET | SUPPLY_ON) {
        transfer.wait_ns = transfer.wait_ns.saturating_add(PLAIN_EXTRA_NS);
    }
    Some(())
}

/// Makes the chip take the next command byte as an opcode, whatever it was waiting for.
///
/// Where parameters are data, any opcode does that. Where they are not, the chip is fed NOPs: as
/// parameters they make a wrong setting, which the later commands mend, or a stray shape.
#[inline(never)]
fn resynchronise<M: Module>(part: u8, state: &mut State<M>, transfer: &mut Transfer) -> Option<()> {
    state.generation.advance();
    state.may_be_mid_pixel = M::Chip::HAS_256_COLORS;
    let is_inline = M::Chip::DIALECT.is_inline();
    match part {
        0 => transfer.pin = Some(Step::Settle),
        ..=MOST_AWAITED_BYTES if is_inline => transfer.command(opcode::NOP, &[]),
        _ => return None,
    }
    // The engine may be at work already, and any of the first NOPs may complete a shape.
    if is_inline && usize::from(part) <= MOST_PARAMETERS {
        transfer.wait_ns = state.setup.engine.wait_ns::<M::Chip>(MOST_BUSY_PIXELS);
    }
    if part == 0 {
        // The wait after stopping a scroll may be what was interrupted.
        let stop_ns = M::Chip::SCROLL.map_or(0, |scroll| scroll.stop_ns);
        transfer.wait_ns = transfer.wait_ns.max(RUN_ON_NS.max(stop_ns));
    }
    Some(())
}

/// Makes the chip take the next data byte as a pixel's first, even if it keeps half a pixel
/// through commands: in 256 colours any byte ends a pixel. That byte lands on a pixel which is
/// about to be drawn, and the remap follows.
fn end_pixel<M: Module>(state: &mut State<M>, transfer: &mut Transfer) {
    let remap = [
        state.setup.remap() & !remap::DEPTH_MASK | remap::DEPTH_256,
        0,
    ];
    let len = Setup::<M::Chip>::REMAP.len;
    transfer.command(opcode::REMAP, remap.get(..len).unwrap_or_default());
    let (first, last) = (state.next_pixel, state.next_pixel);
    transfer.zeros(M::Chip::DIALECT, RamArea { first, last }, 1, 1);
    state.may_be_mid_pixel = false;
}
