//! Shows the radio in a window. The arrow keys or the wheel turn the knob, and Enter presses it.

use example_live::{Knob, radio};
use oled_sim::{Module, Simulator, live::Key};
use us2066::bus::{I2c, I2cAddress};
use us2066::{Builder, Nhd0420Cw};

fn main() {
    Simulator::new(Module::Nhd0420Cw).run(|sim| {
        let bus = I2c::new(sim.i2c(), I2cAddress::Sa0Low);
        let builder = Builder::new(Nhd0420Cw, bus).reset_pin(sim.reset_pin());
        let display = builder.init(sim.delay()).map_err(|failure| failure.error)?;
        let knob = Knob::new(sim.encoder_pins(), sim.key_pin(Key::Enter));
        radio::run(display, knob, sim.delay())
    })
}
