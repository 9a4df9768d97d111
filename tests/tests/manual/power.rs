//! The recipes of the page about power.

use std::time::Duration;

use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_sim::Simulator;
use ssd1331::bus::{Bus, Spi};
use ssd1331::{Adafruit684, Builder, Command, Error, Frame, Rgb565};
use tests::wiring;

use crate::Outcome;

const GLASS: oled_sim::Module = oled_sim::Module::Adafruit684;
const DISPLAY_OFF: u8 = 0xAE;
const A_MINUTE: Duration = Duration::from_secs(60);

fn show_the_time<B: Bus>(
    builder: Builder<Adafruit684, B, impl OutputPin>,
    delay: impl DelayNs,
    woke_from_deep_sleep: bool,
    time: &str,
) -> Result<(), Error<B::Error>> {
    let builder = builder.dim_level(64);
    let mut display = if woke_from_deep_sleep {
        builder.take_over(delay)?
    } else {
        builder.init(delay)?
    };
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_10X20)
        .text_color(Rgb565::WHITE)
        .background_color(Rgb565::BLACK)
        .build();
    Text::new(time, Point::new(23, 38), style).draw(&mut display)?;
    Ok(())
}

#[test]
fn the_clock_stays_dim_and_lit_from_minute_to_minute() -> Outcome {
    let show = |sim: &Simulator, woke, time| {
        let builder = Builder::new(Adafruit684, wiring::spi(sim)).reset_pin(sim.reset_pin());
        show_the_time(builder, sim.delay(), woke, time)
    };
    let sim = Simulator::new(GLASS);
    show(&sim, false, "12:58")?;
    let darkened = sim.times_sent(DISPLAY_OFF);
    for time in ["12:59", "13:00", "13:01"] {
        sim.advance(A_MINUTE);
        show(&sim, true, time)?;
        let fresh = Simulator::new(GLASS);
        show(&fresh, false, time)?;
        let glass = sim.appearance();
        glass.assert_eq(&fresh.appearance());
        let brightest = glass.as_bytes().iter().max().unwrap();
        assert!((40..100).contains(brightest), "{brightest}");
    }
    assert_eq!(sim.times_sent(DISPLAY_OFF), darkened);
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_shorter_wait_starts_a_board_with_a_quick_reset_circuit() -> Outcome {
    let sim = Simulator::new(GLASS);
    sim.set_reset_rise_time(Duration::from_millis(5));
    let bus = wiring::spi(&sim);
    let builder = Builder::new(Adafruit684, bus).power_on_wait_ms(20);
    builder.init(sim.delay())?;
    assert!(sim.is_on() && sim.elapsed() < Duration::from_millis(300));
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_powered_down_display_stays_dark_until_it_has_its_new_picture() -> Outcome {
    let sim = Simulator::new(GLASS);
    let new_builder = || Builder::new(Adafruit684, wiring::spi(&sim)).supply_pin(sim.supply_pin());
    let mut earlier = new_builder().init(sim.delay())?;
    earlier.clear(Rgb565::RED)?;
    earlier.power_down()?;

    let (builder, delay, mut frame) = (new_builder(), sim.delay(), Frame::<Adafruit684>::new());
    let Ok(()) = frame.clear(Rgb565::GREEN);
    let mut display = builder.set(Command::DisplayOff).take_over(delay)?;
    display.flush(&mut frame)?;
    display.wake()?;
    let first_seen = sim.picture_at_display_on().unwrap();
    first_seen.assert_fn(|_, _| Rgb888::GREEN);
    assert!(sim.is_supplied());
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn no_line_is_high_while_the_logic_supply_is_cut() -> Outcome {
    let sim = Simulator::new(GLASS);
    let (mut spi, mut cs, mut dc) = (sim.spi_bus(), sim.chip_select_pin(), sim.dc_pin());
    let (mut reset, mut panel_supply) = (sim.reset_pin(), sim.supply_pin());
    let (mut logic_supply, mut delay) = (sim.logic_supply_pin(), sim.delay());
    let mut frame = Frame::<Adafruit684>::new();
    let Ok(()) = frame.clear(Rgb565::BLUE);
    let wait_until_idle = || sim.picture().assert_fn(|_, _| Rgb888::BLUE);
    for _ in 0..3 {
        logic_supply.set_high()?;
        delay.delay_ms(1);
        let device = ExclusiveDevice::new_no_delay(&mut spi, &mut cs)?;
        let mut display = Builder::new(Adafruit684, Spi::new(device, &mut dc))
            .reset_pin(&mut reset)
            .supply_pin(&mut panel_supply)
            .init(&mut delay)
            .map_err(|failure| failure.error)?;
        display.flush(&mut frame)?;

        wait_until_idle();

        display.power_down()?;
        display.release();
        spi.write(&[0])?;
        spi.flush()?;
        reset.set_low()?;
        dc.set_low()?;
        cs.set_low()?;
        logic_supply.set_low()?;

        sim.advance(A_MINUTE);
    }
    sim.assert_no_violations();
    Ok(())
}
