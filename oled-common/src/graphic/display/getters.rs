//! The getters. They return the driver's shadow registers, and read nothing from the chip.

use super::{AsyncDisplay, Display};
use crate::blocking_and_async;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::{Chip, Tables, opcode};
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};

blocking_and_async! {
    blocking { impl<M: Module, W> Display<M, W> }
    async { impl<M: Module, W> AsyncDisplay<M, W> }

    /// Returns the level that [`set_dim_level`](Self::set_dim_level) has set. It starts at 255.
    ///
    /// This getter and those after it return what the driver remembers. They do not use the bus.
    pub fn dim_level(&self) -> u8 {
        self.state.registers.dim_level
    }

    /// Returns the value that [`set_brightness`](Self::set_brightness) has set. If the master
    /// current was set in another way, it is scaled to the range of 0 to 255.
    pub fn brightness(&self) -> u8 {
        let current = self.state.registers.first_parameter(M::Chip::DIALECT.master_current());
        let given = self.state.registers.brightness;
        if given >> 4 == current { given } else { current << 4 | current }
    }

    /// Returns the undimmed [contrasts](Self::set_contrast) of red, green and blue.
    pub fn contrast(&self) -> (u8, u8, u8) {
        let registers = M::Chip::DIALECT.contrasts().iter();
        let mut outputs = registers.filter_map(|opcode| self.setting(*opcode)).flatten();
        self.state.by_output([(); 3].map(|()| outputs.next().map_or(0, |c| *c))).into()
    }

    /// Returns the [gamma table](Self::set_gamma), or `None` if the chip uses its built-in linear
    /// one.
    pub fn gamma(&self) -> Option<&'static <M::Chip as Chip>::GrayTable> {
        self.state.registers.gray_table
    }

    /// Returns whether the colours are [inverted](Self::set_inverted).
    pub fn is_inverted(&self) -> bool {
        self.state.registers.mode == opcode::MODE_INVERSE
    }

    /// Returns the current [orientation](Self::set_orientation).
    pub fn orientation(&self) -> Orientation {
        self.state.orientation
    }

    /// Returns the current [colour order](Self::set_color_order).
    pub fn color_order(&self) -> ColorOrder {
        self.state.color_order
    }

    /// Returns the [start line](Self::set_start_line). It does not include the offset that
    /// scrolling a frame may have added.
    pub fn start_line(&self) -> u8 {
        self.state.registers.start_line()
    }

    /// Returns whether the panel is off, after [`sleep`](Self::sleep) or
    /// [`power_down`](Self::power_down).
    pub fn is_asleep(&self) -> bool {
        self.state.registers.switch == opcode::DISPLAY_OFF
    }

    /// Returns whether the display is [locked](Self::lock).
    pub fn is_locked(&self) -> bool {
        self.state.registers.is_locked
    }

    /// Returns the undimmed parameter bytes of any other setting. The documentation of each
    /// `Command` states its `opcode`.
    ///
    /// Returns `None` if the chip has no such setting, or if it has never been given a value.
    /// Commands that are always sent together, such as the SSD1331's 8Ah to 8Ch, are all stored
    /// under the first opcode.
    pub fn setting(&self, opcode: u8) -> Option<&[u8]> {
        self.state.registers.parameters(opcode)
    }

    /// Destroys the display, and returns its [`Wiring`](crate::Wiring): the bus, the delay and the
    /// pins. Nothing is sent, so the glass keeps its picture.
    pub fn release(self) -> W {
        self.wires
    }
}
