//! The check: numbered test pages for a real display. A photo of each page answers one question
//! that the datasheets leave open. `docs/check.md` describes the pages.
//!
//! The Pico's firmware and the host's tests both show the pages through [`Module::show`]. A page is
//! either drawn by the module's driver, or it is a *probe*, which sends raw commands that the
//! driver never would.

#![no_std]

#[cfg(feature = "simulator")]
extern crate std;

mod board;
pub mod character;
pub mod graphic;
mod module;
mod page;
#[cfg(feature = "simulator")]
pub mod simulated;

pub use board::{Board, Erased, Failed, Outcome};
pub use module::{BusKind, MODULES, Module, Panel};
pub use page::{PAGE_MS, Page};
