//! The generic graphic display. Each chip's crate re-exports this module's items.
//!
//! - `chip` describes controllers and modules, and holds the values that their commands share.
//! - `draw` turns embedded-graphics calls into wire bytes in memory, and finds what changed.
//! - `send` decides, free of I/O, what goes over the wires.
//! - `display` is the API, with the two thin loops that perform it.

pub(crate) mod chip;
mod display;
mod draw;
mod error;
mod orientation;
mod send;
mod window;

pub use chip::engine::Engine;
pub use chip::module::{Grid, Module, PowerTiming, WithFormat};
pub use chip::setup::{ColorOrder, Setup};
pub use chip::{Chip, HasEngine, HasFrameSync, HasScroll, HasStatus, Supports};
pub use display::builder::Builder;
pub use display::frame_sync::SyncEdge;
pub use display::read::Status;
pub use display::{AsyncDisplay, Display};
pub use draw::band::Band;
pub use draw::changes::{Buffered, Diffed, Tracking};
pub use draw::format::{Color, PixelFormat, Rgb565Wide, WholePixels};
pub use draw::frame::{DiffedFrame, Frame};
pub use draw::rgb332::Rgb332;
pub use draw::test_image::TestImage;
pub use embedded_graphics_core;
pub use embedded_graphics_core::pixelcolor::{Gray4, Rgb565, Rgb666};
pub use error::Error;
pub use orientation::Orientation;

pub use crate::{
    AsyncWires, CycleDelay, InitError, NoPin, OutOfRange, Wires, Wiring, bus, checked,
};
