//! The everyday calls, the same on every chip.

use super::{AsyncDisplay, Display};
use crate::calls;
use crate::graphic::chip::dialect::Dialect;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::opcode::{data, inline};
use crate::graphic::chip::value::{DisplayMode, Row};
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::error::Error;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::pixel::remap;
use crate::graphic::send::pending::Pending;

calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Sets the brightness from dimmest (0) to brightest (255), in the 16 steps of the master
    /// current. For less light still, lower the [contrast](Self::set_contrast) too.
    ///
    /// Some modules start well below 255, and age faster above the value of their sheet.
    pub fn set_brightness(state, brightness: u8) {
        state.check_unlocked()?;
        state.set_register(M::Chip::DIALECT.master_current(), &[brightness >> 4]);
    }

    /// Sets the current of each colour. On grey glass each drives every third column, so keep
    /// them equal.
    pub fn set_contrast(state, red: u8, green: u8, blue: u8) {
        state.check_unlocked()?;
        // A pixel's first field drives output C, unless the ends are swapped.
        let swapped = state.setup.remap() & remap::SWAP_COLORS != 0 || state.layout().swaps_ends;
        let [a, b, c] = if swapped { [red, green, blue] } else { [blue, green, red] };
        match M::Chip::DIALECT {
            Dialect::Data => state.set_register(data::CONTRAST, &[a, b, c]),
            Dialect::Inline => {
                state.set_register(inline::CONTRAST_A, &[a]);
                state.set_register(inline::CONTRAST_B, &[b]);
                state.set_register(inline::CONTRAST_C, &[c]);
            }
        }
    }

    /// Loads a gamma table, such as `&const { GrayTable::curve(128) }`. It is `'static` so that
    /// the driver can load it again without keeping a copy.
    pub fn set_gamma(state, table: &'static <M::Chip as Chip>::GrayTable) {
        state.check_unlocked()?;
        state.set(&Instruction::gray_table(table));
    }

    /// Shows the opposite of each colour, or the picture as it is.
    pub fn set_inverted(state, inverted: bool) {
        state.check_unlocked()?;
        let mode = if inverted { DisplayMode::Inverse } else { DisplayMode::Normal };
        state.set(&Instruction::mode(mode));
    }

    /// Rotates or mirrors what is drawn from now on. Draw or flush afterwards: what the glass
    /// already shows may flip.
    pub fn set_orientation(state, orientation: Orientation) {
        state.check_unlocked()?;
        state.arrange(orientation, state.color_order);
    }

    /// Exchanges red and blue, or not, in what is drawn from now on.
    ///
    /// The SSD1332 cannot do that, so the next flush reorders the frame's own pixels. In 256
    /// colours this costs the lowest of the three bits: draw the frame again.
    pub fn set_color_order(state, color_order: ColorOrder) {
        state.check_unlocked()?;
        state.arrange(state.orientation, color_order);
    }

    /// Shows RAM from row `line` on, wrapping after the chip's last row. This slides the picture
    /// along the height of the upright glass; drawing does not follow it. On glass with fewer rows
    /// than the chip, the rows that slide in are black, or hold what a frame has scrolled out.
    pub fn set_start_line(state, line: u8) {
        state.check_unlocked()?;
        state.set_register(opcode::START_LINE, &[Row::<M::Chip>::new(line)?.get()]);
    }

    /// Switches the panel off. RAM is kept, and can still be drawn in.
    pub fn sleep(state) {
        state.check_unlocked()?;
        state.set(&Instruction::display_on(false));
    }

    /// Switches the panel on after [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
    /// It takes 100 to 200 ms to light, which this call does not wait for.
    pub fn wake(state) {
        state.check_unlocked()?;
        state.set(&Instruction::display_on(true));
    }

    /// Switches off the panel and then its supply pin, and waits until the logic supply may be
    /// cut. If it is cut, call [`recover`](Self::recover) before [`wake`](Self::wake).
    pub fn power_down(state) {
        state.check_unlocked()?;
        state.set(&Instruction::display_on(false));
        state.supply_on = false;
        state.pending |= Pending::SUPPLY_OFF;
    }

    /// Makes the chip ignore the bus. Until [`unlock`](Self::unlock), every call but that one and
    /// [`recover`](Self::recover) fails with [`Error::Locked`]. The SSD1332 has no lock command,
    /// so there only the driver locks.
    pub fn lock(state) {
        state.set(&Instruction::lock(true));
    }

    /// Ends a [`lock`](Self::lock).
    pub fn unlock(state) {
        state.set(&Instruction::lock(false));
    }

    /// Brings back a display that lost power or was hit by static: a whole init, with every
    /// setting made since. The glass is then black, and the next flush sends the whole frame. A
    /// sleeping display stays asleep, and a scroll is not restarted.
    pub fn recover(state) {
        state.start_over();
    }
}
