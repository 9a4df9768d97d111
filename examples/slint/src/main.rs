//! Shows the screen on the simulator, and saves two pictures in the current folder.

use embedded_graphics::prelude::*;
use example_slint::{Thermostat, draw, start};
use oled_sim::Simulator;
use ssd1331::{Adafruit684, Builder, Frame, bus::Spi};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Simulator::new(oled_sim::Module::Adafruit684);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Adafruit684, bus).init(sim.delay())?;
    let mut frame = Frame::<Adafruit684>::new();

    let clock = sim.clone();
    let window = start(display.size(), move || clock.elapsed());
    // Without Slint's feature `std`, its errors do not work with `?` here.
    let thermostat = Thermostat::new().expect("Slint has been started");

    for degrees in [21, 22] {
        sim.take_counters();
        thermostat.set_degrees(degrees);
        slint::platform::update_timers_and_animations();
        let Ok(()) = draw(&window, &mut frame);
        display.flush(&mut frame)?;

        let path = std::path::absolute(format!("thermostat-{degrees}.png"))?;
        sim.picture().save_png(&path, 4)?;
        println!("{} bytes: {}", sim.counters().bytes(), path.display());
    }
    sim.assert_no_violations();
    Ok(())
}
