//! Drops writes to the PIO bus at many moments, and follows each with a whole write.
//! `cargo xtask firmware pio` runs this program, and checks what arrived.
//!
//! The bytes are not meant for a display, so RES stays low.

#![no_std]
#![no_main]

use core::{array, pin::pin};

use embassy_executor::Spawner;
use embassy_futures::poll_once;
use embassy_rp::{
    bind_interrupts,
    clocks::clk_sys_freq,
    dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, PIO0},
    pio::{self, Pio},
};
use embedded_hal::delay::DelayNs;
use panic_halt as _;
use pio_bus::{Pins, PioBus};
use ssd1333::{
    CycleDelay,
    bus::{AsyncBus, Dc, Timing},
};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
    PIO0_IRQ_0 => pio::InterruptHandler<PIO0>;
});

/// These two are as in `tools/xtask/src/firmware/pio.rs`.
const ROUNDS: usize = 400;
const LONGEST: usize = 48;
/// Each round drops its write this much later than the last, which is a fraction of a write cycle.
const STEP_NANOS: u32 = 50;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let _reset = Output::new(p.PIN_21, Level::Low);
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
    let mut bus = PioBus::new(&mut pio.common, pio.sm0, dma, pins, Timing::SSD1333);
    let mut writing = Output::new(p.PIN_15, Level::Low);
    let mut delay = CycleDelay::new(clk_sys_freq());
    let rising: [u8; LONGEST] = array::from_fn(|index| index as u8);
    let falling = rising.map(|byte| !byte);

    for round in 0..ROUNDS {
        writing.set_high();
        {
            let mut dropped = pin!(bus.write(Dc::Data, &rising));
            let _ = poll_once(&mut dropped);
            delay.delay_ns(round as u32 * STEP_NANOS);
        }
        writing.set_low();

        writing.set_high();
        let Ok(()) = bus.write(Dc::Command, &falling[..=round % LONGEST]).await;
        writing.set_low();
    }
    // Returning would release the pins.
    core::future::pending().await
}
