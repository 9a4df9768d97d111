//! Where the cells of the screen are in the chip's RAM.

use super::layout::Layout;
use crate::graphic::chip::Chip;
use crate::graphic::chip::engine::{RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::setup::Setup;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

impl<M: Module> Layout<M> {
    /// Whether a frame's scroll moves the start line. Where the engine's own calls can be made it
    /// does not, so that a shape never has to wrap round RAM's last row.
    pub const SCROLLS_BY_START_LINE: bool = !M::Chip::DIALECT.is_inline() || Self::IS_PACKED;
    /// Whether the chip's start line can differ from the one that the user sets.
    pub const SHIFTS_START_LINE: bool =
        Self::SCROLLS_BY_START_LINE || M::SETUP.start_line_base(remap::REVERSE_SCAN) != 0;

    /// The RAM column of the screen's first cell.
    pub fn first_column(setup: &Setup<M::Chip>) -> u8 {
        let mirrored = setup.remap() & remap::MIRROR_COLUMNS != 0;
        match (Self::HIDDEN_COLUMNS, mirrored) {
            (0, _) => 0,
            (hidden, true) => hidden - setup.first_column,
            (_, false) => setup.first_column,
        }
    }

    /// The RAM row of the picture's row `row`.
    pub fn ram_row(setup: &Setup<M::Chip>, row: u8) -> u8 {
        if Self::SCROLLS_BY_START_LINE {
            Self::wrapped(row, setup.top_row)
        } else {
            row
        }
    }

    /// The parameter of A1h that shows the picture from `line` on.
    pub fn start_line(setup: &Setup<M::Chip>, line: u8) -> u8 {
        Self::wrapped(
            Self::ram_row(setup, line),
            M::SETUP.start_line_base(setup.remap()),
        )
    }

    /// The row of the screen that is in RAM's first row, if a scroll has brought that below the
    /// top; else the screen's height. No window can reach into it from above.
    pub fn split_row(self, setup: &Setup<M::Chip>) -> usize {
        let height = self.cells().height;
        match setup.top_row {
            top @ 1.. if Self::SCROLLS_BY_START_LINE => {
                height.min(usize::from(M::Chip::ROWS - top))
            }
            _ => height,
        }
    }

    /// Where the cells of `window` are in RAM.
    #[inline]
    pub fn ram_area(self, setup: &Setup<M::Chip>, window: &Window) -> RamArea {
        let window = window.transposed_if(self.chip_transposes());
        let (column, row) = (
            window.x as u8 + Self::first_column(setup),
            Self::ram_row(setup, window.y as u8),
        );
        RamArea {
            first: RamPoint { column, row },
            last: RamPoint {
                column: column + (window.width as u8 - 1),
                row: row + (window.height as u8 - 1),
            },
        }
    }

    /// The engine's command for `movement`.
    pub fn copy(self, setup: &Setup<M::Chip>, movement: Movement) -> Instruction<M::Chip> {
        Instruction::copy(
            self.ram_area(setup, &movement.source),
            self.ram_area(setup, &movement.target).first,
        )
    }

    /// The sum of two rows, round the end of RAM.
    fn wrapped(row: u8, more: u8) -> u8 {
        row.checked_sub(M::Chip::ROWS - more)
            .unwrap_or(row.wrapping_add(more))
    }
}
