//! Shows the screen on the simulator, and saves two pictures in the current folder.

use embedded_graphics::prelude::*;
use example_lvgl::{Gauge, Port};
use lv_bevy_ecs::functions::lv_tick_inc;
use oled_sim::Simulator;
use ssd1331::{Adafruit684, Builder, Frame, bus::Spi};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Simulator::new(oled_sim::Module::Adafruit684);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Adafruit684, bus).init(sim.delay())?;
    let mut frame = Frame::<Adafruit684>::new();

    let mut port: Port = Port::new(display.size(), 16);
    let mut gauge = Gauge::new(0);

    for percent in [64, 65] {
        sim.take_counters();
        gauge.set_percent(percent);
        lv_tick_inc(40); // milliseconds; LVGL redraws at most once in 33
        let Ok(_) = port.draw(&mut frame);
        display.flush(&mut frame)?;

        let path = std::path::absolute(format!("gauge-{percent}.png"))?;
        sim.picture().save_png(&path, 4)?;
        println!("{} bytes: {}", sim.counters().bytes(), path.display());
    }
    sim.assert_no_violations();
    Ok(())
}
