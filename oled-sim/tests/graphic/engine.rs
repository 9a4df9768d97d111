//! The drawing engine, on the examples of the SSD1331's datasheet.

use std::time::Duration;

use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
use oled_sim::{Module, Rule, Simulator};

use crate::support::*;

fn draw(sim: &Simulator, command: &str) {
    sim.send(command);
    sim.wait_ms(2);
}

#[test]
fn a_rectangle_has_an_outline_and_may_be_filled() {
    for (module, fill) in [(SSD1331, true), (SSD1332, false)] {
        let sim = blank(module);
        draw(
            &sim,
            &format!("26 {}, 22 03 02 12 15 1C 00 00 00 00 28", u8::from(fill)),
        );
        sim.picture().assert_fn(|x, y| match (x, y) {
            (4..=0x11, 3..=0x14) => Rgb565::new(0, 0, if fill { 20 } else { 0 }),
            (3..=0x12, 2..=0x15) => Rgb565::new(14, 0, 0),
            _ => Rgb565::BLACK,
        });
        sim.assert_no_violations();
    }
}

#[test]
fn a_line_joins_its_ends_in_either_order() {
    let sim = blank(SSD1331);
    sim.log_pixel_writes();
    draw(&sim, "21 01 10 28 04 23 00 00");
    let writes = sim.take_pixel_writes();
    let ends = [writes[0], writes[39]].map(|write| (write.x, write.y, write.color));
    let color = Rgb565::new(17, 0, 0).into();
    assert_eq!(
        (writes.len(), ends),
        (40, [(1, 0x10, color), (0x28, 4, color)])
    );
    draw(&sim, "21 02 00 00 02 3E 3F 3E");
    sim.picture().assert_art(0, 0, &["..#.", ".#..", "#..."]);
    sim.assert_no_violations();
}

#[test]
fn an_overlapping_copy_is_intact_and_may_be_inverted() {
    for (mode, mask) in [("00", 0), ("10", 0xFFFF)] {
        let sim = lit(SSD1331);
        sim.paint(unique);
        draw(&sim, &format!("26 {mode}, 23 00 00 05 05 03 03"));
        draw(&sim, "25 00 00 01 01");
        sim.picture().assert_fn(|x, y| match (x as u16, y as u16) {
            (0..=1, 0..=1) => rgb(0),
            (x @ 3..=8, y @ 3..=8) => rgb(unique(x - 3, y - 3) ^ mask),
            (x, y) => rgb(unique(x, y)),
        });
        sim.assert_no_violations();
    }
}

#[test]
fn dimming_follows_table_15() {
    let sim = lit(SSD1331);
    sim.paint(|column, _| (column % 64) << 5 | 31);
    draw(&sim, "24 00 00 5F 3F");
    let once = sim.picture();
    for (level, dimmed) in [(15, 15), (16, 4), (19, 4), (20, 5), (63, 15)] {
        assert_eq!(once.pixel(level, 0), Rgb565::new(0, dimmed, 7).into());
    }
    draw(&sim, "24 00 00 5F 3F");
    sim.picture().assert_eq(&once);
}

#[test]
fn a_byte_is_lost_until_the_engine_is_done() {
    for (command, time) in [
        ("25 00 00 5F 3F", 96 * 64 * 250),
        ("25 00 00 00 00", 10_000),
    ] {
        for (waited, is_lost) in [(time - 1, true), (time, false)] {
            let sim = lit(SSD1331);
            sim.send(command);
            sim.advance(Duration::from_nanos(waited));
            sim.send("AE");
            assert_eq!(sim.is_on(), is_lost);
            if is_lost {
                sim.assert_violated(Rule::ByteWhileBusy)
            } else {
                sim.assert_no_violations()
            }
        }
    }
    let sim = lit(SSD1331);
    sim.set_engine_time(Duration::ZERO, Duration::ZERO);
    sim.send("25 00 00 5F 3F, AE");
    sim.assert_no_violations();
}

#[test]
fn the_window_is_unknown_after_the_engine() {
    let sim = blank(SSD1331);
    draw(&sim, "25 00 00 01 01");
    sim.send("15 00 5F");
    sim.high(&[0xFF; 2]);
    sim.assert_violated(Rule::UnknownPointer);
    sim.picture().assert_art(0, 0, &["."]);
    sim.window((0, 95), (0, 63));
    sim.high(&[0xFF; 2]);
    sim.picture().assert_art(0, 0, &["#"]);
    sim.assert_no_violations();
}

#[test]
fn shapes_must_be_ordered_and_inside_ram() {
    for command in [
        "25 02 00 01 00",
        "25 00 00 60 00",
        "23 00 00 05 05 5B 00",
        "21 00 00 60 01 00 00 00",
        "21 00 00 01 01 40 00 00",
    ] {
        let sim = lit(SSD1331);
        sim.send(command);
        sim.assert_violated(Rule::ValueOutOfRange);
    }
}

#[test]
fn the_grey_module_prohibits_the_engine_until_it_is_allowed() {
    let sim = lit(Module::Mi28864Ao);
    sim.send("26 01");
    sim.assert_violated(Rule::EngineProhibited);
    sim.allow_engine();
    draw(&sim, "25 00 00 5F 3F");
    assert!(sim.picture().is_black());
    sim.assert_no_violations();
}
