//! Sets up the clocks and the pins with `embassy-rp`, and draws the full-size screens.

#![no_std]

use core::convert::Infallible;

use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, SPI0},
    spi::{Async, Config, Spi},
};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use oled_bench_harness::{
    Board, Hal,
    probe::{self, Sleep},
    rig::must,
};
use oled_bench_scenes::{FullScreen, full_size};
use ssd1351::{Adafruit1431, Frame, Tracking};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// The peripherals of `embassy-rp`, on the pins that the emulator listens to. The SPI device is
/// both blocking and async, and only its async writes use DMA.
pub struct EmbassyRp;

impl Hal for EmbassyRp {
    type Spi = ExclusiveDevice<Spi<'static, SPI0, Async>, Output<'static>, NoDelay>;
    type Dc = Output<'static>;
    type Reset = Output<'static>;
    type Timer = Sleep;
}

/// Starts the clocks at 125 MHz, and sets up SPI0 and the pins of the display.
pub fn board(spi_hz: u32) -> Board<EmbassyRp> {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = spi_hz;
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let cs = Output::new(p.PIN_17, Level::High);
    Board {
        spi: must(ExclusiveDevice::new_no_delay(spi, cs)),
        dc: Output::new(p.PIN_20, Level::Low),
        reset: Output::new(p.PIN_21, Level::High),
        timer: Sleep,
    }
}

/// Draws with exactly the code that the peers get.
pub fn draw_plain<D: DrawTarget<Color = Rgb565>>(
    screen: FullScreen,
    step: usize,
    target: &mut D,
) -> Result<(), D::Error> {
    full_size::draw::<false, D>(screen, step, target, full_size::as_image)
}

/// Draws in a frame, with `write_raw` for tiles and sprites, and tells the probe when that is done.
#[inline(never)]
pub fn draw_frame(screen: FullScreen, step: usize, frame: &mut Frame<Adafruit1431, impl Tracking>) {
    let drawn: Result<(), Infallible> =
        full_size::draw::<false, _>(screen, step, frame, |frame, area, pixels| {
            must(frame.write_raw(area, pixels));
            Ok(())
        });
    must(drawn);
    probe::drawn();
}
