//! The code of the troubleshooting page. The pictures there show what each fix does.

use embedded_graphics::prelude::*;
use oled_sim::{Module as Glass, Simulator};

use crate::{Outcome, start};

#[test]
fn the_test_image_draws_directly_and_in_bands() -> Outcome {
    use ssd1331::{Adafruit684, Band, TestImage};

    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    TestImage::new().draw(&mut display)?;
    display.draw_banded(&mut Band::<_, 8>::new(), |band| TestImage::new().draw(band))?;
    sim.picture().assert_art(0, 0, &["####"]);
    Ok(())
}

#[test]
fn the_graphic_fixes_are_accepted() -> Outcome {
    use ssd1333::bus::{Limited, Spi};
    use ssd1333::command::{Remap, Row};
    use ssd1333::*;

    let sim = Simulator::new(Glass::Nhd160128B);
    let (bus, pin) = (Spi::new(sim.spi_device(), sim.dc_pin()), sim.supply_pin());
    let mut display = Builder::new(Nhd160128B, Limited::spidev(bus))
        .supply_pin(pin)
        .orientation(Orientation::DEG_0.mirrored())
        .orientation(Orientation::DEG_180)
        .first_column(8)
        .display_offsets(Row::new(0x80)?, Row::new(0x30)?)
        .color_order(ColorOrder::Bgr)
        .set(Command::Remap(Remap::new(0x74)?))
        .init(sim.delay())?;
    display.recover()?;
    assert!(sim.is_on());
    sim.assert_no_violations();

    let sim = Simulator::new(Glass::Adafruit684);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    Builder::new(ssd1331::Adafruit684, bus)
        .engine(Engine::OFF)
        .init(sim.delay())?;
    assert_eq!(sim.times_sent(0x25), 0);
    Ok(())
}

#[test]
fn the_character_fixes_are_accepted() -> Outcome {
    use us2066::{bus::Spi, command::SegPins, *};

    let sim = Simulator::new(Glass::Nhd0216Cw);
    let mut display = Builder::new(Nhd0216Cw, Spi::new(sim.spi_device()))
        .set(Command::SegPins(SegPins::Sequential))
        .rom(Rom::B)
        .rom(Rom::C)
        .clear_wait_ns(5_000_000)
        .byte_wait_ns(100_000)
        .init(sim.delay())?;
    display.install_missing_glyphs()?;
    assert!(sim.is_on());
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_whole_frame_is_sent_even_if_nothing_has_changed() -> Outcome {
    use ssd1351::{Adafruit1431, Frame, Rgb565};

    let (sim, mut display) = start(Adafruit1431, Glass::Adafruit1431);
    let mut frame = Frame::<Adafruit1431>::new();
    let Ok(()) = frame.clear(Rgb565::RED);
    for _ in 0..2 {
        sim.take_counters();
        display.write_raw(&frame.bounding_box(), frame.as_bytes())?;
        assert!(sim.counters().data_bytes >= 128 * 128 * 2);
        sim.picture().assert_art(0, 0, &["RR"]);
    }
    Ok(())
}
