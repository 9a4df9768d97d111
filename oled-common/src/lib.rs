//! The shared core of the SSD1331, SSD1332, SSD1333, SSD1351, SSD1357 and US2066 drivers.
//!
//! Most programs should depend on their controller's crate instead, which re-exports what they need
//! from this one. Use this crate for code that serves several controllers, such as a bus of your
//! own.
//!
//! - [`bus`] has the SPI, I2C and parallel buses, and the traits that they implement.
//! - [`graphic`] has the graphic display, with its builder, frames and pixel formats.
//! - [`value`] has the parameter types of the graphic chips' commands.

#![no_std]
#![forbid(unsafe_code)]

pub mod bus;
mod delay;
pub mod graphic;
mod init_error;
pub mod manual;
mod pin;
mod ranged;
mod sealed;
mod shell;
mod twins;
mod wiring;

/// The parameter types of the graphic chips' commands. Each chip's crate re-exports the ones that
/// it uses in its `command` module, where its kind of gamma table is called `GrayTable`.
pub mod value {
    pub use crate::graphic::chip::engine::{EngineColor, EngineMode, RamArea, RamPoint};
    pub use crate::graphic::chip::gray_table::{
        all_levels::GrayTable as AllLevels, odd_levels::GrayTable as OddLevels,
        shared_levels::GrayTable as SharedLevels,
    };
    pub use crate::graphic::chip::value::*;
    pub use crate::graphic::pixel::remap;
}

pub use delay::CycleDelay;
pub use init_error::InitError;
pub use pin::NoPin;
pub use ranged::OutOfRange;
pub use wiring::{AsyncWires, Wires, Wiring};

/// Items that only the chip crates should use. They may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::graphic::chip::dialect::Dialect;
    pub use crate::graphic::chip::engine::EngineLimits;
    pub use crate::graphic::chip::instruction::Instruction;
    pub use crate::graphic::chip::{Register, ScrollOpcodes, Tables, opcode};
    pub use crate::shell::BuilderShell;
    pub use crate::wiring::{Step, WireError};
}
