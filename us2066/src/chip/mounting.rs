//! Works out which part of the controller's memory the glass shows in each orientation.
//!
//! A flip reverses all of the controller's segments and all of its scanned lines (section 7.1.3 and
//! table 6-4 of the datasheet). Glass that is smaller than that then shows the last columns and
//! lines instead of the first, so the driver must write the text there.

use super::command::DoubleHeight;
use super::geometry::{Geometry, divide};
use super::opcode::{self as op, when};
use super::orientation::Orientation;

/// How many characters fit across the controller's segments, in the 5-dot and the 6-dot font.
const COLUMNS_OF_FIVE_DOTS: u8 = 20;
const COLUMNS_OF_SIX_DOTS: u8 = 16;

/// The scan command that is upright on most glass: commons forward, and segments reversed.
const USUAL_SCAN: u8 = op::SCAN_DIRECTION | op::COMMONS_FORWARD;

/// The scan directions of the glass, and the orientation that is applied on top of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mounting {
    pub orientation: Orientation,
    /// The scan command before the orientation is applied.
    pub scan: u8,
    /// The scan command with which the glass starts at line 0 and column 0. It is `None` if the
    /// module does not name one, and `scan` is then taken to be upright.
    pub upright: Option<u8>,
}

impl Mounting {
    pub const USUAL: Self = Self {
        orientation: Orientation::DEG_0,
        scan: USUAL_SCAN,
        upright: None,
    };

    /// Returns the scan command to send, with the orientation applied.
    pub const fn scan_command(self) -> u8 {
        self.scan
            ^ when(self.orientation.flip_x, op::SEGMENTS_FORWARD)
            ^ when(self.orientation.flip_y, op::COMMONS_FORWARD)
    }

    /// Returns where the text must start in display memory to be on the glass.
    pub const fn origin(self, geometry: &Geometry, six_dots: bool) -> Origin {
        let upright = match self.upright {
            Some(upright) => upright,
            None => self.scan,
        };
        let flips = self.scan_command() ^ upright;
        let scanned = if six_dots {
            COLUMNS_OF_SIX_DOTS
        } else {
            COLUMNS_OF_FIVE_DOTS
        };
        Origin {
            line: when(
                flips & op::COMMONS_FORWARD != 0,
                geometry.lines.saturating_sub(geometry.rows),
            ),
            column: when(
                flips & op::SEGMENTS_FORWARD != 0,
                scanned.saturating_sub(geometry.columns),
            ),
        }
    }
}

/// The line and column of display memory at which the text starts. Cells that would lie beyond the
/// end of a line, or below the last line, wrap around to the start, as they do in a display shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub line: u8,
    pub column: u8,
}

impl Origin {
    pub const ZERO: Self = Self { line: 0, column: 0 };

    /// Returns the line that holds `row`.
    pub fn line_of(self, geometry: &Geometry, row: u8) -> u8 {
        divide(row.wrapping_add(self.line), geometry.lines).1
    }

    /// Returns the address command for `cell`, and how many cells from there on have consecutive
    /// addresses. That run ends at the end of the row, or where the row wraps around the end of the
    /// controller's line.
    #[inline(never)]
    pub fn run_at(self, geometry: &Geometry, cell: u8) -> (u8, u8) {
        let (row, column) = geometry.position(cell);
        let (_, in_line) = divide(column.wrapping_add(self.column), geometry.line_len);
        let address = geometry.address(self.line_of(geometry, row), in_line);
        let room = geometry.line_len.wrapping_sub(column.max(in_line));
        (op::DDRAM_ADDRESS | address, room)
    }

    /// Converts a mask of rows to the mask of the lines that hold those rows.
    pub const fn lines_of(self, geometry: &Geometry, rows: u8) -> u8 {
        let all = geometry.all_lines();
        let moved = (rows & all).wrapping_shl(self.line as u32);
        (rows & !all) | ((moved | moved.wrapping_shr(geometry.lines as u32)) & all)
    }

    /// Returns the UD2 and UD1 bits for `height`, or `None` if no row is tall.
    ///
    /// It also returns `None` if the controller has no such layout. That happens when small glass
    /// is flipped, and the lower half of the tall row would lie below the last line.
    pub const fn tall_lines(self, geometry: &Geometry, height: DoubleHeight) -> Option<u8> {
        let line = match height {
            DoubleHeight::Off => return None,
            DoubleHeight::Both if self.line == 0 => return Some(op::TALL_BOTH),
            DoubleHeight::Top | DoubleHeight::Both => self.line,
            DoubleHeight::Middle => self.line.wrapping_add(1),
            DoubleHeight::Bottom => self.line.wrapping_add(2),
        };
        match line {
            _ if line.wrapping_add(2) > geometry.lines => None,
            0 => Some(op::TALL_TOP),
            1 => Some(op::TALL_MIDDLE),
            _ => Some(op::TALL_BOTTOM),
        }
    }
}
