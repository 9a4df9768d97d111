//! The five graphic drivers on the simulator, and the reference that their pictures are compared
//! with.
//!
//! A [`Plan`] says which display to build. Starting it makes a [`Rig`], which has the same type for
//! every module. Calls ([`Call`]) and drawing ([`Stroke`]) are values, so each driver is compiled
//! once, in this crate, however many suites use it.

mod call;
mod driver;
mod frame;
pub mod model;
mod reference;
mod rig;
pub mod small;
mod stroke;

pub use crate::Flavour;
pub use call::{AnyCommand, Call};
pub use driver::Outcome;
pub use frame::AnyFrame;
pub use model::Model;
pub use reference::{Format, Reference};
pub use rig::{Mode, Plan, Rig, start_on_spi};
pub use stroke::{Colors, Stroke, area, noise, sampler, strokes_of, white_text};
