//! Text on a US2066 character module, over I2C.

#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_hal::delay::DelayNs;
use example_rp2040::Pico;
use rp2040_hal::{I2C, fugit::RateExtU32, gpio::PinState};
use us2066::{
    Builder, Frame, Nhd0216Mw, Rom,
    bus::{I2c, I2cAddress},
};

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let (sda, scl) = (pico.pins.gpio4.reconfigure(), pico.pins.gpio5.reconfigure());
    let i2c = I2C::i2c0(pico.i2c, sda, scl, 400.kHz(), &mut pico.resets, pico.clock);

    let mut display = Builder::new(Nhd0216Mw, I2c::new(i2c, I2cAddress::Sa0Low))
        .reset_pin(
            pico.pins
                .gpio21
                .into_push_pull_output_in_state(PinState::High),
        )
        .supply_pin(pico.pins.gpio22.into_push_pull_output())
        .rom(Rom::C)
        .init(pico.timer)
        .unwrap();

    // Everything is written each time, and only the cells that changed are sent.
    let mut frame = Frame::new();
    let mut tick = 0_u32;
    loop {
        frame.clear();
        writeln!(frame, "Küche     21.5°C").unwrap();
        write!(frame, "Ticks {tick:>10}").unwrap();
        display.flush(&mut frame).unwrap();
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(100);
    }
}
