//! A picture's storage: how its cells lie in memory.

use core::ops::Range;

use bytemuck::Pod;
use embedded_graphics_core::pixelcolor::PixelColor;

use super::layout::Layout;
use super::words;
use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::pixel::format::WireFormat;

/// How a [`Frame`](crate::graphic::Frame) holds its pixels: as [`WireBytes`], or as the indices of
/// a [`Palette`](crate::graphic::Palette). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a frame for `{M}` cannot hold its pixels as `{Self}`",
    note = "a palette is indexed by `BinaryColor`, `Gray2` or `Gray4`",
    note = "code that is generic over the module needs the bound `where {Self}: Storage<{M}>`"
)]
pub trait Storage<M: Module>: CellStore<M, <Self as Storage<M>>::Color> {
    /// The colour type that drawing takes.
    type Color: PixelColor;
}

/// The private half of [`Storage`], which keeps pixels of the colour type `Drawn` in memory.
///
/// An `index` counts cells in reading order, and one that is past the end is ignored.
pub trait CellStore<M: Module, Drawn>: Send + Sync + 'static {
    /// The memory of a whole frame.
    type Memory: Pod + Send + Sync;
    /// What that memory is a slice of: cells, or bytes that each hold several.
    type Unit: Pod;
    /// What is stored for one cell: its wire bytes, or the palette indices of its pixels.
    type Value: Pod + Eq;
    /// What is needed to turn a value into wire bytes: a palette, or nothing.
    type Colors: Send + Sync;
    /// The buffer in which a flush turns values into wire bytes. It is empty if they need no turning.
    type Expansion: Pod + Send + Sync;
    /// The colours of a new frame. They must be all zero bytes, or a `static` frame would cost flash.
    const DEFAULT_COLORS: Self::Colors;
    /// How many bits of memory a cell takes.
    const CELL_BITS: usize;

    fn units(memory: &Self::Memory) -> &[Self::Unit];
    fn units_mut(memory: &mut Self::Memory) -> &mut [Self::Unit];
    fn get(units: &[Self::Unit], index: usize) -> Option<Self::Value>;
    /// Calls `change` with each value in `range` and its index. Stops when it returns `None`.
    fn update(
        units: &mut [Self::Unit],
        range: Range<usize>,
        change: impl FnMut(&mut Self::Value, usize) -> Option<()>,
    ) -> Option<()>;
    /// Calls `change` with the value at `index`.
    fn update_one(units: &mut [Self::Unit], index: usize, change: impl FnOnce(&mut Self::Value));
    fn fill(units: &mut [Self::Unit], range: Range<usize>, value: Self::Value);
    /// Copies the cells in `range` to the same place in another picture.
    fn copy(from: &[Self::Unit], to: &mut [Self::Unit], range: Range<usize>);

    /// Gives the cell at `index` the value of the one at `from`, and returns the value that it had.
    #[inline]
    fn replace(units: &mut [Self::Unit], index: usize, from: usize) -> Option<Self::Value> {
        let mut value = Self::get(units, from)?;
        Self::update_one(units, index, |cell| core::mem::swap(cell, &mut value));
        Some(value)
    }

    /// Returns a value with all of its pixels in `color`.
    fn pack(layout: Layout<M>, color: Drawn) -> Self::Value;
    /// Returns the colour of the pixel at `field` of `value`.
    fn unpack(layout: Layout<M>, value: Self::Value, field: usize) -> Drawn;
    /// Returns `old`, with the pixel at `field` taken from `new`.
    fn merge(old: Self::Value, new: Self::Value, field: usize) -> Self::Value;
    /// Returns the wire bytes of `value`, for a display with this `layout`.
    fn cell(colors: &Self::Colors, layout: Layout<M>, value: Self::Value) -> Cell<M>;

    /// Returns an entry of the palette, if there is one. This and `set_entry` are in the trait so that
    /// a user's generic code needs no bound other than `Storage`.
    fn entry(_: &Self::Colors, _index: u8) -> Cell<M> {
        bytemuck::zeroed()
    }
    fn set_entry(_: &mut Self::Colors, _index: u8, _: Cell<M>) {}
    /// Makes one frame's palette equal to another's, if they have one.
    fn copy_colors(_from: &Self::Colors, _to: &mut Self::Colors) {}

    /// Returns what `value` becomes in a frame of the other colour order.
    fn swap_ends(value: Self::Value) -> Self::Value {
        value
    }

    /// Brings a frame whose layout is `own` into the colour order of a display's `layout`. Returns
    /// whether the stored values had to be rewritten for that.
    fn follow(units: &mut [Self::Unit], own: &mut Layout<M>, layout: Layout<M>) -> bool;
    /// If palette entries have changed since the last call, returns a test for the values that use one.
    fn take_recolored(colors: &mut Self::Colors) -> Option<impl Fn(Self::Value) -> bool + 'static>;
}

/// The [`Storage`] in which a frame holds exactly the bytes that go over the wire.
#[derive(Debug)]
pub enum WireBytes {}

impl<M: Module> Storage<M> for WireBytes {
    type Color = Color<M>;
}

impl<M: Module> CellStore<M, Color<M>> for WireBytes {
    type Memory = <M::Size as GridSize>::PerCell<Cell<M>>;
    type Unit = Cell<M>;
    type Value = Cell<M>;
    type Colors = ();
    const DEFAULT_COLORS: () = ();
    type Expansion = [Cell<M>; 0];
    const CELL_BITS: usize = Layout::<M>::CELL_SIZE * u8::BITS as usize;

    #[inline]
    fn units(memory: &Self::Memory) -> &[Cell<M>] {
        M::Size::cells(memory)
    }

    #[inline]
    fn units_mut(memory: &mut Self::Memory) -> &mut [Cell<M>] {
        M::Size::cells_mut(memory)
    }

    #[inline]
    fn get(cells: &[Cell<M>], index: usize) -> Option<Cell<M>> {
        cells.get(index).copied()
    }

    #[inline]
    fn update(
        cells: &mut [Cell<M>],
        range: Range<usize>,
        mut change: impl FnMut(&mut Cell<M>, usize) -> Option<()>,
    ) -> Option<()> {
        // Written this way, one bounds check serves the cells, the range, and the marks that
        // `change` may set.
        let (cells, mut index) = (cells.get_mut(..range.end)?, range.start);
        while let Some(cell) = cells.get_mut(index) {
            change(cell, index)?;
            index += 1;
        }
        Some(())
    }

    #[inline]
    fn update_one(cells: &mut [Cell<M>], index: usize, change: impl FnOnce(&mut Cell<M>)) {
        if let Some(cell) = cells.get_mut(index) {
            change(cell);
        }
    }

    #[inline]
    fn fill(cells: &mut [Cell<M>], range: Range<usize>, cell: Cell<M>) {
        if let Some(cells) = cells.get_mut(range) {
            words::fill(cells, cell);
        }
    }

    #[inline]
    fn copy(from: &[Cell<M>], to: &mut [Cell<M>], range: Range<usize>) {
        if let (Some(from), Some(to)) = (from.get(range.clone()), to.get_mut(range)) {
            to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        }
    }

    #[inline]
    fn pack(layout: Layout<M>, color: Color<M>) -> Cell<M> {
        layout.pack(color)
    }

    fn unpack(layout: Layout<M>, cell: Cell<M>, field: usize) -> Color<M> {
        layout.unpack(cell, field)
    }

    #[inline]
    fn merge(old: Cell<M>, new: Cell<M>, field: usize) -> Cell<M> {
        M::Format::merge(old, new, field)
    }

    fn cell((): &(), _: Layout<M>, cell: Cell<M>) -> Cell<M> {
        cell
    }

    fn swap_ends(cell: Cell<M>) -> Cell<M> {
        M::Format::swap_ends(cell)
    }

    fn follow(cells: &mut [Cell<M>], own: &mut Layout<M>, layout: Layout<M>) -> bool {
        let differs = !Layout::<M>::CHIP_SWAPS_ENDS && own.swaps_ends != layout.swaps_ends;
        if differs {
            own.swaps_ends = layout.swaps_ends;
            cells
                .iter_mut()
                .for_each(|cell| *cell = M::Format::swap_ends(*cell));
        }
        differs
    }

    fn take_recolored((): &mut ()) -> Option<impl Fn(Cell<M>) -> bool + 'static> {
        None::<fn(Cell<M>) -> bool>
    }
}
