//! Draws the table's times for the scenes as a bar chart.

use std::fmt::Write;

use anyhow::{Context, Result};
use oled_bench_scenes::{SCENES, Work};

use super::{derived, table::Table};

pub const FILE: &str = "docs/images/benchmark.svg";
const WIDTH: usize = 720;
const MARGIN: usize = 16;
const BARS_LEFT: usize = 140;
const LONGEST_BAR: f64 = 510.0;
const BARS_TOP: usize = 88;
const BAR_PITCH: usize = 14;
const SCENE_PITCH: usize = BARS.len() * BAR_PITCH + 14;
const LEGEND_PITCH: usize = 130;

/// The legend of each bar, its colour, and the driver's name in the table.
const BARS: [(&str, &str, &str); 4] = [
    ("fastest peer", "#9aa0a6", "fastest-peer"),
    ("ours, direct", "#e69f00", "ours-direct"),
    ("ours, buffered", "#56b4e9", "ours-buffered"),
    ("ours, diffed", "#0058a3", "ours-diffed"),
];

pub fn svg(table: &Table) -> Result<String> {
    let values = derived::with_figures(table);
    let bars = |work: &Work| {
        let time =
            |(.., driver): &(_, _, &str)| values.get(&format!("scenes/{driver}/{work}")).copied();
        BARS.iter().map(time).collect()
    };
    let scenes = SCENES.map(Work::Scene);
    let times: Option<Vec<Vec<f64>>> = scenes.iter().map(bars).collect();
    let times = times.context("the table does not have every time that the chart shows")?;

    let longest = times.iter().flatten().copied().fold(0.0, f64::max);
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
    for (index, (scene, times)) in scenes.into_iter().zip(times).enumerate() {
        let top = BARS_TOP + index * SCENE_PITCH;
        let middle = top + BARS.len() * BAR_PITCH / 2 + 3;
        writeln!(svg, r#"<text x="{MARGIN}" y="{middle}">{scene}</text>"#)?;
        for (index, (&millis, (_, colour, _))) in times.iter().zip(BARS).enumerate() {
            let y = top + index * BAR_PITCH;
            let width = (LONGEST_BAR * millis / longest).round() as usize;
            let (x, baseline) = (BARS_LEFT + width + 5, y + 10);
            writeln!(
                svg,
                r#"<rect x="{BARS_LEFT}" y="{y}" width="{width}" height="12" fill="{colour}"/>"#
            )?;
            writeln!(
                svg,
                r#"<text x="{x}" y="{baseline}" font-size="11">{millis:.2}</text>"#
            )?;
        }
    }
    Ok(svg + "</svg>\n")
}
