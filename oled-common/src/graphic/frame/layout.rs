//! Where a drawn pixel lies among the cells that go over the wire.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Size;

use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

/// The chip does all turning and mirroring of whole pixels, so their cells are in drawing order.
/// It cannot transpose grey pixels or reverse them within a word, so that is done here.
#[derive(Debug)]
pub struct Layout<M> {
    swaps_axes: bool,
    /// The first and last field of each cell have changed places.
    pub swaps_ends: bool,
    /// What turns the width in cells into the height, and back, if the chip transposes. With it
    /// the size takes no branch.
    exchange: u8,
    module: PhantomData<fn() -> M>,
}

impl<M> Clone for Layout<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Layout<M> {}

impl<M: Module> Layout<M> {
    pub const PIXELS_PER_CELL: usize = <M::Format as PixelFormat>::PIXELS_PER_CELL;
    pub const IS_PACKED: bool = Self::PIXELS_PER_CELL > 1;
    pub const CELL_SIZE: usize = size_of::<Cell<M>>();
    /// The columns of RAM that the glass does not show.
    pub const HIDDEN_COLUMNS: u8 = M::Chip::COLUMNS - M::Size::COLUMNS as u8;
    pub const CHIP_SWAPS_ENDS: bool = M::Chip::REMAP_BITS & remap::SWAP_COLORS != 0;

    pub const fn new(swaps_axes: bool, swaps_ends: bool) -> Self {
        Self {
            swaps_axes,
            swaps_ends,
            exchange: if swaps_axes && !Self::IS_PACKED {
                (M::Size::COLUMNS ^ M::Size::ROWS) as u8
            } else {
                0
            },
            module: PhantomData,
        }
    }

    pub const fn swaps_axes(self) -> bool {
        self.swaps_axes
    }

    pub const fn set_swaps_axes(&mut self, swaps_axes: bool) {
        *self = Self::new(swaps_axes, self.swaps_ends);
    }

    /// Whether the chip's pointer runs down the RAM columns.
    pub const fn chip_transposes(self) -> bool {
        !Self::IS_PACKED && self.swaps_axes
    }

    /// Whether rows of cells run down the drawn picture.
    pub const fn driver_transposes(self) -> bool {
        Self::IS_PACKED && self.swaps_axes
    }

    /// The whole screen, in cells.
    pub const fn cells(self) -> Window {
        Window::sized(
            M::Size::COLUMNS ^ self.exchange as usize,
            M::Size::ROWS ^ self.exchange as usize,
        )
    }

    /// The drawn pixels that `cells` hold.
    pub const fn pixels(self, cells: Window) -> Window {
        let (x, width) = (
            cells.x * Self::PIXELS_PER_CELL,
            cells.width * Self::PIXELS_PER_CELL,
        );
        Window { x, width, ..cells }.transposed_if(self.driver_transposes())
    }

    /// The cells that hold just `pixels`, unless those end inside a cell.
    pub const fn whole_cells(self, pixels: Window) -> Option<Window> {
        let along = pixels.transposed_if(self.driver_transposes());
        let (x, width) = (
            along.x / Self::PIXELS_PER_CELL,
            along.width / Self::PIXELS_PER_CELL,
        );
        if x * Self::PIXELS_PER_CELL == along.x && width * Self::PIXELS_PER_CELL == along.width {
            Some(Window { x, width, ..along })
        } else {
            None
        }
    }

    pub const fn size(self) -> Size {
        self.pixels(self.cells()).rectangle().size
    }

    /// The cell column, cell row and field of a drawn pixel.
    pub const fn locate(self, x: usize, y: usize) -> (usize, usize, usize) {
        if !Self::IS_PACKED {
            return (x, y, 0);
        }
        let (along, row) = if self.swaps_axes { (y, x) } else { (x, y) };
        let column = third(along);
        let field = along - column * 3;
        (column, row, if self.swaps_ends { 2 - field } else { field })
    }

    pub fn pack(self, color: Color<M>) -> Cell<M> {
        self.order(M::Format::pack(color))
    }

    pub fn unpack(self, cell: Cell<M>, field: usize) -> Color<M> {
        M::Format::unpack(self.order(cell), field)
    }

    /// Puts a whole pixel's colours in wire order, or back.
    fn order(self, cell: Cell<M>) -> Cell<M> {
        let swaps = !Self::CHIP_SWAPS_ENDS && !Self::IS_PACKED && self.swaps_ends;
        if swaps {
            M::Format::swap_ends(cell)
        } else {
            cell
        }
    }
}

/// `value / 3` for values below 512. A Cortex-M0 has no divide instruction.
const fn third(value: usize) -> usize {
    (value * 171) >> 9
}
