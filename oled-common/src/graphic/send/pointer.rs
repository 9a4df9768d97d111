//! The chip's window and pointer, followed through one call so that an axis is not sent when it is
//! already right.

use crate::graphic::pixel::window::Window;

/// Beyond any chip's RAM, so that no window matches it.
const UNKNOWN: u8 = u8::MAX;

/// In cells of the screen. The chip's window always reaches the bottom, so that moving down a row
/// needs no command.
#[derive(Clone, Copy, Debug)]
pub struct AddressPointer {
    x: u8,
    y: u8,
    left: u8,
    top: u8,
    /// The first column past the window.
    right: u8,
}

/// What the chip must be told before a window's pixels.
#[derive(Debug)]
pub struct Moves {
    /// The first column, and the first one past the window.
    pub across: Option<(u8, u8)>,
    /// The first row.
    pub down: Option<u8>,
}

impl AddressPointer {
    pub const UNKNOWN: Self = Self {
        x: UNKNOWN,
        y: UNKNOWN,
        left: UNKNOWN,
        top: UNKNOWN,
        right: UNKNOWN,
    };

    /// An unknown pointer makes the next window send both axes.
    pub fn forget(&mut self) {
        (self.x, self.y) = (UNKNOWN, UNKNOWN);
    }

    /// Moves through `window`. A window of one row may get any `far_edge` from its own right edge
    /// on: its own leaves the pointer on the next row, and a further one keeps it on this row.
    #[inline(always)]
    pub fn write(&mut self, window: &Window, far_edge: usize) -> Moves {
        let (x, y, right) = (window.x as u8, window.y as u8, window.right() as u8);
        let one_row = window.height == 1;
        let fits = if one_row {
            right <= self.right
        } else {
            (x, right) == (self.left, self.right)
        };
        let (mut across, mut down) = (self.x != x || !fits, self.y != y);
        if across || down {
            // Nobody documents whether 15h, 75h or 5Ch rewinds the pointer on the other axis too.
            across |= self.x != self.left;
            down |= self.y != self.top;
        }
        if across {
            (self.left, self.right) = (x, if one_row { far_edge as u8 } else { right });
        }
        if down {
            self.top = y;
        }
        (self.x, self.y) = if right == self.right {
            (self.left, window.bottom() as u8)
        } else {
            (right, y)
        };
        Moves {
            across: across.then_some((self.left, self.right)),
            down: down.then_some(y),
        }
    }
}
