//! The two ways in which a frame knows what the glass lacks.

use core::ops::Range;

use bytemuck::Pod;

use super::storage::Storage;
use super::words;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{GridSize, Module};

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
    /// What is known of the glass.
    #[doc(hidden)]
    type Record<M: Module, S: Storage<M>>: Pod + Send + Sync;
    /// What a record is a slice of.
    #[doc(hidden)]
    type Unit<M: Module, S: Storage<M>>: Pod;

    #[doc(hidden)]
    fn units<M: Module, S: Storage<M>>(record: &Self::Record<M, S>) -> &[Self::Unit<M, S>];
    #[doc(hidden)]
    fn units_mut<M: Module, S: Storage<M>>(
        record: &mut Self::Record<M, S>,
    ) -> &mut [Self::Unit<M, S>];

    #[doc(hidden)]
    fn marks<M: Module, S: Storage<M>>(record: &mut [Self::Unit<M, S>]) -> &mut [u32];

    /// Whether the glass lacks the cell at `index`.
    #[doc(hidden)]
    fn is_changed<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        record: &[Self::Unit<M, S>],
        index: usize,
    ) -> bool;

    /// Quickly passes over unchanged cells. It may stop a little before the next change.
    #[doc(hidden)]
    fn skip_unchanged<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        record: &[Self::Unit<M, S>],
        from: usize,
    ) -> usize;

    /// Notes that the glass has the cells in `range`, or has `fill` in their place.
    #[doc(hidden)]
    fn mark_sent<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        record: &mut [Self::Unit<M, S>],
        range: Range<usize>,
        fill: Option<S::Value>,
    );

    /// Notes that the glass lacks a cell. A diffed frame keeps that only until it is drawn in.
    #[doc(hidden)]
    fn forget<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        record: &mut [Self::Unit<M, S>],
        index: usize,
    );

    /// As `forget`, for every cell, and far sooner done.
    #[doc(hidden)]
    fn forget_all<M: Module, S: Storage<M>>(cells: &[S::Unit], record: &mut [Self::Unit<M, S>]);

    /// Moves what is known of one cell of the glass to another.
    #[doc(hidden)]
    fn carry<M: Module, S: Storage<M>>(record: &mut [Self::Unit<M, S>], from: usize, to: usize);
}

/// A bit for each pixel that a write has changed since the last flush.
#[derive(Debug)]
pub enum Buffered {}

/// A second copy of the picture, as the glass has it.
#[derive(Debug)]
pub enum Diffed {}

const WORD_BITS: usize = u32::BITS as usize;

#[inline]
pub fn mark(marks: &mut [u32], index: usize) {
    if let Some(word) = marks.get_mut(index / WORD_BITS) {
        *word |= 1_u32.rotate_left(index as u32);
    }
}

#[inline]
fn is_marked(marks: &[u32], index: usize) -> bool {
    marks
        .get(index / WORD_BITS)
        .is_some_and(|word| word >> (index % WORD_BITS) & 1 != 0)
}

fn set_marks(marks: &mut [u32], mut range: Range<usize>, is_marked: bool) {
    while !range.is_empty() {
        let bit = range.start % WORD_BITS;
        let count = range.len().min(WORD_BITS - bit);
        let mask = u32::MAX >> (WORD_BITS - count) << bit;
        if let Some(word) = marks.get_mut(range.start / WORD_BITS) {
            *word = *word & !mask | (mask * u32::from(is_marked));
        }
        range.start += count;
    }
}

impl Marking for Buffered {
    const MARKS_WRITES: bool = true;
}

impl Tracking for Buffered {
    type Record<M: Module, S: Storage<M>> =
        <M::Size as GridSize>::PerColumn<<M::Chip as Chip>::RowBits>;
    type Unit<M: Module, S: Storage<M>> = u32;

    #[inline]
    fn units<M: Module, S: Storage<M>>(record: &Self::Record<M, S>) -> &[u32] {
        words::of(record)
    }

    #[inline]
    fn units_mut<M: Module, S: Storage<M>>(record: &mut Self::Record<M, S>) -> &mut [u32] {
        words::of_mut(record)
    }

    #[inline]
    fn marks<M: Module, S: Storage<M>>(marks: &mut [u32]) -> &mut [u32] {
        marks
    }

    fn is_changed<M: Module, S: Storage<M>>(_: &[S::Unit], marks: &[u32], index: usize) -> bool {
        is_marked(marks, index)
    }

    #[inline]
    fn skip_unchanged<M: Module, S: Storage<M>>(
        _: &[S::Unit],
        marks: &[u32],
        from: usize,
    ) -> usize {
        let start = from / WORD_BITS;
        let later = marks.get(start..).unwrap_or_default();
        from.max((start + later.iter().take_while(|word| **word == 0).count()) * WORD_BITS)
    }

    #[inline]
    fn mark_sent<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        marks: &mut [u32],
        range: Range<usize>,
        fill: Option<S::Value>,
    ) {
        set_marks(marks, range.clone(), false);
        if fill.is_some() {
            for index in range.filter(|&index| S::get(cells, index) != fill) {
                mark(marks, index);
            }
        }
    }

    #[inline]
    fn forget<M: Module, S: Storage<M>>(_: &[S::Unit], marks: &mut [u32], index: usize) {
        mark(marks, index);
    }

    #[inline]
    fn forget_all<M: Module, S: Storage<M>>(_: &[S::Unit], marks: &mut [u32]) {
        set_marks(marks, 0..M::Size::COLUMNS * M::Size::ROWS, true);
    }

    fn carry<M: Module, S: Storage<M>>(marks: &mut [u32], from: usize, to: usize) {
        set_marks(marks, to..to + 1, is_marked(marks, from));
    }
}

impl Marking for Diffed {
    const MARKS_WRITES: bool = false;
}

impl Tracking for Diffed {
    type Record<M: Module, S: Storage<M>> = S::Memory;
    type Unit<M: Module, S: Storage<M>> = S::Unit;

    #[inline]
    fn units<M: Module, S: Storage<M>>(sent: &S::Memory) -> &[S::Unit] {
        S::units(sent)
    }

    #[inline]
    fn units_mut<M: Module, S: Storage<M>>(sent: &mut S::Memory) -> &mut [S::Unit] {
        S::units_mut(sent)
    }

    #[inline]
    fn marks<M: Module, S: Storage<M>>(_: &mut [S::Unit]) -> &mut [u32] {
        &mut []
    }

    fn is_changed<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        sent: &[S::Unit],
        index: usize,
    ) -> bool {
        S::get(cells, index) != S::get(sent, index)
    }

    fn skip_unchanged<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        sent: &[S::Unit],
        from: usize,
    ) -> usize {
        // A frame has more bits than a 16-bit `usize` can count.
        let (cell_bits, block_bits) = (S::CELL_BITS as u32, words::BLOCK_BITS as u32);
        let start = from as u32 * cell_bits / block_bits;
        let equal = words::equal_blocks(cells, sent, start as usize);
        from.max((equal as u32 * block_bits / cell_bits) as usize)
    }

    #[inline]
    fn mark_sent<M: Module, S: Storage<M>>(
        cells: &[S::Unit],
        sent: &mut [S::Unit],
        range: Range<usize>,
        fill: Option<S::Value>,
    ) {
        match fill {
            Some(value) => S::fill(sent, range, value),
            None => S::copy(cells, sent, range),
        }
    }

    fn forget<M: Module, S: Storage<M>>(cells: &[S::Unit], sent: &mut [S::Unit], index: usize) {
        if let Some(value) = S::get(cells, index) {
            S::update_one(sent, index, |sent| *sent = words::inverted(value));
        }
    }

    #[inline]
    fn forget_all<M: Module, S: Storage<M>>(cells: &[S::Unit], sent: &mut [S::Unit]) {
        for (sent, cell) in sent.iter_mut().zip(cells) {
            *sent = words::inverted(*cell);
        }
    }

    fn carry<M: Module, S: Storage<M>>(sent: &mut [S::Unit], from: usize, to: usize) {
        if let Some(value) = S::get(sent, from) {
            S::update_one(sent, to, |sent| *sent = value);
        }
    }
}
