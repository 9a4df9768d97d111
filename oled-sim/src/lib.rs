#![doc = include_str!("../README.md")]
// Only the window reads the meters and the real-time clock.
#![cfg_attr(not(feature = "window"), allow(dead_code))]

mod board;
mod bus;
pub mod character;
mod controller;
mod controls;
mod counters;
mod fault;
mod gate;
mod graphic;
mod limits;
mod lines;
pub mod live;
mod meter;
mod module;
mod noise;
mod picture;
pub mod readings;
mod registers;
mod session;
mod simulator;
mod snapshot;
mod socket;
mod srgb;
mod time;
mod trace;
mod violation;
mod wires;

pub use bus::Dc;
pub use counters::Counters;
pub use fault::{Call, Fault, Wire};
pub use gate::{Gate, Gated};
pub use graphic::{Chip, Glass, Leftover, Outputs, PixelWrite};
pub use module::{Module, UnknownModule};
pub use picture::{Difference, Picture};
pub use readings::Readings;
pub use registers::Registers;
pub use simulator::Simulator;
pub use trace::{Event, Trace, TraceError};
pub use violation::{Rule, Violation};
pub use wires::{DataPin, DataPort, Delay, FrameSyncPin, I2c, Pin, SpiBus, SpiDevice, WireError};
