//! The peers on 128x128 glass, each set up as its own documentation shows.

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use oled_bench_scenes::{FullScreen, full_size};
use ssd1351::{builder::Builder, mode::GraphicsMode};

use crate::{
    Board, Hal, probe,
    rig::{Sends, measure_full_size, must},
};

fn draw(screen: FullScreen, step: usize, target: &mut impl DrawTarget<Color = Rgb565>) {
    must(full_size::draw::<false, _>(
        screen,
        step,
        target,
        full_size::as_image,
    ));
    probe::drawn();
}

/// `mipidsi` has no SSD1351 model. Its ST7735s takes the same two bytes a pixel.
#[inline(never)]
pub fn mipidsi(mut board: Board<impl Hal>) -> ! {
    use mipidsi::{Builder, interface::SpiInterface, models::ST7735s};

    let mut buffer = [0; 512];
    let interface = SpiInterface::new(board.spi, board.dc, &mut buffer);
    let builder = Builder::new(ST7735s, interface)
        .display_size(128, 128)
        .reset_pin(board.reset);
    let mut display = must(builder.init(&mut board.timer));
    measure_full_size(Sends::Everything, &mut |screen, step| {
        draw(screen, step, &mut display)
    })
}

#[cfg(not(feature = "ssd1351-buffered"))]
#[inline(never)]
pub fn ssd1351(mut board: Board<impl Hal>) -> ! {
    let interface = SPIInterface::new(board.spi, board.dc);
    let mut display: GraphicsMode<_> = Builder::new().connect_interface(interface).into();
    must(display.reset(&mut board.reset, &mut board.timer));
    must(display.init());
    measure_full_size(Sends::Everything, &mut |screen, step| {
        draw(screen, step, &mut display)
    })
}

#[cfg(feature = "ssd1351-buffered")]
#[inline(never)]
pub fn ssd1351_buffered(mut board: Board<impl Hal>, buffer: &'static mut [u8]) -> ! {
    let interface = SPIInterface::new(board.spi, board.dc);
    let mut display: GraphicsMode<_> = Builder::new().connect_interface(interface, buffer).into();
    must(display.reset(&mut board.reset, &mut board.timer));
    must(display.init());
    measure_full_size(Sends::Everything, &mut |screen, step| {
        draw(
            screen,
            step,
            &mut WithOwnClear(&mut display, |it| it.clear(false)),
        );
        display.flush();
    })
}

/// Clears to black with the `ssd1351` crate's own method, as its users do. The crate leaves
/// `DrawTarget::clear` to draw one pixel at a time, which is much slower.
#[cfg(feature = "ssd1351-buffered")]
struct WithOwnClear<'a, D>(&'a mut D, fn(&mut D));

#[cfg(feature = "ssd1351-buffered")]
impl<D: OriginDimensions> OriginDimensions for WithOwnClear<'_, D> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

/// The crate implements only `draw_iter`, so there is nothing else to forward.
#[cfg(feature = "ssd1351-buffered")]
impl<D: DrawTarget<Color = Rgb565> + OriginDimensions> DrawTarget for WithOwnClear<'_, D> {
    type Color = Rgb565;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<Rgb565>>,
    {
        self.0.draw_iter(pixels)
    }

    fn clear(&mut self, color: Rgb565) -> Result<(), D::Error> {
        if color != Rgb565::BLACK {
            return self.0.clear(color);
        }
        self.1(self.0);
        Ok(())
    }
}
