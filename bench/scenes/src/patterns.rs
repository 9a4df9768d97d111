//! Changes all over the screen that make a flush slow. Each is drawn on a black screen.

use embedded_graphics::{
    pixelcolor::{Rgb565, raw::RawU16},
    prelude::*,
    primitives::Rectangle,
};

/// A change that is spread over the whole screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Every pixel is written and ends as it was, so a diffed flush only compares.
    Unchanged,
    /// Every pixel gets a random colour.
    Noise,
    /// Every other pixel changes.
    Checkerboard,
    /// Every nth pixel of each row changes, one column further left than in the row above.
    Dots(u32),
    /// Every nth column changes.
    Columns(u32),
    /// One pixel in n changes, chosen at random.
    Speckle(u32),
}

/// The patterns that are measured.
pub const PATTERNS: [Pattern; 18] = [
    Pattern::Unchanged,
    Pattern::Noise,
    Pattern::Checkerboard,
    Pattern::Dots(3),
    Pattern::Dots(4),
    Pattern::Dots(5),
    Pattern::Dots(6),
    Pattern::Dots(7),
    Pattern::Dots(8),
    Pattern::Dots(11),
    Pattern::Dots(12),
    Pattern::Dots(16),
    Pattern::Dots(24),
    Pattern::Dots(32),
    Pattern::Columns(4),
    Pattern::Columns(12),
    Pattern::Speckle(4),
    Pattern::Speckle(16),
];

/// Patterns are drawn in squares of this size. It divides the width and the height of every
/// screen, so drawing a pixel costs the same on all of them.
const TILE: u32 = 16;

impl Pattern {
    pub(crate) fn draw<D>(self, screen: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        if self == Self::Unchanged {
            target.clear(Rgb565::WHITE)?;
            return target.clear(Rgb565::BLACK);
        }
        for top in (0..screen.height).step_by(TILE as usize) {
            for left in (0..screen.width).step_by(TILE as usize) {
                let corner = Point::new(left as i32, top as i32);
                let colors = (0..TILE * TILE).map(|i| self.color(left + i % TILE, top + i / TILE));
                target.fill_contiguous(&Rectangle::new(corner, Size::new_equal(TILE)), colors)?;
            }
        }
        Ok(())
    }

    fn color(self, x: u32, y: u32) -> Rgb565 {
        let random = scramble(y << 16 | x);
        let lit = match self {
            Self::Unchanged => false,
            Self::Noise => true,
            Self::Checkerboard => (x + y) % 2 == 0,
            Self::Dots(spacing) => (x + y) % spacing == 0,
            Self::Columns(spacing) => x % spacing == 0,
            Self::Speckle(rarity) => (random >> 16) % rarity == 0,
        };
        // The top bit of green keeps a lit pixel from being black, on grey glass too.
        const HALF_GREEN: u16 = 0x0400;
        RawU16::new(if lit { random as u16 | HALF_GREEN } else { 0 }).into()
    }
}

fn scramble(seed: u32) -> u32 {
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    let once = seed.wrapping_mul(GOLDEN_RATIO);
    let twice = (once ^ once >> 15).wrapping_mul(GOLDEN_RATIO);
    twice ^ twice >> 16
}
