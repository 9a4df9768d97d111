//! The builder's choices that stay fixed for as long as a display lives.

use core::num::NonZeroU8;

use super::Chip;
use super::engine::Engine;
use super::module::Module;

/// How a display is connected, and which of the chip's shortcuts it may use.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub engine: Engine,
    /// See [`Bus::write_cost`](crate::bus::Bus::write_cost).
    pub write_cost: u16,
    /// Whether the display sends only what the common public drivers send.
    pub is_plain: bool,
    /// The wait that takes the place of the reset pulse. It is `None` if there is a reset pin.
    pub power_on_wait: Option<PowerOnWait>,
}

impl Options {
    /// Options that are all zero bytes, as those in a `static` frame must be.
    pub const ZERO: Self = Self {
        engine: Engine::OFF.minimum_us(0),
        write_cost: 0,
        is_plain: false,
        power_on_wait: None,
    };

    /// Whether the engine may be given a copy whose target overlaps its source.
    pub const fn copies_overlaps<C: Chip>(&self) -> bool {
        C::ENGINE.takes_overlapping_copies && !self.is_plain
    }
}

/// How long a display without a reset pin waits for the board's own reset circuit. It counts steps
/// of 4 ms, so that it makes neither a display nor a frame any larger.
#[derive(Clone, Copy, Debug)]
pub struct PowerOnWait(NonZeroU8);

impl PowerOnWait {
    /// This is what the SSD1351 needs in any case. A resistor and a capacitor on RES usually
    /// release it much sooner.
    const USUAL_MS: u32 = 300;
    const SHORTEST_STEP_MS: u32 = 4;
    /// With longer steps, the longest wait would not fit a `u32` of nanoseconds.
    const LONGEST_STEP_MS: u32 = 16;

    /// The usual wait, or the module's own waits around the reset pulse if those are longer.
    pub const fn of<M: Module>() -> Self {
        Self::at_least_ms::<M>(Self::default_ms::<M>())
    }

    /// Rounds `ms` up to whole steps, of which there are 1 to 255.
    pub const fn at_least_ms<M: Module>(ms: u32) -> Self {
        let steps = ms.div_ceil(const { Self::step_ms::<M>() });
        let steps = if steps > 255 { u8::MAX } else { steps as u8 };
        match NonZeroU8::new(steps) {
            Some(steps) => Self(steps),
            None => Self(NonZeroU8::MIN),
        }
    }

    pub const fn ns<M: Module>(self) -> u32 {
        self.0.get() as u32 * const { Self::step_ms::<M>() * 1_000_000 }
    }

    const fn default_ms<M: Module>() -> u32 {
        let timing = M::POWER_TIMING;
        let us = timing.before_reset_us.saturating_add(timing.reset_us);
        let ms = us.saturating_add(timing.after_reset_us).div_ceil(1_000);
        if ms > Self::USUAL_MS {
            ms
        } else {
            Self::USUAL_MS
        }
    }

    /// A module whose own waits add up to more than a second needs longer steps.
    const fn step_ms<M: Module>() -> u32 {
        if Self::default_ms::<M>() <= 255 * Self::SHORTEST_STEP_MS {
            Self::SHORTEST_STEP_MS
        } else {
            Self::LONGEST_STEP_MS
        }
    }
}
