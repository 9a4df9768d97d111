//! The transports by themselves, the drivers on each of them, and the rules of real HALs.

mod character;
mod graphic;
mod hals;
mod interleaved;
mod sharing;
mod transports;
