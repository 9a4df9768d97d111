//! One sample of a capture: when it was taken, and the levels of the display's pins.

use std::fmt;

/// A place in the capture, both in the file and in time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moment {
    /// The line of a CSV file. A sigrok session has no lines.
    pub line: Option<u64>,
    pub nanos: f64,
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}, ")?;
        }
        write!(f, "at {:.9} s", self.nanos / 1e9)
    }
}

/// The levels of the display's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    pub clock: bool,
    pub data: bool,
    pub dc: bool,
    pub chip_select: bool,
    pub reset: bool,
}
