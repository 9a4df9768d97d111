#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod bar;
mod builder;
pub mod bus;
pub mod command;
mod display;
mod error;
mod frame;
mod geometry;
mod glyph;
mod memory;
mod module;
mod opcode;
mod orientation;
mod register;
mod rom;
mod settings;
mod setup;
mod state;
mod text;

pub use builder::Builder;
pub use command::{Command, Cursor};
pub use display::{AsyncDisplay, Display, Status};
pub use error::{Error, OffScreen};
pub use frame::Frame;
pub use glyph::{Glyph, Slot};
pub use module::{LineMode, Module, Nhd0216Cw, Nhd0216Mw, Nhd0220Cw, Nhd0420Cw, So1602A};
pub use oled_common::{
    AsyncWires, CycleDelay, InitError, NoPin, OutOfRange, Wires, Wiring, checked,
};
pub use orientation::Orientation;
pub use rom::Rom;
pub use text::{Overflow, raw_code};
