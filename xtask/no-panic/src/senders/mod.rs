//! Every call that uses a bus. Both programs compile this module: each names its own displays,
//! bus traits and `finish`.

mod character;
mod graphic;
mod transports;

pub fn all() {
    character::all();
    graphic::all();
    transports::all();
}
