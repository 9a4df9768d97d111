//! Rectangles that are known to be on the screen, and the clipping that makes them.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

/// A rectangle on the screen. Along `x` the chip's pointer moves first.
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

    /// How many unbroken stretches the window is in memory that is `stride` cells wide, and their
    /// length. Full rows follow one another, and are one stretch.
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

    pub const fn rectangle(&self) -> Rectangle {
        Rectangle::new(
            Point::new(self.x as i32, self.y as i32),
            Size::new(self.width as u32, self.height as u32),
        )
    }

    /// The coordinates of `point`, if it is inside.
    #[inline(always)]
    pub fn locate(&self, point: Point) -> Option<(usize, usize)> {
        // A negative offset wraps to a huge one, so each axis takes one comparison.
        let inside = (point.x as u32).wrapping_sub(self.x as u32) < self.width as u32
            && (point.y as u32).wrapping_sub(self.y as u32) < self.height as u32;
        inside.then_some((point.x as usize, point.y as usize))
    }

    /// The part of `area` that is inside. `Rectangle::intersection` overflows on extreme input.
    pub fn clip(&self, area: &Rectangle) -> Option<Self> {
        let (x, width) = overlap(area.top_left.x, area.size.width, self.x, self.right())?;
        let (y, height) = overlap(area.top_left.y, area.size.height, self.y, self.bottom())?;
        Some(Self {
            x,
            y,
            width,
            height,
        })
    }

    /// How many columns and rows of `area` were clipped off the left and top to make this window.
    pub fn hidden_before(&self, area: &Rectangle) -> (u32, u32) {
        (
            area.top_left.x.abs_diff(self.x as i32),
            area.top_left.y.abs_diff(self.y as i32),
        )
    }
}

fn overlap(start: i32, length: u32, low: usize, high: usize) -> Option<(usize, usize)> {
    let end = start.saturating_add_unsigned(length).min(high as i32);
    let start = start.max(low as i32);
    (start < end).then(|| (start as usize, (end - start) as usize))
}

/// Walks the colours of a `fill_contiguous` call, skipping those that were clipped.
pub struct VisibleColors<I> {
    pub colors: I,
    /// How many colours come before the next visible row.
    hidden: u64,
    hidden_between_rows: u32,
}

impl<I: Iterator> VisibleColors<I> {
    pub fn new(colors: I, area: &Rectangle, visible: &Window) -> Self {
        let (left, above) = visible.hidden_before(area);
        Self {
            colors,
            hidden: u64::from(above) * u64::from(area.size.width) + u64::from(left),
            hidden_between_rows: area.size.width - visible.width as u32,
        }
    }

    /// Moves to the start of the next visible row. `None` if the colours ran out.
    #[inline(always)]
    pub fn start_row(&mut self) -> Option<()> {
        while self.hidden > 0 {
            let step = usize::try_from(self.hidden).unwrap_or(usize::MAX);
            self.colors.nth(step - 1)?;
            self.hidden -= step as u64;
        }
        self.hidden = self.hidden_between_rows.into();
        Some(())
    }
}
