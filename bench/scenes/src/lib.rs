//! What the benchmark draws, and the drivers and modules that it draws on.
//!
//! The firmware and the host both use this crate. The host asks for a driver, a module and a
//! workload by their positions in the lists here. It then draws the same workload itself, to check
//! what the glass shows.

#![no_std]

pub mod full_size;
mod painter;
mod patterns;
mod scenes;
pub mod screens;
pub mod scripts;
mod subjects;
mod workload;

pub use full_size::{FULL_SCREENS, FullScreen};
pub use painter::{PALETTE, Paint, Pen};
pub use patterns::{PATTERNS, Pattern};
pub use scenes::{SCENES, Scene};
pub use screens::{SCREENS, Screen};
pub use subjects::{DRIVERS, Driver, GLASSES, Glass, Mode, PEERS};
pub use workload::{BasicWork, Ink, Skipping, Work, Workload};

/// How much a figure may exceed its row in `bench/figures.txt`, as a fraction of that row.
pub const TOLERANCE: f64 = 0.03;
