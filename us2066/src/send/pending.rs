//! The commands that must still be sent, and that act once instead of setting a register.

use crate::chip::command::Direction;

/// Where an update must leave the controller's address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counter {
    /// It may be anywhere. If the cursor is visible, this means the same as `AtCursor`.
    Anywhere,
    AtCursor,
    /// It must be at the cursor, which the program has just shifted by one cell.
    Shifted(Direction),
    /// It must be where this address command puts it.
    At(u8),
    /// It must be where this address command puts it, and it must count up for a read.
    Reading(u8),
}

#[derive(Debug)]
pub(super) struct Pending {
    pub clear: bool,
    pub home: bool,
    /// Where the update that is under way must leave the address counter.
    pub counter: Counter,
    /// The value of `counter` for the next update. It is kept apart so that the request of an
    /// interrupted update does not carry over.
    next_counter: Counter,
    /// The cell at which the search for dirty cells continues.
    pub next_cell: u8,
}

impl Pending {
    pub const NONE: Self = Self {
        clear: false,
        home: false,
        counter: Counter::Anywhere,
        next_counter: Counter::Anywhere,
        next_cell: 0,
    };

    /// Chooses where the next update leaves the address counter.
    pub fn request(&mut self, counter: Counter) {
        self.next_counter = counter;
    }

    pub fn begin(&mut self) {
        self.counter = core::mem::replace(&mut self.next_counter, Counter::Anywhere);
        self.next_cell = 0;
    }

    /// Makes this update end at the cursor, unless it has another address to end at. The program
    /// expects raw data to go to the cursor, even after the driver has sent glyphs or resent the
    /// text.
    pub fn return_to_cursor(&mut self) {
        if matches!(self.counter, Counter::Anywhere) {
            self.counter = Counter::AtCursor;
        }
    }
}
