//! Frames of 1, 2 or 4 bits a pixel, whose colours are looked up while they are sent.

use core::marker::PhantomData;
use core::ops::Range;

use bytemuck::Pod;
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2, Gray4, PixelColor, Rgb888};
use embedded_graphics_core::prelude::GrayColor;

use super::buffer::Frame;
use super::layout::Layout;
use super::marks::Buffered;
use super::storage::{CellStore, Storage};
use super::tracking::Tracking;
use super::words;
use crate::graphic::chip::module::{Cell, Color, Grid, GridSize, Module};
use crate::graphic::pixel::format::WireFormat;

/// A [`Frame`] that takes only 1, 2 or 4 bits a pixel, because it stores indices into a palette.
///
/// You draw the indices as `BinaryColor`, `Gray2` or `Gray4`, and
/// [`set_palette`](Frame::set_palette) chooses the colour that each one shows as. Until you choose,
/// the colours run evenly from black to white. Set `T` to [`Diffed`](crate::graphic::Diffed) to get
/// the behaviour of a [`DiffedFrame`](crate::graphic::DiffedFrame).
///
/// Code that is generic over the module `M` needs the bound `Palette<C>: Storage<M, Color = C>`.
///
/// # Examples
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd1331::{Adafruit684, Display, Error, PaletteFrame, Rgb565, Wires};
///
/// fn amber_dot<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     frame: &mut PaletteFrame<Adafruit684, BinaryColor>,
/// ) -> Result<(), Error<W::Error>> {
///     frame.set_palette(BinaryColor::On, Rgb565::CSS_ORANGE);
///     let Ok(()) = Pixel(Point::new(48, 32), BinaryColor::On).draw(frame);
///     display.flush(frame)
/// }
/// ```
///
/// The same kind of function for any colour module:
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd1331::{Module, Palette, PaletteFrame, Rgb565, Storage};
///
/// fn make_amber<M: Module<Format = Rgb565>>(frame: &mut PaletteFrame<M, BinaryColor>)
/// where
///     Palette<BinaryColor>: Storage<M, Color = BinaryColor>,
/// {
///     frame.set_palette(BinaryColor::On, Rgb565::CSS_ORANGE);
/// }
/// ```
pub type PaletteFrame<M, C, T = Buffered> = Frame<M, T, Palette<C>>;

/// The [`Storage`] of a [`PaletteFrame`].
#[derive(Debug)]
pub struct Palette<C>(PhantomData<C>);

/// A colour type whose values can serve as the indices of a palette.
pub trait Index: PixelColor + Send + Sync + 'static {
    const BITS: usize;
    type PerBit<T: Pod + Send + Sync>: Pod + Send + Sync;
    type PerEntry<T: Pod + Send + Sync>: Pod + Send + Sync + AsRef<[T]> + AsMut<[T]>;

    fn to_index(self) -> u8;
    fn from_index(index: u8) -> Self;
}

macro_rules! index {
    ($color:ty, $bits:literal, $to_index:expr, $from_index:expr) => {
        impl Index for $color {
            const BITS: usize = $bits;
            type PerBit<T: Pod + Send + Sync> = [T; $bits];
            type PerEntry<T: Pod + Send + Sync> = [T; 1 << $bits];

            fn to_index(self) -> u8 {
                $to_index(self)
            }

            fn from_index(index: u8) -> Self {
                $from_index(index)
            }
        }
    };
}

index!(
    BinaryColor,
    1,
    |color: Self| color.is_on().into(),
    |index| Self::from(index != 0)
);
index!(Gray2, 2, |color: Self| color.luma(), Self::new);
index!(Gray4, 4, |color: Self| color.luma(), Self::new);

/// Names an array type with a bit for each cell of a [`Grid`].
pub trait GridBits: GridSize {
    type Bits: Pod + Send + Sync;
}

/// Stable Rust cannot divide a generic length by eight, so this writes an `impl` for each number of rows.
macro_rules! grid_bits {
    ($($bytes:literal)+) => { $(grid_bits!($bytes less 0 1 2 3 4 5 6 7);)+ };
    ($bytes:literal less $($spare:literal)+) => {$(
        impl<const COLUMNS: usize> GridBits for Grid<COLUMNS, { 8 * $bytes - $spare }> {
            type Bits = [[u8; $bytes]; COLUMNS];
        }
    )+};
}

grid_bits!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22);

/// A palette's colours.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Entries<M: Module, C: Index> {
    cells: C::PerEntry<Cell<M>>,
    /// A bit for each entry of `cells` that is filled in. The default greys are filled in by the first
    /// flush, so that a new frame is all zero bytes and a `static` one costs no flash.
    known: u16,
    /// A bit for each entry that has changed since the last flush.
    changed: u16,
}

impl<M: Module, C: Index> Entries<M, C> {
    fn get(&self, index: u8) -> Cell<M> {
        match self.cells.as_ref().get(usize::from(index)) {
            Some(cell) if self.known >> index & 1 != 0 => *cell,
            _ => {
                let level = index.wrapping_mul(const { u8::MAX / Palette::<C>::LAST });
                M::Format::pack(Rgb888::new(level, level, level).into())
            }
        }
    }

    fn set(&mut self, index: u8, cell: Cell<M>) {
        let is_new = self.get(index) != cell;
        if let Some(entry) = self.cells.as_mut().get_mut(usize::from(index)) {
            *entry = cell;
            self.known |= 1 << index;
            self.changed |= u16::from(is_new) << index;
        }
    }
}

const BYTE_BITS: usize = u8::BITS as usize;

impl<C: Index> Palette<C> {
    /// The highest index. It is also the mask that picks one index out of several.
    const LAST: u8 = (1 << C::BITS) - 1;

    /// Returns the index of the pixel at `field` of a cell's `value`.
    fn field(value: u16, field: usize) -> u8 {
        (value >> (field * C::BITS)) as u8 & Self::LAST
    }

    /// Returns which byte holds a pixel, and how far up in that byte it is.
    fn place(pixel: usize) -> (usize, usize) {
        let per_byte = BYTE_BITS / C::BITS;
        (pixel / per_byte, pixel % per_byte * C::BITS)
    }
}

impl<M: Module<Size: GridBits>, C: Index> Storage<M> for Palette<C> {
    type Color = C;
}

impl<M: Module<Size: GridBits>, C: Index> CellStore<M, C> for Palette<C> {
    type Memory =
        C::PerBit<<M::Format as WireFormat<Color<M>>>::PerPixel<<M::Size as GridBits>::Bits>>;
    type Unit = u8;
    /// The indices of a cell's pixels, with the first pixel in the lowest bits.
    type Value = u16;
    type Colors = Entries<M, C>;
    const DEFAULT_COLORS: Entries<M, C> = Entries {
        cells: bytemuck::zeroed(),
        known: 0,
        changed: 0,
    };
    type Expansion = [Cell<M>; 64];
    const CELL_BITS: usize = Layout::<M>::PIXELS_PER_CELL * C::BITS;

    fn units(memory: &Self::Memory) -> &[u8] {
        bytemuck::bytes_of(memory)
    }

    fn units_mut(memory: &mut Self::Memory) -> &mut [u8] {
        bytemuck::bytes_of_mut(memory)
    }

    #[inline]
    fn get(bytes: &[u8], index: usize) -> Option<u16> {
        let mut value = 0;
        for field in 0..Layout::<M>::PIXELS_PER_CELL {
            let (byte, shift) = Self::place(index * Layout::<M>::PIXELS_PER_CELL + field);
            value |= u16::from(bytes.get(byte)? >> shift & Self::LAST) << (field * C::BITS);
        }
        Some(value)
    }

    #[inline]
    fn update(
        bytes: &mut [u8],
        mut range: Range<usize>,
        mut change: impl FnMut(&mut u16, usize) -> Option<()>,
    ) -> Option<()> {
        range.try_for_each(|index| {
            let mut outcome = None;
            <Self as CellStore<M, C>>::update_one(bytes, index, |value| {
                outcome = change(value, index)
            });
            outcome
        })
    }

    #[inline]
    fn update_one(bytes: &mut [u8], index: usize, change: impl FnOnce(&mut u16)) {
        let Some(old) = <Self as CellStore<M, C>>::get(bytes, index) else {
            return;
        };
        let mut new = old;
        change(&mut new);
        for field in 0..Layout::<M>::PIXELS_PER_CELL {
            let (byte, shift) = Self::place(index * Layout::<M>::PIXELS_PER_CELL + field);
            if let Some(byte) = bytes.get_mut(byte) {
                *byte ^= Self::field(old ^ new, field) << shift;
            }
        }
    }

    fn fill(bytes: &mut [u8], range: Range<usize>, value: u16) {
        let index = Self::field(value, 0);
        let is_one_color = value
            == <Self as CellStore<M, C>>::pack(Layout::new(false, false), C::from_index(index));
        // Eight cells always make whole bytes, so the middle of the range can be filled by bytes.
        let whole = range.start.next_multiple_of(BYTE_BITS)..range.end / BYTE_BITS * BYTE_BITS;
        let mut rest = [range.clone(), 0..0];
        if is_one_color && !whole.is_empty() {
            let byte = |cell: usize| cell / BYTE_BITS * <Self as CellStore<M, C>>::CELL_BITS;
            let pattern = index.wrapping_mul(const { u8::MAX / Self::LAST });
            words::fill(
                bytes
                    .get_mut(byte(whole.start)..byte(whole.end))
                    .unwrap_or_default(),
                pattern,
            );
            rest = [range.start..whole.start, whole.end..range.end];
        }
        for range in &mut rest {
            range.for_each(|index| {
                <Self as CellStore<M, C>>::update_one(bytes, index, |old| *old = value)
            });
        }
    }

    fn copy(from: &[u8], to: &mut [u8], range: Range<usize>) {
        <Self as CellStore<M, C>>::update(to, range, |value, index| {
            *value = <Self as CellStore<M, C>>::get(from, index)?;
            Some(())
        });
    }

    #[inline]
    fn pack(_: Layout<M>, color: C) -> u16 {
        (0..Layout::<M>::PIXELS_PER_CELL)
            .fold(0, |value, _| value << C::BITS | u16::from(color.to_index()))
    }

    fn unpack(_: Layout<M>, value: u16, field: usize) -> C {
        C::from_index(Self::field(value, field))
    }

    #[inline]
    fn merge(old: u16, new: u16, field: usize) -> u16 {
        let mask = u16::from(Self::LAST) << (field * C::BITS);
        old & !mask | new & mask
    }

    #[inline]
    fn cell(entries: &Entries<M, C>, layout: Layout<M>, value: u16) -> Cell<M> {
        let cell = (0..Layout::<M>::PIXELS_PER_CELL).fold(bytemuck::zeroed(), |cell, field| {
            let entry = entries
                .cells
                .as_ref()
                .get(usize::from(Self::field(value, field)));
            entry.map_or(cell, |entry| M::Format::merge(cell, *entry, field))
        });
        if !Layout::<M>::CHIP_SWAPS_ENDS && layout.swaps_ends {
            M::Format::swap_ends(cell)
        } else {
            cell
        }
    }

    fn entry(entries: &Entries<M, C>, index: u8) -> Cell<M> {
        entries.get(index)
    }

    fn set_entry(entries: &mut Entries<M, C>, index: u8, cell: Cell<M>) {
        entries.set(index, cell);
    }

    fn copy_colors(from: &Entries<M, C>, to: &mut Entries<M, C>) {
        (0..=Self::LAST).for_each(|index| to.set(index, from.get(index)));
    }

    /// Indices have no colour order. `cell` applies the display's while they are sent.
    fn follow(_: &mut [u8], _: &mut Layout<M>, _: Layout<M>) -> bool {
        false
    }

    fn take_recolored(entries: &mut Entries<M, C>) -> Option<impl Fn(u16) -> bool + 'static> {
        // Every flush starts here, and `cell` relies on all entries being filled in.
        if entries.known.trailing_ones() <= Self::LAST.into() {
            (0..=Self::LAST).for_each(|index| entries.set(index, entries.get(index)));
        }
        let changed = core::mem::take(&mut entries.changed);
        (changed != 0).then_some(move |value| {
            (0..Layout::<M>::PIXELS_PER_CELL)
                .any(|field| changed >> Self::field(value, field) & 1 != 0)
        })
    }
}

impl<M: Module, C: Index, T: Tracking> Frame<M, T, Palette<C>>
where
    Palette<C>: Storage<M>,
{
    /// Makes `index` show as `color`. The next flush sends the pixels that have this index.
    pub fn set_palette(&mut self, index: C, color: Color<M>) {
        Palette::<C>::set_entry(&mut self.colors, index.to_index(), M::Format::pack(color));
    }

    /// Returns the colour that `index` shows as.
    pub fn palette(&self, index: C) -> Color<M> {
        M::Format::unpack(Palette::<C>::entry(&self.colors, index.to_index()), 0)
    }
}
