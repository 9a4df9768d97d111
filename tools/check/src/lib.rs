//! The pages of the check that `docs/check.md` describes. The Pico's firmware and the host's tests
//! both show them through [`Module::show`].

#![no_std]

#[cfg(feature = "simulator")]
extern crate std;

mod board;
pub mod character;
pub mod graphic;
mod module;
#[cfg(feature = "simulator")]
pub mod simulated;

pub use board::{Board, Erased, Failed, Outcome};
pub use module::{BusKind, MODULES, Module, Page, Panel};

/// How long each page stays on the glass.
pub const PAGE_MS: u32 = 6_000;
