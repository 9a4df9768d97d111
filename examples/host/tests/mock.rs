//! Unit tests with `embedded-hal-mock`: they check the exact traffic of the calls after init.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as PinCall};
use embedded_hal_mock::eh1::i2c::{Mock as I2cMock, Transaction as I2cCall};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiCall};
use oled_host_examples::save_screen;
use oled_sim::Gate;
use ssd1331::{Builder, Nhd9664G, bus::Spi};
use us2066::bus::{I2c, I2cAddress};

#[test]
fn sleep_is_one_command() -> Result<(), Box<dyn std::error::Error>> {
    let mut spi = SpiMock::new(&[
        SpiCall::transaction_start(),
        SpiCall::write_vec(vec![0xAE]),
        SpiCall::transaction_end(),
    ]);
    let mut dc = PinMock::new(&[PinCall::set(State::Low)]);

    let gate = Gate::closed();
    let bus = Spi::new(gate.wrap(spi.clone()), gate.wrap(dc.clone()));
    let mut display = Builder::new(Nhd9664G, bus).init(NoopDelay)?;
    gate.open();

    display.sleep()?;
    spi.done();
    dc.done();
    Ok(())
}

#[test]
fn an_idle_screen_dims_once_and_then_sleeps() {
    const MASTER_CURRENT: u8 = 0x87;
    const DISPLAY_OFF: u8 = 0xAE;

    let mut spi = SpiMock::new(&[
        SpiCall::transaction_start(),
        SpiCall::write_vec(vec![MASTER_CURRENT, 2]),
        SpiCall::transaction_end(),
        SpiCall::transaction_start(),
        SpiCall::write_vec(vec![DISPLAY_OFF]),
        SpiCall::transaction_end(),
    ]);
    let mut dc = PinMock::new(&[PinCall::set(State::Low), PinCall::set(State::Low)]);

    let gate = Gate::closed();
    let bus = Spi::new(gate.wrap(spi.clone()), gate.wrap(dc.clone()));
    let mut display = Builder::new(Nhd9664G, bus).init(NoopDelay).unwrap();
    gate.open();

    for idle_seconds in 0..600 {
        save_screen(&mut display, idle_seconds).unwrap();
    }

    spi.done();
    dc.done();
}

#[test]
fn a_character_display_sleeps_with_one_write() {
    const COMMANDS_FOLLOW: u8 = 0x00;
    const DISPLAY_OFF: u8 = 0x08;

    let mut i2c = I2cMock::new(&[I2cCall::write(0x3C, vec![COMMANDS_FOLLOW, DISPLAY_OFF])]);

    let gate = Gate::closed();
    let bus = I2c::new(gate.wrap(i2c.clone()), I2cAddress::Sa0Low);
    let mut display = us2066::Builder::new(us2066::So1602A, bus)
        .init(NoopDelay)
        .unwrap();
    gate.open();

    display.sleep().unwrap();

    i2c.done();
}
