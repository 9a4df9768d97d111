//! Calls that send the chip's own commands: the hardware scroll, and typed and raw commands.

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
    blocking { impl<M: Module<Chip: HasScroll>, W: Wires> Display<M, W> }
    async { impl<M: Module<Chip: HasScroll>, W: AsyncWires> AsyncDisplay<M, W> }

    /// Starts the chip's hardware scroll, which keeps moving the picture without any bus traffic.
    ///
    /// It runs until you call [`stop_scroll`](Self::stop_scroll), or until you draw or flush. If a
    /// scroll is already running, this call stops it first, which clears the glass to black. So
    /// flush between two scrolls.
    ///
    /// Each chip has its own `command::Scroll` type. The example shows the SSD1331's.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use ssd1331::command::{Rows, Scroll, ScrollInterval};
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn start_marquee<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let top_rows = Rows::new(0, 15)?;
        ///     let scroll = Scroll::new(top_rows, 1, 0, ScrollInterval::Frames6)?;
        ///     display.start_scroll(scroll)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::command::{Rows, Scroll, ScrollInterval};
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn start_marquee<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let top_rows = Rows::new(0, 15)?;
        ///     let scroll = Scroll::new(top_rows, 1, 0, ScrollInterval::Frames6)?;
        ///     display.start_scroll(scroll).await
        /// }
        /// ```
    }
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

    /// Stops the hardware scroll, if it is running.
    ///
    /// The chip needs its RAM rewritten after a scroll, so the driver clears the glass to black.
    /// The next flush sends the whole frame.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn stop_scroll(&mut self) -> Result<(), Error<W::Error>> {
        self.state.prepare_ram()?;
        maybe_await!(self.run(()))
    }
}

blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Sends one of the chip's typed commands.
    ///
    /// If the command is a setting, the driver remembers it, and [`recover`](Self::recover) sends
    /// it again. If it starts the drawing engine, the driver waits for the engine to finish.
    ///
    /// A remap lasts only until the driver next draws, because drawing depends on the remap. To
    /// change it permanently, pass it to [`Builder::set`](crate::graphic::Builder::set).
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, unless the command is `Lock` or
    /// `Unlock`. Otherwise it can return a [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use ssd1331::command::DisplayMode;
        /// use ssd1331::{Adafruit684, Command, Display, Error, Wires};
        ///
        /// fn light_every_pixel<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.send(Command::DisplayMode(DisplayMode::AllOn))
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::command::DisplayMode;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Command, Error};
        ///
        /// async fn light_every_pixel<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.send(Command::DisplayMode(DisplayMode::AllOn)).await
        /// }
        /// ```
    }
    pub async fn send(
        &mut self,
        command: <M::Chip as Chip>::Command,
    ) -> Result<(), Error<W::Error>> {
        let instruction = M::Chip::encode(command);
        if !instruction.locks_or_unlocks() {
            self.state.check_unlocked()?;
        }
        let is_setting = instruction.opcode != opcode::REMAP && self.state.set(&instruction);
        self.state.match_precharge_speeds();
        let operation = (!is_setting).then(|| once(&mut self.state, instruction));
        maybe_await!(self.run(operation))
    }

    /// Sends an opcode and its parameters as they are, for example for a command that the chip's
    /// `Command` type does not cover. The driver sets D/C as the chip expects for parameters.
    ///
    /// The driver does not check the command, and does not remember it for
    /// [`recover`](Self::recover).
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn send_vendor_sequence<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     sequence: &[(u8, &[u8])],
        /// ) -> Result<(), Error<W::Error>> {
        ///     for (opcode, parameters) in sequence {
        ///         display.send_raw(*opcode, parameters)?;
        ///     }
        ///     Ok(())
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn send_vendor_sequence<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     sequence: &[(u8, &[u8])],
        /// ) -> Result<(), Error<W::Error>> {
        ///     for (opcode, parameters) in sequence {
        ///         display.send_raw(*opcode, parameters).await?;
        ///     }
        ///     Ok(())
        /// }
        /// ```
    }
    pub async fn send_raw(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.disturb(Disturbance::Remap);
        let head = Some((Some(opcode), M::Chip::DIALECT.parameter_level()));
        maybe_await!(self.run(Raw { head, bytes: parameters }))
    }

    /// Sends `bytes` with D/C high, into a window that you have set with your own commands.
    /// [`write_raw`](Self::write_raw) is simpler, because it sets the window for you.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.generation.advance();
        maybe_await!(self.run(Raw { head: Some((None, Dc::Data)), bytes }))
    }
}

/// Returns the operation for a command that is not a setting, and records how the command affects
/// later drawing.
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
