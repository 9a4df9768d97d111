//! `--chart`: the scenes as a bar chart.

use std::{fmt::Write, fs};

use anyhow::{Context, Result};

use super::{
    plan::{Driver, Mode, SCENES, Scene, Work},
    race::{fastest_peer, nanos},
    report::millis,
    session::Runs,
};
use crate::process::root;

const FILE: &str = "docs/images/benchmark.svg";
const WIDTH: usize = 720;
const MARGIN: usize = 16;
const BARS_LEFT: usize = 140;
const LONGEST_BAR: f64 = 510.0;
const BARS_TOP: usize = 88;
const BAR_PITCH: usize = 14;
const SCENE_PITCH: usize = BARS.len() * BAR_PITCH + 14;
const LEGEND_PITCH: usize = 130;

/// The legend, the colour and our mode, if the bar is ours.
const BARS: [(&str, &str, Option<Mode>); 4] = [
    ("fastest peer", "#9aa0a6", None),
    ("ours, direct", "#e69f00", Some(Mode::Direct)),
    ("ours, buffered", "#56b4e9", Some(Mode::Buffered)),
    ("ours, diffed", "#0058a3", Some(Mode::Diffed)),
];

pub fn write(runs: &Runs) -> Result<()> {
    let time = |scene: Scene, mode: Option<Mode>| match mode {
        Some(mode) => nanos(runs, Driver::Ours(mode), Work::Scene(scene)),
        None => fastest_peer(runs, Work::Scene(scene), None),
    };
    let times = SCENES.map(|scene| BARS.iter().map(|bar| time(scene, bar.2)).collect());
    let times: Option<Vec<Vec<u64>>> = times.into_iter().collect();
    let path = root().join(FILE);
    fs::create_dir_all(path.parent().expect("the file is in a folder"))?;
    fs::write(path, svg(&times.context("the chart needs every run")?)?)?;
    eprintln!("wrote {FILE}");
    Ok(())
}

/// `times` has a row for each scene, with the nanoseconds of each bar.
fn svg(times: &[Vec<u64>]) -> Result<String> {
    let longest = times.iter().flatten().copied().max().unwrap_or(1);
    let height = BARS_TOP + times.len() * SCENE_PITCH;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="#202124">
<rect width="{WIDTH}" height="{height}" fill="#fff"/>
<text x="{MARGIN}" y="26" font-size="16" font-weight="bold">Milliseconds to draw and flush a 96x64 frame (shorter is better)</text>
<text x="{MARGIN}" y="46">SSD1331 on an emulated RP2040 at 125 MHz, blocking SPI at 6.25 MHz</text>
"##
    );
    for (index, (legend, colour, _)) in BARS.iter().enumerate() {
        let x = BARS_LEFT + index * LEGEND_PITCH;
        writeln!(
            svg,
            r#"<rect x="{x}" y="61" width="12" height="12" fill="{colour}"/>"#
        )?;
        writeln!(svg, r#"<text x="{}" y="72">{legend}</text>"#, x + 18)?;
    }
    for (index, (scene, times)) in SCENES.into_iter().zip(times).enumerate() {
        let top = BARS_TOP + index * SCENE_PITCH;
        let (middle, name) = (
            top + BARS.len() * BAR_PITCH / 2 + 3,
            Work::Scene(scene).name(),
        );
        writeln!(svg, r#"<text x="{MARGIN}" y="{middle}">{name}</text>"#)?;
        for (index, (&nanos, (_, colour, _))) in times.iter().zip(BARS).enumerate() {
            let y = top + index * BAR_PITCH;
            let width = (LONGEST_BAR * nanos as f64 / longest as f64).round() as usize;
            let (x, baseline, label) = (BARS_LEFT + width + 5, y + 10, millis(nanos));
            writeln!(
                svg,
                r#"<rect x="{BARS_LEFT}" y="{y}" width="{width}" height="12" fill="{colour}"/>"#
            )?;
            writeln!(
                svg,
                r#"<text x="{x}" y="{baseline}" font-size="11">{label}</text>"#
            )?;
        }
    }
    Ok(svg + "</svg>\n")
}
