//! Pictures in memory, and finding what the glass lacks of them. Nothing here performs I/O.

pub mod band;
pub mod buffer;
pub mod canvas;
pub mod generation;
pub mod layout;
pub mod planner;
pub mod tracking;
pub mod words;
