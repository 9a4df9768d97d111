//! Turns Unicode text into cells, in two stages.
//!
//! The [`Typist`] decides which [`Symbol`] stands in which cell, from the text alone, so that a
//! frame and a display always agree. The [`Encoder`] then finds the code that shows each one best.

mod accents;
mod case;
mod encoder;
mod kana;
mod nearest;
mod symbol;
mod typist;

pub(crate) use encoder::Encoder;
pub use encoder::raw_code;
pub(crate) use symbol::Symbol;
pub use typist::Overflow;
pub(crate) use typist::{Flow, Typing, Typist};

/// `text.chars()`, with one copy of the UTF-8 decoder in flash in place of one for each loop.
pub(crate) fn characters(text: &str) -> impl Iterator<Item = char> {
    #[inline(never)]
    fn decode(chars: &mut core::str::Chars<'_>) -> Option<char> {
        chars.next()
    }

    let mut chars = text.chars();
    core::iter::from_fn(move || decode(&mut chars))
}
