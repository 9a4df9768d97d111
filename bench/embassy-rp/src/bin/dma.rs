//! Sends a whole raw frame to an SSD1331 with the async driver and DMA.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{Config, Spi},
};
use embassy_time::Delay;
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_bench_harness::probe;
use oled_bench_scenes::{Glass, Work, Workload};
use ssd1331::{Builder, Frame, Nhd9664G, bus};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = Glass::Ssd1331.spi_hz();
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let device = ExclusiveDevice::new_no_delay(spi, Output::new(p.PIN_17, Level::High)).unwrap();
    let dc = Output::new(p.PIN_20, Level::Low);
    let mut display = Builder::new(Nhd9664G, bus::Spi::new(device, dc))
        .reset_pin(Output::new(p.PIN_21, Level::High))
        .init_async(Delay)
        .await
        .unwrap();

    let mut frame = Frame::<Nhd9664G>::new();
    let screen = display.bounding_box();
    let (_driver, _glass) = (probe::argument(), probe::argument());
    loop {
        let work = Work::numbered(probe::argument()).unwrap();
        let Ok(()) = work.draw(1, screen.size, &mut frame);
        probe::start();
        display.write_raw(&screen, frame.as_bytes()).await.unwrap();
        probe::stop();
    }
}
