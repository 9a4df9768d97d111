//! How a picture's cells lie in memory.

use core::ops::Range;

use bytemuck::Pod;
use embedded_graphics_core::pixelcolor::PixelColor;

use super::layout::Layout;
use super::words;
use crate::graphic::chip::module::{Cell, Color, GridSize, Module};
use crate::graphic::pixel::format::PixelFormat;

/// How a [`Frame`](crate::graphic::Frame) holds its pixels: as [`WireBytes`], or as the indices of
/// a [`Palette`](crate::graphic::Palette). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a frame for `{M}` cannot hold its pixels as `{Self}`",
    note = "a palette is indexed by `BinaryColor`, `Gray2` or `Gray4`",
    note = "code that is generic over the module needs the bound `where {Self}: Storage<{M}>`"
)]
pub trait Storage<M: Module>: Sealed + Send + Sync + 'static {
    /// The colour type that drawing takes.
    type Color: PixelColor;

    /// A whole picture.
    #[doc(hidden)]
    type Memory: Pod + Send + Sync;
    /// What memory is a slice of.
    #[doc(hidden)]
    type Unit: Pod;
    /// What is stored for a cell.
    #[doc(hidden)]
    type Value: Pod + Eq;
    /// What turns values into wire bytes.
    #[doc(hidden)]
    type Colors: Send + Sync;
    #[doc(hidden)]
    const DEFAULT_COLORS: Self::Colors;
    /// Where values are expanded on their way out. It is empty if they are wire bytes already.
    #[doc(hidden)]
    type Expansion: Pod + Send + Sync;
    #[doc(hidden)]
    const CELL_BITS: usize;

    #[doc(hidden)]
    fn units(memory: &Self::Memory) -> &[Self::Unit];
    #[doc(hidden)]
    fn units_mut(memory: &mut Self::Memory) -> &mut [Self::Unit];
    #[doc(hidden)]
    fn get(units: &[Self::Unit], index: usize) -> Option<Self::Value>;
    /// Lets `change` at each value in `range`, with its index, until it gives `None`.
    #[doc(hidden)]
    fn update(
        units: &mut [Self::Unit],
        range: Range<usize>,
        change: impl FnMut(&mut Self::Value, usize) -> Option<()>,
    ) -> Option<()>;
    /// As [`update`](Self::update), for one value.
    #[doc(hidden)]
    fn update_one(units: &mut [Self::Unit], index: usize, change: impl FnOnce(&mut Self::Value));
    #[doc(hidden)]
    fn fill(units: &mut [Self::Unit], range: Range<usize>, value: Self::Value);
    #[doc(hidden)]
    fn copy(from: &[Self::Unit], to: &mut [Self::Unit], range: Range<usize>);

    /// A value with all of its pixels in `color`.
    #[doc(hidden)]
    fn pack(layout: Layout<M>, color: Self::Color) -> Self::Value;
    #[doc(hidden)]
    fn unpack(layout: Layout<M>, value: Self::Value, field: usize) -> Self::Color;
    /// `old`, with the pixel at `field` taken from `new`.
    #[doc(hidden)]
    fn merge(old: Self::Value, new: Self::Value, field: usize) -> Self::Value;
    /// The wire bytes of `value`, on a display with `layout`.
    #[doc(hidden)]
    fn cell(colors: &Self::Colors, layout: Layout<M>, value: Self::Value) -> Cell<M>;

    /// An entry of the palette, if there is one. With these here, generic code needs no bound but
    /// this trait.
    #[doc(hidden)]
    fn entry(_: &Self::Colors, _index: u8) -> Cell<M> {
        bytemuck::zeroed()
    }
    #[doc(hidden)]
    fn set_entry(_: &mut Self::Colors, _index: u8, _: Cell<M>) {}

    /// Follows the colour order of a display's `layout`. Returns whether that changed any value.
    #[doc(hidden)]
    fn follow(units: &mut [Self::Unit], own: &mut Layout<M>, layout: Layout<M>) -> bool;
    /// If colours have changed since the last call, a test for the values that have one of them.
    #[doc(hidden)]
    fn take_recolored(colors: &mut Self::Colors) -> Option<impl Fn(Self::Value) -> bool + 'static>;
}

pub trait Sealed {}

/// The [`Storage`] in which a frame holds the very bytes that go over the wire.
#[derive(Debug)]
pub enum WireBytes {}

impl Sealed for WireBytes {}

impl<M: Module> Storage<M> for WireBytes {
    type Color = Color<M>;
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
        // One check of the index then serves the cells, the range and the marks of `change`.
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
        words::fill(cells.get_mut(range).unwrap_or_default(), cell);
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
