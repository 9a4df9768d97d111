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
    /// The part of `area` that is within `bounds` both before and after its top left moves to `to`.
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

    /// What stays within `area` when its contents move by `offset`.
    pub fn within(area: Window, offset: Point) -> Option<Self> {
        let corner = area.rectangle().top_left;
        let to = Point::new(
            corner.x.saturating_add(offset.x),
            corner.y.saturating_add(offset.y),
        );
        Self::clipped(&area.rectangle(), to, area)
    }

    /// How far it goes to the right and down.
    pub const fn offset(self) -> [isize; 2] {
        [
            self.target.x as isize - self.source.x as isize,
            self.target.y as isize - self.source.y as isize,
        ]
    }

    /// Visits the x and y of each source and its target, in an order that reads every pixel before
    /// it is overwritten.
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

    /// As [`for_each`](Self::for_each), with indices into rows of `width` pixels.
    #[inline]
    pub fn for_each_index(self, width: usize, mut visit: impl FnMut(usize, usize)) {
        self.for_each(|[x, y], [to_x, to_y]| visit(y * width + x, to_y * width + to_x));
    }

    pub const fn transposed_if(self, transpose: bool) -> Self {
        Self {
            source: self.source.transposed_if(transpose),
            target: self.target.transposed_if(transpose),
        }
    }

    /// Removes the part that must move first: all, if it `may_overlap` its own target, and else a
    /// strip. It is empty when nothing is left.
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
