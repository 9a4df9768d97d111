//! How each line mode lays its lines out in DDRAM (datasheet section 5.11).

/// The bytes of DDRAM, in every line mode.
pub(super) const DDRAM_BYTES: usize = 80;

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    lines: u8,
    /// Characters in one line.
    pub length: u8,
    /// Addresses from the start of one line to the start of the next.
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

    /// The byte of DDRAM behind an address, or `None` in a gap.
    pub fn index(self, address: u8) -> Option<usize> {
        let (line, position) = (address / self.stride, address % self.stride);
        (line < self.lines && position < self.length)
            .then(|| usize::from(line * self.length + position))
    }

    /// The next or previous address, and whether the datasheet promises it.
    ///
    /// It promises only the step forward to the next line, in the 2-line and 4-line modes.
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
