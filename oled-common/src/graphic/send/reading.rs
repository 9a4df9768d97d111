//! Points the chip at the parts of an area that is being read.

use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::opcode::data;
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::window::Window;

/// The cells that have yet to be read. They take two windows if the screen wraps round in RAM there.
#[derive(Debug)]
pub struct Reading(Window);

impl Reading {
    /// Checks that `area` is on the screen and takes `len` bytes.
    pub fn new<M: Module, E>(
        state: &mut State<M>,
        area: &Rectangle,
        len: usize,
    ) -> Result<Self, Error<E>> {
        let cells = state.layout().raw_cells(area, len)?;
        match state.layout().cells().clip(&cells) {
            _ if len == 0 => Ok(Self(Window::sized(0, 0))),
            Some(window) if window.rectangle() == cells => {
                state.prepare_ram()?;
                Ok(Self(window))
            }
            _ => Err(Error::OffScreen),
        }
    }

    /// Returns the operation that points the chip at the next window, and splits off the start of `bytes`
    /// that this window will fill.
    pub fn next<'a, M: Module>(
        &mut self,
        state: &State<M>,
        bytes: &mut &'a mut [u8],
    ) -> Option<(OpenForReading, &'a mut [u8])> {
        let window =
            Some(state.map.take_unsplit(&mut self.0)).filter(|window| window.height > 0)?;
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
        transfer.window(M::Chip::DIALECT, state.map.area(&window), data::READ_RAM);
        true
    }
}
