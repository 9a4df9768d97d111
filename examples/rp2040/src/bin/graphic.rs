//! An animation on an SSD1331 colour module, over SPI.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use example_rp2040::Pico;
use rp2040_hal::{Spi, fugit::RateExtU32, gpio::PinState};
use ssd1331::{Builder, DiffedFrame, Nhd9664G, bus};

#[rp2040_hal::entry]
fn main() -> ! {
    // `#[entry]` turns this `static mut` into a safe `&'static mut` reference.
    static mut FRAME: DiffedFrame<Nhd9664G> = DiffedFrame::new();

    let mut pico = Pico::take();
    let pins = pico.pins;
    let (mosi, sck) = (pins.gpio19.into_function(), pins.gpio18.into_function());
    let spi = Spi::<_, _, _>::new(pico.spi, (mosi, sck));
    let spi = spi.init(&mut pico.resets, pico.clock, 6_250.kHz(), MODE_0);
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();
    let dc = pins.gpio20.into_push_pull_output();

    let mut display = Builder::new(Nhd9664G, bus::Spi::new(device, dc))
        .reset_pin(pins.gpio21.into_push_pull_output_in_state(PinState::High))
        .supply_pin(pins.gpio22.into_push_pull_output())
        .init(pico.timer)
        .unwrap();

    // Everything is drawn each time, and only the pixels that changed are sent.
    let mut tick = 0_u32;
    loop {
        let Ok(()) = screen::draw(tick, FRAME);
        display.flush(FRAME).unwrap();
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(20);
    }
}
