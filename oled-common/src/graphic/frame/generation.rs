//! How a display and a frame know that the glass holds that frame's last flush.

use core::sync::atomic::{AtomicUsize, Ordering};

/// One picture on one display. A flush copies the display's generation to the frame, and whatever else
/// touches the display's RAM advances it. Unlike an address, it survives a move of either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generation {
    display: u16,
    picture: u32,
}

static DISPLAYS: AtomicUsize = AtomicUsize::new(0);

impl Generation {
    /// Equal to no display's generation.
    pub const NONE: Self = Self {
        display: 0,
        picture: 0,
    };

    pub fn for_new_display() -> Self {
        Self {
            display: count_display() as u16 | 1,
            picture: 0,
        }
    }

    pub fn advance(&mut self) {
        self.picture = self.picture.wrapping_add(1);
    }
}

/// Counts in twos, so that the lowest bit can tell a display from [`Generation::NONE`].
#[cfg(target_has_atomic = "ptr")]
fn count_display() -> usize {
    DISPLAYS.fetch_add(2, Ordering::Relaxed)
}

/// A Cortex-M0 cannot add atomically. Two displays get one number only if their inits start
/// within these two instructions, and that matters only if they then swap frames.
#[cfg(not(target_has_atomic = "ptr"))]
fn count_display() -> usize {
    let count = DISPLAYS.load(Ordering::Relaxed);
    DISPLAYS.store(count.wrapping_add(2), Ordering::Relaxed);
    count
}
