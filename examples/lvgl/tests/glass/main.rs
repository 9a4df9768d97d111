//! Runs LVGL against the simulator, and compares the glass with LVGL's own snapshot.

mod expected;
mod manual;
mod paths;
mod scene;

use embedded_graphics::prelude::*;
use example_lvgl::{Pixel, Port};
use lv_bevy_ecs::functions::lv_tick_inc;
use oled_sim::{Fault, Module as Sim};
use ssd1331::{Adafruit684, Buffered, Diffed, Error, Module, Orientation, Rgb565};
use ssd1332::Mi28864Ao;
use ssd1351::Adafruit1431;

use paths::{Glass, PERIOD, Path, ROWS};
use scene::{Turn, gauge, snapshot, sprite};

const SSD1331: Glass<Adafruit684> = Glass(Adafruit684, Sim::Adafruit684, Orientation::DEG_0);
const SSD1351: Glass<Adafruit1431> = Glass(Adafruit1431, Sim::Adafruit1431, Orientation::DEG_0);
const GREY: Glass<Mi28864Ao> = Glass(Mi28864Ao, Sim::Mi28864Ao, Orientation::DEG_0);

/// Checks the glass after every step of both screens, and that a small change sends few bytes.
fn check(mut path: Path<impl Pixel>) {
    let whole = expected::whole_screen_bytes(&path.sim);
    let bytes = path.run(gauge, [0, 1, 2, 3, 3]);
    assert!(bytes[1] < whole / 2, "{bytes:?} of {whole}");
    assert_eq!(bytes[4], 0, "nothing changed");
    let bytes = path.run(sprite, (0..9).chain([0]));
    assert!(
        bytes[1..].iter().all(|it| (1..whole / 30).contains(it)),
        "{bytes:?} of {whole}"
    );
}

fn check_colour<M: Module<Format = Rgb565> + Copy>(glass: Glass<M>) {
    check(glass.frame::<u16, Buffered>());
    check(glass.frame::<[u8; 2], Diffed>());
    check(glass.async_frame());
    check(glass.native());
    check(glass.swapped());
}

fn check_grey(orientation: Orientation) {
    let glass = Glass(GREY.0, GREY.1, orientation);
    check(glass.frame::<[u8; 2], Buffered>());
    check(glass.async_frame());
    check(glass.native());
}

#[test]
fn an_ssd1331_shows_what_lvgl_rendered() {
    check_colour(SSD1331);
}

#[test]
fn an_ssd1351_shows_what_lvgl_rendered() {
    check_colour(SSD1351);
}

#[test]
fn turned_colour_glass_shows_what_lvgl_rendered() {
    check_colour(Glass(SSD1331.0, SSD1331.1, Orientation::DEG_90));
}

#[test]
fn grey_glass_shows_what_lvgl_rendered() {
    check_grey(Orientation::DEG_0);
}

#[test]
fn turned_grey_glass_shows_what_lvgl_rendered() {
    check_grey(Orientation::DEG_90);
    check_grey(Orientation::DEG_270);
}

#[test]
fn grey_glass_refuses_an_area_that_was_not_widened() {
    let (_turn, (_, mut display)) = (Turn::take(), GREY.start());
    let mut port: Port = Port::new(display.size(), ROWS);
    let mut go_to = sprite();
    let results = [0, 1].map(|step| {
        go_to(step);
        lv_tick_inc(PERIOD);
        port.write(&mut display).map(drop)
    });
    assert_eq!(results, [Ok(()), Err(Error::Misaligned)]);
}

#[test]
fn the_next_write_repairs_areas_that_a_bus_error_lost() {
    let (_turn, (sim, mut display)) = (Turn::take(), SSD1331.start());
    let mut port: Port = Port::new(display.size(), ROWS);
    let mut go_to = sprite();
    let mut is_written = || {
        lv_tick_inc(PERIOD);
        port.write(&mut display).is_ok()
    };
    assert!(is_written());
    go_to(1);
    sim.inject(Fault::at_call(0));
    assert!(!is_written());
    assert!(is_written());
    sim.picture()
        .assert_eq(&expected::picture(&sim, SSD1331.2, &snapshot()));
}
