//! The operation that draws and sends each band of the screen in turn.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::state::State;
use super::transfer::{Slices, Transfer};
use super::{Operation, flush};
use crate::bus::Dc;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::frame::band::Band;
use crate::graphic::frame::changes::Changes;
use crate::graphic::frame::diffed_band::{BandMemory, MarkedBand, Tiles};
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::planner::Planner;
use crate::graphic::pixel::window::Window;

pub struct Bands<'a, M: Module, const ROWS: usize, T, F> {
    band: &'a mut Band<M, ROWS>,
    tiles: Option<&'a mut Tiles<M, ROWS>>,
    draw: F,
    /// The rows below the band.
    rest: Window,
    planner: Planner,
    /// How many tiles have been compared.
    tile: usize,
    /// Whether the checksums say nothing of the glass.
    is_unknown: bool,
    kind: PhantomData<fn(&T)>,
}

impl<'a, M: Module, const ROWS: usize, T: BandMemory<M, ROWS>, F> Bands<'a, M, ROWS, T, F>
where
    F: FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
{
    pub fn new<E>(
        state: &mut State<M>,
        band: &'a mut Band<M, ROWS, T>,
        draw: F,
    ) -> Result<Self, Error<E>> {
        if Band::<M, ROWS>::capacity(state.layout()) == 0 {
            return Err(Error::BandTooSmall);
        }
        state.prepare_screen()?;
        if !T::HAS_TILES {
            state.generation.advance();
        }
        let (band, tiles) = T::parts(band);
        let (rest, planner) = (state.layout().cells(), Planner::new::<M>(&state.setup));
        Ok(Self {
            band,
            tiles,
            draw,
            rest,
            planner,
            tile: 0,
            is_unknown: false,
            kind: PhantomData,
        })
    }

    /// Moves the band down and draws it. `None` below the screen.
    fn draw_next(&mut self, state: &State<M>) -> Option<Window> {
        let height = Band::<M, ROWS>::capacity(state.layout()).min(self.rest.height);
        let rows = state
            .take_writable(&mut Window {
                height,
                ..self.rest
            })
            .height;
        let window = Some(self.rest.take_rows(rows)).filter(|_| rows > 0)?;
        self.band.move_to(window, state.layout());
        let Ok(()) = (self.draw)(self.band);
        Some(window)
    }

    fn next_whole(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> Option<()> {
        let window = self.draw_next(state)?;
        state.open(&window, transfer);
        transfer.payload(
            Dc::Data,
            Slices::once(window.area() * Layout::<M>::CELL_SIZE),
        );
        Some(())
    }

    fn next_changed(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> Option<()> {
        loop {
            let tiles = self.tiles.as_mut()?;
            if self.rest.y == 0 {
                // Only now, since the pending commands may be the ones to find the glass unknown.
                self.is_unknown = state.adopt(&mut tiles.generation);
            } else {
                let mut changes = MarkedBand {
                    band: self.band,
                    tiles,
                };
                let Window { width, height, .. } = changes.extent();
                let top = self.rest.y - height;
                if let Some((window, fill)) =
                    flush::next_window(&mut self.planner, &mut changes, top, state, transfer)
                {
                    match fill {
                        Some(cell) => state.engine_fill(
                            Window {
                                y: window.y + top,
                                ..window
                            },
                            cell,
                            transfer,
                        ),
                        None => transfer
                            .payload(Dc::Data, Slices::of(&window, width, Layout::<M>::CELL_SIZE)),
                    }
                    return Some(());
                }
            }
            self.draw_next(state)?;
            self.tiles
                .as_mut()?
                .compare(self.band, &mut self.tile, self.is_unknown);
            self.planner = Planner::new::<M>(&state.setup);
        }
    }
}

impl<M: Module, const ROWS: usize, T: BandMemory<M, ROWS>, F> Operation<M>
    for Bands<'_, M, ROWS, T, F>
where
    F: FnMut(&mut Band<M, ROWS>) -> Result<(), Infallible>,
{
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        if T::HAS_TILES {
            self.next_changed(state, transfer)
        } else {
            self.next_whole(state, transfer)
        }
        .is_some()
    }

    fn bytes(&self) -> &[u8] {
        bytemuck::must_cast_slice(self.band.cells())
    }
}
