//! What the SSD1331, SSD1332, SSD1333, SSD1357 and US2066 drivers share.

#![no_std]
#![forbid(unsafe_code)]

pub mod bus;
mod calls;
mod init_error;
mod pin;
mod ranged;
mod wiring;

pub use init_error::InitError;
pub use pin::NoPin;
pub use ranged::OutOfRange;
pub use wiring::{AsyncWires, Step, WireError, Wires, Wiring};
