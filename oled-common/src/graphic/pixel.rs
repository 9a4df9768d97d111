//! Formats, colours, windows and orientation: what needs neither a chip nor a bus.

pub mod blend;
pub mod dither;
pub mod format;
pub mod line;
pub mod movement;
pub mod orientation;
pub mod remap;
pub mod rgb332;
pub mod test_image;
pub mod visible;
pub mod window;
