#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

// The layers are `display`, `send`, `text` and `chip`. Each imports only from those after it.
mod chip;
mod display;
pub mod manual;
mod send;
mod text;

pub use chip::command::{Command, Cursor};
pub use chip::error::{DrawError, Error, OffScreen};
pub use chip::glyph::{Glyph, Slot, raw_code};
pub use chip::module::{
    Ascii, LineMode, Module, Nhd0216Cw, Nhd0216Mw, Nhd0220Cw, Nhd0420Cw, So1602A,
};
pub use chip::orientation::Orientation;
pub use chip::rom::Rom;
pub use chip::{bus, command};
pub use display::builder::Builder;
pub use display::read::Status;
pub use display::{AsyncDisplay, Display};
pub use oled_common::{
    AsyncWires, CycleDelay, InitError, NoPin, OutOfRange, Wires, Wiring, checked,
};
pub use text::cursor::Overflow;
pub use text::frame::Frame;
pub use text::widget;
pub use text::writer::Writer;
