//! From embedded-graphics calls to wire bytes in memory. Nothing here performs I/O.

pub mod band;
pub mod canvas;
pub mod changes;
pub mod format;
pub mod frame;
pub mod layout;
pub mod planner;
pub mod rgb332;
pub mod test_image;
pub mod words;
