//! The builder's choices that stay fixed for as long as a display lives.

use super::Chip;
use super::engine::Engine;

/// How a display is connected, and which of the chip's shortcuts it may use.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub engine: Engine,
    /// See [`Bus::write_cost`](crate::bus::Bus::write_cost).
    pub write_cost: u16,
    /// Whether the display sends only what the common public drivers send.
    pub is_plain: bool,
    pub has_reset_pin: bool,
}

impl Options {
    /// Options that are all zero bytes, as those in a `static` frame must be.
    pub const ZERO: Self = Self {
        engine: Engine::OFF.minimum_us(0),
        write_cost: 0,
        is_plain: false,
        has_reset_pin: false,
    };

    /// Whether the engine may be given a copy whose target overlaps its source.
    pub const fn copies_overlaps<C: Chip>(&self) -> bool {
        C::ENGINE.takes_overlapping_copies && !self.is_plain
    }
}
