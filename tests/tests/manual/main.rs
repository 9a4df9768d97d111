//! The manual's code, compiled and run. The tests in `snippets` check that the pages show no other
//! code. `links`, `rustdoc` and `figures` check the pages' links, their packaging and their numbers.
//! `reference` checks the API reference.
//!
//! Three kinds are compiled elsewhere: the overrides of the hardware pages and the new module in
//! `graphic/bytes/overrides.rs`, the code for ratatui in `examples/host`, and the program for the
//! live window in `examples/live`.

use oled_sim::{Delay, Pin, Simulator, SpiDevice};
use ssd1331::{Builder, Display, Module, Wiring, bus::Spi};

mod any_display;
mod buses;
mod character_displays;
mod figures;
mod links;
mod markdown;
mod migration;
mod power;
mod programs;
mod reference;
mod rustdoc;
mod screens;
mod snippets;
mod troubleshooting;

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Simulated<M> = Display<M, Wiring<Spi<SpiDevice, Pin>, Delay>>;

fn start<M: Module>(module: M, glass: oled_sim::Module) -> (Simulator, Simulated<M>) {
    let sim = Simulator::new(glass);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let display = Builder::new(module, bus).init(sim.delay()).unwrap();
    (sim, display)
}
