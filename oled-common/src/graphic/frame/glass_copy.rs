//! Tracking by a copy of the glass: a cell is dirty while it differs from that copy.

use core::ops::Range;

use super::storage::Storage;
use super::tracking::{Tracker, Tracking};
use super::words::{self, Aligned};
use crate::graphic::chip::module::Module;
use crate::sealed::Sealed;

/// The [`Tracking`] that keeps a second copy of the picture, as the glass shows it.
#[derive(Debug)]
pub enum Diffed {}

impl Sealed for Diffed {}

impl Tracking for Diffed {
    type Tracker<M: Module, S: Storage<M>> = GlassCopy<M, S>;
}

/// The cells as they were last sent.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct GlassCopy<M: Module, S: Storage<M>>(Aligned<S::Memory>);

impl<M: Module, S: Storage<M>> GlassCopy<M, S> {
    #[inline]
    fn sent(&mut self) -> &mut [S::Unit] {
        S::units_mut(&mut self.0.0)
    }
}

impl<M: Module, S: Storage<M>> Tracker<M, S> for GlassCopy<M, S> {
    const NEW: Self = Self(Aligned(bytemuck::zeroed()));

    fn is_dirty(&self, cells: &[S::Unit], index: usize) -> bool {
        S::get(cells, index) != S::get(S::units(&self.0.0), index)
    }

    fn skip_clean(&self, cells: &[S::Unit], from: usize) -> usize {
        words::skip_equal(cells, S::units(&self.0.0), S::CELL_BITS, from)
    }

    #[inline]
    fn mark_sent(&mut self, cells: &[S::Unit], range: Range<usize>, fill: Option<S::Value>) {
        match fill {
            Some(value) => S::fill(self.sent(), range, value),
            None => S::copy(cells, self.sent(), range),
        }
    }

    /// The copy has no room for a mark, so it is given a value that differs from the cell's. Drawing
    /// could undo that by chance, which is why only a flush calls this.
    fn mark_dirty(&mut self, cells: &[S::Unit], index: usize) {
        if let Some(value) = S::get(cells, index) {
            S::update_one(self.sent(), index, |sent| *sent = words::inverted(value));
        }
    }

    #[inline]
    fn mark_all_dirty(&mut self, cells: &[S::Unit]) {
        for (sent, cell) in self.sent().iter_mut().zip(cells) {
            *sent = words::inverted(*cell);
        }
    }

    fn on_glass(&self, _: &[S::Unit], index: usize) -> Option<S::Value> {
        S::get(S::units(&self.0.0), index)
    }

    fn carry(&mut self, from: usize, to: usize) {
        S::replace(self.sent(), to, from);
    }

    fn swap(&mut self, first: usize, second: usize) {
        if let Some(value) = S::replace(self.sent(), first, second) {
            S::update_one(self.sent(), second, |sent| *sent = value);
        }
    }
}
