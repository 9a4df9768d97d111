//! A band that remembers a checksum of each tile of the screen.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::band::{Band, Rows};
use super::changes::Changes;
use super::generation::Generation;
use super::storage::WireBytes;
use super::tracking::Buffered;
use super::words::Aligned;
use super::{checksum, words};
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{Cell, GridSize, Module};
use crate::graphic::pixel::window::Window;

/// As many as the checksum has bits, which is what its guarantee needs.
const TILE_CELLS: usize = 32;
const TALLEST_TILE: usize = 8;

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
pub struct DiffedBand<M: Module, const ROWS: usize>(Band<M, ROWS, RowsAndTiles<M, ROWS>>);

impl<M: Module, const ROWS: usize> DiffedBand<M, ROWS> {
    /// An empty band. Its first picture is sent whole.
    pub const fn new() -> Self {
        Self(Band::with_memory(RowsAndTiles {
            rows: Band::new(),
            tiles: Tiles {
                generation: Generation::NONE,
                marks: bytemuck::zeroed(),
                checksums: bytemuck::zeroed(),
                edge_checksums: Aligned(bytemuck::zeroed()),
            },
        }))
    }

    /// Makes the next picture go out whole.
    pub fn refresh(&mut self) {
        self.0.memory.tiles.generation = Generation::NONE;
    }
}

/// The memory of a diffed band.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct RowsAndTiles<M: Module, const ROWS: usize> {
    rows: Band<M, ROWS>,
    tiles: Tiles<M, ROWS>,
}

/// What is known of the glass.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Tiles<M: Module, const ROWS: usize> {
    /// Equal to a display's own while its glass holds the picture of the checksums.
    pub generation: Generation,
    /// A bit for each cell of the band.
    marks: [<M::Chip as Chip>::ColumnBits; ROWS],
    checksums: <M::Size as GridSize>::PerColumn<<M::Chip as Chip>::RowBits>,
    /// More, for the tiles that the screen's right edge makes narrow.
    edge_checksums: Aligned<<M::Size as GridSize>::PerRow<u8>>,
}

impl<M: Module, const ROWS: usize> Tiles<M, ROWS> {
    /// Marks the tiles of `band` that differ from the glass, or all if it `is_unknown`. `tile`
    /// counts those of the bands above.
    pub fn compare(&mut self, band: &Band<M, ROWS>, tile: &mut usize, is_unknown: bool) {
        let Window { width, height, .. } = band.memory.held;
        let mut rest = Window::sized(width, height);
        while rest.height > 0 {
            // A height that is a power of two makes a tile of just `TILE_CELLS`.
            let (mut rows, mut columns) = (TALLEST_TILE, TILE_CELLS / TALLEST_TILE);
            while rows > rest.height {
                (rows, columns) = (rows / 2, columns * 2);
            }
            let mut window = Window {
                width: 0,
                ..rest.take_rows(rows)
            };
            while window.right() < width {
                window.x = window.right();
                window.width = columns.min(width - window.x);
                let checksum = checksum_of(band.cells(), width, &window);
                let is_same = self.replace(*tile, checksum) == Some(checksum);
                if is_unknown || !is_same {
                    MarkedBand { band, tiles: self }.forget(&window);
                }
                *tile += 1;
            }
        }
    }

    /// The checksum that `tile` had. Only odd glass in a band of very few rows has more tiles than
    /// checksums, and those are always sent.
    fn replace(&mut self, tile: usize, checksum: u32) -> Option<u32> {
        let (_, edge_checksums, _) =
            bytemuck::pod_align_to_mut(bytemuck::bytes_of_mut(&mut self.edge_checksums.0));
        let checksums = words::of_mut(&mut self.checksums);
        let old = match tile.checked_sub(checksums.len()) {
            None => checksums.get_mut(tile),
            Some(extra) => edge_checksums.get_mut(extra),
        };
        Some(core::mem::replace(old?, checksum))
    }
}

/// A band whose changed tiles are marked.
pub struct MarkedBand<'a, M: Module, const ROWS: usize> {
    pub band: &'a Band<M, ROWS>,
    pub tiles: &'a mut Tiles<M, ROWS>,
}

impl<M: Module, const ROWS: usize> Changes<M> for MarkedBand<'_, M, ROWS> {
    type Storage = WireBytes;
    type Tracking = Buffered;

    fn extent(&self) -> Window {
        Window {
            y: 0,
            ..self.band.memory.held
        }
    }

    #[inline]
    fn parts(&self) -> (&[Cell<M>], &[u32]) {
        (self.band.cells(), words::of(&self.tiles.marks))
    }

    #[inline]
    fn parts_mut(&mut self) -> (&[Cell<M>], &mut [u32]) {
        (self.band.cells(), words::of_mut(&mut self.tiles.marks))
    }
}

fn checksum_of<T: bytemuck::Pod>(cells: &[T], width: usize, tile: &Window) -> u32 {
    (tile.y..tile.bottom()).fold(0, |sum, y| {
        let start = y * width + tile.x;
        let row = cells.get(start..start + tile.width).unwrap_or_default();
        row.iter().fold(sum, |sum, cell| {
            checksum::extend(sum, bytemuck::bytes_of(cell))
        })
    })
}

/// What a [`Band`] holds: rows, or the rows and checksums of a [`DiffedBand`]. This trait is sealed.
///
/// A parameter of the type `&mut Band<M, ROWS, impl BandMemory<M, ROWS>>` takes either band, since a
/// `DiffedBand` dereferences to such a `Band`.
pub trait BandMemory<M: Module, const ROWS: usize>: Sized {
    #[doc(hidden)]
    const HAS_TILES: bool;

    #[doc(hidden)]
    fn parts(band: &mut Band<M, ROWS, Self>) -> (&mut Band<M, ROWS>, Option<&mut Tiles<M, ROWS>>);
}

impl<M: Module, const ROWS: usize> BandMemory<M, ROWS> for Rows<M, ROWS> {
    const HAS_TILES: bool = false;

    fn parts(band: &mut Band<M, ROWS>) -> (&mut Band<M, ROWS>, Option<&mut Tiles<M, ROWS>>) {
        (band, None)
    }
}

impl<M: Module, const ROWS: usize> BandMemory<M, ROWS> for RowsAndTiles<M, ROWS> {
    const HAS_TILES: bool = true;

    fn parts(band: &mut Band<M, ROWS, Self>) -> (&mut Band<M, ROWS>, Option<&mut Tiles<M, ROWS>>) {
        (&mut band.memory.rows, Some(&mut band.memory.tiles))
    }
}

// Hidden, or rustdoc would list a plain band's methods here, where they do not apply.
#[doc(hidden)]
impl<M: Module, const ROWS: usize> Deref for DiffedBand<M, ROWS> {
    type Target = Band<M, ROWS, RowsAndTiles<M, ROWS>>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[doc(hidden)]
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
