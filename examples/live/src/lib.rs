//! User interfaces that run unchanged on a microcontroller and in the simulator's window.
//!
//! Each has a `run` function, which is its whole main loop. It takes a display, a [`Knob`] or
//! buttons, and a delay, and knows nothing of the HAL or the simulator that provides them.

#![no_std]

mod knob;
pub mod menu;
pub mod radio;
pub mod settings;

pub use knob::{Input, Knob};
