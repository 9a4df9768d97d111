//! What the controller holds, and the bytes that bring it up to date. Free of I/O.
//!
//! A call edits what is wanted. The display then asks for [transfers](transfer::Transfer) until
//! nothing differs from the [shadow registers](shadow::Shadow). An error or a dropped future leaves
//! the sending interrupted, and the next call [resynchronises](recovery::Recovery) first.

pub(crate) mod controller;
mod pending;
mod plan;
mod position;
mod recovery;
pub(crate) mod setup;
mod shadow;
pub(crate) mod state;
pub(crate) mod steps;
pub(crate) mod transfer;
