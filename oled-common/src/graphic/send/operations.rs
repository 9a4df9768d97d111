//! The operations that take a single transfer.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::{Cell, Color, Module};
use crate::graphic::chip::opcode::data;
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::window::Window;

/// Pixels that are already wire bytes.
#[derive(Debug)]
pub struct Pixels<'a> {
    /// What is left to write.
    window: Window,
    /// Where in `bytes` that starts, in cells, and the cells of one of their rows.
    start: usize,
    stride: usize,
    bytes: &'a [u8],
}

impl<'a> Pixels<'a> {
    /// `bytes` fill `window`.
    #[inline]
    pub fn new(window: Window, bytes: &'a [u8]) -> Self {
        Self {
            window,
            start: 0,
            stride: window.width,
            bytes,
        }
    }

    /// The visible part of `bytes`, which fill `area`.
    pub fn clipped<M: Module, E>(
        state: &mut State<M>,
        area: &Rectangle,
        bytes: &'a [u8],
    ) -> Result<Option<Self>, Error<E>> {
        let cells = raw_cells(state.layout(), area, bytes.len())?;
        let Some(window) = state.layout().cells().clip(&cells) else {
            return Ok(None);
        };
        state.prepare_window(&window)?;
        let (left, above) = window.hidden_before(&cells);
        let stride = cells.size.width as usize;
        let start = above as usize * stride + left as usize;
        Ok(Some(Self {
            window,
            start,
            stride,
            bytes,
        }))
    }
}

/// `area` in cells, if it is made of whole ones and they take `len` bytes.
fn raw_cells<M: Module, E>(
    layout: Layout<M>,
    area: &Rectangle,
    len: usize,
) -> Result<Rectangle, Error<E>> {
    let Rectangle {
        top_left: Point { x, y },
        size: Size { width, height },
    } = *area;
    let (x, y, width, height) = if layout.driver_transposes() {
        (y, x, height, width)
    } else {
        (x, y, width, height)
    };
    let per_cell = Layout::<M>::PIXELS_PER_CELL;
    if x % per_cell as i32 != 0 || width % per_cell as u32 != 0 {
        return Err(Error::Misaligned);
    }
    let size = Size::new(width / per_cell as u32, height);
    check_length(size, Layout::<M>::CELL_SIZE, len)?;
    Ok(Rectangle::new(Point::new(x / per_cell as i32, y), size))
}

/// Whether `actual` bytes fill `size`, at so many `bytes_each`.
#[inline]
pub fn check_length<E>(size: Size, bytes_each: usize, actual: usize) -> Result<(), Error<E>> {
    let bytes = (u64::from(size.width) * u64::from(size.height)).saturating_mul(bytes_each as u64);
    match usize::try_from(bytes).unwrap_or(usize::MAX) {
        expected if expected != actual => Err(Error::WrongLength { expected, actual }),
        _ => Ok(()),
    }
}

impl<M: Module> Operation<M> for Pixels<'_> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if self.window.height == 0 {
            return false;
        }
        let window = state.take_writable(&mut self.window);
        state.open(&window, transfer);
        let source = Window {
            x: self.start,
            y: 0,
            ..window
        };
        transfer.payload(
            Dc::Data,
            Slices::of(&source, self.stride, Layout::<M>::CELL_SIZE),
        );
        self.start += window.height * self.stride;
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// Some of the pixels of a window, which is opened before the first of them.
#[derive(Debug)]
pub struct Stream<'a> {
    pub opens: Option<Window>,
    pub bytes: &'a [u8],
    pub is_sent: bool,
}

impl<M: Module> Operation<M> for Stream<'_> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if core::mem::replace(&mut self.is_sent, true) {
            return false;
        }
        if let Some(window) = &self.opens {
            state.open(window, transfer);
        }
        transfer.payload(Dc::Data, Slices::once(self.bytes.len()));
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// One colour over a window, by the engine or by the bus, whichever is faster.
pub struct Fill<M: Module> {
    /// What is left to fill.
    pub window: Window,
    pub cell: Cell<M>,
}

impl<M: Module> Fill<M> {
    /// The first fill of a call.
    pub fn new(state: &mut State<M>, window: Window, color: Color<M>) -> Self {
        state.prepare_pixels(&window);
        Self {
            window,
            cell: state.layout().pack(color),
        }
    }
}

impl<M: Module> Operation<M> for Fill<M> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if self.window.height == 0 {
            return false;
        }
        let window = state.take_writable(&mut self.window);
        if state
            .setup
            .engine
            .pays::<M::Chip>(window.area(), Layout::<M>::CELL_SIZE)
        {
            state.engine_fill(window, self.cell, transfer);
        } else {
            state.open(&window, transfer);
            transfer.payload(
                Dc::Data,
                Slices::repeated(Layout::<M>::CELL_SIZE, window.area()),
            );
        }
        true
    }

    fn bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.cell)
    }
}

/// Bytes whose meaning the driver does not know.
#[derive(Debug)]
pub struct Raw<'a> {
    /// The opcode, if any, and the D/C level of `bytes`.
    pub head: Option<(Option<u8>, Dc)>,
    pub bytes: &'a [u8],
}

impl<M: Module> Operation<M> for Raw<'_> {
    fn next(&mut self, _: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some((opcode, level)) = self.head.take() else {
            return false;
        };
        if let Some(opcode) = opcode {
            transfer.command(opcode, &[]);
        }
        transfer.payload(level, Slices::once(self.bytes.len()));
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// What is left of an area that is being read.
#[derive(Debug)]
pub struct Reading(Window);

impl Reading {
    pub fn new<M: Module, E>(
        state: &mut State<M>,
        area: &Rectangle,
        len: usize,
    ) -> Result<Self, Error<E>> {
        let cells = raw_cells(state.layout(), area, len)?;
        match state.layout().cells().clip(&cells) {
            _ if len == 0 => Ok(Self(Window::sized(0, 0))),
            Some(window) if window.rectangle() == cells => {
                state.prepare_ram()?;
                Ok(Self(window))
            }
            _ => Err(Error::OffScreen),
        }
    }

    /// The operation that points the chip at the next part, and the head of `bytes` that it fills.
    pub fn next<'a, M: Module>(
        &mut self,
        state: &State<M>,
        bytes: &mut &'a mut [u8],
    ) -> Option<(OpenForReading, &'a mut [u8])> {
        let window = Some(state.take_writable(&mut self.0)).filter(|window| window.height > 0)?;
        let (head, rest) =
            core::mem::take(bytes).split_at_mut_checked(window.area() * Layout::<M>::CELL_SIZE)?;
        *bytes = rest;
        Some((OpenForReading(Some(window)), head))
    }
}

/// Points the chip at a window that is about to be read.
#[derive(Debug)]
pub struct OpenForReading(Option<Window>);

impl<M: Module> Operation<M> for OpenForReading {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some(window) = self.0.take() else {
            return false;
        };
        transfer.window(M::Chip::DIALECT, state.ram_area(&window), data::READ_RAM);
        true
    }
}
