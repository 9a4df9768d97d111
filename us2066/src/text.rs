//! Turns Unicode text into cells, in two stages.
//!
//! A [`Writer`](writer::Writer) and a [`TextCursor`](cursor::TextCursor) decide which
//! [`Symbol`](symbol::Symbol) stands in which cell, whatever the ROM, so that a frame and a display
//! agree. The [`Screen`](screen::Screen) then finds the code that shows each one best.

mod accents;
mod allocator;
mod block;
mod case;
mod cells;
pub(crate) mod charset;
pub(crate) mod cursor;
mod font;
pub(crate) mod frame;
mod glyphs;
pub(crate) mod grid;
mod kana;
pub(crate) mod screen;
mod stand_in;
mod symbol;
mod unicode;
pub mod widget;
pub(crate) mod writer;
