//! Shows the menu in a window. The arrow keys or the wheel turn the knob, and Enter presses it.

use example_live::{Knob, menu};
use oled_sim::{Module, Simulator, live::Key};
use ssd1331::{Adafruit684, Builder, DiffedFrame, bus::Spi};

fn main() {
    Simulator::new(Module::Adafruit684).run(|sim| {
        sim.set_bus_clock(6_250_000);
        let bus = Spi::new(sim.spi_device(), sim.dc_pin());
        let builder = Builder::new(Adafruit684, bus).reset_pin(sim.reset_pin());
        let display = builder.init(sim.delay()).map_err(|failure| failure.error)?;
        let knob = Knob::new(sim.encoder_pins(), sim.key_pin(Key::Enter));
        menu::run(display, &mut DiffedFrame::new(), knob, sim.delay())
    })
}
