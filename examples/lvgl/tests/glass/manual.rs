//! Holds the drivers' manual to this example. Delete this module in a copy of the example.

use std::{fs, process::Command};

use example_lvgl::Pixel;
use oled_sim::Picture;
use ssd1331::{Buffered, Diffed};

use crate::{GREY, SSD1331, SSD1351, paths::Path, scene::gauge};

fn assert_in_manual(text: &str) {
    let page = fs::read_to_string("../../docs/toolkits.md").unwrap();
    assert!(page.contains(text), "docs/toolkits.md needs:\n{text}");
}

fn cell(mut path: Path<impl Pixel>) -> String {
    let bytes = path.run(gauge, [0, 1])[1];
    format!("{bytes} B, {:.1} KiB", path.ram as f64 / 1024.0)
}

#[test]
fn the_table_of_paths_is_right() {
    let rows = [
        [
            "`draw` on a `Frame`".into(),
            cell(SSD1331.frame::<u16, Buffered>()),
            cell(SSD1351.frame::<u16, Buffered>()),
            cell(GREY.frame::<u16, Buffered>()),
        ],
        [
            "`draw` on a `DiffedFrame`".into(),
            cell(SSD1331.frame::<u16, Diffed>()),
            cell(SSD1351.frame::<u16, Diffed>()),
            cell(GREY.frame::<u16, Diffed>()),
        ],
        [
            "`write` with swapped bytes".into(),
            cell(SSD1331.swapped()),
            cell(SSD1351.swapped()),
            "no".into(),
        ],
        [
            "`write` in the processor's byte order".into(),
            cell(SSD1331.native()),
            cell(SSD1351.native()),
            cell(GREY.native()),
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
    let mut program = Command::new(env!("CARGO_BIN_EXE_example-lvgl"));
    let output = program.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");

    let mut path = SSD1331.frame::<u16, Buffered>();
    let bytes = path.run(gauge, [0, 1]);
    let printed = String::from_utf8(output.stdout).unwrap();
    let lines = Vec::from_iter(printed.lines().map(|it| it.split_once(" bytes: ").unwrap()));
    assert_eq!(
        Vec::from_iter(lines.iter().map(|it| it.0.parse::<u64>().unwrap())),
        bytes
    );
    let saved = Picture::from_png(&fs::read(lines[1].1).unwrap()).unwrap();
    saved.assert_eq(&Picture::from_png(&path.sim.picture().to_png(4).unwrap()).unwrap());

    path.sim.assert_snapshot("../../docs/images/lvgl.png");
    assert_in_manual(&format!(
        "takes {} bytes, and the change to 65% takes {}.",
        bytes[0], bytes[1]
    ));
}
