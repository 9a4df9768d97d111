//! What the graphic drivers put on the simulated glass, against a plain per-pixel reference.

mod diffed_band;
mod economy;
mod engine;
mod frame_sync;
mod grey;
mod matrix;
mod memory;
mod palette;
mod plain;
mod raw;
mod readings;
mod reads;
mod refusals;
mod scroll;
mod settings;
mod start;
mod take_over;
