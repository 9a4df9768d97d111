//! Tracking by marks: a bit for each cell, which drawing sets when it changes that cell.

use core::ops::Range;

use bytemuck::Pod;

use super::storage::Storage;
use super::tracking::{Tracker, Tracking};
use super::words;
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::{GridSize, Module};
use crate::graphic::pixel::window::Window;
use crate::sealed::Sealed;

const WORD_BITS: usize = u32::BITS as usize;

/// The [`Tracking`] that keeps a bit for each pixel, or for every three on grey glass, and sets it when
/// drawing changes them.
#[derive(Debug)]
pub enum Buffered {}

impl Sealed for Buffered {}

impl Tracking for Buffered {
    type Tracker<M: Module, S: Storage<M>> =
        Marks<<M::Size as GridSize>::PerColumn<<M::Chip as Tables>::RowBits>>;
}

/// A bit for each cell, which is set while the cell is dirty. `Words` is a nested array of `u32`.
#[derive(Debug)]
pub struct Marks<Words>(Words);

impl<Words: Pod> Marks<Words> {
    pub const CLEAN: Self = Self(bytemuck::zeroed());

    #[inline]
    pub fn get(&self, index: usize) -> bool {
        let word = words::of(&self.0).get(index / WORD_BITS);
        word.is_some_and(|word| word >> (index % WORD_BITS) & 1 != 0)
    }

    #[inline]
    fn set(&mut self, index: usize) {
        if let Some(word) = words::of_mut(&mut self.0).get_mut(index / WORD_BITS) {
            *word |= 1_u32.rotate_left(index as u32);
        }
    }

    fn put(&mut self, index: usize, is_dirty: bool) {
        if self.get(index) != is_dirty {
            self.set_range(index..index + 1, is_dirty);
        }
    }

    fn set_range(&mut self, mut range: Range<usize>, is_dirty: bool) {
        while !range.is_empty() {
            let bit = range.start % WORD_BITS;
            let count = range.len().min(WORD_BITS - bit);
            let mask = u32::MAX >> (WORD_BITS - count) << bit;
            if let Some(word) = words::of_mut(&mut self.0).get_mut(range.start / WORD_BITS) {
                *word = *word & !mask | (mask * u32::from(is_dirty));
            }
            range.start += count;
        }
    }

    /// Marks the cells of `window` dirty, in a picture whose rows are `width` cells long.
    #[inline]
    pub fn set_window(&mut self, window: Window, width: usize) {
        if window.width > 0 {
            let rows = window.index_ranges(width);
            rows.for_each(|row| self.set_range(row, true));
        }
    }
}

impl<M: Module, S: Storage<M>, Words: Pod + Send + Sync> Tracker<M, S> for Marks<Words> {
    const NEW: Self = Self::CLEAN;
    const MARKS_WRITES: bool = true;

    fn is_dirty(&self, _: &[S::Unit], index: usize) -> bool {
        self.get(index)
    }

    #[inline]
    fn skip_clean(&self, _: &[S::Unit], from: usize) -> usize {
        let start = from / WORD_BITS;
        let later = words::of(&self.0).get(start..).unwrap_or_default();
        from.max((start + later.iter().take_while(|word| **word == 0).count()) * WORD_BITS)
    }

    #[inline]
    fn mark_sent(&mut self, cells: &[S::Unit], range: Range<usize>, fill: Option<S::Value>) {
        self.set_range(range.clone(), false);
        if fill.is_some() {
            for index in range.filter(|&index| S::get(cells, index) != fill) {
                self.set(index);
            }
        }
    }

    #[inline]
    fn mark_dirty(&mut self, _: &[S::Unit], index: usize) {
        self.set(index);
    }

    #[inline]
    fn mark_all_dirty(&mut self, _: &[S::Unit]) {
        self.set_range(0..M::Size::COLUMNS * M::Size::ROWS, true);
    }

    fn mark_written(&mut self, range: Range<usize>) {
        self.set_range(range, true);
    }

    fn carry(&mut self, from: usize, to: usize) {
        self.put(to, self.get(from));
    }

    fn swap(&mut self, first: usize, second: usize) {
        let (was_first, was_second) = (self.get(first), self.get(second));
        self.put(first, was_second);
        self.put(second, was_first);
    }
}
