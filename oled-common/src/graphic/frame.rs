//! Pictures in memory, and finding what the glass lacks of them. Nothing here performs I/O.
//!
//! A picture has a [storage](storage) and a [tracking](tracking). Together they give its
//! [`Changes`](changes::Changes), which the [planner](planner) covers with windows.

pub mod band;
pub mod buffer;
pub mod canvas;
pub mod changes;
mod checksum;
pub mod diffed_band;
mod fills;
pub mod generation;
mod image;
pub mod layout;
pub mod palette;
pub mod planner;
mod ram;
pub mod scroll;
pub mod storage;
pub mod tracking;
pub mod words;
