//! What the SSD1331, SSD1332, SSD1333, SSD1357 and US2066 drivers share.

#![no_std]
#![forbid(unsafe_code)]

pub mod bus;
mod pin;

pub use pin::NoPin;
