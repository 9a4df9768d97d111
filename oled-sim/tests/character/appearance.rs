//! The US2066's brightness, and the dots of its ROMs.

use std::time::Duration;

use embedded_graphics::pixelcolor::RgbColor;
use oled_sim::Simulator;
use oled_sim::character::{CellDots, Rom};

use crate::{data, play, two_rows};

const ROMS: [Rom; 3] = [Rom::A, Rom::B, Rom::C];

/// Returns a display with ROM A's full block at the top left.
fn block() -> Simulator {
    let sim = two_rows();
    data(&sim, &[0x1F]);
    sim
}

fn oled_command(sim: &Simulator, command: &str) {
    play(sim, &format!("C 2a 79 {command} 78 28"));
}

fn brightness(sim: &Simulator) -> u8 {
    sim.appearance().pixel(0, 0).g()
}

fn top_row(sim: &Simulator) -> Vec<CellDots> {
    let picture = sim.appearance();
    let row = |left, y| {
        (left..left + 5).fold(0, |row, x| {
            (row << 1) | u8::from(picture.pixel(x, y).g() > 0)
        })
    };
    (0..16)
        .map(|cell| std::array::from_fn(|y| row(6 * cell, y as u32)))
        .collect()
}

/// The segment current is 450 µA at FFh, 225 µA at 7Fh and 112 µA at 3Fh. In sRGB, half the light
/// is 188 and a quarter is 137.
#[test]
fn light_follows_the_segment_current() {
    let sim = block();
    let at = |contrast: u8| {
        oled_command(&sim, &format!("81 {contrast:02x}"));
        brightness(&sim)
    };
    assert_eq!([0xFF, 0x7F, 0x3F].map(at), [255, 255, 188]);
    at(0xFF);
    sim.calibrate_white();
    assert_eq!([0xFF, 0x7F, 0x3F].map(at), [255, 188, 137]);
    assert!((0..=u8::MAX).map(at).is_sorted());
    assert!(at(0) > 0);
    assert_eq!(sim.picture().pixel(0, 0).g(), 255);
    sim.assert_no_violations();
}

/// At the reset values, a frame of two lines is 16 rows of 151 clocks at 505 kHz.
#[test]
fn a_fade_steps_after_its_number_of_frames() {
    let frames = |count: f64| Duration::from_secs_f64(count * 16.0 * 151.0 / 505e3);
    for (commands, frames_a_step, expected) in [
        ("23 20", 8.0, [188, 0, 0, 0]),
        ("23 2f", 128.0, [188, 0, 0, 0]),
        ("d5 71 23 20", 16.0, [188, 0, 0, 0]),
        ("23 31", 16.0, [188, 0, 188, 255]),
    ] {
        let sim = block();
        sim.advance(Duration::from_secs(5));
        oled_command(&sim, commands);
        sim.advance(frames(frames_a_step - 0.1));
        assert_eq!(brightness(&sim), 255, "{commands}");
        sim.advance(frames(0.2));
        assert!(brightness(&sim) < 255, "{commands}");
        let seen = [7.0, 8.0, 8.0, 8.0].map(|steps| {
            sim.advance(frames(steps * frames_a_step));
            brightness(&sim)
        });
        assert_eq!(seen, expected, "{commands}");
        sim.advance(frames(8.0 * frames_a_step));
        oled_command(&sim, "23 00");
        assert_eq!(brightness(&sim), 255, "{commands}");
    }
}

#[test]
fn a_blinking_cursor_follows_the_clock() {
    let sim = two_rows();
    play(&sim, "C 0d");
    let seen = [(); 4].map(|()| {
        sim.advance(Duration::from_millis(400));
        brightness(&sim)
    });
    assert_eq!(seen, [255, 0, 255, 0]);
}

/// The expected dots are model-labelled from the figures in section 12 of the datasheet.
#[test]
fn the_roms_have_the_dots_of_the_datasheets_figures() {
    for (rom, code, dots) in [
        (Rom::A, 0x1F, [0x1F; 8]),
        (Rom::A, 0x46, [0x1F, 0x10, 0x10, 0x1E, 0x10, 0x10, 0x10, 0]),
        (Rom::A, 0xD7, [0x1E, 0x1E, 0x1E, 0x1E, 0x1E, 0x1E, 0x1E, 0]),
        (
            Rom::B,
            0x96,
            [0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0x01],
        ),
        (Rom::B, 0xF7, [0, 0x04, 0, 0x1F, 0, 0x04, 0, 0]),
        (Rom::C, 0xDF, [0x1C, 0x14, 0x1C, 0, 0, 0, 0, 0]),
        (Rom::C, 0xFF, [0x1F, 0, 0, 0, 0, 0, 0, 0]),
    ] {
        assert_eq!(rom.dots(code), dots, "{rom:?} {code:02X}");
    }
}

#[test]
fn exactly_the_codes_that_read_as_spaces_have_no_dots() {
    for rom in ROMS {
        for code in 0..=u8::MAX {
            let dots = rom.dots(code);
            assert_eq!(
                dots == [0; 8],
                rom.character(code) == ' ',
                "{rom:?} {code:02X}"
            );
            assert!(dots.iter().all(|row| *row <= 0x1F), "{rom:?} {code:02X}");
        }
    }
}

#[test]
fn every_code_appears_with_the_dots_of_the_selected_rom() {
    for (rom, selection) in ROMS.into_iter().zip(["03", "07", "0b"]) {
        let sim = two_rows();
        play(&sim, &format!("C 08 2a 72; D {selection}; C 28 0c"));
        for codes in Vec::from_iter(0..=u8::MAX).chunks(16) {
            play(&sim, "C 80");
            data(&sim, codes);
            assert_eq!(
                top_row(&sim),
                Vec::from_iter(codes.iter().map(|code| rom.dots(*code)))
            );
        }
    }
}

#[test]
fn custom_glyphs_and_cursors_appear_as_in_the_picture() {
    let sim = two_rows();
    play(&sim, "C 40; D 01 02 04 08 10 1f 00 15; C c0; D 00; C 0e");
    assert!(!sim.picture().is_black());
    sim.appearance().assert_eq(&sim.picture());
    play(&sim, "C 08");
    assert!(sim.appearance().is_black());
}
