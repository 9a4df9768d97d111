//! The radio of `examples/live` on a US2066 character module over I2C, with a rotary encoder.

#![no_std]
#![no_main]

use example_live::{Knob, radio};
use example_rp2040::Pico;
use rp2040_hal::{I2C, fugit::RateExtU32, gpio::PinState};
use us2066::bus::{I2c, I2cAddress};
use us2066::{Builder, Nhd0420Cw};

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;
    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let i2c = I2C::i2c0(pico.i2c, sda, scl, 400.kHz(), &mut pico.resets, pico.clock);
    let display = Builder::new(Nhd0420Cw, I2c::new(i2c, I2cAddress::Sa0Low))
        .reset_pin(pins.gpio21.into_push_pull_output_in_state(PinState::High))
        .init(pico.timer)
        .unwrap();

    let a = pins.gpio10.into_pull_up_input().into_dyn_pin();
    let b = pins.gpio11.into_pull_up_input().into_dyn_pin();
    let button = pins.gpio12.into_pull_up_input().into_dyn_pin();
    let Err(error) = radio::run(display, Knob::new((a, b), button), pico.timer);
    panic!("{error:?}")
}
