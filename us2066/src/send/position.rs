//! The text cursor and the display shift, which move relative to where they were.

use crate::chip::command::Direction;
use crate::chip::geometry::divide;
use crate::text::cursor::TextCursor;

/// How far each of the controller's lines is rotated to the left, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub(super) struct Shifts(pub [u8; 4]);

impl Shifts {
    pub const NONE: Self = Self([0; 4]);

    /// Rotates the lines in the mask `lines`, which have `len` cells, by `cells` more.
    #[inline(never)]
    pub fn rotate(&mut self, mut lines: u8, len: u8, direction: Direction, cells: u8) {
        let (_, cells) = divide(cells, len);
        let leftwards = match direction {
            Direction::Left => cells,
            Direction::Right => len.wrapping_sub(cells),
        };
        for shift in &mut self.0 {
            if lines & 1 != 0 {
                (_, *shift) = divide(shift.wrapping_add(leftwards), len);
            }
            lines >>= 1;
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub cursor: TextCursor,
    pub shifts: Shifts,
}

impl Position {
    pub const HOME: Self = Self {
        cursor: TextCursor::HOME,
        shifts: Shifts::NONE,
    };
}

/// A relative move counts only once its call has succeeded, so a retry does not make it twice.
#[derive(Debug)]
pub(super) struct Moves {
    /// As the last successful call left it.
    committed: Position,
    /// What the present call aims for.
    target: Position,
    /// Whether the present call has set the target.
    is_moving: bool,
}

impl Moves {
    pub const HOME: Self = Self {
        committed: Position::HOME,
        target: Position::HOME,
        is_moving: false,
    };

    pub fn committed(&self) -> &Position {
        &self.committed
    }

    /// For an absolute move, which a retry may repeat.
    pub fn committed_mut(&mut self) -> &mut Position {
        &mut self.committed
    }

    pub fn target(&self) -> &Position {
        &self.target
    }

    /// For a relative move, from where the last successful call ended.
    pub fn move_on(&mut self) -> &mut Position {
        (self.target, self.is_moving) = (self.committed, true);
        &mut self.target
    }

    pub fn begin(&mut self) {
        if !core::mem::take(&mut self.is_moving) {
            self.target = self.committed;
        }
    }

    pub fn commit(&mut self) {
        self.committed = self.target;
    }
}
