//! The RAM sizes and the bus timings that the manual prints agree with the code.

use std::fs;

use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray4};
use ssd1331::bus::Timing;
use ssd1331::{Band, Diffed, DiffedBand, DiffedFrame, Frame, Nhd9664G, PaletteFrame};
use ssd1332::Mi28864Ao;
use ssd1333::{Nhd160128B, Nhd176176B};
use ssd1351::Adafruit1431;
use tests::repository::root;

/// The manual's sizes are for a 32-bit MCU. A 64-bit host adds at most this many bytes to a type.
const WIDER_POINTERS: usize = 32;

fn read(page: &str) -> String {
    fs::read_to_string(root().join(page)).unwrap()
}

/// Checks that the page's figures in KiB are exactly `sizes`, in order. Each size is in bytes, and
/// is rounded to as many decimals as the page prints.
#[track_caller]
fn assert_kib(page: &str, sizes: &[usize]) {
    let text = read(page);
    let words = Vec::from_iter(text.split_whitespace());
    let pairs = words.windows(2).filter(|pair| pair[1].starts_with("KiB"));
    let printed = Vec::from_iter(pairs.map(|pair| pair[0].trim_start_matches('(')));
    let actual = Vec::from_iter(sizes.iter().enumerate().map(|(index, bytes)| {
        let fraction = printed.get(index).and_then(|it| it.split_once('.'));
        let decimals = fraction.map_or(0, |(_, digits)| digits.len());
        let kib = |bytes: usize| format!("{:.decimals$}", bytes as f64 / 1024.0);
        let on_an_mcu = kib(bytes - WIDER_POINTERS);
        if printed.get(index) == Some(&on_an_mcu.as_str()) {
            on_an_mcu
        } else {
            kib(*bytes)
        }
    }));
    assert_eq!(printed, actual, "the sizes in {page}");
}

#[test]
fn the_sizes_of_the_modes_are_right() {
    assert_kib(
        "docs/modes.md",
        &[
            size_of::<Frame<Nhd9664G>>(),
            size_of::<DiffedFrame<Nhd9664G>>(),
            size_of::<PaletteFrame<Nhd9664G, BinaryColor, Diffed>>(),
            size_of::<PaletteFrame<Nhd9664G, Gray2, Diffed>>(),
            size_of::<PaletteFrame<Nhd9664G, Gray4, Diffed>>(),
            size_of::<Band<Nhd9664G, 8>>(),
            size_of::<DiffedBand<Nhd9664G, 8>>(),
            size_of::<Frame<Adafruit1431>>(),
            size_of::<DiffedFrame<Adafruit1431>>(),
            size_of::<DiffedBand<Adafruit1431, 8>>(),
            size_of::<Frame<Mi28864Ao>>(),
        ],
    );
}

#[test]
fn the_sizes_in_the_migration_guides_are_right() {
    assert_kib("docs/from-ssd1331.md", &[size_of::<Frame<Nhd9664G>>()]);
    assert_kib("docs/from-ssd1351.md", &[size_of::<Frame<Adafruit1431>>()]);
}

#[test]
fn the_sizes_in_the_ssd1333s_readme_are_right() {
    assert_kib(
        "ssd1333/README.md",
        &[
            size_of::<DiffedBand<Nhd160128B, 4>>(),
            size_of::<Frame<Nhd160128B>>(),
            size_of::<Frame<Nhd176176B>>(),
        ],
    );
}

#[test]
fn the_table_of_parallel_timings_is_right() {
    let page = read("docs/buses.md").replace("1,000", "1000");
    for (name, timing) in [
        ("`SSD1331`", Timing::SSD1331),
        ("`SSD1332`", Timing::SSD1332),
        ("`SSD1333`, `SSD1351`", Timing::SSD1333),
        ("`SSD1333`, `SSD1351`", Timing::SSD1351),
        ("`US2066`", Timing::US2066),
        ("`ANY`, the default", Timing::default()),
    ] {
        let row = format!(
            "| {name} | {} | {} | {} | {} | {} |",
            timing.setup_ns,
            timing.write_pulse_ns,
            timing.write_recovery_ns,
            timing.read_pulse_ns,
            timing.read_recovery_ns
        );
        assert!(page.contains(&row), "docs/buses.md needs the row {row}");
    }
}
