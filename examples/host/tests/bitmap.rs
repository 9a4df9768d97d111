//! Draws a BMP file with `tinybmp`, straight from flash to the display.

use std::error::Error;

use embedded_graphics::{image::Image, prelude::*};
use oled_sim::{Module, Simulator};
use ssd1357::{Builder, Nhd6464G, Rgb565, bus::Spi};
use tinybmp::Bmp;

#[test]
fn a_bitmap_is_clipped_at_the_edge() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Module::Nhd6464G);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Nhd6464G, bus).init(sim.delay())?;

    let flower = Bmp::<Rgb565>::from_slice(include_bytes!("flower.bmp")).expect("a BMP file");
    Image::new(&flower, Point::new(1, 0)).draw(&mut display)?;
    Image::new(&flower, Point::new(61, 0)).draw(&mut display)?;

    let glass = sim.picture();
    glass.assert_art(
        0,
        0,
        &["..RRR..", ".RRYRR.", "..RRR..", "...G.G.", ".BBGGB."],
    );
    glass.assert_art(60, 0, &["..RR", ".RRY", "..RR", "...G", ".BBG"]);
    sim.assert_no_violations();
    Ok(())
}
