//! The graphic display, with its builder, frames and pixel formats.
//!
//! Each graphic chip's crate re-exports everything in this module, so import these items from
//! there. Start with [`Builder`] and [`Display`].

// These are the layers, from the top. Each imports only from those that come after it.
mod display;

mod send;

mod frame;

pub(crate) mod chip;

pub(crate) mod pixel;

mod error;

pub mod manual;

pub use chip::engine::Engine;
pub use chip::module::{Color, Grid, Module, PowerTiming, WithFormat};
pub use chip::setup::Setup;
pub use chip::{Chip, HasEngine, HasFrameSync, HasScroll, HasStatus, Supports};
pub use display::builder::Builder;
pub use display::frame_sync::SyncEdge;
pub use display::read::Status;
pub use display::{AsyncDisplay, Display};
pub use embedded_graphics_core;
pub use embedded_graphics_core::pixelcolor::{Gray4, Rgb565, Rgb666};
pub use error::Error;
pub use frame::band::{Band, BandMemory};
pub use frame::buffer::{DiffedFrame, Frame};
pub use frame::diffed_band::DiffedBand;
pub use frame::glass_copy::Diffed;
pub use frame::marks::Buffered;
pub use frame::palette::{Palette, PaletteFrame};
pub use frame::storage::{Storage, WireBytes};
pub use frame::tracking::Tracking;
pub use pixel::blend::Blended;
pub use pixel::dither::{DitherColor, Dithered};
pub use pixel::format::{PixelFormat, Rgb565Wide, WholePixels};
pub use pixel::orientation::{ColorOrder, Orientation};
pub use pixel::rgb332::Rgb332;
pub use pixel::test_image::TestImage;
pub use pixel::visible::DrawIfVisible;

pub use crate::{
    AsyncWires, CycleDelay, InitError, NoPin, OutOfRange, Wires, Wiring, bus, checked,
};
