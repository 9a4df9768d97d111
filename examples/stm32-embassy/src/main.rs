//! Draws the test image on a 176x176 SSD1333 in 18-bit colour, with DMA.

#![no_std]
#![no_main]

use embassy_stm32::gpio::{Level, Output, Speed};
use embassy_stm32::{bind_interrupts, dma, peripherals::DMA2_CH3, spi, time::mhz};
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use ssd1333::{Builder, Frame, Nhd176176B, Rgb666, TestImage, WithFormat, bus};
use static_cell::ConstStaticCell;

bind_interrupts!(struct Irqs {
    DMA2_STREAM3 => dma::InterruptHandler<DMA2_CH3>;
});

/// The frame has 92,928 bytes of pixels, which is too much for the stack. It is also too much for
/// one DMA transfer, so the driver's `Spi` splits it.
static FRAME: ConstStaticCell<Frame<WithFormat<Nhd176176B, Rgb666>>> =
    ConstStaticCell::new(Frame::new());

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = embassy_stm32::init(Default::default());
    let mut config = spi::Config::default();
    config.frequency = mhz(8);
    let spi = spi::Spi::new_txonly(p.SPI1, p.PA5, p.PA7, p.DMA2_CH3, Irqs, config);
    let cs = Output::new(p.PA4, Level::High, Speed::Medium);
    let dc = Output::new(p.PA3, Level::Low, Speed::Medium);
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();

    let mut display = Builder::new(Nhd176176B, bus::Spi::new(device, dc))
        .format::<Rgb666>()
        .reset_pin(Output::new(p.PA2, Level::High, Speed::Low))
        .supply_pin(Output::new(p.PA1, Level::Low, Speed::Low))
        .init_async(embassy_time::Delay)
        .await
        .unwrap();
    let frame = FRAME.take();
    let Ok(()) = TestImage::new().draw(frame);
    display.flush(frame).await.unwrap();

    // Never return, because dropping the pins would let RES and the supply's enable pin float.
    core::future::pending::<()>().await;
}
