//! Calls that speak the chip's own language: typed and raw commands, and hardware scroll.

use super::{AsyncDisplay, Display};
use crate::bus::Dc;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::{Chip, HasScroll, ScrollOpcodes, Tables, opcode};
use crate::graphic::error::Error;
use crate::graphic::send::commands::Commands;
use crate::graphic::send::operations::Raw;
use crate::graphic::send::state::{Disturbance, State};
use crate::{AsyncWires, Wires, blocking_and_async};

blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Sends a typed command. The driver remembers settings for [`recover`](Self::recover), and
    /// waits for the drawing engine.
    ///
    /// A remap lasts until the driver next draws, since drawing depends on it. To change one for
    /// good, give it to the builder.
    pub async fn send(
        &mut self,
        command: <M::Chip as Chip>::Command,
    ) -> Result<(), Error<W::Error>> {
        let instruction = M::Chip::encode(command);
        if !instruction.locks_or_unlocks() {
            self.state.check_unlocked()?;
        }
        let is_setting = instruction.opcode != opcode::REMAP && self.state.set(&instruction);
        let operation = (!is_setting).then(|| once(&mut self.state, instruction));
        maybe_await!(self.run(operation))
    }

    /// Sends a command that has no type, with its parameters at the D/C level that the chip
    /// wants. The driver neither checks nor remembers it.
    pub async fn send_raw(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.disturb(Disturbance::Remap);
        let head = Some((Some(opcode), M::Chip::DIALECT.parameter_level()));
        maybe_await!(self.run(Raw { head, bytes: parameters }))
    }

    /// Sends bytes with D/C high, for a window that was set by command.
    pub async fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.generation.advance();
        maybe_await!(self.run(Raw { head: Some((None, Dc::Data)), bytes }))
    }
}

blocking_and_async! {
    blocking { impl<M: Module<Chip: HasScroll>, W: Wires> Display<M, W> }
    async { impl<M: Module<Chip: HasScroll>, W: AsyncWires> AsyncDisplay<M, W> }

    /// Starts the hardware scroll, which moves RAM until [`stop_scroll`](Self::stop_scroll), or
    /// until anything is drawn or flushed. A scroll that is running is stopped first, which
    /// blackens the glass: flush between the two.
    pub async fn start_scroll(
        &mut self,
        scroll: <M::Chip as HasScroll>::Scroll,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        let setup = once(&mut self.state, M::Chip::encode(scroll.into()));
        self.state.disturb(Disturbance::Scroll);
        let start = M::Chip::SCROLL.map(|opcodes| Instruction::new(opcodes.start, []));
        maybe_await!(self.run(start.map(|start| setup.then(start))))
    }

    /// Stops the hardware scroll. The chip then needs its RAM rewritten, so the glass turns black
    /// and the next flush sends the whole frame.
    pub async fn stop_scroll(&mut self) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        maybe_await!(self.run(()))
    }
}

/// Returns the operation for a command that is not a setting, and notes how it affects later drawing.
fn once<M: Module>(state: &mut State<M>, instruction: Instruction<M::Chip>) -> Commands<M> {
    let is =
        |select: fn(ScrollOpcodes) -> u8| M::Chip::SCROLL.map(select) == Some(instruction.opcode);
    if instruction.busy_pixels > 0 || is(|scroll| scroll.setup) {
        state.end_scroll();
    }
    if instruction.opcode == opcode::REMAP {
        state.disturb(Disturbance::Remap);
    } else if is(|scroll| scroll.start) {
        state.disturb(Disturbance::Scroll);
    }
    Commands::none().then(instruction)
}
