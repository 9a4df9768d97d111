//! Tracking by checksums: the screen is divided into tiles, and a tile is dirty if its CRC has changed.

use core::ops::Range;

use bytemuck::Pod;

use super::generation::Generation;
use super::marks::Marks;
use super::storage::WireBytes;
use super::tracking::Tracker;
use super::words::Aligned;
use super::{crc, words};
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::{Cell, GridSize, Module};
use crate::graphic::pixel::window::Window;

/// A tile has as many cells as the CRC has bits, which is the most that its guarantee covers.
const TILE_CELLS: usize = 32;
const TALLEST_TILE: usize = 8;

/// A checksum of each tile of the screen, for a band of `ROWS` rows.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Checksums<M: Module, const ROWS: usize> {
    /// Equals a display's generation while its glass shows the picture that has these checksums.
    generation: Generation,
    /// Whether the glass matched the checksums when the present picture was started.
    are_valid: bool,
    /// How many tiles of the picture in hand have been compared.
    compared: u16,
    /// The cells of the band in hand that are in a changed tile and have yet to be sent.
    dirty: Marks<[<M::Chip as Tables>::ColumnBits; ROWS]>,
    /// One word for every 32 cells of the screen.
    checksums: <M::Size as GridSize>::PerColumn<<M::Chip as Tables>::RowBits>,
    /// Room for more, because tiles at the screen's right edge may have fewer cells.
    more_checksums: Aligned<<M::Size as GridSize>::PerRow<u8>>,
}

impl<M: Module, const ROWS: usize> Checksums<M, ROWS> {
    /// Makes every tile of the next picture count as changed.
    pub fn invalidate(&mut self) {
        self.generation = Generation::NONE;
    }

    /// Marks the changed tiles of a band dirty. `units` are its cells, as bytes or as words.
    fn compare<T: Pod + Eq>(&mut self, units: &[T], rows: Window) {
        let in_units = |cells: usize| cells * size_of::<Cell<M>>() / size_of::<T>();
        let stride = in_units(rows.width);
        let mut rest = Window::sized(rows.width, rows.height);
        while rest.height > 0 {
            // A tile's height is a power of two, so that it has exactly `TILE_CELLS` cells.
            let (mut height, mut width) = (TALLEST_TILE, TILE_CELLS / TALLEST_TILE);
            while height > rest.height {
                (height, width) = (height / 2, width * 2);
            }
            // Neighbouring tiles that have changed are collected here, and marked together.
            let mut changed = Window {
                width: 0,
                ..rest.take_rows(height)
            };
            let strip = units.get(changed.y * stride..changed.bottom() * stride);
            let strip = strip.unwrap_or_default();
            let (mut checksum, mut repeated_until) = (0, 0);
            while changed.right() < rows.width {
                let tile_width = width.min(rows.width - changed.right());
                let (start, len) = (in_units(changed.right()), in_units(tile_width));
                // Most of a screen is background. Finding that the tiles after this one are copies of it
                // is several times as fast as their CRCs.
                if start + in_units(width) > repeated_until {
                    checksum = checksum_of(strip, stride, start, len);
                    repeated_until = end_of_repeats(strip, stride, start, len);
                }
                if self.is_unchanged(checksum) {
                    self.dirty.set_window(changed, rows.width);
                    (changed.x, changed.width) = (changed.right() + tile_width, 0);
                } else {
                    changed.width += tile_width;
                }
            }
            self.dirty.set_window(changed, rows.width);
        }
    }

    /// Stores the checksum of the next tile, and returns whether the glass already shows that tile.
    fn is_unchanged(&mut self, checksum: u32) -> bool {
        let more = bytemuck::bytes_of_mut(&mut self.more_checksums.0);
        let (_, more, _) = bytemuck::pod_align_to_mut(more);
        let checksums = words::of_mut(&mut self.checksums);
        let tile = usize::from(self.compared);
        self.compared += 1;
        // Only odd glass in a band of very few rows runs out of room. Those tiles are always sent.
        let stored = match tile.checked_sub(checksums.len()) {
            None => checksums.get_mut(tile),
            Some(extra) => more.get_mut(extra),
        };
        stored.is_some_and(|stored| core::mem::replace(stored, checksum) == checksum)
            && self.are_valid
    }
}

impl<M: Module, const ROWS: usize> Tracker<M, WireBytes> for Checksums<M, ROWS> {
    const NEW: Self = Self {
        generation: Generation::NONE,
        are_valid: false,
        compared: 0,
        dirty: Marks::CLEAN,
        checksums: bytemuck::zeroed(),
        more_checksums: Aligned(bytemuck::zeroed()),
    };

    fn is_dirty(&self, _: &[Cell<M>], index: usize) -> bool {
        self.dirty.get(index)
    }

    #[inline]
    fn skip_clean(&self, cells: &[Cell<M>], from: usize) -> usize {
        Tracker::<M, WireBytes>::skip_clean(&self.dirty, cells, from)
    }

    #[inline]
    fn mark_sent(&mut self, cells: &[Cell<M>], range: Range<usize>, fill: Option<Cell<M>>) {
        Tracker::<M, WireBytes>::mark_sent(&mut self.dirty, cells, range, fill);
    }

    fn band_drawn(&mut self, cells: &[Cell<M>], rows: Window, glass: Generation) {
        if rows.y == 0 {
            (self.are_valid, self.compared) = (self.generation == glass, 0);
            // Until the picture is complete, the checksums describe no display's glass.
            self.invalidate();
        }
        // The CRC is the same by words as by bytes. Words need rows that start on one, in any orientation.
        let sides = M::Size::COLUMNS | M::Size::ROWS;
        if sides * size_of::<Cell<M>>() % size_of::<u32>() == 0 {
            self.compare::<u32>(bytemuck::try_cast_slice(cells).unwrap_or_default(), rows);
        } else {
            self.compare::<u8>(bytemuck::must_cast_slice(cells), rows);
        }
    }

    fn bands_sent(&mut self, glass: Generation) {
        self.generation = glass;
    }
}

/// Returns how far along its rows `strip` goes on repeating the `len` units from `start`.
#[inline(never)]
fn end_of_repeats<T: Pod + Eq>(strip: &[T], stride: usize, start: usize, len: usize) -> usize {
    let (mut row_start, mut repeated) = (start, stride - start - len);
    while let (1.., Some(row)) = (repeated, strip.get(row_start..row_start + len + repeated)) {
        let later = row.get(len..).unwrap_or_default();
        let difference = later.iter().zip(row).position(|(new, old)| new != old);
        repeated = difference.unwrap_or(repeated);
        row_start += stride;
    }
    start + len + repeated
}

/// Returns the CRC of the `len` units from `start` in each row of `strip`.
#[inline(never)]
fn checksum_of<T: Pod>(strip: &[T], stride: usize, mut start: usize, len: usize) -> u32 {
    let mut checksum = 0;
    while let Some(row) = strip.get(start..start + len) {
        checksum = row.iter().copied().fold(checksum, crc::extend);
        start += stride;
    }
    checksum
}
