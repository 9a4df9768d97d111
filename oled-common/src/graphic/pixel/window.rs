//! Rectangles that are known to be on the screen, and the clipping that makes them.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

/// A rectangle on the screen. The chip's address pointer runs through it row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Window {
    pub const fn sized(width: usize, height: usize) -> Self {
        Self {
            x: 0,
            y: 0,
            width,
            height,
        }
    }

    /// The first column past the window.
    pub const fn right(&self) -> usize {
        self.x + self.width
    }

    /// The first row past the window.
    pub const fn bottom(&self) -> usize {
        self.y + self.height
    }

    pub const fn area(&self) -> usize {
        self.width * self.height
    }

    pub const fn transposed_if(self, transpose: bool) -> Self {
        if transpose {
            Self {
                x: self.y,
                y: self.x,
                width: self.height,
                height: self.width,
            }
        } else {
            self
        }
    }

    /// Returns the indices of each of its rows, in memory that is `stride` cells wide.
    #[inline]
    pub fn index_ranges(self, stride: usize) -> impl Iterator<Item = Range<usize>> {
        (self.y..self.bottom()).map(move |y| y * stride + self.x..y * stride + self.right())
    }

    /// Returns how many contiguous stretches the window makes in memory that is `stride` cells wide,
    /// and the length of each. Rows of the full width follow one another, so they make one stretch.
    pub const fn stretches(&self, stride: usize) -> (usize, usize) {
        if self.width == stride {
            (1, self.area())
        } else {
            (self.height, self.width)
        }
    }

    /// Removes the top `rows` and returns them.
    pub const fn take_rows(&mut self, rows: usize) -> Self {
        let top = Self {
            height: rows,
            ..*self
        };
        self.y += rows;
        self.height -= rows;
        top
    }

    /// Returns the parts that are above `inner`, left of it, right of it and below it. Any of them may
    /// be empty. Without an `inner`, the last part is the whole window.
    pub fn around(&self, inner: Option<Self>) -> [Self; 4] {
        let inner = inner.unwrap_or(Self { height: 0, ..*self });
        [
            Self {
                height: inner.y - self.y,
                ..*self
            },
            Self {
                x: self.x,
                width: inner.x - self.x,
                ..inner
            },
            Self {
                x: inner.right(),
                width: self.right() - inner.right(),
                ..inner
            },
            Self {
                y: inner.bottom(),
                height: self.bottom() - inner.bottom(),
                ..*self
            },
        ]
    }

    pub const fn rectangle(&self) -> Rectangle {
        Rectangle::new(
            Point::new(self.x as i32, self.y as i32),
            Size::new(self.width as u32, self.height as u32),
        )
    }

    #[inline]
    pub const fn contains(&self, x: usize, y: usize) -> bool {
        x.wrapping_sub(self.x) < self.width && y.wrapping_sub(self.y) < self.height
    }

    #[inline]
    pub const fn has_row(&self, y: i32) -> bool {
        // A negative offset wraps to a huge one, so this takes one comparison.
        (y as u32).wrapping_sub(self.y as u32) < self.height as u32
    }

    /// Returns the coordinates of `point`, if it is inside.
    #[inline]
    pub fn locate(&self, point: Point) -> Option<(usize, usize)> {
        let inside = self.has_row(point.y)
            && (point.x as u32).wrapping_sub(self.x as u32) < self.width as u32;
        inside.then_some((point.x as usize, point.y as usize))
    }

    /// Returns the part of `area` that is inside. `Rectangle::intersection` cannot serve here, because it
    /// overflows on extreme input.
    pub fn clip(&self, area: &Rectangle) -> Option<Self> {
        // Rows come first, because most of what is drawn misses a band's rows.
        let (y, height) = overlap(area.top_left.y, area.size.height, self.y, self.height)?;
        let (x, width) = overlap(area.top_left.x, area.size.width, self.x, self.width)?;
        Some(Self {
            x,
            y,
            width,
            height,
        })
    }

    /// Returns how many columns and rows of `area` were clipped off the left and top to make this window.
    pub fn hidden_before(&self, area: &Rectangle) -> (u32, u32) {
        (
            area.top_left.x.abs_diff(self.x as i32),
            area.top_left.y.abs_diff(self.y as i32),
        )
    }
}

/// Clips `length` pixels from `start` to the `count` pixels from `low`. Returns a start and a length.
#[inline]
fn overlap(start: i32, length: u32, low: usize, count: usize) -> Option<(usize, usize)> {
    let first = start.max(low as i32);
    let hidden = first.wrapping_sub(start) as u32;
    let (skipped, count) = ((first - low as i32) as u32, count as u32);
    (hidden < length && skipped < count).then(|| {
        (
            first as usize,
            (length - hidden).min(count - skipped) as usize,
        )
    })
}

/// The visible part of a `fill_contiguous` call, and how many of its colours to skip on the way.
///
/// Only `start_row` is generic over the iterator, so firmware holds one copy of the rest.
#[derive(Debug)]
pub struct Clipping {
    pub window: Window,
    /// How many colours come before the next visible row.
    hidden: u64,
    hidden_between_rows: u32,
}

impl Clipping {
    #[inline(never)]
    pub fn new(bounds: &Window, area: &Rectangle) -> Option<Self> {
        let window = bounds.clip(area)?;
        let (left, above) = window.hidden_before(area);
        Some(Self {
            window,
            hidden: u64::from(above) * u64::from(area.size.width) + u64::from(left),
            hidden_between_rows: area.size.width - window.width as u32,
        })
    }

    /// Moves `colors` to the start of the next visible row. Returns `None` if they ran out.
    #[inline]
    pub fn start_row(&mut self, colors: &mut impl Iterator) -> Option<()> {
        while let Some(skipped) = self.next_step().checked_sub(1) {
            colors.nth(skipped)?;
        }
        Some(())
    }

    /// Returns how many colours to skip next. It takes several calls if that is more than a `usize`
    /// holds. Once it has returned 0, it starts on the gap before the following row.
    #[inline]
    fn next_step(&mut self) -> usize {
        let step = usize::try_from(self.hidden).unwrap_or(usize::MAX);
        self.hidden = if step == 0 {
            self.hidden_between_rows.into()
        } else {
            self.hidden - step as u64
        };
        step
    }
}
