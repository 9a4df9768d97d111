//! How far the chip has got in following a frame's scroll.

use crate::graphic::chip::Chip;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::pixel::window::Window;

/// What a frame has scrolled since its last flush.
#[derive(Clone, Copy, Debug)]
#[repr(u8)] // This makes `Idle` zero, so that a `static` frame costs no flash.
pub enum ScrollState {
    /// There is no move for the chip to follow.
    Idle,
    /// The frame has moved the cells of `area` by `offset` cells, to the right and down. The next
    /// flush decides whether the chip follows.
    Moved { area: SmallWindow, offset: [i16; 2] },
    /// A flush is having the engine copy the area in strips. This is what it has yet to copy.
    Copying {
        source: SmallWindow,
        target: SmallWindow,
    },
}

/// One thing that a flush does to make the chip follow a scroll.
#[derive(Clone, Copy, Debug)]
pub enum ChipMove<C: Chip> {
    /// Send this command to the drawing engine.
    Engine(Instruction<C>),
    /// From now on the picture begins this many rows further down in RAM. Once the rows that this
    /// brings into view have been sent, move the start line there.
    StartLine { rows: u8 },
}

/// A [`Window`] in four bytes, which is enough for any of the chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallWindow([u8; 4]);

impl From<Window> for SmallWindow {
    fn from(window: Window) -> Self {
        Self([window.x, window.y, window.width, window.height].map(|length| length as u8))
    }
}

impl From<SmallWindow> for Window {
    fn from(small: SmallWindow) -> Self {
        let [x, y, width, height] = small.0.map(usize::from);
        Self {
            x,
            y,
            width,
            height,
        }
    }
}
