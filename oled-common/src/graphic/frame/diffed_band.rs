//! A band that remembers a checksum of each tile of the screen.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::band::{Band, BandMemory};
use super::checksums::Checksums;
use super::tracking::Tracker;
use crate::graphic::chip::module::Module;
use crate::sealed::Sealed;

/// A [`Band`] that remembers a checksum for each tile of the screen, so that
/// [`draw_banded`](crate::graphic::Display::draw_banded) sends only the tiles that changed.
///
/// The checksums take about one bit for each pixel of the screen. A new band consists of zero
/// bytes, so a band in a `static` costs no flash.
///
/// A tile is 32 pixels, or 96 on grey glass, and its checksum is a CRC-32. These changes to a tile
/// are always detected:
///
/// - One pixel changes.
/// - Two pixels swap places.
/// - On colour glass, any number of pixels change between the same two colours, as text or a moving
///   pattern on a plain background does.
///
/// Any other change is missed once in 2<sup>32</sup> times. The tile then stays wrong until it
/// changes again, or until you call [`refresh`](Self::refresh).
///
/// # Examples
///
/// Keep the band from one picture to the next, because it holds the checksums.
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use ssd1331::{Adafruit684, DiffedBand, Display, Error, Rgb565, Wires};
///
/// fn update<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     band: &mut DiffedBand<Adafruit684, 8>,
///     reading: &str,
/// ) -> Result<(), Error<W::Error>> {
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///     let text = Text::new(reading, Point::new(4, 12), style);
///     display.draw_banded(band, |band| text.draw(band).map(drop))
/// }
/// ```
pub struct DiffedBand<M: Module, const ROWS: usize>(Band<M, ROWS, RowsAndChecksums<M, ROWS>>);

impl<M: Module, const ROWS: usize> DiffedBand<M, ROWS> {
    /// Creates an empty band. The first picture that is drawn through it is sent whole.
    pub const fn new() -> Self {
        Self(Band::with_memory(RowsAndChecksums {
            rows: Band::new(),
            checksums: Tracker::NEW,
        }))
    }

    /// Discards the checksums, so that the next picture is sent whole.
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
