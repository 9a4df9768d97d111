//! Draws the test image and a picture from flash on an SSD1331, with EasyDMA.

#![no_std]
#![no_main]

use core::num::NonZeroUsize;

use embassy_nrf::gpio::{Level, Output, OutputDrive::Standard};
use embassy_nrf::{bind_interrupts, peripherals::SPI2, spim};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use ssd1331::{Adafruit684, Builder, Frame, TestImage, bus};

bind_interrupts!(struct Irqs {
    SPI2 => spim::InterruptHandler<SPI2>;
});

/// The HAL copies data from flash to a buffer in RAM, and panics if it does not fit. A write of
/// this length fits on every nRF52.
const LONGEST_WRITE: NonZeroUsize = NonZeroUsize::new(255).unwrap();

static SUN: &[u8; 32 * 14 * 2] = include_bytes!("sun.raw");

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = embassy_nrf::init(Default::default());
    let mut config = spim::Config::default();
    config.frequency = spim::Frequency::M4;
    let spi = spim::Spim::new_txonly(p.SPI2, Irqs, p.P1_15, p.P1_13, config);
    let cs = Output::new(p.P1_12, Level::High, Standard);
    let dc = Output::new(p.P1_11, Level::Low, Standard);
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();

    let bus = bus::Limited::new(bus::Spi::new(device, dc), LONGEST_WRITE);
    let mut display = Builder::new(Adafruit684, bus)
        .reset_pin(Output::new(p.P1_10, Level::High, Standard))
        .init_async(embassy_time::Delay)
        .await
        .unwrap();
    let mut frame = Frame::<Adafruit684>::new();
    let Ok(()) = TestImage::new().draw(&mut frame);
    display.flush(&mut frame).await.unwrap();
    let corner = Rectangle::new(Point::new(62, 2), Size::new(32, 14));
    display.write_raw(&corner, SUN).await.unwrap();

    // Never return, because dropping the display's pins would let RES float.
    core::future::pending::<()>().await;
}
