//! The commands that act once, and that have yet to be sent.

use crate::chip::command::Direction;

/// Where a call leaves the controller's address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counter {
    /// Anywhere, unless the cursor can be seen.
    Anywhere,
    AtCursor,
    /// At the cursor, which has just been shifted by one cell.
    Shifted(Direction),
    /// Where this address command puts it.
    At(u8),
    /// The same, in the entry mode for reading.
    Reading(u8),
}

#[derive(Debug)]
pub(super) struct Pending {
    pub clear: bool,
    pub home: bool,
    pub counter: Counter,
    /// What the present call asks for, until its sending begins.
    next_counter: Counter,
    /// The cells before this one have been looked at.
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

    pub fn ask_for(&mut self, counter: Counter) {
        self.next_counter = counter;
    }

    pub fn begin(&mut self) {
        self.counter = core::mem::replace(&mut self.next_counter, Counter::Anywhere);
        self.next_cell = 0;
    }

    /// Raw data goes to the cursor, so the counter returns there after the driver's own errands.
    pub fn return_to_cursor(&mut self) {
        if matches!(self.counter, Counter::Anywhere) {
            self.counter = Counter::AtCursor;
        }
    }
}
