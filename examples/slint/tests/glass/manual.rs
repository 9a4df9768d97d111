//! Holds the drivers' manual to this example. Delete this module in a copy of the example.

use std::{fs, process::Command};

use oled_sim::Picture;
use slint::platform::software_renderer::Rgb565Pixel;
use ssd1331::{Buffered, Diffed};

use crate::{GREY, SSD1331, SSD1351, paths::Path, scene::thermostat};

fn assert_in_manual(text: &str) {
    let page = fs::read_to_string("../../docs/toolkits.md").unwrap();
    assert!(page.contains(text), "docs/toolkits.md needs:\n{text}");
}

fn cell(mut path: Path) -> String {
    let bytes = path.run(thermostat, [0, 1])[1];
    format!("{bytes} B, {:.1} KiB", path.ram as f64 / 1024.0)
}

#[test]
fn the_table_of_paths_is_right() {
    let rows = [
        [
            "`draw` on a `Frame`".into(),
            cell(SSD1331.frame::<Buffered>()),
            cell(SSD1351.frame::<Buffered>()),
            cell(GREY.frame::<Buffered>()),
        ],
        [
            "`draw_raw` on a `Frame`".into(),
            cell(SSD1331.raw_frame::<Buffered>()),
            cell(SSD1351.raw_frame::<Buffered>()),
            "no".into(),
        ],
        [
            "`draw_raw` on a `DiffedFrame`".into(),
            cell(SSD1331.raw_frame::<Diffed>()),
            cell(SSD1351.raw_frame::<Diffed>()),
            "no".into(),
        ],
        [
            "`draw` on the display".into(),
            cell(SSD1331.direct()),
            cell(SSD1351.direct()),
            "no".into(),
        ],
        [
            "The dirty rectangles of a buffer for the whole screen".into(),
            cell(SSD1331.buffer::<Rgb565Pixel>()),
            cell(SSD1351.buffer::<Rgb565Pixel>()),
            cell(GREY.buffer::<Rgb565Pixel>()),
        ],
    ];
    assert_in_manual(
        &rows
            .map(|row| format!("| {} |\n", row.join(" | ")))
            .concat(),
    );
}

#[test]
fn the_program_prints_and_saves_what_the_manual_shows() {
    let folder = env!("CARGO_TARGET_TMPDIR");
    let mut program = Command::new(env!("CARGO_BIN_EXE_example-slint"));
    let output = program.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");

    let mut path = SSD1331.frame::<Buffered>();
    let bytes = path.run(thermostat, [0, 1]);
    let printed = String::from_utf8(output.stdout).unwrap();
    let lines = Vec::from_iter(printed.lines().map(|it| it.split_once(" bytes: ").unwrap()));
    assert_eq!(
        Vec::from_iter(lines.iter().map(|it| it.0.parse::<u64>().unwrap())),
        bytes
    );
    let saved = Picture::from_png(&fs::read(lines[1].1).unwrap()).unwrap();
    saved.assert_eq(&Picture::from_png(&path.sim.picture().to_png(4).unwrap()).unwrap());

    path.sim.assert_snapshot("../../docs/images/slint.png");
    assert_in_manual(&format!(
        "takes {} bytes, and the change to 22° takes {}.",
        bytes[0], bytes[1]
    ));
}
