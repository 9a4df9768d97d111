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

    pub const fn transposed_if(self, transpose: bool) -> Self {
        Self {
            source: self.source.transposed_if(transpose),
            target: self.target.transposed_if(transpose),
        }
    }

    /// Removes the strip that must move first, and which does not overlap its own target.
    pub fn take_strip(&mut self) -> Self {
        let is_level = self.source.y == self.target.y;
        let Self {
            mut source,
            mut target,
        } = self.transposed_if(is_level);
        let rows = match source.y.abs_diff(target.y) {
            0 => source.height,
            distance => distance.min(source.height),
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
