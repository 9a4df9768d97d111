//! The rigs that the test suites share. The suites are in `tests/`, filed by behaviour.
//!
//! | Suite | What it checks |
//! |---|---|
//! | `graphic` | the graphic drivers: bytes against datasheets, pictures against a reference |
//! | `character` | the US2066 driver: bytes, text, glyphs and widgets |
//! | `bus` | each transport, shared buses, and the rules of real HALs |
//! | `faults` | that a display recovers from a failed call, a dropped future or a power loss |
//! | `manual` | that the code in the manual compiles, and does what the manual says |
//! | `layers` | the shape of the source: imports, lock files and the list of modules |
//!
//! `cargo test -p tests --test graphic scroll` runs the tests of one suite whose path has `scroll`
//! in it.
//!
//! The suites take their modules from the `oled-modules` crate. All that they need for a new module
//! is its expected bytes, in `tests/graphic/bytes/sheets.rs` or `tests/character/bytes.rs`.

pub mod character;
pub mod graphic;
pub mod hal;
pub mod interrupt;
pub mod repository;
pub mod wiring;

use oled_sim::readings::Answer;
use oled_sim::{Module, Readings};

/// Whether a test uses the blocking display or the async one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// `Display`.
    Blocking,
    /// `AsyncDisplay`.
    Async,
}

impl Flavour {
    /// Both flavours.
    pub const ALL: [Self; 2] = [Self::Blocking, Self::Async];
}

/// Returns the readings of the datasheet that differ from the default in one answer.
///
/// It leaves out the answers under which the driver works only with an override in its builder.
fn other_readings(module: Module) -> impl Iterator<Item = Readings> {
    Answer::alternatives(module)
        .filter(|answer| !answer.needs_override())
        .map(|answer| answer.readings())
}

macro_rules! define_for_each_graphic_module {
    ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
        /// Calls the generic function `$check` with each graphic module and its `oled_sim::Module`.
        #[macro_export]
        macro_rules! for_each_graphic_module {
            ($check:ident) => {{ $($check(::$driver::$module, ::oled_sim::Module::$module);)* }};
        }
    };
}

macro_rules! define_for_each_character_module {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
        /// Calls the generic function `$check` with each character module as its type parameter.
        #[macro_export]
        macro_rules! for_each_character_module {
            ($check:ident) => {{ $($check::<::us2066::$module>();)* }};
        }
    };
}

oled_modules::graphic_modules!(define_for_each_graphic_module);
oled_modules::character_modules!(define_for_each_character_module);

/// Compiles the examples in the manual.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../README.md"), include_str!("../../docs/modes.md"))]
struct Manual;
