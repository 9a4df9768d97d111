//! Draws the test image and a picture from flash on an SSD1331, with DMA.

#![no_std]
#![no_main]

use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::{
    delay::Delay,
    dma_rx_buffer, dma_tx_buffer,
    gpio::{Level, Output, OutputConfig},
    spi::master::{Config, Spi},
    time::Rate,
};
use panic_halt as _;
use ssd1331::{Adafruit684, Builder, TestImage, bus};

esp_bootloader_esp_idf::esp_app_desc!();

static SUN: &[u8; 32 * 14 * 2] = include_bytes!("sun.raw");

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let spi = Spi::new(p.SPI2, Config::default().with_frequency(Rate::from_mhz(5)))
        .unwrap()
        .with_sck(p.GPIO6)
        .with_mosi(p.GPIO7)
        .with_dma(p.DMA_CH0)
        // DMA cannot read flash. With these buffers, the HAL copies such data to RAM first.
        .with_buffers(dma_rx_buffer!(4).unwrap(), dma_tx_buffer!(1024).unwrap());
    let cs = Output::new(p.GPIO10, Level::High, OutputConfig::default());
    let dc = Output::new(p.GPIO4, Level::Low, OutputConfig::default());
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();

    let mut display = Builder::new(Adafruit684, bus::Spi::new(device, dc))
        .reset_pin(Output::new(p.GPIO5, Level::High, OutputConfig::default()))
        .init(Delay::new())
        .unwrap();
    TestImage::new().draw(&mut display).unwrap();
    let corner = Rectangle::new(Point::new(62, 2), Size::new(32, 14));
    display.write_raw(&corner, SUN).unwrap();

    loop {
        core::hint::spin_loop();
    }
}
