//! The two ways in which a frame knows what the glass lacks.

use core::ops::Range;

use bytemuck::Pod;

use super::layout::Layout;
use super::words;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{Cell, GridSize, Module};

pub type Cells<M> = <<M as Module>::Size as GridSize>::PerCell<Cell<M>>;

/// Whether drawing notes each cell that it changes.
pub trait Marking: Send + Sync + 'static {
    const MARKS_WRITES: bool;
}

/// For memory that is always sent whole.
#[derive(Debug)]
pub enum Untracked {}

impl Marking for Untracked {
    const MARKS_WRITES: bool = false;
}

/// How a [`Frame`](crate::graphic::Frame) finds its changes: [`Buffered`] or [`Diffed`]. This
/// trait is sealed.
pub trait Tracking: Marking {
    #[doc(hidden)]
    type Record<M: Module>: Pod + Send + Sync;

    #[doc(hidden)]
    fn marks<M: Module>(record: &mut Self::Record<M>) -> &mut [u32];

    #[doc(hidden)]
    fn is_changed<M: Module>(cells: &Cells<M>, record: &Self::Record<M>, index: usize) -> bool;

    /// Quickly passes over unchanged cells. It may stop a little before the next change.
    #[doc(hidden)]
    fn skip_unchanged<M: Module>(cells: &Cells<M>, record: &Self::Record<M>, from: usize) -> usize;

    /// Notes that the glass has these cells.
    #[doc(hidden)]
    fn mark_sent<M: Module>(cells: &Cells<M>, record: &mut Self::Record<M>, range: Range<usize>);
}

/// A bit for each pixel that a write has changed since the last flush.
#[derive(Debug)]
pub enum Buffered {}

/// A second copy of the picture, as the glass has it.
#[derive(Debug)]
pub enum Diffed {}

const WORD_BITS: usize = u32::BITS as usize;
const WORD_BYTES: usize = size_of::<u32>();

#[inline(always)]
pub fn mark(marks: &mut [u32], index: usize) {
    if let Some(word) = marks.get_mut(index / WORD_BITS) {
        *word |= 1 << (index % WORD_BITS);
    }
}

impl Marking for Buffered {
    const MARKS_WRITES: bool = true;
}

impl Tracking for Buffered {
    type Record<M: Module> = <M::Size as GridSize>::PerColumn<<M::Chip as Chip>::RowBits>;

    #[inline(always)]
    fn marks<M: Module>(record: &mut Self::Record<M>) -> &mut [u32] {
        bytemuck::try_cast_slice_mut(core::slice::from_mut(record)).unwrap_or_default()
    }

    #[inline(always)]
    fn is_changed<M: Module>(_: &Cells<M>, record: &Self::Record<M>, index: usize) -> bool {
        let marks: &[u32] =
            bytemuck::try_cast_slice(core::slice::from_ref(record)).unwrap_or_default();
        marks
            .get(index / WORD_BITS)
            .is_some_and(|word| word >> (index % WORD_BITS) & 1 != 0)
    }

    fn skip_unchanged<M: Module>(_: &Cells<M>, record: &Self::Record<M>, from: usize) -> usize {
        // Every mark before `from` has been cleared.
        let start = from / WORD_BITS;
        let later = words::of(record).get(start..).unwrap_or_default();
        from.max((start + later.iter().take_while(|word| **word == 0).count()) * WORD_BITS)
    }

    fn mark_sent<M: Module>(_: &Cells<M>, record: &mut Self::Record<M>, mut range: Range<usize>) {
        while !range.is_empty() {
            let bit = range.start % WORD_BITS;
            let count = range.len().min(WORD_BITS - bit);
            if let Some(word) = Self::marks::<M>(record).get_mut(range.start / WORD_BITS) {
                *word &= !(u32::MAX >> (WORD_BITS - count) << bit);
            }
            range.start += count;
        }
    }
}

impl Marking for Diffed {
    const MARKS_WRITES: bool = false;
}

impl Tracking for Diffed {
    type Record<M: Module> = Cells<M>;

    #[inline(always)]
    fn marks<M: Module>(_: &mut Cells<M>) -> &mut [u32] {
        &mut []
    }

    #[inline(always)]
    fn is_changed<M: Module>(cells: &Cells<M>, sent: &Cells<M>, index: usize) -> bool {
        M::Size::cells(cells).get(index) != M::Size::cells(sent).get(index)
    }

    fn skip_unchanged<M: Module>(cells: &Cells<M>, sent: &Cells<M>, from: usize) -> usize {
        let start = from * Layout::<M>::CELL_SIZE / WORD_BYTES;
        let (Some(new), Some(old)) = (words::of(cells).get(start..), words::of(sent).get(start..))
        else {
            return from;
        };
        from.max((start + words::equal_prefix(new, old)) * WORD_BYTES / Layout::<M>::CELL_SIZE)
    }

    fn mark_sent<M: Module>(cells: &Cells<M>, sent: &mut Cells<M>, range: Range<usize>) {
        let new = M::Size::cells(cells).get(range.clone());
        if let (Some(new), Some(old)) = (new, M::Size::cells_mut(sent).get_mut(range)) {
            old.iter_mut().zip(new).for_each(|(old, new)| *old = *new);
        }
    }
}
