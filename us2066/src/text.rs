//! Turns Unicode text into cells, in two stages.
//!
//! The [`Typist`] decides which character stands in which cell. The [`Encoder`] then finds the
//! code that shows each one best.

mod accents;
mod encoder;
mod kana;
mod nearest;
mod typist;

pub(crate) use encoder::Encoder;
pub use encoder::raw_code;
pub use typist::Overflow;
pub(crate) use typist::{Flow, Page, Typing, Typist};
