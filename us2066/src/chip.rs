//! Describes the controller and its modules: commands, registers, addresses and ROMs.

pub mod bus;
pub mod command;
pub(crate) mod error;
pub(crate) mod geometry;
pub(crate) mod glyph;
pub(crate) mod module;
pub(crate) mod mounting;
pub(crate) mod opcode;
pub(crate) mod orientation;
pub(crate) mod register;
pub(crate) mod rom;
pub(crate) mod shadow;
pub(crate) mod table;
