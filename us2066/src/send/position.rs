//! The text cursor and the display shift. A call can move both relative to where they are.

use crate::chip::command::Direction;
use crate::chip::geometry::divide;
use crate::text::cursor::TextCursor;

/// The display shift: how many cells each of the controller's lines is rotated to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub(super) struct Shifts(pub [u8; 4]);

impl Shifts {
    pub const NONE: Self = Self([0; 4]);

    /// Rotates some lines by `cells` more. `lines` has one bit for each line, and a line is `len`
    /// cells long.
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

/// Keeps the position from before a call apart from the one that the call is moving to.
///
/// A relative move, such as writing text, is committed only when its call succeeds. Repeating a
/// failed call therefore does not move twice.
#[derive(Debug)]
pub(super) struct Moves {
    /// The position after the last successful call. An absolute move changes this directly, because
    /// repeating it does no harm.
    pub committed: Position,
    /// The position that the current call is moving to.
    pub target: Position,
    /// Whether the current call has set `target`.
    is_moving: bool,
}

impl Moves {
    pub const HOME: Self = Self {
        committed: Position::HOME,
        target: Position::HOME,
        is_moving: false,
    };

    /// Starts a relative move from the committed position. Returns the target for the caller to
    /// change.
    pub fn relative(&mut self) -> &mut Position {
        (self.target, self.is_moving) = (self.committed, true);
        &mut self.target
    }

    /// Starts an update. If the call has made no relative move, this drops the target of any
    /// earlier call that failed.
    pub fn begin(&mut self) {
        if !core::mem::take(&mut self.is_moving) {
            self.target = self.committed;
        }
    }
}
