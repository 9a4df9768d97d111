//! The exact bytes, pin changes and waits of the five graphic drivers, blocking and async.
//!
//! Expected values are typed from the controller datasheets and module sheets. Where those are
//! silent, they are the decisions listed in `docs/hardware`.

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
