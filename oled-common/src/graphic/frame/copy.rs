//! Gets pixels into a frame or a band without drawing them: from wire bytes, or from another frame.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use super::band::{Band, BandMemory};
use super::buffer::Frame;
use super::canvas::Canvas;
use super::layout::Layout;
use super::picture::Picture;
use super::storage::{Storage, WireBytes};
use super::tracking::{Tracker, Tracking};
use super::words;
use crate::graphic::chip::module::{Cell, GridSize, Module};
use crate::graphic::error::Error;

/// `copy_from` compares this many cells one by one, before it tries to go on by words. So many cells
/// always make whole words.
const COMPARED_CELLS: usize = 8;

impl<M: Module, T: Tracking, S: Storage<M>> Frame<M, T, S> {
    /// Makes this frame equal to `other`, so that its next flush sends only the pixels that differed.
    /// A palette frame takes the other's palette too.
    ///
    /// This lets a program draw while a flush is under way. It draws in one frame, copies that to a
    /// second, and flushes the second while it draws the next picture in the first. Only the second
    /// frame is ever flushed, so two plain `Frame`s do what a `DiffedFrame` does.
    ///
    /// Equal stretches are skipped a word at a time. The exception is a chip that cannot reverse its cells
    /// itself, in an orientation or colour order that needs it. Each cell is then compared on its own.
    ///
    /// # Errors
    ///
    /// Returns [`Error::FrameOrientation`] if one frame's width and height are swapped against the
    /// other's. Nothing has changed then. Give both the same [orientation](Self::set_orientation).
    ///
    /// # Examples
    ///
    /// ```
    /// use embassy_futures::{join::join, yield_now};
    /// use embedded_graphics::prelude::*;
    /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Error, Frame, TestImage};
    ///
    /// async fn animate<W: AsyncWires>(
    ///     display: &mut AsyncDisplay<Adafruit684, W>,
    ///     front: &mut Frame<Adafruit684>,
    ///     back: &mut Frame<Adafruit684>,
    /// ) -> Result<(), Error<W::Error>> {
    ///     loop {
    ///         front.copy_from(back).expect("both frames are upright");
    ///         let draw_next = async { TestImage::new().draw(back) };
    ///         let (sent, Ok(())) = join(display.flush(front), draw_next).await;
    ///         sent?;
    ///         // A flush with nothing to send never waits, so other tasks need a turn here.
    ///         yield_now().await;
    ///     }
    /// }
    /// ```
    pub fn copy_from(
        &mut self,
        other: &Frame<M, impl Tracking, S>,
    ) -> Result<(), Error<Infallible>> {
        if !self.layout.has_same_size(other.layout) {
            return Err(Error::FrameOrientation);
        }
        S::copy_colors(&other.colors, &mut self.colors);
        let (source, end) = (other.parts().0, M::Size::COLUMNS * M::Size::ROWS);
        if !Layout::<M>::CHIP_SWAPS_ENDS && self.layout.swaps_ends != other.layout.swaps_ends {
            // A frame that is never flushed does not learn the display's colour order.
            let swapped = |index| S::get(source, index).map(S::swap_ends);
            Canvas::new(self).copy(0..end, swapped);
            return Ok(());
        }
        let mut start = 0;
        while start < end {
            start = words::skip_equal(self.parts().0, source, S::CELL_BITS, start);
            let cells = start..end.min((start + 1).next_multiple_of(COMPARED_CELLS));
            start = cells.end;
            Canvas::new(self).copy(cells, |index| S::get(source, index));
            start += self.copy_changed_run(source, start).unwrap_or(0);
        }
        Ok(())
    }

    /// Copies the inside of a long run of changes that begins at `start`, by words, and returns how many
    /// cells that was. The few equal cells that can hide there are marked too, which costs nothing, since a
    /// flush would not end a window for them. The run's end is left to be compared cell by cell.
    fn copy_changed_run(&mut self, source: &[S::Unit], start: usize) -> Option<usize> {
        let cell_size = size_of::<S::Unit>();
        let has_whole_bytes = S::CELL_BITS == cell_size * u8::BITS as usize;
        if !has_whole_bytes || self.value(start) == S::get(source, start) {
            return None;
        }
        let (cells, tracker) = self.parts_mut();
        let bytes = words::copy_differing(source.get(start..)?, cells.get_mut(start..)?);
        tracker.mark_written(start..start + bytes.div_ceil(cell_size));
        Some(bytes / cell_size)
    }
}

impl<M: Module, T: Tracking> Frame<M, T> {
    /// Copies [wire bytes](crate::graphic::PixelFormat) to `area`, row by row. It is the fast way to
    /// get a sprite or a tile into a frame.
    ///
    /// It takes the same bytes as the display's [`write_raw`](crate::graphic::Display::write_raw), and
    /// also leaves out what is off the screen. For grey glass, first give the frame the display's
    /// [orientation](Self::set_orientation). If an SSD1332 has another colour order than its module's,
    /// a frame learns that at its first flush, and until then it takes bytes in the module's own order.
    ///
    /// # Errors
    ///
    /// Returns [`Error::WrongLength`] if the bytes do not fill `area` exactly, or on grey glass
    /// [`Error::Misaligned`]. Nothing has changed then.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// use ssd1331::{Adafruit684, Frame};
    ///
    /// // A red and a blue pixel. The preview program makes such bytes from an image file.
    /// const SPRITE: [u8; 4] = [0xF8, 0x00, 0x00, 0x1F];
    ///
    /// fn put_sprite(frame: &mut Frame<Adafruit684>, at: Point) {
    ///     let area = Rectangle::new(at, Size::new(2, 1));
    ///     frame.write_raw(&area, &SPRITE).expect("the sprite has two pixels");
    /// }
    /// ```
    pub fn write_raw(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error<Infallible>> {
        let cells = self.layout.raw_cells(area, bytes.len())?;
        self.take_wire_order();
        write_cells(self, &cells, bytes);
        Ok(())
    }
}

impl<M: Module, const ROWS: usize, T: BandMemory<M, ROWS>> Band<M, ROWS, T> {
    /// Copies [wire bytes](crate::graphic::PixelFormat) to `area`, row by row. It is the fast way to
    /// get a sprite or a tile into a band.
    ///
    /// It takes the same bytes as the display's [`write_raw`](crate::graphic::Display::write_raw).
    /// What is outside the band is left out, and costs no time. Call it in the closure of `draw_banded`,
    /// as you would draw.
    ///
    /// # Errors
    ///
    /// Returns [`Error::WrongLength`] if the bytes do not fill `area` exactly, or on grey glass
    /// [`Error::Misaligned`]. Nothing has changed then.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// use ssd1331::{Adafruit684, DiffedBand, Display, Error, Wires};
    ///
    /// fn show_icon<W: Wires>(
    ///     display: &mut Display<Adafruit684, W>,
    ///     band: &mut DiffedBand<Adafruit684, 8>,
    ///     icon: &[u8; 16 * 16 * 2],
    /// ) -> Result<(), Error<W::Error>> {
    ///     let area = Rectangle::new(Point::new(40, 24), Size::new(16, 16));
    ///     display.draw_banded(band, |band| {
    ///         band.write_raw(&area, icon).expect("the icon fills the area");
    ///         Ok(())
    ///     })
    /// }
    /// ```
    pub fn write_raw(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error<Infallible>> {
        let cells = self.layout().raw_cells(area, bytes.len())?;
        write_cells(self, &cells, bytes);
        Ok(())
    }
}

/// Copies the part of `bytes` that the picture holds. They fill `area`, which counts cells.
fn write_cells<M: Module>(
    picture: &mut impl Picture<M, Storage = WireBytes>,
    area: &Rectangle,
    bytes: &[u8],
) -> Option<()> {
    let rows = picture.rows();
    let mut window = rows.clip(area)?;
    let ((left, above), stride) = (window.hidden_before(area), area.size.width as usize);
    let mut first = above as usize * stride + left as usize;
    window.y -= rows.y;
    let mut canvas = Canvas::new(picture);
    for cells in window.index_ranges(rows.width) {
        // Bytes from `include_bytes!` need not be aligned as cells are.
        let row = bytes.get(first * size_of::<Cell<M>>()..)?;
        let mut row = row.chunks_exact(size_of::<Cell<M>>());
        canvas.copy(cells, |_| {
            bytemuck::try_pod_read_unaligned(row.next()?).ok()
        });
        first += stride;
    }
    Some(())
}
