//! Unit tests of firmware screens with `oled-sim`: they check what the glass shows.

use std::error::Error;

use oled_host_examples::{draw_battery, show_temperature};
use oled_sim::Simulator;
use ssd1331::{Builder, DiffedFrame, Nhd9664G, bus::Spi};

#[test]
fn a_low_battery_is_red() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(oled_sim::Module::Nhd9664G);
    let mut display = Builder::new(Nhd9664G, Spi::new(sim.spi_device(), sim.dc_pin()))
        .reset_pin(sim.reset_pin())
        .init(sim.delay())?;

    draw_battery(&mut display, 15)?;

    let rows = ["############.", "#R.........#."];
    sim.picture().assert_art(0, 0, &rows);
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_charged_battery_looks_as_approved() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(oled_sim::Module::Nhd9664G);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Nhd9664G, bus).init(sim.delay())?;

    draw_battery(&mut display, 80)?;

    sim.assert_snapshot("tests/snapshots/battery.png");
    Ok(())
}

#[test]
fn a_redraw_sends_only_what_changed() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(oled_sim::Module::Nhd9664G);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Nhd9664G, bus).init(sim.delay())?;
    let mut frame = DiffedFrame::new();
    draw_battery(&mut frame, 80)?;
    display.flush(&mut frame)?;
    sim.take_counters();

    draw_battery(&mut frame, 70)?;
    display.flush(&mut frame)?;

    sim.picture().assert_art(0, 2, &["#GGGGGGG...#"]);
    // The update costs at most six bytes to set the window, and three pixels of two bytes each.
    assert!(sim.counters().bytes() <= 6 + 3 * 2);
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_shorter_reading_leaves_nothing_of_the_last() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(oled_sim::Module::So1602A);
    let bus = us2066::bus::I2c::new(sim.i2c(), us2066::bus::I2cAddress::Sa0Low);
    let mut display = us2066::Builder::new(us2066::So1602A, bus).init(sim.delay())?;

    show_temperature(&mut display, "Greenhouse", -12)?;
    sim.assert_snapshot("tests/snapshots/greenhouse.txt");
    show_temperature(&mut display, "Küche", 9)?;

    assert_eq!(sim.rows(), ["Küche        9°C", "                "]);
    sim.assert_no_violations();
    Ok(())
}
