//! Wire formats, the window and the pointer.

use embedded_graphics::pixelcolor::{Rgb565, Rgb666, Rgb888, RgbColor};
use oled_sim::{Module, Rule, Simulator};

use crate::support::*;

#[test]
fn ram_starts_as_seeded_noise() {
    let ram = |seed| Simulator::with_seed(SSD1331, seed).ram();
    assert_eq!(ram(1), ram(1));
    assert_ne!(ram(1), ram(2));
    assert!(!ram(1).is_black());
}

#[test]
fn every_level_widens_as_in_embedded_graphics() {
    let sim = lit(SSD1333);
    sim.paint(|column, row| (column * 176 + row).wrapping_mul(7919));
    sim.picture()
        .assert_fn(|x, y| rgb(((x * 176 + y) as u16).wrapping_mul(7919)));

    sim.send("A0 B4");
    sim.window((0, 63), (0, 0));
    sim.high(
        &(0..64)
            .flat_map(|level| [level, 63 - level, level | 0xC0])
            .collect::<Vec<u8>>(),
    );
    sim.picture()
        .crop(0, 0, 64, 1)
        .assert_fn(|x, _| Rgb666::new(x as u8, 63 - x as u8, x as u8));
    sim.assert_no_violations();
}

fn first_pixel(module: Module, remap: &str, bytes: &[u8]) -> Rgb888 {
    let sim = lit(module);
    sim.send(remap);
    sim.high(bytes);
    sim.assert_no_violations();
    sim.picture().pixel(0, 0)
}

#[test]
fn the_other_formats_follow_the_datasheets_tables() {
    assert_eq!(
        first_pixel(SSD1331, "A0 B2", &[0xC3, 0xEA, 0x3E]),
        Rgb565::new(1, 0x2A, 31).into()
    );
    assert_eq!(
        first_pixel(SSD1331, "A0 32", &[0x8E]),
        Rgb565::new(0b10011, 0b011000, 0b10111).into()
    );
    assert_eq!(
        first_pixel(SSD1332, "A0 30", &[0x8E]),
        Rgb565::new(18, 24, 20).into()
    );
    assert_eq!(
        first_pixel(SSD1332, "A0 30", &[0xFF]),
        Rgb565::new(30, 60, 28).into()
    );
}

#[test]
fn only_chips_with_the_bit_swap_red_and_blue() {
    assert_eq!(first_pixel(SSD1331, "A0 76", &[0xF8, 0]), Rgb888::BLUE);
    assert_eq!(
        first_pixel(Module::Nhd9664G, "A0 70", &[0xF8, 0]),
        Rgb888::BLUE
    );
    assert_eq!(first_pixel(SSD1332, "A0 74", &[0xF8, 0]), Rgb888::RED);
}

#[test]
fn pixels_in_an_unpublished_format_are_reported() {
    let sim = lit(SSD1333);
    sim.send("A0 F4, 5C 00 00 00");
    sim.assert_violated(Rule::ValueOutOfRange);
}

#[test]
fn the_pointer_wraps_inside_the_window_along_either_axis() {
    let [red, green, blue, white, yellow] =
        [0xF800u16, 0x07E0, 0x001F, 0xFFFF, 0xFFE0].map(u16::to_be_bytes);
    for (remap, art) in [
        ("A0 72", ["....", ".YG.", ".B#.", "...."]),
        ("A0 73", ["....", ".YB.", ".G#.", "...."]),
    ] {
        let sim = blank(SSD1331);
        sim.send(remap);
        sim.window((2, 3), (1, 2));
        // One byte a write: CS rises inside every pixel.
        [red, green, blue, white, yellow]
            .as_flattened()
            .iter()
            .for_each(|byte| sim.high(&[*byte]));
        sim.picture().assert_art(1, 0, &art);
        sim.assert_no_violations();
    }
}

#[test]
fn a_command_drops_half_a_pixel() {
    let sim = blank(SSD1331);
    sim.high(&[0xFF]);
    sim.send("E3");
    sim.assert_violated(Rule::IncompletePixel);
    sim.high(&[0x00, 0x1F]);
    sim.picture().assert_art(0, 0, &["B."]);
}

#[test]
fn relying_on_5c_to_rewind_the_pointer_is_reported() {
    let sim = blank(SSD1333);
    sim.window((0, 1), (0, 0));
    sim.high(&[0; 4]);
    sim.send("5C 00 00, 5C");
    sim.assert_no_violations();
    sim.high(&[0; 2]);
    sim.assert_violated(Rule::UnknownPointer);
}

#[test]
fn the_log_places_writes_on_the_glass() {
    let sim = blank(Module::Nhd160128B);
    sim.log_pixel_writes();
    sim.window((7, 9), (3, 3));
    sim.high(&hex("FF FF F8 00 00 00"));
    let writes: Vec<_> = sim
        .take_pixel_writes()
        .iter()
        .map(|write| (write.x, write.y, write.color))
        .collect();
    assert_eq!(writes, [(0, 3, Rgb888::RED), (1, 3, Rgb888::BLACK)]);
    assert_eq!(sim.take_pixel_writes(), []);
    assert_eq!(sim.times_sent(0x15), 2);
}
