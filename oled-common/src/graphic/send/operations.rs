//! The operations that take a single transfer.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::module::{Cell, Color, Module};
use crate::graphic::chip::opcode::data;
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::window::Window;

/// Where pixels go.
#[derive(Clone, Copy, Debug)]
pub enum Destination {
    /// They carry on from the last ones.
    Pointer,
    Window {
        window: Window,
        stays_in_row: bool,
    },
}

/// Pixels that are already wire bytes.
#[derive(Debug)]
pub struct Pixels<'a> {
    destination: Option<Destination>,
    bytes: &'a [u8],
    rows: Slices,
}

impl<'a> Pixels<'a> {
    #[inline(always)]
    pub fn new(destination: Destination, bytes: &'a [u8]) -> Self {
        Self {
            destination: Some(destination),
            bytes,
            rows: Slices::once(bytes.len()),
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
        state.prepare_drawing()?;
        state.prepare_pixels(&window);
        state.forget_pointer();
        let (left, above) = window.hidden_before(&cells);
        let source = Window {
            x: left as usize,
            y: above as usize,
            ..window
        };
        Ok(Some(Self {
            destination: Some(Destination::Window {
                window,
                stays_in_row: false,
            }),
            bytes,
            rows: Slices::of(&source, cells.size.width as usize, Layout::<M>::CELL_SIZE),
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
    let bytes =
        (u64::from(size.width) * u64::from(height)).saturating_mul(Layout::<M>::CELL_SIZE as u64);
    match usize::try_from(bytes).unwrap_or(usize::MAX) {
        expected if expected != len => Err(Error::WrongLength {
            expected,
            actual: len,
        }),
        _ => Ok(Rectangle::new(Point::new(x / per_cell as i32, y), size)),
    }
}

impl<M: Module> Operation<M> for Pixels<'_> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        match &self.destination {
            None => return false,
            Some(Destination::Pointer) => {}
            Some(Destination::Window {
                window,
                stays_in_row,
            }) => state.open(window, *stays_in_row, transfer),
        }
        self.destination = None;
        transfer.payload(Dc::Data, self.rows);
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// One colour over a window, by the engine or by the bus, whichever is faster.
pub struct Fill<M: Module> {
    pub window: Option<Window>,
    pub cell: Cell<M>,
}

impl<M: Module> Fill<M> {
    /// The first fill of a call.
    pub fn new(state: &mut State<M>, window: Window, color: Color<M>) -> Self {
        state.prepare_pixels(&window);
        state.forget_pointer();
        Self {
            window: Some(window),
            cell: state.layout().pack(color),
        }
    }
}

impl<M: Module> Operation<M> for Fill<M> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some(window) = self.window.take() else {
            return false;
        };
        if state.engine_pays(window.area()) {
            state.engine_fill(window, self.cell, transfer);
        } else {
            state.open(&window, false, transfer);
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
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some((opcode, level)) = self.head.take() else {
            return false;
        };
        if let Some(opcode) = opcode {
            transfer.command(opcode, &[]);
        }
        transfer.payload(level, Slices::once(self.bytes.len()));
        state.forget_pointer();
        true
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

/// Points the chip at an area that is about to be read.
#[derive(Debug)]
pub struct OpenForReading(Option<Window>);

impl OpenForReading {
    /// `None` if the area is empty.
    pub fn new<M: Module, E>(
        state: &mut State<M>,
        area: &Rectangle,
        len: usize,
    ) -> Result<Option<Self>, Error<E>> {
        let cells = raw_cells(state.layout(), area, len)?;
        match state.layout().cells().clip(&cells) {
            _ if len == 0 => Ok(None),
            Some(window) if window.rectangle() == cells => {
                state.prepare_ram()?;
                Ok(Some(Self(Some(window))))
            }
            _ => Err(Error::OffScreen),
        }
    }
}

impl<M: Module> Operation<M> for OpenForReading {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some(window) = self.0.take() else {
            return false;
        };
        state.open_ram(state.ram_area(window), data::READ_RAM, transfer);
        true
    }
}
