//! Pictures in memory, and finding which of their cells must be sent. Nothing here performs I/O.
//!
//! A [picture](picture::Picture) is a [storage], which holds the cells, with a [tracking], which
//! knows the dirty ones. The [planner] covers the dirty cells of any picture with windows.
//!
//! | Picture | Storage | Tracking |
//! |---|---|---|
//! | `Frame`, `PaletteFrame` | wire bytes, or [palette] indices | [marks] |
//! | `DiffedFrame`, a diffed `PaletteFrame` | the same | [a copy of the glass](glass_copy) |
//! | `Band` | a few rows of wire bytes | none |
//! | `DiffedBand` | the same | [checksums] |

pub mod band;
pub mod buffer;
mod canvas;
mod checksums;
mod copy;
mod costs;
mod crc;
pub mod diffed_band;
mod fills;
pub mod generation;
pub mod glass_copy;
mod glass_move;
mod graphics;
pub mod layout;
pub mod marks;
pub mod palette;
pub mod picture;
pub mod planner;
pub mod ram;
mod scroll;
pub mod scroll_state;
pub mod storage;
pub mod tracking;
mod words;
