//! Every call that uses a bus. Both programs compile this module: each names its own displays,
//! bus traits and `finish`.

#[path = "senders/character.rs"]
mod character;
#[path = "senders/graphic.rs"]
mod graphic;
#[path = "senders/transports.rs"]
mod transports;

pub fn all() {
    character::all();
    graphic::all();
    transports::all();
}
