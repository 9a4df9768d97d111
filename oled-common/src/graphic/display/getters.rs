//! The settings, as the driver remembers them. Nothing is read from the chip.

use super::{AsyncDisplay, Display};
use crate::blocking_and_async;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::{Chip, Tables, opcode};
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};

blocking_and_async! {
    blocking { impl<M: Module, W> Display<M, W> }
    async { impl<M: Module, W> AsyncDisplay<M, W> }

    /// The dim level, which starts at 255.
    pub fn dim_level(&self) -> u8 {
        self.state.dim_level
    }

    /// What [`set_brightness`](Self::set_brightness) was given, or else the master current on its scale.
    pub fn brightness(&self) -> u8 {
        let current = self.state.registers.first_parameter(M::Chip::DIALECT.master_current());
        let given = self.state.brightness;
        if given >> 4 == current { given } else { current << 4 | current }
    }

    /// The undimmed contrasts of red, green and blue.
    pub fn contrast(&self) -> (u8, u8, u8) {
        let registers = M::Chip::DIALECT.contrasts().iter();
        let mut outputs = registers.filter_map(|opcode| self.setting(*opcode)).flatten();
        self.state.by_output([(); 3].map(|()| outputs.next().map_or(0, |c| *c))).into()
    }

    /// The gamma table, or `None` for the chip's own linear one.
    pub fn gamma(&self) -> Option<&'static <M::Chip as Chip>::GrayTable> {
        self.state.registers.gray_table
    }

    /// Whether each colour shows as its opposite.
    pub fn is_inverted(&self) -> bool {
        self.state.registers.mode == opcode::MODE_INVERSE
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
        self.state.registers.start_line()
    }

    /// Whether the panel is off, by [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
    pub fn is_asleep(&self) -> bool {
        self.state.registers.switch == opcode::DISPLAY_OFF
    }

    /// Whether the display is [locked](Self::lock).
    pub fn is_locked(&self) -> bool {
        self.state.registers.is_locked
    }

    /// The undimmed parameters of any other setting, by the opcode in its `Command`'s
    /// documentation. `None` if the chip has no such setting, or it was never given a value.
    /// Commands that go together, such as the SSD1331's 8Ah to 8Ch, are all under the first.
    pub fn setting(&self, opcode: u8) -> Option<&[u8]> {
        self.state.registers.parameters(opcode)
    }

    /// Gives back the bus, delay and pins. The glass keeps its picture.
    pub fn release(self) -> W {
        self.wires
    }
}
