//! Sends the pending commands. Init, recovery and every change of a setting go through here.

use embedded_hal::digital::PinState::{High, Low};

use super::Operation;
use super::pending::{
    CLEAR, DARKEN, END_PIXEL, FIRST_REGISTER, GAMMA, LIGHT_UP, LOCK, MODE, Pending, RESET,
    RESYNCHRONISE, STOP_SCROLL, STOP_STRAY_SCROLL, SUPPLY_OFF, SUPPLY_ON, SWITCH, UNLOCK,
};
use super::state::State;
use super::transfer::{Control, Slices, Transfer};
use crate::graphic::chip::engine::{MOST_BUSY_PIXELS, RamArea};
use crate::graphic::chip::gray_table::GrayCommands;
use crate::graphic::chip::instruction::MOST_PARAMETERS;
use crate::graphic::chip::module::{Module, PowerTiming};
use crate::graphic::chip::registers::ShadowRegisters;
use crate::graphic::chip::{Tables, opcode};
use crate::graphic::frame::ram::RamMap;
use crate::graphic::pixel::remap;

/// What a plain display adds to each wait of the power-up sequence.
const PLAIN_EXTRA_NS: u32 = 100_000_000;
/// The most parameters that an SSD1331 or SSD1332 can still be waiting for: those of its grey table.
const MOST_AWAITED_BYTES: u8 = 32;
/// The time for a HAL's FIFO, or a short DMA transfer, to drain after a dropped write. No call of
/// `embedded-hal` waits for that, and once D/C falls the remaining bytes would arrive as commands.
const RUN_ON_NS: u32 = 1_000_000;

/// The operation that sends a set of pending commands in order. A command may take several transfers,
/// which are called its parts.
#[derive(Debug)]
pub struct Sequence {
    /// The commands that are left, shifted down so that bit 0 stands for `command`.
    left: u32,
    command: u8,
    part: u8,
}

impl Sequence {
    pub const fn new(pending: Pending) -> Self {
        Self {
            left: pending.0,
            command: 0,
            part: 0,
        }
    }
}

impl<M: Module> Operation<M> for Sequence {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        while self.left != 0 {
            if self.left & 1 != 0 && encode(self.command, self.part, state, transfer).is_some() {
                if let Some(dim) = state.dimmer {
                    dim(state, transfer);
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

/// Fills `transfer` with one part of a command. Returns `None` if the command has no such part.
#[inline(never)]
fn encode<M: Module>(
    command: u8,
    part: u8,
    state: &mut State<M>,
    transfer: &mut Transfer,
) -> Option<()> {
    let timing: PowerTiming = M::POWER_TIMING;
    let registers = &state.registers;
    let mut change =
        |pin: Control, us: u32| (transfer.first, transfer.wait_ns) = (Some(pin), ns(us));
    match (command, part) {
        (RESET, 0) => change(Control::Settle, timing.before_reset_us),
        (RESET, 1) => change(Control::Reset(Low), timing.reset_us),
        // The display must be off before its supply is cut, and only a reset makes sure of that.
        (RESET, 2) if state.options.has_reset_pin => change(Control::Supply(Low), 0),
        (RESET, 2) => {}
        (RESET, 3) => change(Control::Reset(High), timing.after_reset_us),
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
            let (opcode, parameters) = registers.register(command - FIRST_REGISTER)?;
            if opcode == opcode::START_LINE && RamMap::<M>::SHIFTS_START_LINE {
                state.queue_start_line(transfer);
            } else {
                transfer.command(opcode, parameters);
            }
            if let Some((_, us)) = M::Chip::SLOW_REGISTER.filter(|(slow, _)| *slow == opcode) {
                transfer.wait_ns = ns(us);
            }
        }
        (GAMMA, 0) if registers.gray_table.is_none() => {
            transfer.command(opcode::LINEAR_GRAY_TABLE, &[])
        }
        (GAMMA, _) => {
            let (opcode, widths) = registers.gray_table?.command(part)?;
            transfer.command(opcode, &[]);
            transfer.constant_payload(
                M::Chip::DIALECT.parameter_level(),
                widths,
                Slices::each_byte(widths.len()),
            );
        }
        (MODE, 0) => transfer.command(registers.mode, &[]),
        (CLEAR, 0) => state.clear_ram(transfer),
        (SUPPLY_ON, 0) if state.supply_on => change(Control::Supply(High), timing.supply_on_us),
        (SWITCH, 0) => {
            // The supply setting (ADh) takes effect only at display-on (AFh), and not at dim mode.
            if M::Chip::DIALECT.is_inline() && registers.switch == opcode::DISPLAY_DIM {
                transfer.command(opcode::DISPLAY_ON, &[]);
            }
            transfer.command(registers.switch, &[]);
        }
        (LIGHT_UP, 0) => transfer.wait_ns = ns(timing.light_up_us),
        (SUPPLY_OFF, 0) if !state.supply_on => transfer.wait_ns = ns(timing.discharge_us),
        (SUPPLY_OFF, 1) => change(Control::Supply(Low), timing.supply_off_us),
        (LOCK, 0) if !M::Chip::UNLOCK_KEYS.is_empty() && registers.is_locked => {
            transfer.command(opcode::LOCK, &[opcode::KEY_LOCK])
        }
        _ => return None,
    }
    if state.options.is_plain && matches!(command, RESET | SUPPLY_ON) {
        transfer.wait_ns = transfer.wait_ns.saturating_add(PLAIN_EXTRA_NS);
    }
    Some(())
}

/// Makes the chip take the next command byte as an opcode, whatever it was waiting for.
///
/// Where parameters go as data, any opcode does that by itself. The other chips are sent NOPs. Those
/// that are taken as parameters complete either a wrong setting, which the later commands correct, or a
/// stray shape.
#[inline(never)]
fn resynchronise<M: Module>(part: u8, state: &mut State<M>, transfer: &mut Transfer) -> Option<()> {
    state.generation.advance();
    state.may_be_mid_pixel = M::Chip::HAS_256_COLORS;
    let is_inline = M::Chip::DIALECT.is_inline();
    match part {
        0 => transfer.first = Some(Control::Settle),
        ..=MOST_AWAITED_BYTES if is_inline => transfer.command(opcode::NOP, &[]),
        _ => return None,
    }
    // The engine may be busy already, and any of the first NOPs may complete a command that starts it.
    if is_inline && usize::from(part) <= MOST_PARAMETERS {
        transfer.wait_ns = state.options.engine.wait_ns::<M::Chip>(MOST_BUSY_PIXELS);
    }
    if part == 0 {
        // The interruption may also have cut short the wait that follows the stop of a scroll.
        let stop_ns = M::Chip::SCROLL.map_or(0, |scroll| scroll.stop_ns);
        transfer.wait_ns = transfer.wait_ns.max(RUN_ON_NS.max(stop_ns));
    }
    Some(())
}

/// Makes the chip take the next data byte as the first of a pixel.
///
/// No datasheet says whether a command discards half a pixel. But in 256 colours every byte ends a
/// pixel, so this selects that format and writes one byte, to a pixel that is about to be drawn over.
/// The proper remap is pending too, and follows.
fn end_pixel<M: Module>(state: &mut State<M>, transfer: &mut Transfer) {
    let remap = [
        state.registers.remap() & !remap::DEPTH_MASK | remap::DEPTH_256,
        0,
    ];
    let len = ShadowRegisters::<M::Chip>::REMAP.len;
    transfer.command(opcode::REMAP, remap.get(..len).unwrap_or_default());
    let (first, last) = (state.next_pixel, state.next_pixel);
    transfer.zeros(M::Chip::DIALECT, RamArea { first, last }, 1, 1);
    state.may_be_mid_pixel = false;
}
