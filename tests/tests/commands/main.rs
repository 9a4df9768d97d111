//! The exact bytes, pin changes and waits of the five graphic drivers, blocking and async.
//!
//! Expected values are typed from the controller datasheets and module sheets. Where those are
//! silent, they are the decisions listed in `docs/hardware`.

#[macro_use]
mod rig;

mod engine;
mod everyday;
mod formats;
mod gray_tables;
mod init;
mod manual;
mod mocks;
mod orientations;
mod ranges;
mod reads;
mod script;
mod scroll;
mod sheets;
mod tables;
mod take_over;
mod windows;
