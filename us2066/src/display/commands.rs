//! The calls that send a typed command or raw bytes.

use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display};
use crate::chip::command::Command;
use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::send::steps::Raw;

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Sends one of the datasheet's commands. The driver remembers the setting, and restores it
    /// after an error.
    ///
    /// # Errors
    ///
    /// Returns [`Error::TooFewLines`] if the module has too few lines for a
    /// [`Command::DoubleHeight`], and [`Error::NoSuchAddress`] if a [`Command::DdramAddress`] is
    /// not in any line.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::command::{Fade, FadeInterval};
        /// use us2066::{Command, Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn fade_out<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let interval = FadeInterval::new(2)?;
        ///     display.send(Command::Fade(Fade::Out(interval)))
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::command::{Fade, FadeInterval};
        /// use us2066::{AsyncDisplay, AsyncWires, Command, Error, Nhd0216Mw};
        ///
        /// async fn fade_out<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let interval = FadeInterval::new(2)?;
        ///     display.send(Command::Fade(Fade::Out(interval))).await
        /// }
        /// ```
    }
    pub async fn send(&mut self, command: Command) -> Result<(), Error<W::Error>> {
        self.controller.apply(&mut self.screen, command)?;
        maybe_await!(self.update())
    }

    /// Sends a command that the driver neither checks nor remembers. Prefer [`send`](Self::send).
    ///
    /// The parameters go out with D/C high after the opcodes 0x71 and 0x72, and with D/C low after
    /// any other, as the controller expects. The call then waits as long as it does after a clear.
    ///
    /// The controller is in the fundamental command set before the first raw call, and the driver
    /// sends nothing between raw calls that follow each other. The next call of another kind
    /// returns the controller to the fundamental set. The next [`flush`](Self::flush) also restores
    /// every setting, glyph and cell that the driver knows.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn set_contrast_by_hand<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.send_raw(0x2A, &[])?; // Enter the extended set.
        ///     display.send_raw(0x79, &[])?; // Enter the OLED set.
        ///     display.send_raw(0x81, &[0xC0])
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn set_contrast_by_hand<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.send_raw(0x2A, &[]).await?; // Enter the extended set.
        ///     display.send_raw(0x79, &[]).await?; // Enter the OLED set.
        ///     display.send_raw(0x81, &[0xC0]).await
        /// }
        /// ```
    }
    pub async fn send_raw(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), Error<W::Error>> {
        maybe_await!(self.write_raw(Raw { opcode: Some(opcode), bytes: parameters }))
    }

    /// Sends `bytes` with D/C high, to the address that the last command has set. This is a raw
    /// call, and follows the rules of [`send_raw`](Self::send_raw).
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn write_codes<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_position(0, 0)?;
        ///     display.send_raw_data(&[0xD0, 0xD1])
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn write_codes<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_position(0, 0).await?;
        ///     display.send_raw_data(&[0xD0, 0xD1]).await
        /// }
        /// ```
    }
    pub async fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error<W::Error>> {
        maybe_await!(self.write_raw(Raw { opcode: None, bytes }))
    }

    async fn write_raw(&mut self, raw: Raw<'_>) -> Result<(), Error<W::Error>> {
        // An update between two raw calls would leave the command set that the first one chose.
        if !self.controller.recovery.is_after_raw() {
            maybe_await!(self.update())?;
        }
        if raw.opcode.is_none() && raw.bytes.is_empty() {
            return Ok(());
        }
        self.controller.recovery.begin_raw();
        for step in raw.steps(self.controller.waits()) {
            maybe_await!(self.wires.perform(step)).map_err(Error::from_wires)?;
        }
        self.controller.recovery.is_sending = false;
        Ok(())
    }
}
