//! Suites that run across all chips.

pub mod wiring;
