//! Pixels that move from one window to another of the same size.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::window::Window;

/// Two windows of one size, which may overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Movement {
    pub source: Window,
    pub target: Window,
}

impl Movement {
    /// Moves the top left of `area` to `to`, and keeps the part that is within `bounds` both before and
    /// after the move.
    pub fn clipped(area: &Rectangle, to: Point, bounds: Window) -> Option<Self> {
        let source = bounds.clip(area)?;
        let (left, above) = source.hidden_before(area);
        let corner = Point::new(
            to.x.saturating_add_unsigned(left),
            to.y.saturating_add_unsigned(above),
        );
        let moved = Rectangle::new(corner, Size::new(source.width as u32, source.height as u32));
        let target = bounds.clip(&moved)?;
        let (left, above) = target.hidden_before(&moved);
        let source = Window {
            x: source.x + left as usize,
            y: source.y + above as usize,
            ..target
        };
        Some(Self { source, target })
    }

    /// Moves the contents of `area` by `offset`, and keeps the part that stays within `area`.
    pub fn within(area: Window, offset: Point) -> Option<Self> {
        let corner = area.rectangle().top_left;
        let to = Point::new(
            corner.x.saturating_add(offset.x),
            corner.y.saturating_add(offset.y),
        );
        Self::clipped(&area.rectangle(), to, area)
    }

    /// Returns how far the pixels move to the right and down.
    pub const fn offset(self) -> [isize; 2] {
        [
            self.target.x as isize - self.source.x as isize,
            self.target.y as isize - self.source.y as isize,
        ]
    }

    /// Calls `visit` with the coordinates of each source pixel and of its target. The order is such that
    /// every pixel is visited as a source before it is visited as a target.
    #[inline]
    pub fn for_each(self, mut visit: impl FnMut([usize; 2], [usize; 2])) {
        let Self { source, target } = self;
        let nth =
            |n: usize, count: usize, backwards: bool| if backwards { count - 1 - n } else { n };
        for row in (0..source.height).map(|n| nth(n, source.height, target.y > source.y)) {
            for column in (0..source.width).map(|n| nth(n, source.width, target.x > source.x)) {
                visit(
                    [source.x + column, source.y + row],
                    [target.x + column, target.y + row],
                );
            }
        }
    }

    /// Does what [`for_each`](Self::for_each) does, but passes indices into rows of `width` pixels.
    #[inline]
    pub fn for_each_index(self, width: usize, mut visit: impl FnMut(usize, usize)) {
        let Self { source, target } = self;
        let (mut from, mut to) = (source.y * width + source.x, target.y * width + target.x);
        let (mut step, mut stride) = (1, width);
        if to > from {
            // Going backwards from the last pixel is adding the steps' two's complements.
            let last = source.height.saturating_sub(1) * width + source.width.saturating_sub(1);
            (from, to, step, stride) = (from + last, to + last, usize::MAX, width.wrapping_neg());
        }
        let distance = to.wrapping_sub(from);
        for _ in 0..source.height {
            let mut index = from;
            for _ in 0..source.width {
                visit(index, index.wrapping_add(distance));
                index = index.wrapping_add(step);
            }
            from = from.wrapping_add(stride);
        }
    }

    pub const fn transposed_if(self, transpose: bool) -> Self {
        Self {
            source: self.source.transposed_if(transpose),
            target: self.target.transposed_if(transpose),
        }
    }

    /// Removes and returns the part that must be copied first, which is empty when nothing is left.
    ///
    /// If a copy `may_overlap` its own source, that is all of it. Otherwise it is a strip as thick as the
    /// distance moved, at the leading edge, so that no strip overwrites pixels that have yet to move.
    pub fn take_part(&mut self, may_overlap: bool) -> Self {
        let is_level = self.source.y == self.target.y;
        let Self {
            mut source,
            mut target,
        } = self.transposed_if(is_level);
        let rows = match source.y.abs_diff(target.y) {
            distance if distance > 0 && !may_overlap => distance.min(source.height),
            _ => source.height,
        };
        let is_downwards = target.y > source.y;
        let take = |window: &mut Window| {
            if is_downwards {
                window.height -= rows;
                Window {
                    y: window.bottom(),
                    height: rows,
                    ..*window
                }
            } else {
                window.take_rows(rows)
            }
        };
        let strip = Self {
            source: take(&mut source),
            target: take(&mut target),
        };
        *self = Self { source, target }.transposed_if(is_level);
        strip.transposed_if(is_level)
    }
}
