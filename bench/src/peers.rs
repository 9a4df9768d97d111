//! The drivers that ours is measured against, each set up as its own documentation shows.

use core::{convert::Infallible, hint::black_box};

use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal::{
    delay::DelayNs,
    spi::{ErrorType, Operation, SpiDevice},
};

use crate::{
    board::{Board, Dc, Spi},
    plan::Workload,
    rig::{measure, must},
};

const SCREEN: Size = Size::new(96, 64);

/// No driver at all: what `embedded-graphics` itself costs.
#[inline(never)]
pub fn null<W: Workload>(mut board: Board) -> ! {
    // Links what belongs to no driver's flash: the HAL's write and delay, and zeroing a buffer.
    must(board.spi.write(black_box(&[])));
    black_box(&mut [0_u8; 512]);
    board.timer.delay_ns(black_box(0));
    measure::<W>(|picture| picture.draw(&mut Null))
}

/// `mipidsi` has no SSD1331 model. Its ST7735s takes the same two bytes a pixel.
#[inline(never)]
pub fn mipidsi<W: Workload>(mut board: Board) -> ! {
    use mipidsi::{Builder, interface::SpiInterface, models::ST7735s};

    let mut buffer = [0; 512];
    let interface = SpiInterface::new(board.spi, board.dc, &mut buffer);
    let builder = Builder::new(ST7735s, interface)
        .display_size(SCREEN.width as u16, SCREEN.height as u16)
        .reset_pin(board.reset);
    let mut display = must(builder.init(&mut board.timer));
    measure::<W>(|picture| picture.draw(&mut display))
}

#[inline(never)]
pub fn ssd1351<W: Workload>(mut board: Board) -> ! {
    use ssd1351::{builder::Builder, mode::GraphicsMode};

    let interface = SPIInterface::new(board.spi, board.dc);
    let mut display: GraphicsMode<_> = Builder::new().connect_interface(interface).into();
    must(display.reset(&mut board.reset, &mut board.timer));
    must(display.init());
    measure::<W>(|picture| picture.draw(&mut display))
}

#[inline(never)]
pub fn ssd1331<W: Workload>(mut board: Board) -> ! {
    use peer_ssd1331::{DisplayRotation, Ssd1331};

    let spi = Adapter(board.spi);
    let mut display = Adapter(Ssd1331::new(spi, board.dc, DisplayRotation::Rotate0));
    must(display.0.reset(&mut board.reset, &mut board.timer));
    must(display.0.init());
    measure::<W>(|picture| {
        picture.draw(&mut display);
        must(display.0.flush());
    })
}

#[inline(never)]
pub fn ssd1331_async<W: Workload>(board: Board) -> ! {
    use ssd1331_async::{Config, Framebuffer, Ssd1331, WritePixels};

    let mut display = must(block_on(Ssd1331::new(
        Config::default(),
        board.reset,
        board.dc,
        Adapter(board.spi),
        &mut Adapter(board.timer),
    )));
    let mut bytes = [0; (SCREEN.width * SCREEN.height * 2) as usize];
    let mut frame = Framebuffer::<Rgb565>::new(&mut bytes, SCREEN);
    measure::<W>(|picture| {
        picture.draw(&mut frame);
        block_on(display.flush(&frame, Point::zero()));
    })
}

/// A target that only consumes its input.
struct Null;

impl OriginDimensions for Null {
    fn size(&self) -> Size {
        SCREEN
    }
}

impl DrawTarget for Null {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb565>>,
    {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Rgb565>,
    {
        let count = area.size.width * area.size.height;
        for color in colors.into_iter().take(count as usize) {
            black_box(color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}

/// Gives a value the async or older traits that a peer needs, and adds no work.
struct Adapter<T>(T);

impl ErrorType for Adapter<Spi> {
    type Error = <Spi as ErrorType>::Error;
}

impl embedded_hal_async::spi::SpiDevice for Adapter<Spi> {
    async fn transaction(&mut self, steps: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.0.transaction(steps)
    }
}

impl<T: DelayNs> embedded_hal_async::delay::DelayNs for Adapter<T> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_02::blocking::spi::Write<u8> for Adapter<Spi> {
    type Error = <Spi as ErrorType>::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(bytes)
    }
}

type OldSsd1331 = Adapter<peer_ssd1331::Ssd1331<Adapter<Spi>, Dc>>;

impl OriginDimensions for OldSsd1331 {
    fn size(&self) -> Size {
        SCREEN
    }
}

/// The crate's own implementation is for an older `embedded-graphics`.
impl DrawTarget for OldSsd1331 {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb565>>,
    {
        for Pixel(at, color) in pixels {
            if let Ok((x, y)) = at.try_into() {
                self.0.set_pixel(x, y, color.into_storage());
            }
        }
        Ok(())
    }
}
