//! Other people's bytes for their own glass, against what they report or photographed.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use oled_sim::Module;

use crate::sheets::after_reset;
use crate::support::*;

fn assert_upright(module: Module, init: &str) {
    let sim = after_reset(module);
    sim.send(init);
    sim.paint(unique);
    sim.picture()
        .assert_fn(|x, y| rgb(unique(x as u16, y as u16)));
    sim.assert_no_violations();
}

/// The library sets the start line to the glass's height, so bit 7 of A1 is set.
#[test]
fn adafruits_init_breaks_no_rule() {
    assert_upright(
        Module::Adafruit1431,
        "FD 12, FD B1, AE, B3 F1, CA 7F, A2 00, B5 00, AB 01, B1 32, BE 05, A6, C1 C8 80 C8, \
         C7 0F, B4 A0 B5 55, B6 01, AF, A0 74, A1 80",
    );
}

/// Waveshare's code sends the parameter of AB as a command, which is corrected here.
#[test]
fn waveshares_1_27_inch_module_is_an_adafruit_1673() {
    assert_upright(
        Module::Adafruit1673,
        "FD 12, FD B1, AE, A4, 15 00 7F, 75 00 5F, B3 F1, CA 7F, A0 74, A1 60, A2 00, AB 01, \
         B4 A0 B5 55, C1 C8 80 C0, C7 0F, B1 32, B2 A4 00 00, BB 17, B6 01, BE 05, A6, AF",
    );
}

#[test]
fn fbcp_ili9341_scans_only_96_rows_of_the_1673() {
    assert_upright(
        Module::Adafruit1673,
        "FD 12, FD B1, AE, B3 F1, CA 5F, A0 34, A1 00, A2 00, AB 01, B5 00, C1 C8 80 C8, C7 0F, \
         A6, AF",
    );
}

/// staberas/SSD1357Z-Micropython-lib leaves every register at its reset value, and draws bands of
/// 14 rows. Its photo shows five of them, and unmirrored text that starts at the edge in column 32.
#[test]
fn the_64x64_glass_matches_a_photo_of_the_reset_values() {
    let sim = after_reset(Module::Nhd6464G);
    sim.send("AF");
    let bands = [0xF800, 0x001F, 0x07E0, 0xFF07, 0x1FF8];
    sim.paint(|column, row| match (column, row) {
        (32, 0) => 0xFFFF,
        _ => *bands.get(usize::from(row / 14)).unwrap_or(&0),
    });
    // The reset values turn the picture by 180 degrees from this module's upright.
    let picture = sim.picture();
    let seen = |x: u32, y: u32| picture.pixel(63 - x, 63 - y);
    assert_eq!(seen(0, 0), Rgb888::WHITE);
    let is_lit = |color: Rgb888| [color.r(), color.g(), color.b()].map(|level| level > 127);
    let in_the_photo = [
        Rgb888::RED,
        Rgb888::BLUE,
        Rgb888::GREEN,
        Rgb888::YELLOW,
        Rgb888::CYAN,
    ];
    for y in 0..64 {
        assert_eq!(is_lit(seen(63, y)), is_lit(in_the_photo[y as usize / 14]));
    }
}

/// smdn/Smdn.Devices.US2066 sends neither the line count nor the scan direction. Its photos show
/// ROM B's Cyrillic and ROM C's katakana, on both rows.
#[test]
fn sunlikes_modules_match_photos_of_roms_b_and_c() {
    for module in [Module::So1602A, Module::So2002A] {
        for (rom, codes, text) in [("07", "8c 88 90", "МИР"), ("0b", "be b6 b2", "ｾｶｲ")] {
            let sim = after_reset(module);
            play(
                &sim,
                &format!("C 08 2a 72; D {rom}; C 28 01; W 2000000; C 0c"),
            );
            play(&sim, &format!("D {codes}; C a0; D {codes}"));
            let rows = sim.rows();
            assert_eq!([rows[0].trim_end(), rows[1].trim_end()], [text; 2]);
            sim.assert_no_violations();
        }
    }
}
