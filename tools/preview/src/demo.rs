//! The demo that is shown when the user gives no input. It has two frames that differ a little, so
//! the report shows the cost of a small change.

mod paint;
mod scenes;
mod sheet;

use std::cmp::Ordering;

use embedded_graphics::prelude::Size;
use oled_sim::{Module, Picture};

pub use sheet::sheet;

use crate::modules::{self, Format};

/// The `tick` of each frame.
const FRAMES: [u32; 2] = [0, 1];

type Scene = fn(Size, u32) -> Picture;

/// Returns the frames for a graphic module, in a scene that suits the shape of its glass.
pub fn pictures(module: Module, size: Size) -> Vec<Picture> {
    let is_grey = |module| modules::default_format(module) == Some(Format::Gray4);
    let shape = |module: Module| {
        let size = module.glass().map(|glass| glass.size());
        (
            is_grey(module),
            size.map(|(width, height)| width.cmp(&height)),
        )
    };
    let choices: &[Scene] = match shape(module) {
        (true, _) => &[scenes::radio],
        (_, Some(Ordering::Less)) => &[scenes::spectrum],
        (_, Some(Ordering::Equal)) => &[scenes::rings, scenes::rings, scenes::chart],
        _ => &[scenes::sunset, scenes::chart, scenes::spectrum],
    };
    let scene = choices[rank(module, shape) % choices.len()];
    FRAMES.map(|tick| scene(size, tick)).into()
}

/// Returns the frames for a character module, with a text that suits its size.
pub fn texts(module: Module) -> Vec<String> {
    // Each frame has its tick in place of the #.
    let choices: &[&str] = match modules::text_size(module) {
        Some((20.., 4..)) => {
            &["Nozzle   21#/215 °C\nBed       60/ 60 °C\nLayer     87/140\n████████████    62 %"]
        }
        Some((20.., _)) => &[
            "Zürich HB     12:4#\nGenève        13:02",
            "Battery      3.9# V\nSolar        120 mA",
        ],
        _ => &[
            "Küche     2#.5°C\nHumidity    48 %",
            "Tank 2      7# %\n███████████",
            "Akihabara   2#°C\nTicket      ¥180",
            "Pump 1    145# W\nFlow    12 l/min",
        ],
    };
    let text = choices[rank(module, modules::text_size) % choices.len()];
    FRAMES
        .map(|tick| text.replace('#', &tick.to_string()))
        .into()
}

/// Counts the modules of the same kind that are listed before `module`. The demo uses this to give
/// similar modules different pictures.
fn rank<K: PartialEq>(module: Module, kind: impl Fn(Module) -> K) -> usize {
    let earlier = Module::ALL.iter().take_while(|other| **other != module);
    earlier
        .filter(|other| kind(**other) == kind(module))
        .count()
}
