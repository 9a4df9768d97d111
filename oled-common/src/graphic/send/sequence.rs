//! Sends the pending commands. Init, recovery and every change of a setting go through here.

use embedded_hal::digital::PinState::{self, High, Low};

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
/// The two bits that drive one of the chip's GPIO pins low, and those that drive it high.
const GPIO_LOW: u8 = 0b10;
const GPIO_HIGH: u8 = 0b11;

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
                    dim(&state.registers, transfer);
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
    match command {
        RESET => reset(part, state, transfer)?,
        RESYNCHRONISE => resynchronise(part, state, transfer)?,
        UNLOCK => transfer.command(
            opcode::LOCK,
            M::Chip::UNLOCK_KEYS.get(usize::from(part)..=usize::from(part))?,
        ),
        GAMMA if state.registers.gray_table.is_some() => {
            let (opcode, widths) = state.registers.gray_table?.command(part)?;
            transfer.command(opcode, &[]);
            transfer.constant_payload(
                M::Chip::DIALECT.parameter_level(),
                widths,
                Slices::each_byte(widths.len()),
            );
        }
        SUPPLY_OFF if part == 1 => switch_supply(Low, timing.supply_off_us, state, transfer),
        _ if part == 0 => encode_first_part(command, state, transfer)?,
        _ => return None,
    }
    if state.options.is_plain && matches!(command, RESET | SUPPLY_ON) {
        transfer.wait_ns = transfer.wait_ns.saturating_add(PLAIN_EXTRA_NS);
    }
    Some(())
}

/// Fills `transfer` with the first part of a command, which for most commands is the only one. Returns
/// `None` if there is nothing to send.
fn encode_first_part<M: Module>(
    command: u8,
    state: &mut State<M>,
    transfer: &mut Transfer,
) -> Option<()> {
    let timing: PowerTiming = M::POWER_TIMING;
    let registers = &state.registers;
    match command {
        DARKEN => transfer.command(opcode::DISPLAY_OFF, &[]),
        STOP_SCROLL | STOP_STRAY_SCROLL if command == STOP_SCROLL || !state.is_scrolling() => {
            let scroll = M::Chip::SCROLL?;
            transfer.command(scroll.stop, &[]);
            transfer.wait_ns = scroll.stop_ns;
        }
        END_PIXEL if state.may_be_mid_pixel => end_pixel(state, transfer),
        FIRST_REGISTER..GAMMA => {
            let (opcode, parameters) = registers.register(command - FIRST_REGISTER)?;
            if opcode == opcode::START_LINE && RamMap::<M>::SHIFTS_START_LINE {
                state.queue_start_line(transfer);
            } else if M::SUPPLY_GPIO.is_some() && Some(opcode) == M::Chip::GPIO {
                queue_supply_gpio(state, transfer);
            } else {
                transfer.command(opcode, parameters);
            }
            if let Some((_, us)) = M::Chip::REGULATOR.filter(|(slow, _)| *slow == opcode) {
                transfer.wait_ns = ns(us);
            }
        }
        GAMMA => transfer.command(opcode::LINEAR_GRAY_TABLE, &[]),
        MODE => transfer.command(registers.mode, &[]),
        CLEAR => state.clear_ram(transfer),
        SUPPLY_ON if state.supply_on => switch_supply(High, timing.supply_on_us, state, transfer),
        SWITCH => {
            // The supply setting (ADh) takes effect only at display-on (AFh), and not at dim mode.
            if M::Chip::DIALECT.is_inline() && registers.switch == opcode::DISPLAY_DIM {
                transfer.command(opcode::DISPLAY_ON, &[]);
            }
            transfer.command(registers.switch, &[]);
        }
        LIGHT_UP => transfer.wait_ns = ns(timing.light_up_us),
        SUPPLY_OFF if !state.supply_on => transfer.wait_ns = ns(timing.discharge_us),
        LOCK if !M::Chip::UNLOCK_KEYS.is_empty() && registers.is_locked => {
            transfer.command(opcode::LOCK, &[opcode::KEY_LOCK])
        }
        _ => return None,
    }
    Some(())
}

/// Pulses the reset pin. Without one, it waits until the board's own reset circuit has released RES.
fn reset<M: Module>(part: u8, state: &State<M>, transfer: &mut Transfer) -> Option<()> {
    let timing: PowerTiming = M::POWER_TIMING;
    let (control, wait_ns) = match (state.options.power_on_wait, part) {
        (Some(wait), 0) => (Control::Settle, wait.ns::<M>()),
        (None, 0) => (Control::Settle, ns(timing.before_reset_us)),
        (None, 1) => (Control::Reset(Low), ns(timing.reset_us)),
        // The display must be off before its supply is cut, and only a reset makes sure of that.
        (None, 2) => (Control::Supply(Low), 0),
        (None, 3) => (Control::Reset(High), ns(timing.after_reset_us)),
        _ => return None,
    };
    (transfer.first, transfer.wait_ns) = (Some(control), wait_ns);
    Some(())
}

/// Switches the panel supply, by the supply pin and by the chip's own GPIO, and then waits.
#[inline(always)] // With a constant wait, the multiplication is done at compile time.
fn switch_supply<M: Module>(
    level: PinState,
    wait_us: u32,
    state: &State<M>,
    transfer: &mut Transfer,
) {
    (transfer.first, transfer.wait_ns) = (Some(Control::Supply(level)), ns(wait_us));
    queue_supply_gpio(state, transfer);
}

/// Queues the GPIO register, if one of the chip's own pins switches the panel supply. That pin follows
/// the supply, and the other one keeps the program's setting.
fn queue_supply_gpio<M: Module>(state: &State<M>, transfer: &mut Transfer) {
    if let (Some(pin), Some(opcode)) = (M::SUPPLY_GPIO, M::Chip::GPIO) {
        let level = if state.supply_on { GPIO_HIGH } else { GPIO_LOW };
        let other = state.registers.first_parameter(opcode) & !(GPIO_HIGH << (2 * pin));
        transfer.command(opcode, &[other | level << (2 * pin)]);
    }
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
