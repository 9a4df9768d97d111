//! A band that remembers a checksum of each tile of the screen.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::band::{Band, BandMemory};
use super::checksums::Checksums;
use super::tracking::Tracker;
use crate::graphic::chip::module::Module;
use crate::sealed::Sealed;

/// A [`Band`] with which `draw_banded` sends only the tiles that changed. It adds about a bit for
/// each pixel of the screen. A new one is all zero bytes, so a `static` one costs no flash.
///
/// A tile is 32 pixels, or 96 on grey glass, and has a CRC-32. These changes to a tile are always
/// found: one pixel; two pixels swapped; and, in colour, any change between two colours, such as
/// text or a shifted pattern on a plain background. Any other is missed once in 2<sup>32</sup>
/// times, until the tile next changes or you [`refresh`](Self::refresh).
///
/// ```
/// # use oled_common::graphic::*;
/// use embedded_graphics::prelude::*;
///
/// fn show<M: Module, W: Wires>(
///     display: &mut Display<M, W>,
///     band: &mut DiffedBand<M, 8>,
/// ) -> Result<(), Error<W::Error>> {
///     display.draw_banded(band, |band| TestImage::new().draw(band))
/// }
/// ```
pub struct DiffedBand<M: Module, const ROWS: usize>(Band<M, ROWS, RowsAndChecksums<M, ROWS>>);

impl<M: Module, const ROWS: usize> DiffedBand<M, ROWS> {
    /// An empty band. Its first picture is sent whole.
    pub const fn new() -> Self {
        Self(Band::with_memory(RowsAndChecksums {
            rows: Band::new(),
            checksums: Tracker::NEW,
        }))
    }

    /// Makes the next picture go out whole.
    pub fn refresh(&mut self) {
        self.0.memory.checksums.invalidate();
    }
}

/// The memory of a diffed band.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct RowsAndChecksums<M: Module, const ROWS: usize> {
    rows: Band<M, ROWS>,
    checksums: Checksums<M, ROWS>,
}

impl<M: Module, const ROWS: usize> Sealed for RowsAndChecksums<M, ROWS> {}

impl<M: Module, const ROWS: usize> BandMemory<M, ROWS> for RowsAndChecksums<M, ROWS> {
    type Tracker = Checksums<M, ROWS>;

    fn split(band: &Band<M, ROWS, Self>) -> (&Band<M, ROWS>, &Self::Tracker) {
        (&band.memory.rows, &band.memory.checksums)
    }

    fn split_mut(band: &mut Band<M, ROWS, Self>) -> (&mut Band<M, ROWS>, &mut Self::Tracker) {
        (&mut band.memory.rows, &mut band.memory.checksums)
    }
}

/// This is what lets `draw_banded`, or a function of your own, take either kind of band. See
/// [`BandMemory`].
impl<M: Module, const ROWS: usize> Deref for DiffedBand<M, ROWS> {
    type Target = Band<M, ROWS, RowsAndChecksums<M, ROWS>>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<M: Module, const ROWS: usize> DerefMut for DiffedBand<M, ROWS> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<M: Module, const ROWS: usize> Default for DiffedBand<M, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Module, const ROWS: usize> fmt::Debug for DiffedBand<M, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DiffedBand").finish_non_exhaustive()
    }
}
