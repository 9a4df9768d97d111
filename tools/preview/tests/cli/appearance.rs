//! `--appearance`, and how each driver's init and dim level look in the simulator's model.

use embedded_graphics::prelude::*;
use oled_common::graphic::{Builder, Module};
use oled_sim::{Simulator, character::Rom};
use ssd1331::bus::Spi;

use super::*;

#[test]
fn every_module_looks_white_after_its_drivers_init() {
    let folder = Folder::new();
    for (module, width, height) in graphic_modules() {
        let white = RgbImage::from_pixel(width, height, Rgb([255; 3]));
        folder.save("white.png", &white);
        let args = format!("--module {module} --image white.png --appearance");
        assert_same(&folder.glass(&args), &white, module);
    }
    for (module, ..) in character_modules() {
        let glass = folder.glass(&format!("--module {module} --text H --appearance"));
        assert_eq!(glass[(0, 3)], Rgb([255; 3]), "{module}");
    }
}

#[test]
fn appearance_shows_mid_tones_as_the_linear_grey_table_does() {
    let folder = Folder::new();
    folder.save("a.png", &RgbImage::from_pixel(96, 64, Rgb([0, 130, 0])));
    assert_eq!(folder.glass("--image a.png")[(0, 0)], Rgb([0, 130, 0]));
    // Level 32 has 63 of white's 125 clocks, and that much light is 188 in sRGB.
    let seen = folder.glass("--image a.png --appearance");
    assert_eq!(seen[(0, 0)], Rgb([0, 188, 0]));
}

#[test]
fn appearance_draws_text_in_the_dots_of_the_rom() {
    let glass = Folder::new().glass("--text g --rom a --appearance");
    let row = |y| (0..5).fold(0, |row, x| row << 1 | glass[(x, y)][0] >> 7);
    assert_eq!(Vec::from_iter((0..8).map(row)), Rom::A.dots(b'g'));
}

fn check_dimming<M: Module>(module: M, name: &str) {
    let sim = Simulator::new(name.parse::<oled_sim::Module>().unwrap());
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(module, bus).init(sim.delay()).unwrap();
    // Inverting the black screen makes it white, whatever the module's colour type is.
    display.set_inverted(true).unwrap();
    let mut seen = Vec::new();
    for level in (0..=u8::MAX).rev() {
        display.set_dim_level(level).unwrap();
        let color = sim.appearance().pixel(0, 0);
        seen.push([color.r(), color.g(), color.b()]);
    }
    assert_eq!((seen[0], seen[255]), ([255; 3], [0; 3]), "{name}");
    assert!(
        seen[128].iter().all(|it| (64..192).contains(it)),
        "{name}: {:?}",
        seen[128]
    );
    for (steps, pair) in seen.windows(2).enumerate() {
        let is_no_brighter = (0..3).all(|channel| pair[1][channel] <= pair[0][channel]);
        assert!(is_no_brighter, "{name}, level {}: {pair:?}", 255 - steps);
    }
}

#[test]
fn a_lower_dim_level_never_looks_brighter_on_any_module() {
    macro_rules! check {
        ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
            $(check_dimming($driver::$module, $name);)*
        };
    }
    oled_modules::graphic_modules!(check);
}

#[test]
fn appearance_needs_a_png_to_apply_to() {
    let args = "--text a --trace a.txt --appearance";
    Folder::new().fail(args, "--appearance applies only to the PNG");
}
