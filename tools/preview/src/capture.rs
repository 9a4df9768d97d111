//! Plays a logic analyser's capture into the simulator. The file is decoded while it is read, so it
//! may have any length.
//!
//! `table` and `session` read the two kinds of file, and pass each sample to `playback`. That hands
//! the edges to the decoder of `spi` or `i2c`, whose bytes `player` sends to the simulator.

mod channels;
mod csv;
mod decoder;
mod header;
mod i2c;
mod playback;
mod player;
mod rate;
mod sample;
pub mod session;
mod spi;
pub mod table;

pub use channels::{Naming, Options};
pub use csv::SEPARATORS;
pub use rate::parse_hertz;
