//! Suites that run across all chips.

pub mod character;
pub mod graphic;
pub mod hal;
pub mod wiring;

use oled_sim::readings::Answer;
use oled_sim::{Module, Readings};

/// The readings of `module` in which one answer differs from the default, and needs no override.
fn other_readings(module: Module) -> impl Iterator<Item = Readings> {
    Answer::alternatives(module)
        .filter(|answer| !answer.needs_override())
        .map(|answer| answer.readings())
}

/// Compiles the examples in the manual.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../README.md"), include_str!("../../docs/modes.md"))]
struct Manual;
