//! An animation on an SSD1357 colour module. DMA sends what changed in one picture while the next
//! is drawn.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{Config, Spi},
};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use ssd1357::{Builder, Frame, Nhd6464G, bus};
use static_cell::ConstStaticCell;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

static FRAMES: ConstStaticCell<[Frame<Nhd6464G>; 2]> =
    ConstStaticCell::new([Frame::new(), Frame::new()]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = Config::default();
    config.frequency = 10_000_000;
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let cs = Output::new(p.PIN_17, Level::High);
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();
    let dc = Output::new(p.PIN_20, Level::Low);
    // Most of a flush's writes are a few bytes long, and those are cheaper without DMA.
    let bus = bus::Hybrid::new(bus::Spi::new(device, dc));

    let mut display = Builder::new(Nhd6464G, bus)
        .reset_pin(Output::new(p.PIN_21, Level::High))
        .supply_pin(Output::new(p.PIN_22, Level::Low))
        .init_async(Delay)
        .await
        .unwrap();

    let [front, back] = FRAMES.take();
    let mut tick = 0_u32;
    loop {
        let (sent, Ok(())) = join(display.flush(front), screen::draw_pond(tick, back)).await;
        sent.unwrap();
        // Only the pixels that differ become dirty, so the next flush sends only those.
        front.copy_from(back).unwrap();
        tick = tick.wrapping_add(1);
    }
}
