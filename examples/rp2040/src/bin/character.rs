//! A clock beside a marquee on a US2066 character module, over I2C.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use example_rp2040::Pico;
use rp2040_hal::{I2C, fugit::RateExtU32, gpio::PinState};
use us2066::{
    Builder, Command, Frame, Nhd0216Mw, Rom,
    bus::{I2c, I2cAddress},
    command::IoVoltage,
    widget::{Align, Marquee, Text},
};

const TITLE: &str = "Goldberg Variations, BWV 988: Aria da capo è Fine";
const STEPS_PER_SECOND: u32 = 6;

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
        .set(Command::IoVoltage(IoVoltage::V3_3))
        .init(pico.timer)
        .unwrap();

    // Everything is drawn each time, and only the cells that changed are sent.
    let mut frame = Frame::new();
    let noon = pico.timer.get_counter();
    loop {
        let millis = (pico.timer.get_counter() - noon).to_millis();
        let step = (millis * u64::from(STEPS_PER_SECOND) / 1000) as u32;
        let minutes = 12 * 60 + step / STEPS_PER_SECOND / 60;
        let (hour, minute) = (minutes / 60 % 24, minutes % 60);
        let colon = if millis % 1000 < 500 { ':' } else { ' ' };

        frame.draw(0, ..10, Marquee::new(TITLE, step)).unwrap();
        frame
            .draw(0, 11.., format_args!("{hour:02}{colon}{minute:02}"))
            .unwrap();
        frame.draw(1, ..8, "Küche").unwrap();
        frame
            .draw(1, 8.., Text::new("21.5°C").align(Align::Right))
            .unwrap();
        display.flush(&mut frame).unwrap();
        pico.timer.delay_ms(10);
    }
}
