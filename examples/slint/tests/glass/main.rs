//! Runs Slint against the simulator, and compares the glass with Slint's own full redraw.

mod expected;
mod manual;
mod paths;
mod scene;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use example_slint::draw;
use oled_sim::{Fault, Module as Sim};
use slint::platform::software_renderer::{Rgb565BigEndianPixel, Rgb565Pixel, TargetPixel};
use ssd1331::{Adafruit684, Buffered, Diffed, Module, Orientation, Rgb565};
use ssd1332::Mi28864Ao;
use ssd1351::Adafruit1431;

use paths::{Glass, Path};
use scene::{Scene, sprite, thermostat};

const SSD1331: Glass<Adafruit684> = Glass(Adafruit684, Sim::Adafruit684, Orientation::DEG_0);
const SSD1351: Glass<Adafruit1431> = Glass(Adafruit1431, Sim::Adafruit1431, Orientation::DEG_0);
const GREY: Glass<Mi28864Ao> = Glass(Mi28864Ao, Sim::Mi28864Ao, Orientation::DEG_0);

/// Checks the glass after every step of both screens, and that a small change sends few bytes.
fn check(mut path: Path) {
    let whole = expected::whole_screen_bytes(&path.sim);
    let bytes = path.run(thermostat, [0, 1, 2, 3, 3]);
    assert!(bytes[1] < whole * 2 / 3, "{bytes:?} of {whole}");
    assert_eq!(bytes[4], 0, "nothing changed");
    let bytes = path.run(sprite, (0..9).chain([0]));
    assert!(
        bytes[1..].iter().all(|it| (1..whole / 30).contains(it)),
        "{bytes:?} of {whole}"
    );
}

fn check_colour<M: Module<Format = Rgb565> + Copy>(glass: Glass<M>) {
    check(glass.frame::<Buffered>());
    check(glass.async_frame());
    check(glass.raw_frame::<Buffered>());
    check(glass.raw_frame::<Diffed>());
    check(glass.direct());
    check(glass.lines::<Rgb565Pixel>());
    check(glass.lines::<Rgb565BigEndianPixel>());
    check(glass.buffer::<Rgb565BigEndianPixel>());
}

fn check_grey(orientation: Orientation) {
    let glass = Glass(GREY.0, GREY.1, orientation);
    check(glass.frame::<Buffered>());
    check(glass.async_frame());
    check(glass.buffer::<Rgb565Pixel>());
}

#[test]
fn an_ssd1331_shows_what_slint_rendered() {
    check_colour(SSD1331);
}

#[test]
fn an_ssd1351_shows_what_slint_rendered() {
    check_colour(SSD1351);
}

#[test]
fn turned_colour_glass_shows_what_slint_rendered() {
    check_colour(Glass(SSD1331.0, SSD1331.1, Orientation::DEG_90));
}

#[test]
fn grey_glass_shows_what_slint_rendered() {
    check_grey(Orientation::DEG_0);
}

#[test]
fn turned_grey_glass_shows_what_slint_rendered() {
    check_grey(Orientation::DEG_90);
    check_grey(Orientation::DEG_270);
}

#[test]
fn the_next_draw_repairs_lines_that_a_bus_error_lost() {
    let (sim, mut display) = SSD1331.start();
    let scene = Scene::new(sprite, display.size());
    draw(&scene.window, &mut display).unwrap();
    scene.go_to(1);
    sim.inject(Fault::at_call(0));
    draw(&scene.window, &mut display).unwrap_err();
    draw(&scene.window, &mut display).unwrap();

    let pixels = scene.render::<slint::Rgb8Pixel>();
    let pixels = Vec::from_iter(pixels.iter().map(|it| [it.r, it.g, it.b].map(u32::from)));
    sim.picture()
        .assert_eq(&expected::picture(&sim, SSD1331.2, &pixels));
}

/// The manual warns of this, and `rgb565::Pixel` prevents it.
#[test]
fn write_rgb565_shows_big_endian_red_as_blue() {
    let (sim, mut display) = SSD1331.start();
    let area = Rectangle::new(Point::zero(), Size::new(1, 1));
    let red = Rgb565BigEndianPixel::from_rgb(255, 0, 0);
    display.write_rgb565(&area, &[red]).unwrap();
    let shown = sim.picture().pixel(0, 0);
    assert!(shown.r() == 0 && shown.b() > 128, "{shown:?}");
}
