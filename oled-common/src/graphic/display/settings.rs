//! The everyday settings, the same on every chip.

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
use crate::graphic::send::dimming::FULL_LEVEL;
use crate::graphic::send::pending::Pending;
use crate::graphic::send::state::State;

calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Dims the picture, from dark (0) to the brightness that it has undimmed (255), in steps that
    /// look about even. A fade is a loop over it.
    ///
    /// It scales the master current and the contrasts together, which keeps the white balance, and
    /// on all chips but the SSD1332 the pre-charge voltage. No value is ever raised. The settings
    /// themselves stay as they are, and one that is changed while dimmed is scaled too. The
    /// contrasts of the SSD1331's own dim mode are not.
    pub fn set_dim_level(state, level: u8) {
        state.check_unlocked()?;
        state.set_dim_level(level);
    }

    /// Sets the master current, in 16 steps from 0, which is not dark, to 255. Some modules start well below 255, and
    /// age faster above the value of their sheet. To dim, use [`set_dim_level`](Self::set_dim_level).
    pub fn set_brightness(state, brightness: u8) {
        state.check_unlocked()?;
        state.setup.brightness = brightness;
        state.set_register(M::Chip::DIALECT.master_current(), &[brightness >> 4]);
    }

    /// Sets the current of each colour. On grey glass each drives every third column, so keep
    /// them equal.
    pub fn set_contrast(state, red: u8, green: u8, blue: u8) {
        state.check_unlocked()?;
        let [a, b, c] = by_output(state, [red, green, blue]);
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

/// Turns red, green and blue into outputs A, B and C, or back.
fn by_output<M: Module>(state: &State<M>, [red, green, blue]: [u8; 3]) -> [u8; 3] {
    // A pixel's first field drives output C, unless the ends are swapped.
    let swapped = state.setup.remap() & remap::SWAP_COLORS != 0 || state.layout().swaps_ends;
    if swapped {
        [red, green, blue]
    } else {
        [blue, green, red]
    }
}

macro_rules! getters {
    ($($display:ident),+) => {$(
        /// The settings, as the driver remembers them. Nothing is read from the chip.
        impl<M: Module, W> $display<M, W> {
            /// The dim level, which starts at 255.
            pub fn dim_level(&self) -> u8 {
                FULL_LEVEL - self.state.setup.dimmed_by
            }

            /// What [`set_brightness`](Self::set_brightness) was given, or else the master current on its scale.
            pub fn brightness(&self) -> u8 {
                let current = self.state.setup.first_parameter(M::Chip::DIALECT.master_current());
                let given = self.state.setup.brightness;
                if given >> 4 == current { given } else { current << 4 | current }
            }

            /// The undimmed contrasts of red, green and blue.
            pub fn contrast(&self) -> (u8, u8, u8) {
                let registers = M::Chip::DIALECT.contrasts().iter();
                let mut outputs = registers.filter_map(|opcode| self.setting(*opcode)).flatten();
                by_output(&self.state, [(); 3].map(|()| outputs.next().map_or(0, |c| *c))).into()
            }

            /// The gamma table, or `None` for the chip's own linear one.
            pub fn gamma(&self) -> Option<&'static <M::Chip as Chip>::GrayTable> {
                self.state.setup.gray_table
            }

            /// Whether each colour shows as its opposite.
            pub fn is_inverted(&self) -> bool {
                self.state.setup.mode == opcode::MODE_INVERSE
            }

            /// The orientation that drawing follows.
            pub fn orientation(&self) -> Orientation {
                self.state.orientation
            }

            /// The colour order that drawing follows.
            pub fn color_order(&self) -> ColorOrder {
                self.state.color_order
            }

            /// The start line, without what a frame's scroll has added.
            pub fn start_line(&self) -> u8 {
                self.state.setup.start_line()
            }

            /// Whether the panel is off, by [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
            pub fn is_asleep(&self) -> bool {
                self.state.setup.switch == opcode::DISPLAY_OFF
            }

            /// Whether the display is [locked](Self::lock).
            pub fn is_locked(&self) -> bool {
                self.state.setup.locked
            }

            /// The undimmed parameters of any other setting, by the opcode in its `Command`'s
            /// documentation. `None` if the chip has no such setting, or it was never given a value.
            /// Commands that go together, such as the SSD1331's 8Ah to 8Ch, are all under the first.
            pub fn setting(&self, opcode: u8) -> Option<&[u8]> {
                self.state.setup.parameters(opcode)
            }
        }
    )+};
}

getters!(Display, AsyncDisplay);
