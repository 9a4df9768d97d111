//! The settings that every chip has.

use super::{AsyncDisplay, Display};
use crate::graphic::chip::dialect::Dialect;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::opcode::{data, inline};
use crate::graphic::chip::value::{DisplayMode, Row};
use crate::graphic::chip::{Chip, Tables, opcode};
use crate::graphic::error::Error;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::send::pending::{self, Pending};
use crate::{AsyncWires, Wires, blocking_and_async};

blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Dims the picture. Level 0 is dark, and 255 is not dimmed at all. The steps look about even,
    /// so a loop over the levels makes a smooth fade.
    ///
    /// The driver scales the master current and the three contrasts together, which keeps the white
    /// balance. On all chips but the SSD1332, it also scales the pre-charge voltage. The
    /// SSD1331's second pre-charge speeds follow its contrasts. The driver never raises a value
    /// above the one that you or the module have set.
    ///
    /// The getters still return the undimmed settings. If you change one of them while the display
    /// is dimmed, the new value is scaled too. The contrasts of the SSD1331's own dim mode are not
    /// scaled.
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
        /// use embedded_hal::delay::DelayNs;
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn fade_out<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     delay: &mut impl DelayNs,
        /// ) -> Result<(), Error<W::Error>> {
        ///     for level in (0..=255).rev() {
        ///         display.set_dim_level(level)?;
        ///         delay.delay_ms(2);
        ///     }
        ///     Ok(())
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_hal_async::delay::DelayNs;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn fade_out<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     delay: &mut impl DelayNs,
        /// ) -> Result<(), Error<W::Error>> {
        ///     for level in (0..=255).rev() {
        ///         display.set_dim_level(level).await?;
        ///         delay.delay_ms(2).await;
        ///     }
        ///     Ok(())
        /// }
        /// ```
    }
    pub async fn set_dim_level(&mut self, level: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set_dim_level(level);
        maybe_await!(self.run(()))
    }

    /// Sets the master current. The chip has 16 steps, which are spread over 0 to 255. The lowest
    /// step is not dark.
    ///
    /// Some modules start well below 255, and age faster above the value in their datasheet. To
    /// make the picture darker, prefer [`set_dim_level`](Self::set_dim_level).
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
        /// fn one_step_darker<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let brightness = display.brightness().saturating_sub(16);
        ///     display.set_brightness(brightness)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn one_step_darker<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let brightness = display.brightness().saturating_sub(16);
        ///     display.set_brightness(brightness).await
        /// }
        /// ```
    }
    pub async fn set_brightness(&mut self, brightness: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.registers.brightness = brightness;
        self.state.set_register(M::Chip::DIALECT.master_current(), &[brightness >> 4]);
        self.state.match_precharge_speeds();
        maybe_await!(self.run(()))
    }

    /// Sets the drive current of each colour, and so the white balance.
    ///
    /// On grey glass, each of the three values drives every third column of pixels, so keep them
    /// equal.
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
        /// fn warmer_white<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let (red, green, blue) = display.contrast();
        ///     display.set_contrast(red, green, blue - blue / 4)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn warmer_white<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let (red, green, blue) = display.contrast();
        ///     display.set_contrast(red, green, blue - blue / 4).await
        /// }
        /// ```
    }
    pub async fn set_contrast(
        &mut self,
        red: u8,
        green: u8,
        blue: u8,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        let [a, b, c] = self.state.by_output([red, green, blue]);
        match M::Chip::DIALECT {
            Dialect::Data => self.state.set_register(data::CONTRAST, &[a, b, c]),
            Dialect::Inline => {
                self.state.set_register(inline::CONTRAST_A, &[a]);
                self.state.set_register(inline::CONTRAST_B, &[b]);
                self.state.set_register(inline::CONTRAST_C, &[c]);
            }
        }
        maybe_await!(self.run(()))
    }

    /// Loads a gamma table into the chip.
    ///
    /// The table is `'static` so that the driver can send it again after an error without keeping a
    /// copy.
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
        /// use ssd1331::{Adafruit684, Display, Error, GrayTable, Wires};
        ///
        /// fn darken_the_mid_tones<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     static GAMMA: GrayTable = GrayTable::curve(128);
        ///     display.set_gamma(&GAMMA)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, GrayTable};
        ///
        /// async fn darken_the_mid_tones<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     static GAMMA: GrayTable = GrayTable::curve(128);
        ///     display.set_gamma(&GAMMA).await
        /// }
        /// ```
    }
    pub async fn set_gamma(
        &mut self,
        table: &'static <M::Chip as Chip>::GrayTable,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::gray_table(table));
        maybe_await!(self.run(()))
    }

    /// Inverts the colours on the glass, or shows them normally again. The picture in RAM does not
    /// change.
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
        /// fn toggle_inversion<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_inverted(!display.is_inverted())
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn toggle_inversion<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_inverted(!display.is_inverted()).await
        /// }
        /// ```
    }
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        let mode = if inverted { DisplayMode::Inverse } else { DisplayMode::Normal };
        self.state.set(&Instruction::mode(mode));
        maybe_await!(self.run(()))
    }

    /// Rotates or mirrors everything that is drawn from now on.
    ///
    /// Redraw or flush afterwards, because the picture that is already on the glass may flip. If
    /// you draw in a frame, give it the same orientation.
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
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, Display, Error, Frame, Orientation, TestImage, Wires};
        ///
        /// fn to_portrait<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_orientation(Orientation::DEG_90)?;
        ///     frame.set_orientation(Orientation::DEG_90);
        ///     let Ok(()) = TestImage::new().draw(frame);
        ///     display.flush(frame)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use embedded_graphics::prelude::*;
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Frame, Orientation};
        /// use ssd1331::TestImage;
        ///
        /// async fn to_portrait<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_orientation(Orientation::DEG_90).await?;
        ///     frame.set_orientation(Orientation::DEG_90);
        ///     let Ok(()) = TestImage::new().draw(frame);
        ///     display.flush(frame).await
        /// }
        /// ```
    }
    pub async fn set_orientation(
        &mut self,
        orientation: Orientation,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.arrange(orientation, self.state.color_order);
        maybe_await!(self.run(()))
    }

    /// Sets whether red and blue are swapped in everything that is drawn from now on. To correct a
    /// module that always shows them swapped, use
    /// [`Builder::color_order`](crate::graphic::Builder::color_order).
    ///
    /// The SSD1332 cannot swap colours, so there the next flush swaps them in the frame's own
    /// pixels. In `Rgb332`, that loses the lowest bit of red, so draw the frame again.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn set_color_order(
        &mut self,
        color_order: ColorOrder,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.arrange(self.state.orientation, color_order);
        maybe_await!(self.run(()))
    }

    /// Makes the chip show its RAM from row `line` onwards, wrapping round after the last row.
    ///
    /// This slides the picture vertically on the upright glass. Drawing coordinates slide with the
    /// picture; the driver does not compensate. If the glass has fewer rows than the chip, the rows
    /// that slide in are black, or hold what a frame has scrolled out. To scroll a picture and keep
    /// drawing in it, use [`Frame::scroll`](crate::graphic::Frame::scroll).
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfRange`] if the chip's RAM has no such row.
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    pub async fn set_start_line(&mut self, line: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set_register(opcode::START_LINE, &[Row::<M::Chip>::new(line)?.get()]);
        maybe_await!(self.run(()))
    }

    /// Switches the panel off, until [`wake`](Self::wake). The chip keeps its RAM, and you can
    /// still draw.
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
        /// fn set_lit<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     is_lit: bool,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if is_lit { display.wake() } else { display.sleep() }
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn set_lit<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     is_lit: bool,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if is_lit { display.wake().await } else { display.sleep().await }
        /// }
        /// ```
    }
    pub async fn sleep(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(false));
        maybe_await!(self.run(()))
    }

    /// Switches the panel on after [`sleep`](Self::sleep) or [`power_down`](Self::power_down),
    /// which both have an example.
    ///
    /// The panel takes 100 to 200 ms to light up. This call does not wait for that.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Locked`] if the display is locked, or a
    /// [bus or pin error](Error#bus-and-pin-errors).
    pub async fn wake(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(true));
        maybe_await!(self.run(()))
    }

    /// Switches the panel off, then switches its supply off, and waits until it is safe to cut the
    /// logic supply. Switching the supply needs a supply pin, or a module that uses the
    /// [controller's own GPIO](Module::SUPPLY_GPIO).
    ///
    /// If you do cut the logic supply, call [`recover`](Self::recover) before [`wake`](Self::wake).
    /// RES and CS are still high after this call, and would feed the chip through its inputs. Unless
    /// your board disconnects them, [lower every line](crate::manual::power#cutting-the-logic-supply).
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
        /// fn power_cycle<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     cut_and_restore_power: impl FnOnce(),
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.power_down()?;
        ///     cut_and_restore_power();
        ///     display.recover()?;
        ///     display.wake()
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn power_cycle<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     cut_and_restore_power: impl FnOnce(),
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.power_down().await?;
        ///     cut_and_restore_power();
        ///     display.recover().await?;
        ///     display.wake().await
        /// }
        /// ```
    }
    pub async fn power_down(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(false));
        self.state.supply_on = false;
        self.state.pending |= Pending::only(pending::SUPPLY_OFF);
        maybe_await!(self.run(()))
    }

    /// Makes the chip ignore all commands and pixels, until [`unlock`](Self::unlock).
    ///
    /// While the display is locked, calls that draw or change a setting return [`Error::Locked`].
    /// [`recover`](Self::recover) still works. The SSD1332 has no lock command, so there only the
    /// driver refuses those calls.
    ///
    /// # Errors
    ///
    /// Returns a [bus or pin error](Error#bus-and-pin-errors) if the command cannot be sent.
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use ssd1331::{Adafruit684, Display, Error, Wires};
        ///
        /// fn protect_during<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     noisy_work: impl FnOnce(),
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.lock()?;
        ///     noisy_work();
        ///     display.unlock()
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error};
        ///
        /// async fn protect_during<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     noisy_work: impl FnOnce(),
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.lock().await?;
        ///     noisy_work();
        ///     display.unlock().await
        /// }
        /// ```
    }
    pub async fn lock(&mut self) -> Result<(), Error<W::Error>> {
        self.state.set(&Instruction::lock(true));
        maybe_await!(self.run(()))
    }

    /// Makes the chip accept commands and pixels again after [`lock`](Self::lock), which has an
    /// example.
    ///
    /// # Errors
    ///
    /// Returns a [bus or pin error](Error#bus-and-pin-errors) if the command cannot be sent.
    pub async fn unlock(&mut self) -> Result<(), Error<W::Error>> {
        self.state.set(&Instruction::lock(false));
        maybe_await!(self.run(()))
    }

    /// Restarts a display that has lost power or was upset by a static discharge. It runs the whole
    /// init again, with all the settings that you have changed since.
    ///
    /// Afterwards the glass is black, and the next flush sends the whole frame. A display that was
    /// asleep stays asleep. A hardware scroll is not started again.
    ///
    /// # Errors
    ///
    /// Returns a [bus or pin error](Error#bus-and-pin-errors) if the init cannot be sent.
    ///
    /// # Examples
    ///
    @blocking {
        /// ```
        /// use ssd1331::{Adafruit684, Display, Error, Frame, Wires};
        ///
        /// fn restore<W: Wires>(
        ///     display: &mut Display<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.recover()?;
        ///     display.flush(frame)
        /// }
        /// ```
    }
    @async {
        /// ```
        /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Frame};
        ///
        /// async fn restore<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Adafruit684, W>,
        ///     frame: &mut Frame<Adafruit684>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.recover().await?;
        ///     display.flush(frame).await
        /// }
        /// ```
    }
    pub async fn recover(&mut self) -> Result<(), Error<W::Error>> {
        self.state.start_over();
        maybe_await!(self.run(()))
    }
}
