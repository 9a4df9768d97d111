//! The addresses that the drawing engine runs through.

use super::ram::Address;

/// Wraps an address as the engine's counters do. They have 7 bits for the column and 6 for the row,
/// although RAM has only 96 columns.
pub fn wrapped((column, row): Address) -> Address {
    (column % 128, row % 64)
}

/// A rectangle that the engine steps through. It may reach past the edge of RAM, and wrap round to
/// column 0 or row 0.
#[derive(Clone, Copy)]
pub struct Area {
    first: Address,
    pub columns: u8,
    pub rows: u8,
}

impl Area {
    /// Creates the rectangle that has these two opposite corners, in either order.
    pub fn between(one: Address, other: Address) -> Self {
        Self::counting_up(
            (one.0.min(other.0), one.1.min(other.1)),
            (one.0.max(other.0), one.1.max(other.1)),
        )
    }

    /// Creates the rectangle that the counters cover when they count up from `first` to `last`,
    /// wrapping if necessary.
    pub fn counting_up(first: Address, last: Address) -> Self {
        let (right, down) = wrapped((last.0.wrapping_sub(first.0), last.1.wrapping_sub(first.1)));
        Self {
            first,
            columns: right + 1,
            rows: down + 1,
        }
    }

    /// Returns each position relative to the first corner, row by row.
    pub fn offsets(self) -> impl Iterator<Item = Address> {
        (0..self.rows).flat_map(move |down| (0..self.columns).map(move |right| (right, down)))
    }

    pub fn addresses(self) -> impl Iterator<Item = Address> {
        self.offsets().map(move |offset| self.at(offset))
    }

    pub fn diagonal(self) -> Vec<Address> {
        let (right, down) = self.last_offset();
        let unwrapped = line(self.first, (self.first.0 + right, self.first.1 + down));
        unwrapped.into_iter().map(wrapped).collect()
    }

    pub fn has_on_edge(self, (column, row): Address) -> bool {
        let (first, last) = (self.first, self.at(self.last_offset()));
        column == first.0 || column == last.0 || row == first.1 || row == last.1
    }

    fn last_offset(self) -> Address {
        (self.columns - 1, self.rows - 1)
    }

    fn at(self, (right, down): Address) -> Address {
        wrapped((self.first.0 + right, self.first.1 + down))
    }
}

/// Returns the addresses of a line: the nearest one at each step along the longer axis. The chip's
/// own algorithm is not published.
pub fn line(from: Address, to: Address) -> Vec<Address> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1));
    let address = |step| {
        let part = f32::from(step) / f32::from(steps.max(1));
        let between = |from: u8, to: u8| {
            (f32::from(from) + (f32::from(to) - f32::from(from)) * part).round() as u8
        };
        (between(from.0, to.0), between(from.1, to.1))
    };
    (0..=steps).map(address).collect()
}
