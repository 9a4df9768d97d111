//! The settings, as the driver remembers them.

use super::{AsyncDisplay, Display};
use crate::chip::command::Cursor;
use crate::chip::module::Module;
use crate::chip::opcode as op;
use crate::chip::register::Register;
use crate::text::cursor::Overflow;

macro_rules! getters {
    ($($display:ident),+) => {$(
        impl<M: Module, W> $display<M, W> {
            /// The brightness. It starts at the module's own.
            pub fn brightness(&self) -> u8 {
                self.state.controller.settings.get(Register::Contrast)
            }

            /// Whether lit and dark dots are swapped.
            pub fn is_inverted(&self) -> bool {
                self.state.controller.settings.has(Register::ExtendedFunction, op::REVERSE)
            }

            /// Whether the panel is off, by [`sleep`](Self::sleep) or [`power_down`](Self::power_down).
            pub fn is_asleep(&self) -> bool {
                !self.state.controller.settings.has(Register::Control, op::DISPLAY_ON)
            }

            /// How the cursor is marked.
            pub fn cursor(&self) -> Cursor {
                let settings = &self.state.controller.settings;
                match [op::CURSOR_ON, op::BLINK_ON].map(|bit| settings.has(Register::Control, bit)) {
                    [true, true] => Cursor::UnderlineAndBlink,
                    [true, false] => Cursor::Underline,
                    [false, true] => Cursor::Blink,
                    _ if settings.has(Register::Font, op::INVERTING_CURSOR) => Cursor::Inverting,
                    _ => Cursor::Hidden,
                }
            }

            /// What happens to text at the end of a row.
            pub fn overflow(&self) -> Overflow {
                self.state.controller.overflow
            }
        }
    )+};
}

getters!(Display, AsyncDisplay);
