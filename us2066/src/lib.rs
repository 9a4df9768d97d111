#![doc = include_str!("../README.md")]
//!
//! # What a program needs
//!
//! | To | Use |
//! |---|---|
//! | name the module | [`Nhd0216Mw`], [`Nhd0216Cw`], [`Nhd0220Cw`], [`Nhd0420Cw`], [`So1602A`], [`So2002A`], [`WideHk1602`], or your own [`Module`] |
//! | connect it | [`bus::Spi`], [`bus::I2c`] or [`bus::Parallel`] |
//! | start it | [`Builder`], with [`init`](Builder::init) or [`init_async`](Builder::init_async) |
//! | write text | [`Display`] or [`AsyncDisplay`], with `write!` and [`set_position`](Display::set_position) |
//! | redraw without flicker | a [`Frame`], and [`flush`](Display::flush) |
//! | lay out fields, bars and big digits | [`draw`](Display::draw), with a [`widget`] |
//! | make a menu or another widget of your own | the trait [`Widget`](widget::Widget) |
//! | show other characters | [`Rom`], [`Glyph`] and [`set_auto_glyphs`](Display::set_auto_glyphs) |
//! | change settings | [`Cursor`], [`Orientation`], and [`Command`] for all the others |
//! | handle failures | [`Error`], and [`recover`](Display::recover) after a power loss |
//! | name the display's type | [`Wires`] or [`AsyncWires`] in a function, and [`Wiring`] in a struct |
//! | save flash | [`Ascii`] |
//!
//! The [`manual`] explains text, glyphs and widgets, the buses, and what to do about errors.
//!
//! # What does not apply to this chip
//!
//! The I2C and parallel buses, the wiring types and [`CycleDelay`] are shared with the drivers of
//! the graphic controllers, such as `ssd1331`. The rest of those drivers does not apply here:
//!
//! - Their `Spi` has a D/C pin, and their `Spi3Wire` has another framing. Neither works with a
//!   US2066. Use this crate's [`bus::Spi`].
//! - The [`bus::Timing`] constants that are named after an SSD13xx are too fast. Use
//!   [`bus::Timing::US2066`], or keep the default.
//! - [`bus::Bus::write_cost`] is ignored, and `Limited` and `ParallelBus` are not needed.
//! - There are no pixel formats, bands or drawing modes. A [`Frame`] holds text, and a
//!   [`widget::Canvas`] is the only embedded-graphics target.
//! - The screen cannot be rotated by 90 degrees.
#![no_std]
#![forbid(unsafe_code)]

// The layers are `display`, `send`, `text` and `chip`, from the top down. Each layer imports only
// from the layers below it.
mod chip;
mod display;
pub mod manual;
mod send;
mod text;

pub use chip::command::{Command, Cursor};
pub use chip::error::{DrawError, Error, OffScreen};
pub use chip::glyph::{Glyph, Slot, raw_code};
pub use chip::module::{
    Ascii, LineMode, Module, Nhd0216Cw, Nhd0216Mw, Nhd0220Cw, Nhd0420Cw, So1602A, So2002A,
    WideHk1602,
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
