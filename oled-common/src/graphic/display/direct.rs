//! Direct mode: the blocking display as a `DrawTarget`.

use embedded_graphics_core::prelude::{DrawTarget, Pixel, Point};
use embedded_graphics_core::primitives::Rectangle;
use heapless::Vec;

use super::Display;
use crate::Wires;
use crate::graphic::chip::module::{Cell, Color, Module};
use crate::graphic::error::Error;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::pixel::window::{Clipping, Window};
use crate::graphic::send::operations::{Pixels, Stream};

/// How many pixels `fill_contiguous` collects on the stack for one write.
const BATCH: usize = 80;
/// The longest run that `draw_iter` collects before it sends it.
const LONGEST_RUN: usize = 48;

/// Neighbouring pixels in one row or column, in the order in which they were drawn. A run is sent
/// in one window, which is much cheaper than a window for each pixel.
struct Run<M: Module> {
    cells: Vec<Cell<M>, LONGEST_RUN>,
    first: Point,
    last: Point,
}

impl<M: Module> Run<M> {
    /// Returns whether `point` is the next pixel along the run's line.
    fn leads_to(&self, point: Point) -> bool {
        let (step, extent) = (point - self.last, point - self.first);
        let is_neighbour = step.x.abs() + step.y.abs() == 1;
        let is_straight = extent.x == 0 || extent.y == 0;
        is_neighbour
            && is_straight
            && (extent.x + extent.y).unsigned_abs() as usize == self.cells.len()
    }

    /// Returns the run's window, and puts the cells in the order in which the chip fills that
    /// window.
    fn close(&mut self) -> Window {
        let extent = self.last - self.first;
        let is_backwards = extent.x + extent.y < 0;
        if is_backwards {
            self.cells.reverse();
        }
        let corner = if is_backwards { self.last } else { self.first };
        Window {
            x: corner.x as usize,
            y: corner.y as usize,
            width: extent.x.unsigned_abs() as usize + 1,
            height: extent.y.unsigned_abs() as usize + 1,
        }
    }
}

impl<M: Module, W: Wires> Display<M, W> {
    /// Sends `cells`, unless there are none. If `window` has not been opened yet, this opens it
    /// first and sets it to `None`.
    fn stream(
        &mut self,
        window: &mut Option<Window>,
        cells: &[Cell<M>],
    ) -> Result<(), Error<W::Error>> {
        if cells.is_empty() {
            return Ok(());
        }
        if let Some(window) = window {
            self.state.prepare_pixels(window)?;
        }
        self.run(Stream {
            opens: window.take(),
            bytes: bytemuck::must_cast_slice(cells),
            is_sent: false,
        })
    }

    /// Sends `run` and empties it.
    fn send_run(&mut self, run: &mut Run<M>) -> Result<(), Error<W::Error>> {
        if !run.cells.is_empty() {
            let window = run.close();
            self.state.prepare_pixels(&window)?;
            self.run(Pixels::new(window, bytemuck::must_cast_slice(&run.cells)))?;
            run.cells.clear();
        }
        Ok(())
    }

    // This function is not generic over the caller's iterator, so firmware contains only one copy
    // of it.
    #[inline(never)]
    fn extend_run(
        &mut self,
        run: &mut Run<M>,
        point: Point,
        color: Color<M>,
    ) -> Result<(), Error<W::Error>> {
        let layout = self.state.layout();
        if layout.cells().locate(point).is_none() {
            return Ok(());
        }
        if run.cells.is_full() || !run.leads_to(point) {
            self.send_run(run)?;
            run.first = point;
        }
        run.last = point;
        let _ = run.cells.push(layout.pack(color));
        Ok(())
    }
}

impl<M: Module<Format: WholePixels>, W: Wires> DrawTarget for Display<M, W> {
    type Color = Color<M>;
    type Error = Error<W::Error>;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<Color<M>>>,
    {
        let mut run = Run {
            cells: Vec::new(),
            first: Point::zero(),
            last: Point::zero(),
        };
        for Pixel(point, color) in pixels {
            self.extend_run(&mut run, point, color)?;
        }
        self.send_run(&mut run)
    }

    // This is never inlined, so that the batch does not enlarge the stack frame of a caller that
    // also draws in other ways.
    #[inline(never)]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Color<M>>,
    {
        let layout = self.state.layout();
        let Some(mut clipping) = Clipping::new(&layout.cells(), area) else {
            return Ok(());
        };
        let mut colors = colors.into_iter();
        let mut batch: [Cell<M>; BATCH] = bytemuck::zeroed();
        let mut unopened = None;
        let (mut rows, mut left_in_row, mut len) = (0, 0, 0);
        'colors: loop {
            if len == BATCH || (rows, left_in_row) == (0, 0) {
                self.stream(&mut unopened, batch.get(..len).unwrap_or_default())?;
                len = 0;
            }
            if left_in_row == 0 {
                if rows == 0 {
                    let part = self.state.map.take_unsplit(&mut clipping.window);
                    (rows, unopened) = (part.height, Some(part));
                }
                if rows == 0 || clipping.start_row(&mut colors).is_none() {
                    break;
                }
                (rows, left_in_row) = (rows - 1, clipping.window.width);
            }
            let piece = left_in_row.min(BATCH - len);
            for cell in batch.get_mut(len..len + piece).unwrap_or_default() {
                let Some(color) = colors.next() else {
                    break 'colors;
                };
                *cell = layout.pack(color);
                len += 1;
            }
            left_in_row -= piece;
        }
        self.stream(&mut unopened, batch.get(..len).unwrap_or_default())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Color<M>) -> Result<(), Self::Error> {
        self.fill_area(area, color)
    }
}
