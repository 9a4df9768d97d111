//! The drivers that ours is measured against, each set up as its own documentation shows.

use core::{convert::Infallible, hint::black_box};

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal::{
    delay::DelayNs,
    spi::{ErrorType, Operation, SpiDevice},
};
use embedded_hal_02::{blocking::delay::DelayMs, digital::v2::OutputPin as OldPin};
use oled_bench_scenes::Workload;

use crate::{
    Board, Hal,
    rig::{measure, must},
};

const SCREEN: Size = Size::new(96, 64);

/// Draws without any driver, to show what `embedded-graphics` itself costs.
#[inline(never)]
pub fn null<W: Workload>(mut board: Board<impl Hal>) -> ! {
    // A driver's flash is measured against this program. These lines link the HAL's write, its
    // delay and the code that zeroes a buffer, so that no driver is charged for them.
    must(board.spi.write(black_box(&[])));
    black_box(&mut [0_u8; 512]);
    board.timer.delay_ns(black_box(0));
    measure::<W>(|picture| picture.draw(&mut Null))
}

/// `mipidsi` has no SSD1331 model. Its ST7735s takes the same two bytes a pixel.
#[inline(never)]
pub fn mipidsi<W: Workload>(mut board: Board<impl Hal>) -> ! {
    use mipidsi::{Builder, interface::SpiInterface, models::ST7735s};

    let mut buffer = [0; 512];
    let interface = SpiInterface::new(board.spi, board.dc, &mut buffer);
    let builder = Builder::new(ST7735s, interface)
        .display_size(SCREEN.width as u16, SCREEN.height as u16)
        .reset_pin(board.reset);
    let mut display = must(builder.init(&mut board.timer));
    measure::<W>(|picture| picture.draw(&mut display))
}

#[cfg(not(feature = "ssd1351-buffered"))]
#[inline(never)]
pub fn ssd1351<W: Workload>(mut board: Board<impl Hal>) -> ! {
    use display_interface_spi::SPIInterface;
    use ssd1351::{builder::Builder, mode::GraphicsMode};

    let interface = SPIInterface::new(board.spi, board.dc);
    let mut display: GraphicsMode<_> = Builder::new().connect_interface(interface).into();
    must(display.reset(&mut board.reset, &mut board.timer));
    must(display.init());
    measure::<W>(|picture| picture.draw(&mut display))
}

#[inline(never)]
pub fn ssd1331<W: Workload>(
    mut board: Board<
        impl Hal<Dc: OldPin<Error = Infallible>, Reset: OldPin<Error = Infallible>, Timer: DelayMs<u8>>,
    >,
) -> ! {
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
pub fn ssd1331_async<W: Workload>(board: Board<impl Hal>) -> ! {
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

/// Implements the async or embedded-hal 0.2 traits that a peer needs, by forwarding each call.
struct Adapter<T>(T);

impl<S: SpiDevice> ErrorType for Adapter<S> {
    type Error = S::Error;
}

impl<S: SpiDevice> embedded_hal_async::spi::SpiDevice for Adapter<S> {
    async fn transaction(&mut self, steps: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.0.transaction(steps)
    }
}

impl<T: DelayNs> embedded_hal_async::delay::DelayNs for Adapter<T> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl<S: SpiDevice> embedded_hal_02::blocking::spi::Write<u8> for Adapter<S> {
    type Error = S::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(bytes)
    }
}

type OldSsd1331<S, Dc> = Adapter<peer_ssd1331::Ssd1331<Adapter<S>, Dc>>;

impl<S, Dc> OriginDimensions for OldSsd1331<S, Dc> {
    fn size(&self) -> Size {
        SCREEN
    }
}

/// The `ssd1331` crate implements `DrawTarget` only for an older `embedded-graphics`.
impl<S: SpiDevice, Dc: OldPin> DrawTarget for OldSsd1331<S, Dc> {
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
