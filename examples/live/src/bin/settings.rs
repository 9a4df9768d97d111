//! Shows the settings in a window. Up and down move or change a value, Enter selects, and Backspace
//! cancels.

use example_live::settings::{self, menu::Key};
use oled_sim::{Module, Simulator, live};
use us2066::{Builder, Nhd0420Cw, bus::Spi};

fn main() {
    Simulator::new(Module::Nhd0420Cw).run(|sim| {
        let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device()));
        let started = builder.reset_pin(sim.reset_pin()).init(sim.delay());
        let display = started.map_err(|failure| failure.error)?;
        let buttons = [
            (Key::Up, sim.key_pin(live::Key::Up)),
            (Key::Down, sim.key_pin(live::Key::Down)),
            (Key::Select, sim.key_pin(live::Key::Enter)),
            (Key::Cancel, sim.key_pin(live::Key::Backspace)),
        ];
        settings::run(display, buttons, sim.delay())
    })
}
