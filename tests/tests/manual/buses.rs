//! The code of the page on buses.

use dummy_pin::DummyPin;
use embassy_futures::block_on;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_sim::{Module, Simulator};
use ssd1331::bus::{Bus, Hybrid, I2c, I2cAddress, Parallel, PinPort, Spi, Spi3Wire, Timing};
use ssd1331::{Adafruit684, Builder, CycleDelay, Rgb565};

fn lights(sim: &Simulator, module: impl ssd1331::Module<Format = Rgb565>, bus: impl Bus) {
    let mut display = Builder::new(module, bus).init(sim.delay()).unwrap();
    Pixel(Point::zero(), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    sim.picture().assert_art(0, 0, &["R."]);
}

#[test]
fn the_spi_bus_lights_a_pixel() {
    let sim = Simulator::new(Module::Adafruit684);
    let (spi_device, dc) = (sim.spi_device(), sim.dc_pin());
    let bus = Spi::new(spi_device, dc);
    lights(&sim, Adafruit684, bus);
}

#[test]
fn the_3_wire_bus_lights_a_pixel() {
    let sim = Simulator::new(Module::Adafruit1431);
    sim.set_three_wire_spi();
    let spi_device = sim.spi_device();
    let bus = Spi3Wire::new(spi_device);
    lights(&sim, ssd1351::Adafruit1431, bus);
}

#[test]
fn both_families_work_with_cs_tied_low() {
    let tied_low = |sim: &Simulator| {
        let spi_bus = sim.spi_bus();
        let Ok(spi_device) = ExclusiveDevice::new_no_delay(spi_bus, DummyPin::new_low());
        spi_device
    };
    let sim = Simulator::new(Module::Adafruit684);
    lights(&sim, Adafruit684, Spi::new(tied_low(&sim), sim.dc_pin()));
    sim.assert_no_violations();

    let sim = Simulator::new(Module::Nhd0216Mw);
    let builder = us2066::Builder::new(us2066::Nhd0216Mw, us2066::bus::Spi::new(tied_low(&sim)));
    builder.init(sim.delay()).unwrap().write_str("Hi").unwrap();
    assert_eq!(sim.rows()[0].trim_end(), "Hi");
    sim.assert_no_violations();
}

#[test]
fn the_hybrid_bus_lights_a_row() {
    let sim = Simulator::new(Module::Adafruit684);
    let (spi_device, dc) = (sim.spi_device(), sim.dc_pin());
    let bus = Hybrid::new(Spi::new(spi_device, dc));
    let mut display = block_on(Builder::new(Adafruit684, bus).init_async(sim.delay())).unwrap();
    let row = Rectangle::new(Point::zero(), Size::new(10, 1));
    block_on(display.write_raw(&row, &[0xFF; 20])).unwrap();
    sim.picture().assert_art(0, 0, &["##########."]);
}

#[test]
fn the_i2c_bus_lights_a_pixel() {
    let sim = Simulator::new(Module::Nhd160128B);
    let i2c = sim.i2c();
    let bus = I2c::new(i2c, I2cAddress::Sa0Low);
    lights(&sim, ssd1333::Nhd160128B, bus);
}

#[test]
fn the_parallel_bus_lights_a_pixel() {
    let sim = Simulator::new(Module::Nhd9664G);
    let [d0, d1, d2, d3, d4, d5, d6, d7] = sim.data_pins();
    let (dc, wr, rd, cs) = (
        sim.dc_pin(),
        sim.write_pin(),
        sim.read_pin(),
        sim.chip_select_pin(),
    );
    let port = PinPort::new((d0, d1, d2, d3, d4, d5, d6, d7));
    let delay = CycleDelay::new(125_000_000);
    let bus = Parallel::i8080(port, dc, wr, delay)
        .cs_pin(cs)
        .read_pin(rd)
        .timing(Timing::SSD1331);
    lights(&sim, ssd1331::Nhd9664G, bus);
}
