//! Tracking by a copy of the glass: a cell is dirty while it differs from that copy.

use core::ops::Range;

use super::storage::Storage;
use super::tracking::{Tracker, Tracking};
use super::words::{self, Aligned};
use crate::graphic::chip::module::Module;
use crate::graphic::pixel::movement::Movement;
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
        // A frame has more bits than a 16-bit `usize` can count.
        let (cell_bits, block_bits) = (S::CELL_BITS as u32, words::BLOCK_BITS as u32);
        let start = from as u32 * cell_bits / block_bits;
        let equal = words::equal_blocks(cells, S::units(&self.0.0), start as usize);
        from.max((equal as u32 * block_bits / cell_bits) as usize)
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

    fn glass_moved(&mut self, width: usize, movement: Movement) {
        S::move_cells(self.sent(), width, movement);
    }
}
