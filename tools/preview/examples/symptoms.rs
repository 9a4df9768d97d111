//! Makes the pictures of `docs/troubleshooting.md`: the test image through a driver that is set up
//! wrongly, on a simulated NHD-1.69-160128B.
//!
//! `cargo run -p oled-preview --example symptoms`

use std::error::Error;
use std::path::PathBuf;

use embedded_graphics::prelude::*;
use oled_sim::{Module, Picture, Pin, Simulator, SpiDevice};
use ssd1333::bus::Spi;
use ssd1333::command::{Remap, Row, remap};
use ssd1333::{Builder, ColorOrder, Command, Nhd160128B, Orientation, TestImage};

type Outcome<T> = Result<T, Box<dyn Error>>;
type Setup = Builder<Nhd160128B, Spi<SpiDevice, Pin>, Pin>;

/// The parameter of the remap command (A0h) that is right for this module.
const UPRIGHT: u8 = 0x74;

fn main() -> Outcome<()> {
    for (name, picture) in symptoms()? {
        picture.save_png(path(name), 1)?;
        println!("wrote docs/images/symptom-{name}.png");
    }
    Ok(())
}

fn symptoms() -> Outcome<Vec<(&'static str, Picture)>> {
    let one_bank = Command::Remap(Remap::new(UPRIGHT & !remap::SPLIT_COM)?);
    let wrong_offset = Row::new(0x40)?;
    let mirrored = Orientation::DEG_0.mirrored();
    let changed = |change: &dyn Fn(Setup) -> Setup| show(&board(), change);

    Ok(vec![
        ("right", changed(&|setup| setup)?),
        ("blank", without_the_supply_pin()?),
        ("mirrored", changed(&|setup| setup.orientation(mirrored))?),
        (
            "rotated",
            changed(&|setup| setup.orientation(Orientation::DEG_180))?,
        ),
        ("shifted-sideways", changed(&|setup| setup.first_column(0))?),
        (
            "shifted-vertically",
            changed(&|setup| setup.display_offsets(wrong_offset, wrong_offset))?,
        ),
        (
            "colors-swapped",
            changed(&|setup| setup.color_order(ColorOrder::Bgr))?,
        ),
        ("interleaved", changed(&|setup| setup.set(one_bank))?),
        ("wrong-controller", with_another_controllers_driver()?),
        ("noise", with_dc_on_the_wrong_pin()?),
    ])
}

fn board() -> Simulator {
    Simulator::new(Module::Nhd160128B)
}

/// Simulates a board that has a switch on the panel supply, with a driver that was not given its
/// pin.
fn without_the_supply_pin() -> Outcome<Picture> {
    let sim = board();
    let _forgotten = sim.supply_pin();
    show(&sim, |setup| setup)
}

/// Simulates a module whose D/C stays low, so that it takes every pixel for a command. The test
/// image is not drawn, because some of its bytes would switch the panel off.
fn with_dc_on_the_wrong_pin() -> Outcome<Picture> {
    let sim = board();
    let _stuck = sim.dc_pin();
    let bus = Spi::new(sim.spi_device(), board().dc_pin());
    Builder::new(Nhd160128B, bus).init(sim.delay())?;
    Ok(sim.picture())
}

fn with_another_controllers_driver() -> Outcome<Picture> {
    let sim = board();
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(ssd1357::Waveshare096Rgb, bus).init(sim.delay())?;
    TestImage::new().draw(&mut display)?;
    Ok(sim.picture())
}

/// Draws the test image with a driver whose builder `change` has altered, and returns the glass.
fn show(sim: &Simulator, change: impl Fn(Setup) -> Setup) -> Outcome<Picture> {
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let setup = change(Builder::new(Nhd160128B, bus).reset_pin(sim.reset_pin()));
    let mut display = setup.init(sim.delay())?;
    TestImage::new().draw(&mut display)?;
    Ok(sim.picture())
}

fn path(name: &str) -> PathBuf {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..");
    root.join(format!("docs/images/symptom-{name}.png"))
}

#[test]
fn the_pictures_in_the_manual_are_up_to_date() -> Outcome<()> {
    let symptoms = symptoms()?;
    for (index, (name, picture)) in symptoms.iter().enumerate() {
        Picture::from_png(&std::fs::read(path(name))?)?.assert_eq(picture);
        let is_new = symptoms[..index].iter().all(|(_, other)| other != picture);
        assert!(is_new, "{name} looks like another symptom");
        assert_eq!(picture.is_black(), *name == "blank", "{name}");
    }
    Ok(())
}
