//! The US2066 driver: the bytes that it sends, and the text that the simulated glass shows.

mod ascii;
mod bytes;
mod errors;
mod getters;
mod glyphs;
mod hints;
mod own_widgets;
mod power;
mod properties;
mod reads;
mod screen;
mod start_up;
mod take_over;
mod text;
mod widgets;
mod words;
