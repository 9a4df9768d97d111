//! Suites that run across all chips.

pub mod character;
pub mod graphic;
pub mod hal;
pub mod wiring;

/// Compiles the examples in the manual.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../README.md"), include_str!("../../docs/modes.md"))]
struct Manual;
