//! How a flush knows whether the glass still shows what the same frame sent last time.

use core::sync::atomic::{AtomicUsize, Ordering};

/// Identifies one state of one display's RAM.
///
/// Everything that changes RAM advances the display's generation, and a flush that completes copies
/// it to the frame. So if the two are equal at the next flush, only the frame's changes need to be
/// sent. Comparing addresses would not do, because both the display and the frame may be moved.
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

    pub const fn is_none(self) -> bool {
        self.display == Self::NONE.display
    }

    pub fn advance(&mut self) {
        self.picture = self.picture.wrapping_add(1);
    }
}

/// Returns a new even number. The caller sets the lowest bit, so that no display has the number 0.
#[cfg(target_has_atomic = "ptr")]
fn count_display() -> usize {
    DISPLAYS.fetch_add(2, Ordering::Relaxed)
}

/// A Cortex-M0 cannot add atomically. Two displays get the same number only if one's init interrupts
/// the other's between these two instructions, and that matters only if they then exchange frames.
#[cfg(not(target_has_atomic = "ptr"))]
fn count_display() -> usize {
    let count = DISPLAYS.load(Ordering::Relaxed);
    DISPLAYS.store(count.wrapping_add(2), Ordering::Relaxed);
    count
}
