//! The five graphic drivers, blocking and async, send exactly the expected bytes, pin changes and
//! waits.
//!
//! The expected values are typed from the controller datasheets and the module sheets. Where those
//! are silent, the values are the decisions that `docs/hardware` lists.

#[macro_use]
mod recorder;

mod commands;
mod engine;
mod formats;
mod gray_tables;
mod init;
mod mocks;
mod orientations;
mod overrides;
mod ranges;
mod reads;
mod script;
mod scroll;
mod settings;
mod sheets;
mod take_over;
mod windows;
