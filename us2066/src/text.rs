//! Turns Unicode text into cells, in two stages.
//!
//! First, a [`Writer`](writer::Writer) and a [`TextCursor`](cursor::TextCursor) decide which
//! [`Symbol`](symbol::Symbol) goes in which cell. This does not depend on the ROM, so a frame and a
//! display always lay text out in the same way.
//!
//! Then the [`Screen`](screen::Screen) encodes each symbol: it chooses the ROM code or the glyph
//! slot that shows the symbol best. If a character cannot be shown exactly, a similar one is shown,
//! which is called its *stand-in*.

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
mod invisible;
mod kana;
pub(crate) mod screen;
mod stand_in;
mod symbol;
mod unicode;
pub mod widget;
pub(crate) mod writer;
