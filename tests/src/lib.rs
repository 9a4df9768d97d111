//! Suites that run across all chips.

pub mod character;
pub mod graphic;
pub mod wiring;
