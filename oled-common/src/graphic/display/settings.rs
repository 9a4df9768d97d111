//! The everyday settings, the same on every chip.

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

    /// Dims the picture, from dark (0) to the brightness that it has undimmed (255), in steps that
    /// look about even. A fade is a loop over it.
    ///
    /// It scales the master current and the contrasts together, which keeps the white balance, and
    /// on all chips but the SSD1332 the pre-charge voltage. No value is ever raised. The settings
    /// themselves stay as they are, and one that is changed while dimmed is scaled too. The
    /// contrasts of the SSD1331's own dim mode are not.
    pub async fn set_dim_level(&mut self, level: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set_dim_level(level);
        maybe_await!(self.run(()))
    }

    /// Sets the master current, in 16 steps from 0, which is not dark, to 255. Some modules start well below 255, and
    /// age faster above the value of their sheet. To dim, use [`set_dim_level`](Self::set_dim_level).
    pub async fn set_brightness(&mut self, brightness: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.brightness = brightness;
        self.state.set_register(M::Chip::DIALECT.master_current(), &[brightness >> 4]);
        maybe_await!(self.run(()))
    }

    /// Sets the current of each colour. On grey glass each drives every third column, so keep
    /// them equal.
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

    /// Loads a gamma table, such as `&const { GrayTable::curve(128) }`. It is `'static` so that
    /// the driver can load it again without keeping a copy.
    pub async fn set_gamma(
        &mut self,
        table: &'static <M::Chip as Chip>::GrayTable,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::gray_table(table));
        maybe_await!(self.run(()))
    }

    /// Shows the opposite of each colour, or the picture as it is.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        let mode = if inverted { DisplayMode::Inverse } else { DisplayMode::Normal };
        self.state.set(&Instruction::mode(mode));
        maybe_await!(self.run(()))
    }

    /// Rotates or mirrors what is drawn from now on. Draw or flush afterwards: what the glass
    /// already shows may flip.
    pub async fn set_orientation(
        &mut self,
        orientation: Orientation,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.arrange(orientation, self.state.color_order);
        maybe_await!(self.run(()))
    }

    /// Exchanges red and blue, or not, in what is drawn from now on.
    ///
    /// The SSD1332 cannot do that, so the next flush reorders the frame's own pixels. In 256
    /// colours this costs the lowest of the three bits: draw the frame again.
    pub async fn set_color_order(
        &mut self,
        color_order: ColorOrder,
    ) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.arrange(self.state.orientation, color_order);
        maybe_await!(self.run(()))
    }

    /// Shows RAM from row `line` on, wrapping after the chip's last row. This slides the picture
    /// along the height of the upright glass; drawing does not follow it. On glass with fewer rows
    /// than the chip, the rows that slide in are black, or hold what a frame has scrolled out.
    pub async fn set_start_line(&mut self, line: u8) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set_register(opcode::START_LINE, &[Row::<M::Chip>::new(line)?.get()]);
        maybe_await!(self.run(()))
    }

    /// Switches the panel off. RAM is kept, and can still be drawn in.
    pub async fn sleep(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(false));
        maybe_await!(self.run(()))
    }

    /// Switches the panel on after [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
    /// It takes 100 to 200 ms to light, which this call does not wait for.
    pub async fn wake(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(true));
        maybe_await!(self.run(()))
    }

    /// Switches off the panel and then its supply pin, and waits until the logic supply may be
    /// cut. If it is cut, call [`recover`](Self::recover) before [`wake`](Self::wake).
    pub async fn power_down(&mut self) -> Result<(), Error<W::Error>> {
        self.state.check_unlocked()?;
        self.state.set(&Instruction::display_on(false));
        self.state.supply_on = false;
        self.state.pending |= Pending::only(pending::SUPPLY_OFF);
        maybe_await!(self.run(()))
    }

    /// Makes the chip ignore the bus. Until [`unlock`](Self::unlock), every call but that one and
    /// [`recover`](Self::recover) fails with [`Error::Locked`]. The SSD1332 has no lock command,
    /// so there only the driver locks.
    pub async fn lock(&mut self) -> Result<(), Error<W::Error>> {
        self.state.set(&Instruction::lock(true));
        maybe_await!(self.run(()))
    }

    /// Ends a [`lock`](Self::lock).
    pub async fn unlock(&mut self) -> Result<(), Error<W::Error>> {
        self.state.set(&Instruction::lock(false));
        maybe_await!(self.run(()))
    }

    /// Brings back a display that lost power or was hit by static: a whole init, with every
    /// setting made since. The glass is then black, and the next flush sends the whole frame. A
    /// sleeping display stays asleep, and a scroll is not restarted.
    pub async fn recover(&mut self) -> Result<(), Error<W::Error>> {
        self.state.start_over();
        maybe_await!(self.run(()))
    }
}
