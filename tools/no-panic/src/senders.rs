//! Every call that uses a bus, written once for the blocking and the async program.
//!
//! Each program's root defines the names that differ: the displays, the bus traits, `finish`, and
//! the functions for the calls that only one of the two has.

mod character;
mod graphic;
mod transports;

pub fn all() {
    character::all();
    graphic::all();
    transports::all();
}
