//! The brightness of the graphic chips, against the datasheets' formulas for current and pulse width.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use embedded_hal::digital::OutputPin;
use oled_sim::readings::ColorOrder;
use oled_sim::{Chip, Glass, Module, Simulator};

use crate::support::*;

const CHIPS: [Chip; 5] = [
    Chip::Ssd1331,
    Chip::Ssd1332,
    Chip::Ssd1333,
    Chip::Ssd1351,
    Chip::Ssd1357,
];

/// Checks that each channel is the nearest sRGB value to `light`, by decoding its neighbours.
#[track_caller]
fn assert_light(color: Rgb888, light: [f64; 3]) {
    let decode = |value: f64| match value / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        bright => ((bright + 0.055) / 1.055).powf(2.4),
    };
    for (value, wanted) in [color.r(), color.g(), color.b()]
        .map(f64::from)
        .into_iter()
        .zip(light)
    {
        let range = decode(value - 0.501)..=decode(value + 0.501);
        assert!(
            range.contains(&wanted),
            "{color:?} is not the light {light:?}"
        );
    }
}

fn corner(sim: &Simulator) -> Rgb888 {
    sim.appearance().pixel(0, 0)
}

/// Returns white glass with output C on red, whose contrasts of 80h are full white.
fn white(chip: Chip) -> Simulator {
    let sim = lit(Glass::new(chip, 64, 32));
    if chip == Chip::Ssd1351 {
        sim.send("FD B1");
    }
    sim.paint(|_, _| 0xFFFF);
    set_current(&sim, [0x80; 3], 15);
    sim.calibrate_white();
    sim
}

fn set_current(sim: &Simulator, [a, b, c]: [u8; 3], master: u8) {
    sim.send(&match chip(sim) {
        Chip::Ssd1331 | Chip::Ssd1332 => format!("81 {a:x}, 82 {b:x}, 83 {c:x}, 87 {master:x}"),
        _ => format!("C1 {a:x} {b:x} {c:x}, C7 {master:x}"),
    });
}

fn send_table(sim: &Simulator, opcode: &str, widths: impl Iterator<Item = u32>) {
    let widths: Vec<_> = widths.map(|width| format!("{width:x}")).collect();
    sim.send(&format!("{opcode} {}", widths.join(" ")));
}

/// ISEG = contrast / 256 * IREF * scale factor.
#[test]
fn light_is_proportional_to_contrast_and_master_current() {
    for sim in CHIPS.map(white) {
        let picture = sim.picture();
        for master in 0..=15 {
            for contrast in [0, 1, 2, 0x33, 0x7F, 0x80] {
                set_current(&sim, [contrast; 3], master);
                let light = f64::from(contrast) * f64::from(master + 1) / (128.0 * 16.0);
                assert_light(corner(&sim), [light; 3]);
            }
        }
        set_current(&sim, [0; 3], 0);
        sim.picture().assert_eq(&picture);
        sim.assert_no_violations();
    }
}

#[test]
fn unbalanced_contrasts_tint_white_below_and_above_full_brightness() {
    for sim in CHIPS.map(white) {
        set_current(&sim, [0x20, 0x40, 0x80], 15);
        assert_light(corner(&sim), [1.0, 0.5, 0.25]);
        set_current(&sim, [0xC0, 0x80, 0xA0], 15);
        assert_light(corner(&sim), [160.0 / 192.0, 128.0 / 192.0, 1.0]);
    }
}

#[test]
fn a_contrast_belongs_to_its_pins_whatever_the_colour_swap() {
    // This glass is upright with the swap, so its red is on the pins of output A.
    let sim = lit(Module::Nhd9664G);
    sim.paint(|_, _| 0xFFFF);
    sim.send("81 00, 82 50, 83 7D, 87 06");
    assert_eq!(corner(&sim), Rgb888::CYAN);
    sim.send("A0 70");
    assert_eq!(corner(&sim), Rgb888::CYAN);
    sim.set_readings(oled_sim::Readings::default().with(ColorOrder::Swapped));
    assert_eq!(corner(&sim), Rgb888::YELLOW);
}

#[test]
fn a_lower_precharge_voltage_takes_up_to_a_quarter_of_the_light() {
    for (chip, command, light) in [
        (Chip::Ssd1331, "BB 00", 0.75),
        (Chip::Ssd1332, "BB 00, BC 00, BD 00", 1.0),
        (Chip::Ssd1333, "BB 00", 0.75),
        (Chip::Ssd1333, "BB 1F", 1.0),
        (Chip::Ssd1351, "BB 00", 0.75),
        (Chip::Ssd1357, "BB 0F", 0.875),
    ] {
        let sim = white(chip);
        sim.send(command);
        assert_light(corner(&sim), [light; 3]);
    }
}

#[test]
fn the_ssd1331_uses_the_settings_of_its_dim_mode_only_in_that_mode() {
    let sim = white(Chip::Ssd1331);
    sim.send("AB 00 10 20 40 1F");
    assert_eq!(corner(&sim), Rgb888::WHITE);
    sim.send("AC");
    assert_light(corner(&sim), [0.5, 0.25, 0.125]);
    sim.send("AF");
    assert_eq!(corner(&sim), Rgb888::WHITE);
}

/// The widths are from figure 12 of the SSD1331's datasheet, figure 8-12 of the SSD1351's, and the
/// row of B9 in the module sheets.
#[test]
fn the_built_in_grey_tables_are_linear_in_light() {
    // Red is 2 of 31, green 3 of 63, and blue 1 of 31.
    let word = 2 << 11 | 3 << 5 | 1;
    for (chip, light) in [
        (Chip::Ssd1331, [7.0 / 123.0, 5.0 / 125.0, 3.0 / 123.0]),
        (Chip::Ssd1332, [7.0 / 123.0, 5.0 / 125.0, 3.0 / 123.0]),
        (Chip::Ssd1333, [4.0 / 120.0, 4.0 / 124.0, 0.0]),
        (Chip::Ssd1351, [6.0 / 124.0, 4.0 / 124.0, 2.0 / 124.0]),
        (Chip::Ssd1357, [4.0 / 120.0, 4.0 / 124.0, 0.0]),
    ] {
        let sim = white(chip);
        sim.paint(|_, _| word);
        assert_light(corner(&sim), light);
    }
}

#[test]
fn a_steeper_grey_table_darkens_mid_tones_and_keeps_white() {
    let sim = white(Chip::Ssd1351);
    let width = |level: u32| level + level * level * 117 / (63 * 63);
    send_table(&sim, "B8", (1..=63).map(width));
    assert_eq!(corner(&sim), Rgb888::WHITE);
    sim.paint(|column, _| (column % 64) << 5);
    let ramp = sim.appearance();
    for level in 0..64 {
        assert_light(
            ramp.pixel(level, 0),
            [0.0, f64::from(width(level)) / 180.0, 0.0],
        );
    }
    sim.send("B9");
    assert!(sim.appearance().pixel(32, 0).g() > ramp.pixel(32, 0).g() + 20);
    sim.assert_no_violations();
}

/// The datasheet's example: if GS1 is 3 clocks and GS3 is 7, then GS2 is 5.
#[test]
fn an_even_level_of_the_ssd1331_is_the_mean_of_its_neighbours() {
    let sim = white(Chip::Ssd1331);
    send_table(&sim, "B8", [3].into_iter().chain((7..).step_by(2).take(31)));
    sim.paint(|column, _| (column % 64) << 5);
    for (level, width) in [(1, 3.0), (2, 5.0), (3, 7.0), (63, 67.0)] {
        assert_light(sim.appearance().pixel(level, 0), [0.0, width / 67.0, 0.0]);
    }
    sim.assert_no_violations();
}

#[test]
fn outputs_a_and_c_follow_their_own_grey_tables() {
    let sim = white(Chip::Ssd1357);
    send_table(&sim, "B8", (1..=63).map(|level| 2 * level - 2));
    send_table(&sim, "BC", 1..=31);
    assert_light(corner(&sim), [1.0, 1.0, 31.0 / 120.0]);
    send_table(&sim, "BD", (1..=31).map(|level| 5 * level));
    sim.paint(|_, _| 10 << 11 | 10);
    assert_light(corner(&sim), [50.0 / 155.0, 0.0, 10.0 / 120.0]);
    sim.assert_no_violations();
}

#[test]
fn red_and_blue_have_64_levels_in_262k_colours() {
    let sim = white(Chip::Ssd1333);
    sim.send("A0 A0");
    sim.window((0, 0), (0, 0));
    sim.high(&[33, 33, 32]);
    assert_light(corner(&sim), [64.0 / 124.0, 64.0 / 124.0, 62.0 / 124.0]);
}

#[test]
fn grey_glass_is_even_until_its_contrasts_differ() {
    let sim = lit(Module::Mi28864Ao);
    sim.paint(|_, _| 8 << 11 | 16 << 5 | 8);
    let assert_pixels = |parts: [f64; 3]| {
        for (x, part) in (0..).zip(parts) {
            assert_light(sim.appearance().pixel(x, 0), [part * 31.0 / 123.0; 3]);
        }
    };
    assert_pixels([1.0; 3]);
    sim.send("81 20, 83 40");
    assert_pixels([0.5, 1.0, 0.25]);
}

#[test]
fn full_colours_appear_where_the_picture_has_them_in_every_mode() {
    const COLORS: [u16; 5] = [0x0000, 0xF800, 0x07E0, 0x001F, 0xFFFF];
    let sim = white(Chip::Ssd1331);
    sim.paint(|column, row| COLORS[usize::from((column + row * row) % 5)]);
    for commands in [
        "A4",
        "A5",
        "A6",
        "A7",
        "A4, A0 76",
        "A1 05, A2 09",
        "A8 3F, 27 01 00 40 01 00, 2F",
        "AE",
    ] {
        sim.send(commands);
        sim.wait_ms(200);
        sim.appearance().assert_eq(&sim.picture());
    }
    sim.send("AF");
    assert!(!sim.appearance().is_black());
    sim.supply_pin().set_low().unwrap();
    assert!(sim.appearance().is_black());
}

#[test]
fn scrambled_registers_still_have_an_appearance_of_the_right_size() {
    for &module in Module::ALL {
        let sim = Simulator::new(module);
        for seed in 0..24 {
            sim.static_hit(seed);
            if seed % 2 == 0 {
                sim.calibrate_white();
            }
            assert_eq!(
                sim.appearance().as_bytes().len(),
                sim.picture().as_bytes().len()
            );
        }
    }
}
