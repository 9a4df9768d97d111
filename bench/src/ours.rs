//! Our drivers, in each mode and on any module.

use embedded_graphics::prelude::*;
use oled_common::graphic::{
    Band, Builder, Display, Frame, Module, PixelFormat, Tracking, WholePixels, Wires, bus,
};
use rp2040_hal::Timer;

use crate::{
    board::{Board, Dc, Reset, Spi},
    plan::{Ink, Workload},
    probe,
    rig::{measure, must},
};

const BAND_ROWS: usize = 8;

/// A module that can show the workloads.
pub trait Panel: Module<Format: PixelFormat<Color: Ink>> {}

impl<M: Module<Format: PixelFormat<Color: Ink>>> Panel for M {}

fn start<M: Module>(module: M, board: Board) -> Display<M, impl Wires> {
    let builder = Builder::new(module, bus::Spi::new(board.spi, board.dc));
    let display = must(builder.reset_pin(board.reset).init(board.timer));
    let wiring = size_of::<bus::Spi<Spi, Dc>>() + size_of::<Reset>() + size_of::<Timer>();
    probe::display_bytes(size_of_val(&display) - wiring);
    display
}

#[inline(never)]
pub fn direct<W: Workload>(module: impl Panel<Format: WholePixels>, board: Board) -> ! {
    let mut display = start(module, board);
    measure::<W>(|picture| picture.draw(&mut display))
}

/// The buffered or the diffed mode.
#[inline(never)]
pub fn framed<W: Workload, T: Tracking>(module: impl Panel, board: Board) -> ! {
    let mut display = start(module, board);
    let mut frame = Frame::<_, T>::new();
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        must(display.flush(&mut frame));
    })
}

#[inline(never)]
pub fn banded<W: Workload>(module: impl Panel, board: Board) -> ! {
    let mut display = start(module, board);
    let mut band = Band::<_, BAND_ROWS>::new();
    let screen = display.size();
    measure::<W>(|picture| {
        must(display.draw_banded(&mut band, |band| picture.draw_part(screen, band)));
    })
}

#[inline(never)]
pub fn raw<W: Workload, M: Panel>(module: M, board: Board) -> ! {
    let mut display = start(module, board);
    let mut frame = Frame::<M>::new();
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        must(display.write_raw(&frame.bounding_box(), frame.as_bytes()));
    })
}
