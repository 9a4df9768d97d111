//! Calls that speak the chip's own language: typed and raw commands, and hardware scroll.

use super::{AsyncDisplay, Display};
use crate::bus::Dc;
use crate::calls;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::{Chip, HasScroll, ScrollOpcodes, opcode};
use crate::graphic::error::Error;
use crate::graphic::send::commands::Commands;
use crate::graphic::send::operations::Raw;
use crate::graphic::send::state::{Disturbance, State};

calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Sends a typed command. The driver remembers settings for [`recover`](Self::recover), and
    /// waits for the drawing engine.
    ///
    /// A remap lasts until the driver next draws, since drawing depends on it. To change one for
    /// good, give it to the builder.
    pub fn send(state, command: <M::Chip as Chip>::Command) {
        let instruction = M::Chip::encode(command);
        if !instruction.locks_or_unlocks() {
            state.check_unlocked()?;
        }
        let is_setting = instruction.opcode != opcode::REMAP && state.set(&instruction);
        (!is_setting).then(|| once(state, instruction))
    }

    /// Sends a command that has no type, with its parameters at the D/C level that the chip
    /// wants. The driver neither checks nor remembers it.
    pub fn send_raw(state, opcode: u8, parameters: &[u8]) {
        state.check_unlocked()?;
        state.disturb(Disturbance::Remap);
        Raw { head: Some((Some(opcode), M::Chip::DIALECT.parameter_level())), bytes: parameters }
    }

    /// Sends bytes with D/C high, for a window that was set by command.
    pub fn send_raw_data(state, bytes: &[u8]) {
        state.check_unlocked()?;
        state.generation.advance();
        Raw { head: Some((None, Dc::Data)), bytes }
    }
}

calls! {
    impl<M: Module> Display, AsyncDisplay where [M::Chip: HasScroll];

    /// Starts the hardware scroll, which moves RAM until [`stop_scroll`](Self::stop_scroll), or
    /// until anything is drawn or flushed. A scroll that is running is stopped first, which
    /// blackens the glass: flush between the two.
    pub fn start_scroll(state, scroll: <M::Chip as HasScroll>::Scroll) {
        state.check_unlocked()?;
        let setup = once(state, M::Chip::encode(scroll.into()));
        state.disturb(Disturbance::Scroll);
        M::Chip::SCROLL.map(|opcodes| setup.then(Instruction::new(opcodes.start, [])))
    }

    /// Stops the hardware scroll. The chip then needs its RAM rewritten, so the glass turns black
    /// and the next flush sends the whole frame.
    pub fn stop_scroll(state) {
        state.prepare_ram()?;
    }
}

/// The operation for a command that is not remembered, with what it means for later drawing.
fn once<M: Module>(state: &mut State<M>, instruction: Instruction<M::Chip>) -> Commands<M> {
    let is =
        |select: fn(ScrollOpcodes) -> u8| M::Chip::SCROLL.map(select) == Some(instruction.opcode);
    let draws = instruction.busy_pixels > 0;
    if draws || is(|scroll| scroll.setup) {
        state.end_scroll();
    }
    if draws {
        state.generation.advance();
    } else if instruction.opcode == opcode::REMAP {
        state.disturb(Disturbance::Remap);
    } else if is(|scroll| scroll.start) {
        state.disturb(Disturbance::Scroll);
    }
    Commands::none().then(instruction)
}
