//! The widgets that [`Display::draw`](crate::Display::draw) and [`Frame::draw`](crate::Frame::draw)
//! can draw.
//!
//! A widget fills the rows and columns that it is given. It measures text in cells, which is not
//! always the same as in characters. To make a widget of your own, implement [`Widget`].
//!
//! # Examples
//!
//! ```
//! use us2066::widget::{Align, Marquee, Text};
//! use us2066::{Frame, Nhd0216Mw};
//!
//! let (mut frame, step, volume) = (Frame::<Nhd0216Mw>::new(), 0, 80);
//! frame.draw(0, .., Marquee::new("A title that is longer than its row", step))?;
//! frame.draw(1, ..12, "Volume")?;
//! frame.draw(1, 12.., Text::new(volume).align(Align::Right))?;
//! # Ok::<(), us2066::DrawError>(())
//! ```

pub(crate) mod area;
mod bars;
mod canvas;
mod digits;
mod log;
mod marquee;
mod text;

pub use area::{Area, Span, Widget};
pub use bars::VerticalBars;
pub use canvas::Canvas;
pub use digits::BigDigits;
pub use log::Log;
pub use marquee::Marquee;
pub use text::{Align, Text, width};
