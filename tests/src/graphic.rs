//! The five graphic drivers on the simulator, behind one type, and the reference that they are
//! compared with.
//!
//! A [`Plan`] says which display to build, and makes a [`Rig`]. Calls and drawing are data, so
//! each driver is compiled once, here, however many suites use it.

mod call;
mod driver;
mod frame;
pub mod model;
mod reference;
mod rig;
pub mod small;
mod stroke;

pub use call::{AnyCommand, Call};
pub use driver::Outcome;
pub use frame::AnyFrame;
pub use model::Model;
pub use reference::{Format, Reference};
pub use rig::{Flavour, Mode, Plan, Rig};
pub use stroke::{Colors, Stroke, area, noise, sampler, strokes_of, white_text};
