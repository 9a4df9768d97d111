//! Suites that run across all chips.
