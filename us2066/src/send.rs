//! Works out the bytes that bring the controller up to date. Nothing here performs I/O.
//!
//! A call changes what the program wants: the [shadow registers](crate::chip::shadow), the text,
//! the glyphs or the [pending commands](pending). The display then asks the [planner](plan) for one
//! [transfer](transfer::Transfer) after another, until the controller [holds](held) all of it.
//!
//! An error or a dropped future interrupts that. The next call notices, and first
//! [resynchronises](recovery) the controller.

mod command_writer;
pub(crate) mod controller;
mod held;
mod pending;
mod plan;
mod position;
pub(crate) mod recovery;
pub(crate) mod setup;
pub(crate) mod steps;
pub(crate) mod transfer;
