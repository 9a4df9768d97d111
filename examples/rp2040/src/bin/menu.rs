//! The menu of `examples/live` on an SSD1331 breakout, with a rotary encoder.

#![no_std]
#![no_main]

use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::ExclusiveDevice;
use example_live::{Knob, menu};
use example_rp2040::Pico;
use rp2040_hal::{Spi, fugit::RateExtU32, gpio::PinState};
use ssd1331::{Adafruit684, Builder, DiffedFrame, bus};

#[rp2040_hal::entry]
fn main() -> ! {
    // `#[entry]` turns this `static mut` into a safe `&'static mut` reference.
    static mut FRAME: DiffedFrame<Adafruit684> = DiffedFrame::new();

    let mut pico = Pico::take();
    let pins = pico.pins;
    let (mosi, sck) = (pins.gpio19.into_function(), pins.gpio18.into_function());
    let spi = Spi::<_, _, _>::new(pico.spi, (mosi, sck));
    let spi = spi.init(&mut pico.resets, pico.clock, 6_250.kHz(), MODE_0);
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let device = ExclusiveDevice::new_no_delay(spi, cs).unwrap();
    let dc = pins.gpio20.into_push_pull_output();
    let display = Builder::new(Adafruit684, bus::Spi::new(device, dc))
        .reset_pin(pins.gpio21.into_push_pull_output_in_state(PinState::High))
        .init(pico.timer)
        .unwrap();

    let a = pins.gpio10.into_pull_up_input().into_dyn_pin();
    let b = pins.gpio11.into_pull_up_input().into_dyn_pin();
    let button = pins.gpio12.into_pull_up_input().into_dyn_pin();
    let Err(error) = menu::run(display, FRAME, Knob::new((a, b), button), pico.timer);
    panic!("{error:?}")
}
