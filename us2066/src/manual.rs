//! The manual: how to show text, wire a bus, handle errors and fix a wrong picture.
//!
//! These modules contain only documentation. Start with [`character_displays`]. The other pages
//! also cover the graphic controllers of this driver family.

pub use oled_common::manual::{buses, character_displays, errors, power, troubleshooting};
