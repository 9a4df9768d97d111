//! The calls that change a setting or the power state.

use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display};
use crate::chip::command::Cursor;
use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::chip::orientation::Orientation;
use crate::send::recovery::Level;

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Chooses how the cursor is shown. It is hidden by default.
    ///
    /// [`Cursor::Inverting`] may show nothing on some modules.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Cursor, Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn prompt<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.write_str("PIN: ")?;
        ///     display.set_cursor(Cursor::Blink)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Cursor, Error, Nhd0216Mw};
        ///
        /// async fn prompt<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.write_str("PIN: ").await?;
        ///     display.set_cursor(Cursor::Blink).await
        /// }
        /// ```
    }
    pub async fn set_cursor(&mut self, cursor: Cursor) -> Result<(), Error<W::Error>> {
        self.controller.shadow.set_cursor(cursor);
        maybe_await!(self.update())
    }

    /// Sets the brightness, from 0 to 255. At 0 the panel is dim, but not dark. The datasheet calls
    /// this setting the contrast.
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
        /// fn dim<W: Wires>(display: &mut Display<Nhd0216Mw, W>) -> Result<(), Error<W::Error>> {
        ///     let half = display.brightness() / 2;
        ///     display.set_brightness(half)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn dim<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let half = display.brightness() / 2;
        ///     display.set_brightness(half).await
        /// }
        /// ```
    }
    pub async fn set_brightness(&mut self, brightness: u8) -> Result<(), Error<W::Error>> {
        self.controller.shadow.set_contrast(brightness);
        maybe_await!(self.update())
    }

    /// Chooses whether lit and dark dots are swapped on the whole screen.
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
        /// fn toggle<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let inverted = display.is_inverted();
        ///     display.set_inverted(!inverted)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn toggle<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let inverted = display.is_inverted();
        ///     display.set_inverted(!inverted).await
        /// }
        /// ```
    }
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error<W::Error>> {
        self.controller.shadow.set_inverted(inverted);
        maybe_await!(self.update())
    }

    /// Rotates or mirrors the screen. The text is sent again, so that it keeps its rows and
    /// columns.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Orientation, Wires};
        ///
        /// fn turn_upside_down<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_orientation(Orientation::DEG_180)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw, Orientation};
        ///
        /// async fn turn_upside_down<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_orientation(Orientation::DEG_180).await
        /// }
        /// ```
    }
    pub async fn set_orientation(
        &mut self,
        orientation: Orientation,
    ) -> Result<(), Error<W::Error>> {
        self.controller.set_orientation(&mut self.screen, orientation);
        maybe_await!(self.update())
    }

    /// Turns the panel off until [`wake`](Self::wake). The controller keeps the text, and you can
    /// still change it.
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
        /// fn on_idle<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.sleep()
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn on_idle<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.sleep().await
        /// }
        /// ```
    }
    pub async fn sleep(&mut self) -> Result<(), Error<W::Error>> {
        self.controller.shadow.set_display_on(false);
        maybe_await!(self.update())
    }

    /// Turns the panel on after [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
    ///
    /// The panel lights up 100 ms later, or 200 ms later at 5 V. This call does not wait for that.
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
        /// fn on_key_press<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if display.is_asleep() {
        ///         display.wake()?;
        ///     }
        ///     Ok(())
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn on_key_press<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if display.is_asleep() {
        ///         display.wake().await?;
        ///     }
        ///     Ok(())
        /// }
        /// ```
    }
    pub async fn wake(&mut self) -> Result<(), Error<W::Error>> {
        self.controller.set_power(true);
        maybe_await!(self.update())
    }

    /// Turns the panel off. If a supply pin or [the controller's GPIO](Module::SUPPLY_ON_GPIO)
    /// switches the panel supply, this also switches that off and waits 100 ms for it to discharge.
    ///
    /// You may then cut the logic supply too, but first drive every line to the module low. A line
    /// that stays high, as RES and CS do, feeds the controller through its input. The
    /// [`manual`](crate::manual) shows how. If you keep the display meanwhile, call
    /// [`recover`](Self::recover) before [`wake`](Self::wake).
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
        /// fn shut_down<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.power_down()
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn shut_down<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.power_down().await
        /// }
        /// ```
    }
    pub async fn power_down(&mut self) -> Result<(), Error<W::Error>> {
        self.controller.set_power(false);
        maybe_await!(self.update())
    }

    /// Restores a display that has lost power or was upset by static, with its text, glyphs, cursor
    /// and settings.
    ///
    /// This pulses the reset pin, if there is one, and runs the init sequence again. A 4-bit bus
    /// that has lost a nibble to noise needs that pin, because only a reset brings the controller
    /// back in step.
    ///
    /// Without a reset pin, this first [waits 300 ms](crate::Builder::power_on_wait_ms), because
    /// the power may only just have returned.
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
        /// fn after_power_returns<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.recover()?;
        ///     display.wake()
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn after_power_returns<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.recover().await?;
        ///     display.wake().await
        /// }
        /// ```
    }
    pub async fn recover(&mut self) -> Result<(), Error<W::Error>> {
        self.controller.recovery.require(Level::Restart);
        maybe_await!(self.update())
    }
}
