//! Measures a display's traffic for the window: its bytes, its frames, and the RAM that it wrote.

use crate::time::{MILLISECOND, Nanos};

/// A pause of this length ends a burst. The waits that a chip needs within a frame are shorter.
const PAUSE: Nanos = 5 * MILLISECOND;

/// Running totals. A program cannot reset them, as it can the public counters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Meter {
    pub bytes: u64,
    pub bus_time: Nanos,
    /// The number of runs of bytes that had a pause before them.
    pub bursts: u64,
    /// The sum of those pauses.
    pub paused: Nanos,
    pub last_byte_at: Nanos,
}

impl Meter {
    pub fn note_bytes(&mut self, began: Nanos, ended: Nanos) {
        let gap = began.saturating_sub(self.last_byte_at);
        if gap >= PAUSE {
            self.bursts += 1;
            self.paused += gap;
        }
        self.last_byte_at = ended;
    }
}

/// Notes which cells of a RAM are written.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    /// For each cell, whether it was written since the last `take`.
    cells: Vec<bool>,
    /// For each cell, the pass in which it was last written.
    written_in: Vec<u64>,
    /// The number of the current pass. A new pass begins when a cell is written for the second time.
    pass: u64,
}

impl Written {
    pub fn new(cells: usize) -> Self {
        Self {
            cells: vec![false; cells],
            written_in: vec![0; cells],
            pass: 1,
        }
    }

    pub fn mark(&mut self, cell: usize) {
        self.pass += u64::from(self.written_in[cell] == self.pass);
        (self.cells[cell], self.written_in[cell]) = (true, self.pass);
    }

    /// Returns the number of the current pass and the cells that were written, and clears those.
    pub fn take(&mut self) -> (u64, Vec<bool>) {
        let none = vec![false; self.cells.len()];
        (self.pass, std::mem::replace(&mut self.cells, none))
    }
}

/// What was written to a display's RAM, as it appears on the glass.
#[derive(Debug)]
pub(crate) struct Sent {
    /// The number of passes over RAM so far. See [`Written`].
    pub passes: u64,
    /// For each pixel of the picture, row by row, whether it shows a cell that was written.
    pub pixels: Vec<bool>,
}
