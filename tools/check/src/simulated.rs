//! Runs the check on the simulator, and returns what a camera would see.

use std::boxed::Box;
use std::time::Duration;
use std::vec::Vec;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use embedded_hal::digital::OutputPin;
use oled_common::bus::{Bus, I2c, I2cAddress, Spi};
use oled_sim::readings::Answer;
use oled_sim::{Picture, Readings, Simulator};

use crate::board::{Board, Erased, Failed};
use crate::graphic::STEEP_GRAY_TABLE;
use crate::module::{BusKind, Module};
use crate::page::{PAGE_MS, Page};

/// Returns the simulator's module of the same name.
///
/// # Panics
///
/// Panics if the simulator has no module of that name.
pub fn model(module: &Module) -> oled_sim::Module {
    module.name.parse().expect("the simulator has each module")
}

/// Returns a simulator of `module`, with the bus clock that the check uses.
pub fn simulator(module: &Module, readings: Readings) -> Simulator {
    let sim = Simulator::with_readings(model(module), readings);
    sim.set_bus_clock(module.bus.clock_hz());
    sim.set_tracing(false);
    sim
}

/// Returns a bus of this kind that is connected to `sim`.
pub fn bus(sim: &Simulator, kind: BusKind) -> Box<dyn Bus<Error = Failed>> {
    match kind {
        BusKind::Spi => Box::new(Erased(Spi::new(sim.spi_device(), sim.dc_pin()))),
        BusKind::CharacterSpi => Box::new(Erased(us2066::bus::Spi::new(sim.spi_device()))),
        BusKind::I2c => Box::new(Erased(I2c::new(sim.i2c(), I2cAddress::Sa0Low))),
    }
}

/// Shows `pages` one after the other on `sim`, as the firmware does, and takes a photo at the end
/// of each.
///
/// # Panics
///
/// Panics if the bus or a pin fails.
pub fn photos_on(
    sim: &Simulator,
    module: &Module,
    reset: impl OutputPin,
    pages: impl IntoIterator<Item = Page>,
) -> Vec<(Page, Picture)> {
    let mut board = Board {
        bus: &mut *bus(sim, module.bus),
        reset: &mut Erased(reset),
        supply: &mut Erased(sim.supply_pin()),
        delay: &mut sim.delay(),
    };
    let shoot = |page| {
        module.show(page, &mut board).expect("the wires work");
        sim.advance(Duration::from_millis(PAGE_MS.into()));
        let photo = photo(sim);
        module.switch_off(&mut board).expect("the wires work");
        (page, photo)
    };
    pages.into_iter().map(shoot).collect()
}

/// Powers a simulated module on, shows all of its pages, and returns a photo of each.
pub fn photos(module: &Module, readings: Readings) -> Vec<(Page, Picture)> {
    let sim = simulator(module, readings);
    photos_on(&sim, module, sim.reset_pin(), module.pages())
}

/// Powers a simulated module on, shows only `page`, and returns a photo of it.
pub fn photo_of(module: &Module, page: Page, readings: Readings) -> Picture {
    let sim = simulator(module, readings);
    photos_on(&sim, module, sim.reset_pin(), [page]).remove(0).1
}

/// Returns what the glass shows.
///
/// The simulator's picture ignores the grey table, but the page about the sixth bit relies on its
/// own table to make level 1 bright. When that table is loaded, this function applies it.
pub fn photo(sim: &Simulator) -> Picture {
    let picture = sim.picture();
    if sim.registers().get("grey table") != Some(&STEEP_GRAY_TABLE) {
        return picture;
    }
    let [.., longest] = STEEP_GRAY_TABLE.map(u16::from);
    let light = |channel: u8| match usize::from(channel >> 2) {
        0 => 0,
        level => (u16::from(STEEP_GRAY_TABLE[level - 1]) * 255 / longest) as u8,
    };
    Picture::from_fn(picture.width(), picture.height(), |x, y| {
        let pixel = picture.pixel(x, y);
        Rgb888::new(light(pixel.r()), light(pixel.g()), light(pixel.b()))
    })
}

/// Returns the answers that `page` can show on `module`, with the default first.
///
/// `Unknown` is not a behaviour of a real chip: it makes the simulator report a driver that relies
/// on the answer. It is left out if the question has two real answers or more.
pub fn answers(module: &Module, page: Page) -> Vec<Answer> {
    let is_asked = |answer: &Answer| Some(answer.question()) == page.question;
    let all = Answer::ALL.iter().copied().filter(is_asked);
    let mut answers: Vec<_> = all.filter(|it| it.applies_to(model(module))).collect();
    if answers.len() > 2 {
        answers.retain(|answer| answer.name() != "Unknown");
    }
    answers
}
