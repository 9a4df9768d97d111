//! Our drivers, in each mode and on any module.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use embedded_hal::delay::DelayNs;
use oled_common::graphic::{
    Band, BandMemory, Builder, Diffed, Display, Frame, Module, Palette, PaletteFrame, PixelFormat,
    Storage, Tracking, WholePixels, Wires, bus,
    bus::{Bus, Dc, Limited},
};
use rp2040_hal::Timer;

use crate::{
    board::{Board, Reset},
    plan::{Ink, Screen, Workload, screens},
    probe,
    rig::{Picture, measure, must},
};

const BAND_ROWS: usize = 8;
/// About what a write takes on Linux.
const COSTLY_WRITE_US: u32 = 60;

/// A module that can show the workloads.
pub trait Panel: Module<Format: PixelFormat<Color: Ink>> {}

impl<M: Module<Format: PixelFormat<Color: Ink>>> Panel for M {}

fn start<M: Module>(module: M, board: Board) -> Display<M, impl Wires> {
    start_on(
        module,
        bus::Spi::new(board.spi, board.dc),
        board.reset,
        board.timer,
    )
}

fn start_on<M: Module, B: Bus>(
    module: M,
    bus: B,
    reset: Reset,
    timer: Timer,
) -> Display<M, impl Wires> {
    let display = must(Builder::new(module, bus).reset_pin(reset).init(timer));
    let wiring = size_of::<B>() + size_of::<Reset>() + size_of::<Timer>();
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
pub fn banded<W: Workload, M: Panel>(
    module: M,
    board: Board,
    band: &mut Band<M, BAND_ROWS, impl BandMemory<M, BAND_ROWS>>,
) -> ! {
    let mut display = start(module, board);
    let screen = display.size();
    measure::<W>(|picture| {
        must(display.draw_banded(band, |band| picture.draw_part(screen, band)));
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

#[inline(never)]
pub fn palette<M: Module<Format = Rgb565>>(module: M, board: Board) -> !
where
    Palette<Gray4>: Storage<M, Color = Gray4>,
{
    let mut display = start(module, board);
    let mut frame = PaletteFrame::<M, Gray4, Diffed>::new();
    for (index, color) in (0..).zip(screens::PALETTE) {
        frame.set_palette(Gray4::new(index), color);
    }
    measure::<Screen>(|picture| {
        draw_indices(picture, &mut frame);
        must(display.flush(&mut frame));
    })
}

/// As [`Picture::draw`], in the indices of the screens' palette.
#[inline(never)]
fn draw_indices(picture: Picture<Screen>, target: &mut impl DrawTarget<Color = Gray4>) {
    must(match picture {
        Picture::Black => target.clear(Gray4::BLACK),
        Picture::Step(screen, step) => screens::draw(screen, step, target),
    });
    probe::drawn();
}

/// Waits before each write, as a system call would.
struct Slow<B>(B, Timer);

impl<B: Bus> Bus for Slow<B> {
    type Error = B::Error;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        self.1.delay_us(COSTLY_WRITE_US);
        self.0.write(dc, bytes)
    }
}

#[inline(never)]
pub fn costly_writes<W: Workload>(module: impl Panel, board: Board) -> ! {
    let bus = Limited::spidev(Slow(bus::Spi::new(board.spi, board.dc), board.timer));
    let mut display = start_on(module, bus, board.reset, board.timer);
    let mut frame = Frame::<_, Diffed>::new();
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        must(display.flush(&mut frame));
    })
}
