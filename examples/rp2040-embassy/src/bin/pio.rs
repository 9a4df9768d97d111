//! An animation on a 176x176 SSD1333 module, over an 8080 bus that PIO and DMA drive.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, PIO0},
    pio::{self, Pio},
};
use embassy_time::Delay;
use embedded_graphics::prelude::*;
use panic_halt as _;
use pio_bus::{Pins, PioBus};
use ssd1333::{Builder, Frame, Nhd176176B, bus::Timing};
use static_cell::ConstStaticCell;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
    PIO0_IRQ_0 => pio::InterruptHandler<PIO0>;
});

static FRAME: ConstStaticCell<Frame<Nhd176176B>> = ConstStaticCell::new(Frame::new());

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut pio = Pio::new(p.PIO0, Irqs);
    let pins = Pins {
        cs: Output::new(p.PIN_17, Level::High),
        dc: Output::new(p.PIN_20, Level::Low),
        wr: pio.common.make_pio_pin(p.PIN_16),
        data: [
            pio.common.make_pio_pin(p.PIN_6),
            pio.common.make_pio_pin(p.PIN_7),
            pio.common.make_pio_pin(p.PIN_8),
            pio.common.make_pio_pin(p.PIN_9),
            pio.common.make_pio_pin(p.PIN_10),
            pio.common.make_pio_pin(p.PIN_11),
            pio.common.make_pio_pin(p.PIN_12),
            pio.common.make_pio_pin(p.PIN_13),
        ],
    };
    let dma = dma::Channel::new(p.DMA_CH0, Irqs);
    let bus = PioBus::new(&mut pio.common, pio.sm0, dma, pins, Timing::SSD1333);

    let mut display = Builder::new(Nhd176176B, bus)
        .reset_pin(Output::new(p.PIN_21, Level::High))
        .supply_pin(Output::new(p.PIN_22, Level::Low))
        .init_async(Delay)
        .await
        .unwrap();

    // This pin is high while a frame is sent, so an oscilloscope or the emulator can time it.
    let mut sending = Output::new(p.PIN_15, Level::Low);
    let frame = FRAME.take();
    let area = frame.bounding_box();
    let mut tick = 0_u32;
    loop {
        let Ok(()) = screen::draw_ripples(tick, frame);
        sending.set_high();
        // `display.flush(frame)` sends only what changed. Here that is every pixel, so `write_raw`
        // saves the search.
        display.write_raw(&area, frame.as_bytes()).await.unwrap();
        sending.set_low();
        tick = tick.wrapping_add(1);
    }
}
