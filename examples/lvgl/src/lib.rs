//! An LVGL screen, and the port that draws it on a frame or a display.

#![no_std]

extern crate alloc;

mod gauge;
mod port;

pub use gauge::Gauge;
pub use port::{Pixel, Port};
