//! Where the glass lies among the controller's outputs.
//!
//! A flip reverses all the segments and all the scanned lines (section 7.1.3 and table 6-4 of the
//! datasheet). Smaller glass then shows the far columns and lines, so the text has to go there.

use super::command::DoubleHeight;
use super::geometry::{Geometry, divide};
use super::opcode::{self as op, when};
use super::orientation::Orientation;

/// The characters that the segments cover.
const COLUMNS_OF_FIVE_DOTS: u8 = 20;
const COLUMNS_OF_SIX_DOTS: u8 = 16;

/// Commons forward and segments reversed, which is upright on most glass.
const USUAL_SCAN: u8 = op::SCAN_DIRECTION | op::COMMONS_FORWARD;

/// The scan of the glass, and the orientation on top of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mounting {
    pub orientation: Orientation,
    /// The scan command before the orientation.
    pub scan: u8,
    /// The scan under which the glass begins at line 0 and column 0, if the module names it.
    /// Otherwise that is `scan`.
    pub upright: Option<u8>,
}

impl Mounting {
    pub const USUAL: Self = Self {
        orientation: Orientation::DEG_0,
        scan: USUAL_SCAN,
        upright: None,
    };

    pub const fn scan_command(self) -> u8 {
        self.scan
            ^ when(self.orientation.flip_x, op::SEGMENTS_FORWARD)
            ^ when(self.orientation.flip_y, op::COMMONS_FORWARD)
    }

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

/// The line and column of display memory at which the text begins. What lies beyond the end of
/// the memory goes round to its start, as it does in a display shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub line: u8,
    pub column: u8,
}

impl Origin {
    pub const ZERO: Self = Self { line: 0, column: 0 };

    /// The line that holds `row`.
    pub fn line_of(self, geometry: &Geometry, row: u8) -> u8 {
        divide(row.wrapping_add(self.line), geometry.lines).1
    }

    /// The command that points at `cell`, and how many cells from there lie at the addresses that
    /// follow. They end with the row, or with the controller's line.
    #[inline(never)]
    pub fn run_at(self, geometry: &Geometry, cell: u8) -> (u8, u8) {
        let (row, column) = geometry.position(cell);
        let (_, in_line) = divide(column.wrapping_add(self.column), geometry.line_len);
        let address = geometry.address(self.line_of(geometry, row), in_line);
        let room = geometry.line_len.wrapping_sub(column.max(in_line));
        (op::DDRAM_ADDRESS | address, room)
    }

    /// The mask of the lines that hold the rows in `rows`.
    pub const fn lines_of(self, geometry: &Geometry, rows: u8) -> u8 {
        let all = geometry.all_lines();
        let moved = (rows & all).wrapping_shl(self.line as u32);
        (rows & !all) | ((moved | moved.wrapping_shr(geometry.lines as u32)) & all)
    }

    /// UD2 and UD1 for `height`, unless it is off. It is also off where the controller has no such
    /// layout: a flip of smaller glass can leave a tall row half beyond the last line.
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
