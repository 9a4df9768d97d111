//! Where a drawn pixel lies among the cells that go over the wire.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::chip::{Chip, Tables};
use crate::graphic::error::Error;
use crate::graphic::pixel::format::WireFormat;
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

/// Maps the pixels that a program draws to cells, for one orientation and colour order.
///
/// On colour glass the chip does all rotating and mirroring, so cells are simply in drawing order.
/// On grey glass three pixels share a cell. The chip can neither transpose those nor reverse them
/// within the cell, so the layout does.
#[derive(Debug)]
pub struct Layout<M> {
    swaps_axes: bool,
    /// Whether the driver exchanges the first and the last field of each cell.
    pub swaps_ends: bool,
    /// The glass's columns XOR its rows while the chip transposes, and otherwise 0. XORing both
    /// lengths with this swaps them without a branch, which matters in the loops that draw.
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
    pub const PIXELS_PER_CELL: usize = M::Format::PIXELS_PER_CELL;
    /// Whether several pixels share a cell, as on grey glass.
    pub const IS_PACKED: bool = Self::PIXELS_PER_CELL > 1;
    /// How many bytes a cell takes on the wire.
    pub const CELL_SIZE: usize = size_of::<Cell<M>>();
    /// The columns of RAM that the glass does not show.
    pub const HIDDEN_COLUMNS: u8 = M::Chip::COLUMNS - M::Size::COLUMNS as u8;
    /// Whether the chip can exchange red and blue by itself.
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

    /// Whether the chip swaps the axes, by moving its address pointer down RAM's columns.
    pub const fn chip_transposes(self) -> bool {
        !Self::IS_PACKED && self.swaps_axes
    }

    /// Whether the driver swaps the axes, so that a row of cells runs down the drawn picture.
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

    /// Returns the drawn pixels that `cells` hold.
    pub const fn pixels(self, cells: Window) -> Window {
        let (x, width) = (
            cells.x * Self::PIXELS_PER_CELL,
            cells.width * Self::PIXELS_PER_CELL,
        );
        Window { x, width, ..cells }.transposed_if(self.driver_transposes())
    }

    /// Returns the cells that hold exactly `pixels`, or `None` if an edge runs through a cell.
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

    /// Converts the `area` of some wire bytes from pixels to cells, and checks that those are whole and
    /// take `len` bytes.
    pub(crate) fn raw_cells<E>(self, area: &Rectangle, len: usize) -> Result<Rectangle, Error<E>> {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        let (x, y, width, height) = if self.driver_transposes() {
            (y, x, height, width)
        } else {
            (x, y, width, height)
        };
        let per_cell = Self::PIXELS_PER_CELL;
        if x % per_cell as i32 != 0 || width % per_cell as u32 != 0 {
            return Err(Error::Misaligned);
        }
        let size = Size::new(width / per_cell as u32, height);
        check_length(size, Self::CELL_SIZE, len)?;
        Ok(Rectangle::new(Point::new(x / per_cell as i32, y), size))
    }

    /// Whether a picture in `other` has the same size and the same order of cells. On square colour
    /// glass that holds in every orientation.
    pub const fn has_same_size(self, other: Self) -> bool {
        self.swaps_axes == other.swaps_axes || !Self::IS_PACKED && M::Size::COLUMNS == M::Size::ROWS
    }

    /// Whether the chip shows the pixels of a cell in reverse order under this `remap`. On grey glass,
    /// columns that are not mirrored put the last field of a cell on the left.
    pub const fn is_reversed(remap: u8) -> bool {
        Self::IS_PACKED && remap & remap::MIRROR_COLUMNS == 0
    }

    pub const fn size(self) -> Size {
        self.pixels(self.cells()).rectangle().size
    }

    /// Returns the column and the row of the cell that holds a drawn pixel, and its field there.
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

    /// Exchanges red and blue where the driver has to do that. Doing it twice undoes it.
    fn order(self, cell: Cell<M>) -> Cell<M> {
        let swaps = !Self::CHIP_SWAPS_ENDS && !Self::IS_PACKED && self.swaps_ends;
        if swaps {
            M::Format::swap_ends(cell)
        } else {
            cell
        }
    }
}

/// Checks that `actual` bytes are just enough for `size`, if each of its elements takes `bytes_each`.
#[inline]
pub(crate) fn check_length<E>(
    size: Size,
    bytes_each: usize,
    actual: usize,
) -> Result<(), Error<E>> {
    let bytes = (u64::from(size.width) * u64::from(size.height)).saturating_mul(bytes_each as u64);
    match usize::try_from(bytes).unwrap_or(usize::MAX) {
        expected if expected != actual => Err(Error::WrongLength { expected, actual }),
        _ => Ok(()),
    }
}

/// Divides a value below 512 by three. A Cortex-M0 has no divide instruction.
const fn third(value: usize) -> usize {
    (value * 171) >> 9
}
