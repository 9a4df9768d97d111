//! The DDRAM addresses of the lines in each line mode (datasheet section 5.11).

/// The size of DDRAM, which is the same in every line mode.
pub(super) const DDRAM_BYTES: usize = 80;

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    lines: u8,
    /// The number of characters in one line.
    pub length: u8,
    /// The difference between the first addresses of two consecutive lines.
    stride: u8,
}

impl Layout {
    pub fn of(lines: u8) -> Self {
        let (length, stride) = match lines {
            1 => (80, 0x80),
            2 => (40, 0x40),
            _ => (20, 0x20),
        };
        Self {
            lines,
            length,
            stride,
        }
    }

    pub fn address(self, line: u8, position: u8) -> u8 {
        line * self.stride + position
    }

    /// Returns the index in DDRAM of an address, or `None` if the address is in a gap between
    /// lines.
    pub fn index(self, address: u8) -> Option<usize> {
        let (line, position) = (address / self.stride, address % self.stride);
        (line < self.lines && position < self.length)
            .then(|| usize::from(line * self.length + position))
    }

    /// Returns the next or previous address, and whether the datasheet documents that step.
    ///
    /// The only documented step between lines is forwards to the next line, in the 2-line and
    /// 4-line modes.
    pub fn step(self, address: u8, forward: bool) -> (u8, bool) {
        let Some(index) = self.index(address) else {
            return (address, false);
        };
        let (from, cells) = (index as u8, self.lines * self.length);
        let to = (from + if forward { 1 } else { cells - 1 }) % cells;
        let wrapped = from.abs_diff(to) != 1;
        let same_line = from / self.length == to / self.length;
        let promised = !wrapped && (same_line || (forward && self.lines % 2 == 0));
        (self.address(to / self.length, to % self.length), promised)
    }
}
