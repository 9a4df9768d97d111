//! The init sequences that the module sheets and other projects print.

use embedded_graphics::pixelcolor::{Gray4, Rgb888, RgbColor};
use embedded_hal::digital::OutputPin;
use oled_sim::{Module, Picture, Rule, Simulator};

use crate::support::*;

/// Resets a module as Newhaven's examples do.
pub fn after_reset(module: Module) -> Simulator {
    let sim = Simulator::new(module);
    sim.reset_pin().set_low().unwrap();
    sim.wait_ms(300);
    sim.reset_pin().set_high().unwrap();
    sim.wait_ms(10);
    sim
}

fn nhd_9664g(contrast: &str) -> Simulator {
    let sim = after_reset(Module::Nhd9664G);
    sim.send("FD 12, AE, B3 F0, A8 3F, A2 00, A1 00, A0 74, AD 8E, B0 0B");
    sim.send(contrast);
    sim.send("87 06, B1 31, BB 3A, 8A 64, 8B 78, 8C 64, BE 3E, A4");
    sim.paint(|_, _| 0);
    sim.send("AF");
    sim
}

#[test]
fn the_misprinted_init_of_the_96x64_module_is_caught() {
    let sim = nhd_9664g("B1 91, B2 50, B3 7D");
    let details: Vec<_> = sim
        .violations()
        .into_iter()
        .map(|violation| violation.detail)
        .collect();
    assert_eq!(
        details,
        [
            "the SSD1331 has no command B2",
            "the SSD1331 has no command 50"
        ]
    );
    sim.assert_violated(Rule::UnknownOpcode);
    let wrong = sim
        .registers()
        .differences(&nhd_9664g("81 91, 82 50, 83 7D").registers());
    assert_eq!(wrong, ["clock", "contrast A", "contrast B", "contrast C"]);
}

#[test]
fn the_corrected_init_of_the_96x64_module_is_upright() {
    let sim = nhd_9664g("81 91, 82 50, 83 7D");
    assert!(sim.picture_at_display_on().unwrap().is_black());
    sim.paint(unique);
    sim.picture()
        .assert_fn(|x, y| rgb(unique(x as u16, y as u16)));
    sim.assert_no_violations();
}

#[test]
fn the_init_of_the_64x64_module_is_a_mirror_image() {
    let sim = after_reset(Module::Nhd6464G);
    sim.send("FD 12, AE, B3 B0, CA 3F, A2 40, A1 00, A0 70 00, C1 88 32 88, C7 0F, B1 32, B6 01");
    sim.send(
        "B8 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 15 17 19 1B 1D 1F 21 23 25 27 2A 2D 30 33 \
         36 39 3C 3F 42 45 48 4C 50 54 58 5C 60 64 68 6C 70 74 78 7D 82 87 8C 91 96 9B A0 A5 AA AF B4",
    );
    sim.send("BB 17, BE 05, 15 20 5F, 75 00 3F, A6, AF, 5C");
    assert!(!sim.picture_at_display_on().unwrap().is_black());
    sim.high(
        &(0..64 * 64u16)
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>(),
    );
    sim.picture()
        .assert_fn(|x, y| rgb((y * 64 + 63 - x) as u16));
    sim.assert_no_violations();
}

#[test]
fn the_init_of_the_grey_module_shows_sixteen_equal_greys() {
    let sim = after_reset(Module::Mi28864Ao);
    sim.send("AE, 15 00 5F, 75 00 3F, 81 80, 82 80, 83 80, 87 0F, A0 62, A1 00, A2 00, A4, A8 3F");
    sim.send("AD 8E, B0 00, B1 35, B3 D0, B9, BB 50, BC 50, BD 50, BE 3F, AF");
    let grey = |x: u16, y: u16| (x + y) % 16;
    let level = |x, y| grey(x, y) << 1 | grey(x, y) >> 3;
    sim.paint(|column, y| {
        level(3 * column, y) << 11 | level(3 * column + 1, y) << 6 | level(3 * column + 2, y)
    });
    let expected = |x, y| grey(x as u16, y as u16) as u8;
    sim.picture().assert_eq(&Picture::from_fn(288, 64, |x, y| {
        Gray4::new(expected(x, y))
    }));
    sim.send("A7");
    sim.picture()
        .assert_fn(|x, y| Gray4::new(15 - expected(x, y)));
    sim.assert_no_violations();
}

#[test]
fn every_level_of_the_grey_module_looks_different() {
    let sim = lit(Module::Mi28864Ao);
    sim.paint(|column, _| (column % 64) << 5 | 0xF81F);
    let picture = sim.picture();
    let levels: Vec<Rgb888> = (0..64)
        .map(|level| picture.pixel(3 * level + 1, 0))
        .collect();
    assert!(
        levels[..63]
            .windows(2)
            .all(|pair| pair[0].g() < pair[1].g())
    );
    assert_eq!(
        [picture.pixel(0, 0), levels[62], picture.pixel(2, 0)],
        [Rgb888::WHITE; 3]
    );
    assert_ne!(levels[63], Rgb888::WHITE);
}

#[test]
fn mirroring_the_grey_module_keeps_the_order_inside_a_word() {
    let sim = lit(Module::Mi28864Ao);
    sim.paint(|column, _| if column == 0 { 0xF800 } else { 0 });
    sim.picture().assert_art(0, 0, &["#..."]);
    sim.send("A0 64");
    sim.picture().assert_art(284, 0, &[".#.."]);
}

/// The table of TFT_eSPI's SSD1333 driver, whose rotations turn clockwise.
#[test]
fn the_160x128_module_takes_all_four_rotations() {
    for (settings, turns) in [
        ("A0 74, A2 30", 0),
        ("A0 77, A2 30", 1),
        ("A0 66, A2 80", 2),
        ("A0 65, A2 80", 3),
    ] {
        let sim = after_reset(Module::Nhd160128B);
        sim.send(
            "FD 12, AE, B3 D1, CA 7F, A2 30, A1 00, AD 80, C1 55 5F 90, C7 0F, B9, B1 22, BB 17",
        );
        sim.send("B6 08, BE 05, A6, AF");
        sim.send(settings);
        sim.window((8, 167), (0, 127));
        assert_turned(&sim, turns);
    }
}

/// The table of Arduino_GFX's SSD1357 driver.
#[test]
fn the_64x64_module_takes_all_four_rotations() {
    for (settings, turns) in [
        ("72 00, A2 40", 0),
        ("71 00, A2 40", 1),
        ("60 00, A2 00", 2),
        ("63 00, A2 00", 3),
    ] {
        let sim = after_reset(Module::Nhd6464G);
        sim.send(&format!("CA 3F, AF, A0 {settings}"));
        sim.window((32, 95), (0, 63));
        assert_turned(&sim, turns);
    }
}

/// Adafruit's library scans all 128 rows on both modules, and makes up for it with the start line.
#[test]
fn both_ssd1351_modules_take_all_four_rotations() {
    for (module, rows) in [(Module::Adafruit1431, 128), (Module::Adafruit1673, 96)] {
        for (turns, remap) in (0..).zip(["74", "77", "66", "65"]) {
            let sim = after_reset(module);
            sim.send("FD 12, FD B1, AE, B3 F1, CA 7F, A2 00, B5 00, AB 01, B1 32, BE 05, A6");
            sim.send("C1 C8 80 C8, C7 0F, B4 A0 B5 55, B6 01, AF");
            let start_line = if turns < 2 { rows % 128 } else { 0 };
            sim.send(&format!("A0 {remap}, A1 {start_line:x}"));
            sim.window((0, 127), (0, rows - 1));
            assert_turned(&sim, turns);
        }
    }
}

/// micropython-nano-gui runs both modules on their reset values. It puts blue first, and sends the
/// picture's rows from 95, or from 63, downwards.
#[test]
fn both_ssd1351_modules_are_upside_down_and_offset_out_of_reset() {
    for (module, first_row) in [(Module::Adafruit1431, 95), (Module::Adafruit1673, 63)] {
        let sim = after_reset(module);
        sim.send("AF");
        sim.paint(|column, row| (column % 32) << 11 | ((128 + first_row - row) % 128) << 4);
        sim.picture().assert_fn(|x, y| {
            let (x, y) = (x as u16, y as u16);
            rgb((y % 2) << 15 | (y / 2) << 5 | (x % 32))
        });
        sim.assert_no_violations();
    }
}

/// Sends a whole frame of counting words, and finds it turned clockwise.
fn assert_turned(sim: &Simulator, turns: u8) {
    let (width, height) = sim.module().glass().unwrap().size();
    sim.high(
        &(0..(width * height) as u16)
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>(),
    );
    sim.picture().assert_fn(|x, y| {
        rgb(match turns {
            0 => y * width + x,
            1 => (width - 1 - x) * height + y,
            2 => (height - 1 - y) * width + width - 1 - x,
            _ => x * height + height - 1 - y,
        } as u16)
    });
    sim.assert_no_violations();
}
