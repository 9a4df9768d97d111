//! Straight lines: clipping them, and splitting them into runs of pixels.

use embedded_graphics_core::geometry::Point;

use super::window::Window;

/// How many fractional bits a coordinate has while a line is clipped.
const FRACTION: u32 = 24;
/// How far inside the screen's edge a line is cut. Exactly on the edge, a diagonal line would be
/// halfway between two pixels.
const INSET: i64 = 1 << (FRACTION / 2);

/// A line that is completely on the screen, as the x and y of each end.
#[derive(Clone, Copy, Debug)]
pub struct Line([[usize; 2]; 2]);

impl Line {
    /// Returns the part of a line that is on the screen, or `None` if there is none.
    ///
    /// The point where the line crosses an edge is found by bisection. That is accurate to far less
    /// than a pixel for any `i32` coordinates, and needs neither division nor 128-bit numbers.
    pub fn clipped(ends: [Point; 2], screen: Window) -> Option<Self> {
        let centre = |coordinate: i32| (i64::from(coordinate) << FRACTION) + (1 << (FRACTION - 1));
        let [mut first, mut last] = ends.map(|end| [centre(end.x), centre(end.y)]);
        let (right, bottom) = (
            (screen.width as i64) << FRACTION,
            (screen.height as i64) << FRACTION,
        );
        for edge in 0..4 {
            let inside = |[x, y]: [i64; 2]| match edge {
                0 => x >= INSET,
                1 => y >= INSET,
                2 => x < right - INSET,
                _ => y < bottom - INSET,
            };
            let (mut kept, cut) = match (inside(first), inside(last)) {
                (true, true) => continue,
                (false, false) => return None,
                (true, false) => (first, &mut last),
                (false, true) => (last, &mut first),
            };
            for _ in 0..i32::BITS + FRACTION {
                let middle = [(kept[0] + cut[0]) >> 1, (kept[1] + cut[1]) >> 1];
                *(if inside(middle) { &mut kept } else { &mut *cut }) = middle;
            }
            *cut = kept;
        }
        Some(Self([first, last].map(|end| {
            end.map(|coordinate| (coordinate >> FRACTION) as usize)
        })))
    }

    /// Returns each end of the line as a window of one pixel.
    pub fn ends(self) -> [Window; 2] {
        self.0.map(|[x, y]| Window {
            x,
            y,
            width: 1,
            height: 1,
        })
    }

    /// Returns the horizontal or vertical runs that make up the line, using Bresenham's algorithm.
    pub fn runs(self) -> impl Iterator<Item = Window> {
        let [[x0, y0], [x1, y1]] = self.0;
        let is_steep = y0.abs_diff(y1) > x0.abs_diff(x1);
        // From here on x is the longer axis, and the line runs rightwards.
        let [a, b] = if is_steep {
            [[y0, x0], [y1, x1]]
        } else {
            self.0
        };
        let [[mut x, mut y], [last_x, last_y]] = if a[0] <= b[0] { [a, b] } else { [b, a] };
        let (length, rise) = (last_x - x, y.abs_diff(last_y));
        let mut error = length / 2;
        core::iter::from_fn(move || {
            let mut run = Window {
                x,
                y,
                width: 0,
                height: 1,
            };
            while x <= last_x && y == run.y {
                (x, run.width, error) = (x + 1, run.width + 1, error + rise);
                if error >= length && y != last_y {
                    error -= length;
                    y = if y < last_y { y + 1 } else { y - 1 };
                }
            }
            (run.width > 0).then_some(run.transposed_if(is_steep))
        })
    }
}
