//! Where the cells of the screen are in the chip's RAM.

use core::marker::PhantomData;

use super::layout::Layout;
use crate::graphic::chip::engine::{RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::{Chip, Tables};
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

/// Turns windows of a display's screen into addresses in its RAM.
#[derive(Debug)]
pub struct RamMap<M> {
    pub swaps_axes: bool,
    /// Whether the ends of a cell must change places, on a chip whose remap cannot do that.
    pub swaps_ends: bool,
    /// The lowest RAM column that the glass shows, under the present remap.
    first_column: u8,
    /// The RAM row that holds the screen's first row. It is 0 until a frame's scroll moves the start
    /// line, and from then on the screen may wrap round from RAM's last row to its first.
    top_row: u8,
    module: PhantomData<fn() -> M>,
}

impl<M: Module> RamMap<M> {
    /// Whether the chip follows a frame's scroll with its start line, instead of its drawing engine.
    /// A display that has the engine's calls never does, so that no shape has to wrap round in RAM.
    pub const SCROLLS_BY_START_LINE: bool = !M::Chip::DIALECT.is_inline() || Layout::<M>::IS_PACKED;
    /// Whether the start line that the chip is sent can differ from the one that the program sets.
    pub const SHIFTS_START_LINE: bool =
        Self::SCROLLS_BY_START_LINE || M::SETUP.start_line_base(remap::REVERSE_SCAN) != 0;

    /// The map of upright glass that starts at `first_column`, with the columns not mirrored.
    pub const fn new(first_column: u8) -> Self {
        Self {
            swaps_axes: false,
            swaps_ends: false,
            first_column,
            top_row: 0,
            module: PhantomData,
        }
    }

    pub const fn layout(&self) -> Layout<M> {
        let swaps_ends = !Layout::<M>::CHIP_SWAPS_ENDS && self.swaps_ends;
        Layout::new(self.swaps_axes, swaps_ends)
    }

    /// Follows a change in the remap's mirroring, after which the hidden columns have changed sides.
    pub const fn mirror_columns(&mut self) {
        self.first_column = Layout::<M>::HIDDEN_COLUMNS - self.first_column;
    }

    /// Makes the screen begin `rows` further down in RAM.
    pub fn scroll(&mut self, rows: u8) {
        self.top_row = self.ram_row(rows);
    }

    /// Makes the screen begin at RAM's first row again.
    pub const fn unscroll(&mut self) {
        self.top_row = 0;
    }

    /// Returns the parameter of the start line command (A1h) that shows the screen from `line` on.
    pub fn start_line(&self, line: u8, remap: u8) -> u8 {
        Self::wrapping_sum(self.ram_row(line), M::SETUP.start_line_base(remap))
    }

    /// Returns the row of the screen at which it wraps round to RAM's first row, or the screen's height
    /// if it does not wrap. A window cannot cross from above that row into it.
    pub fn split_row(&self) -> usize {
        let height = self.layout().cells().height;
        match self.top_row {
            top @ 1.. if Self::SCROLLS_BY_START_LINE => {
                height.min(usize::from(M::Chip::ROWS - top))
            }
            _ => height,
        }
    }

    /// Removes the top rows of `window` that one RAM window can cover, and returns them. That is all
    /// of them, unless it crosses the [split row](Self::split_row).
    #[inline]
    pub fn take_unsplit(&self, window: &mut Window) -> Window {
        let split_row = self.split_row();
        let is_above = Self::SCROLLS_BY_START_LINE && window.y < split_row;
        window.take_rows(if is_above {
            window.height.min(split_row - window.y)
        } else {
            window.height
        })
    }

    /// Returns where the cells of `window` are in RAM. It must not be empty, nor cross the split row.
    #[inline]
    pub fn area(&self, window: &Window) -> RamArea {
        let window = window.transposed_if(self.layout().chip_transposes());
        let first_column = match Layout::<M>::HIDDEN_COLUMNS {
            0 => 0,
            _ => self.first_column,
        };
        let (column, row) = (window.x as u8 + first_column, self.ram_row(window.y as u8));
        RamArea {
            first: RamPoint { column, row },
            last: RamPoint {
                column: column + (window.width as u8 - 1),
                row: row + (window.height as u8 - 1),
            },
        }
    }

    /// Returns the engine's command that makes `movement`.
    pub fn copy(&self, movement: Movement) -> Instruction<M::Chip> {
        let target = self.area(&movement.target);
        Instruction::copy(self.area(&movement.source), target.first)
    }

    fn ram_row(&self, row: u8) -> u8 {
        if Self::SCROLLS_BY_START_LINE {
            Self::wrapping_sum(row, self.top_row)
        } else {
            row
        }
    }

    /// Adds two row numbers, and wraps round at the end of RAM.
    fn wrapping_sum(row: u8, more: u8) -> u8 {
        row.checked_sub(M::Chip::ROWS - more)
            .unwrap_or(row.wrapping_add(more))
    }
}
