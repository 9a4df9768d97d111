//! Runs a firmware's main loop on the desktop: live in a window, or recorded to an animation.
//!
//! Give the loop the simulator's bus, pins and [delay](crate::Simulator::delay), and
//! [keys](crate::Simulator::key_pin) or an [encoder](crate::Simulator::encoder_pins) for its
//! inputs. It may be blocking, or async under an executor of your choice. Then pass it to one of these:
//!
//! - `Simulator::run` opens a window, in which time is real. It needs the cargo feature `window`.
//! - [`Recording::save`] writes a GIF or an animated PNG on the virtual clock, with scripted keys.
//!
//! Both show the glass as [`appearance`](crate::Simulator::appearance) does. They switch
//! [tracing](crate::Simulator::set_tracing) off, because a trace would grow without limit.
//!
//! # Keys
//!
//! A pin keeps each level until the program has looked at it: for at least 50 ms on a key, and for
//! at least 10 ms in each phase of the encoder. So a slow polling loop loses nothing here, although
//! it would with a real encoder. Only a program that ignores a pin for two seconds misses changes.

mod animation;
mod program;
#[cfg(any(test, feature = "window"))]
mod real_time;
mod recording;
mod script;
#[cfg(any(test, feature = "window"))]
mod status;
#[cfg(any(test, feature = "window"))]
mod view;
#[cfg(feature = "window")]
mod window;

pub use recording::{Recorded, Recording};

pub use crate::controls::Key;
pub use crate::wires::KeyPin;
