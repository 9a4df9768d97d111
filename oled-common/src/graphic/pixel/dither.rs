//! Ordered dithering, from `Rgb888` to the colour types that have fewer levels.

use core::num::NonZeroUsize;

use embedded_graphics_core::pixelcolor::{
    BinaryColor, Gray2, Gray4, Gray8, Rgb565, Rgb666, Rgb888,
};
use embedded_graphics_core::prelude::{
    Dimensions, DrawTarget, GrayColor, Pixel, PixelColor, Point, RgbColor, Size,
};
use embedded_graphics_core::primitives::Rectangle;

use super::rgb332::Rgb332;
use crate::sealed::Sealed;

/// An adapter that lets you draw `Rgb888` colours on a display, frame or band with fewer colours.
/// It uses an 8x8 ordered dither.
///
/// The result for a pixel depends only on its colour and its position on the target. So a picture
/// comes out the same each time and in every band, and a diffed flush sends only what really
/// changed. A colour that the target can show exactly is not dithered.
///
/// # Examples
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*};
/// use ssd1331::{Adafruit684, Display, Dithered, Error, Wires};
///
/// fn show<W: Wires>(
///     display: &mut Display<Adafruit684, W>,
///     photo: &impl ImageDrawable<Color = Rgb888>,
/// ) -> Result<(), Error<W::Error>> {
///     Image::new(photo, Point::zero()).draw(&mut Dithered::new(display))
/// }
/// ```
#[derive(Debug)]
pub struct Dithered<'a, T>(&'a mut T);

impl<'a, T: DrawTarget<Color: DitherColor>> Dithered<'a, T> {
    /// Creates an adapter that draws on `target`.
    pub const fn new(target: &'a mut T) -> Self {
        Self(target)
    }

    /// Returns the target, so that you can flush it while a GUI library owns this adapter.
    pub const fn target_mut(&mut self) -> &mut T {
        self.0
    }
}

impl<T: Dimensions> Dimensions for Dithered<'_, T> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<T: DrawTarget<Color: DitherColor>> DrawTarget for Dithered<'_, T> {
    type Color = Rgb888;
    type Error = T::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        self.0.draw_iter(pixels.into_iter().map(|Pixel(at, color)| {
            Pixel(
                at,
                T::Color::dither(color, threshold(at.x as usize, at.y as usize)),
            )
        }))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = Rgb888>,
    {
        let width = usize::try_from(area.size.width).unwrap_or(usize::MAX);
        let Some(width) = NonZeroUsize::new(width) else {
            return Ok(());
        };
        let rows = Rows {
            colors: colors.into_iter(),
            dither: T::Color::dither,
            width,
            left: area.top_left.x as usize,
            column: 0,
            y: area.top_left.y as usize,
        };
        self.0.fill_contiguous(area, rows)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), T::Error> {
        let darkest = T::Color::dither(color, THRESHOLDS - 1);
        if darkest == T::Color::dither(color, 0) {
            return self.0.fill_solid(area, darkest);
        }
        let visible = intersection(area, &self.bounding_box());
        self.fill_contiguous(&visible, core::iter::repeat(color))
    }
}

/// Returns the intersection of two rectangles. Unlike `Rectangle::intersection`, it cannot overflow
/// on extreme input.
fn intersection(a: &Rectangle, b: &Rectangle) -> Rectangle {
    let end = |area: &Rectangle| {
        Point::new(
            area.top_left.x.saturating_add_unsigned(area.size.width),
            area.top_left.y.saturating_add_unsigned(area.size.height),
        )
    };
    let start = a.top_left.component_max(b.top_left);
    let end = end(a).component_min(end(b)).component_max(start);
    Rectangle::new(
        start,
        Size::new(end.x.abs_diff(start.x), end.y.abs_diff(start.y)),
    )
}

/// An iterator over the dithered colours of an area. Pixels that the target skips are not dithered,
/// which saves time.
struct Rows<I, F> {
    colors: I,
    dither: F,
    width: NonZeroUsize,
    /// Only the low bits of a coordinate select a threshold, so `left` and `y` may wrap.
    left: usize,
    y: usize,
    column: usize,
}

impl<C, I: Iterator<Item = Rgb888>, F: Fn(Rgb888, u8) -> C> Rows<I, F> {
    fn place(&mut self, color: Rgb888) -> C {
        let threshold = threshold(self.left.wrapping_add(self.column), self.y);
        self.advance(1);
        (self.dither)(color, threshold)
    }

    /// Advances the position by `columns`, which must not be more than one row.
    fn advance(&mut self, columns: usize) {
        match columns.checked_sub(self.width.get() - self.column) {
            Some(column) => (self.column, self.y) = (column, self.y.wrapping_add(1)),
            None => self.column += columns,
        }
    }
}

impl<C, I: Iterator<Item = Rgb888>, F: Fn(Rgb888, u8) -> C> Iterator for Rows<I, F> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        let color = self.colors.next()?;
        Some(self.place(color))
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        let color = self.colors.nth(skipped)?;
        self.y = self.y.wrapping_add(skipped / self.width);
        self.advance(skipped % self.width);
        Some(self.place(color))
    }
}

const SIDE: usize = 8;
const THRESHOLDS: u8 = (SIDE * SIDE) as u8;

/// The Bayer matrix. Each entry is the bits of `x ^ y` and `y`, interleaved and then reversed.
static BAYER: [[u8; SIDE]; SIDE] = {
    let (mut matrix, mut index) = ([[0; SIDE]; SIDE], 0);
    while index < SIDE * SIDE {
        let (x, y) = (index % SIDE, index / SIDE);
        let mut bit = 0;
        while bit < SIDE.ilog2() {
            let pair = (((x ^ y) >> bit) & 1) << 1 | ((y >> bit) & 1);
            matrix[y][x] = matrix[y][x] << 2 | pair as u8;
            bit += 1;
        }
        index += 1;
    }
    matrix
};

fn threshold(x: usize, y: usize) -> u8 {
    BAYER[y % SIDE][x % SIDE]
}

/// Picks the level just below or just above the 8-bit `value`, depending on `threshold`.
///
/// The channel has the levels 0 to `max`, and `shown(n)` is the 8-bit value of level `n`. The top
/// bits of `shown(n)` must be `n`.
#[inline]
fn level(value: u8, max: u8, threshold: u8, shown: impl Fn(u8) -> u8) -> u8 {
    let top_bits = value >> max.leading_zeros();
    let below = top_bits - u8::from(shown(top_bits) > value);
    let (floor, ceiling) = (shown(below), shown(max.min(below + 1)));
    let excess = u16::from(value - floor) * 2 * u16::from(THRESHOLDS);
    below + u8::from(excess > u16::from(ceiling - floor) * u16::from(2 * threshold + 1))
}

/// A colour type that [`Dithered`] can produce. The colour type of every display, frame and band
/// implements it. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`Dithered` cannot draw in `{Self}`",
    note = "it draws in `Rgb565`, `Rgb666`, `Rgb332`, `Gray4`, `Gray2` and `BinaryColor`"
)]
pub trait DitherColor: PixelColor + Sealed {
    /// Dithers `color` for a pixel whose threshold, from 0 to 63, is `threshold`.
    #[doc(hidden)]
    fn dither(color: Rgb888, threshold: u8) -> Self;
}

macro_rules! rgb {
    ($($color:ty),+) => {$(
        impl Sealed for $color {}

        impl DitherColor for $color {
            fn dither(color: Rgb888, threshold: u8) -> Self {
                let shown = |r, g, b| Rgb888::from(Self::new(r, g, b));
                Self::new(
                    level(color.r(), Self::MAX_R, threshold, |r| shown(r, 0, 0).r()),
                    level(color.g(), Self::MAX_G, threshold, |g| shown(0, g, 0).g()),
                    level(color.b(), Self::MAX_B, threshold, |b| shown(0, 0, b).b()),
                )
            }
        }
    )+};
}

macro_rules! grey {
    ($($color:ty: $max:literal, $new:expr;)+) => {$(
        impl Sealed for $color {}

        impl DitherColor for $color {
            fn dither(color: Rgb888, threshold: u8) -> Self {
                let shown = |level| Gray8::from($new(level)).luma();
                $new(level(Gray8::from(color).luma(), $max, threshold, shown))
            }
        }
    )+};
}

rgb!(Rgb565, Rgb666, Rgb332);
grey! {
    Gray4: 15, Self::new;
    Gray2: 3, Self::new;
    BinaryColor: 1, |level: u8| Self::from(level != 0);
}
