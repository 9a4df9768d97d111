//! Our drivers, in each mode and on any module.
//!
//! The functions are never inlined, so that one mode's frame does not take stack in another.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use oled_bench_scenes::{Ink, PALETTE, Screen, Workload, screens};
use oled_common::graphic::{
    Band, BandMemory, Builder, Diffed, Display, Frame, Module, Palette, PaletteFrame, PixelFormat,
    Storage, Tracking, WholePixels, Wires, bus,
    bus::{Bus, Dc, Limited},
};

use crate::{
    Board, Hal, probe,
    rig::{Picture, measure, must},
};

pub const BAND_ROWS: usize = 8;
/// About how long the system calls for one write take on Linux.
const COSTLY_WRITE_US: u32 = 60;

/// A module that can show the workloads.
pub trait Panel: Module<Format: PixelFormat<Color: Ink>> {}

impl<M: Module<Format: PixelFormat<Color: Ink>>> Panel for M {}

/// Initializes `module` on the blocking SPI bus of `board`.
pub fn start<M: Module>(module: M, board: Board<impl Hal>) -> Display<M, impl Wires> {
    start_on(
        module,
        bus::Spi::new(board.spi, board.dc),
        board.reset,
        board.timer,
    )
}

fn start_on<M: Module, B: Bus, R: OutputPin, T: DelayNs>(
    module: M,
    bus: B,
    reset: R,
    timer: T,
) -> Display<M, impl Wires> {
    let display = must(Builder::new(module, bus).reset_pin(reset).init(timer));
    let wiring = size_of::<B>() + size_of::<R>() + size_of::<T>();
    probe::display_bytes(size_of_val(&display) - wiring);
    display
}

#[inline(never)]
pub fn direct<W: Workload>(module: impl Panel<Format: WholePixels>, board: Board<impl Hal>) -> ! {
    let mut display = start(module, board);
    measure::<W>(|picture| picture.draw(&mut display))
}

/// Measures the buffered or the diffed mode, depending on `T`.
#[inline(never)]
pub fn framed<W: Workload, T: Tracking>(module: impl Panel, board: Board<impl Hal>) -> ! {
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
    board: Board<impl Hal>,
    band: &mut Band<M, BAND_ROWS, impl BandMemory<M, BAND_ROWS>>,
) -> ! {
    let mut display = start(module, board);
    let screen = display.size();
    measure::<W>(|picture| {
        must(display.draw_banded(band, |band| picture.draw_part(screen, band)));
    })
}

#[inline(never)]
pub fn raw<W: Workload, M: Panel>(module: M, board: Board<impl Hal>) -> ! {
    let mut display = start(module, board);
    let mut frame = Frame::<M>::new();
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        must(display.write_raw(&frame.bounding_box(), frame.as_bytes()));
    })
}

#[inline(never)]
pub fn palette<M: Module<Format = Rgb565>>(module: M, board: Board<impl Hal>) -> !
where
    Palette<Gray4>: Storage<M, Color = Gray4>,
{
    let mut display = start(module, board);
    let mut frame = PaletteFrame::<M, Gray4, Diffed>::new();
    for (index, color) in (0..).zip(PALETTE) {
        frame.set_palette(Gray4::new(index), color);
    }
    measure::<Screen>(|picture| {
        draw_indices(picture, &mut frame);
        must(display.flush(&mut frame));
    })
}

/// Does what [`Picture::draw`] does, but draws palette indices instead of colours.
#[inline(never)]
fn draw_indices(picture: Picture<Screen>, target: &mut impl DrawTarget<Color = Gray4>) {
    must(match picture {
        Picture::Black => target.clear(Gray4::BLACK),
        Picture::Step(screen, step) => screens::draw::<false, _>(screen, step, target),
    });
    probe::drawn();
}

/// A bus that waits before each write, as a system call would.
struct Slow<B, T>(B, T);

impl<B: Bus, T: DelayNs> Bus for Slow<B, T> {
    type Error = B::Error;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        self.1.delay_us(COSTLY_WRITE_US);
        self.0.write(dc, bytes)
    }
}

#[inline(never)]
pub fn costly_writes<W: Workload>(module: impl Panel, board: Board<impl Hal>) -> ! {
    let bus = Limited::spidev(Slow(
        bus::Spi::new(board.spi, board.dc),
        board.timer.clone(),
    ));
    let mut display = start_on(module, bus, board.reset, board.timer);
    let mut frame = Frame::<_, Diffed>::new();
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        must(display.flush(&mut frame));
    })
}
