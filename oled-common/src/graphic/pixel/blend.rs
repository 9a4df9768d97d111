//! Blends one colour into a picture in memory, by how much of each pixel it covers.

use core::iter;

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::{Gray8, Rgb888};
use embedded_graphics_core::prelude::{
    Dimensions, DrawTarget, GrayColor, Pixel, PixelColor, Point, RgbColor,
};
use embedded_graphics_core::primitives::Rectangle;

use super::visible::is_visible;
use super::window::{Clipping, Window};

/// An adapter that blends one colour into a frame or a band. Use it for anti-aliased text or icons
/// over a picture, and for translucent shapes.
///
/// What you draw on it is the colour's coverage of each pixel, as a `Gray8`. Black leaves a pixel as
/// it is, white replaces it with the colour, and a grey mixes the two in proportion. So text that is
/// drawn in white on black appears in the colour, with no box around it.
///
/// Blending reads the pixel that is already there, so it cannot draw on a display directly. For the
/// same reason, redraw the background before you redraw the text, or its edges get bolder each time.
/// On a [`PaletteFrame`](crate::graphic::PaletteFrame) it mixes the indices, which looks right only
/// if the palette runs evenly from one colour to another.
///
/// The target's top left corner must be at the origin, as that of every frame and band is. To move or
/// crop what you draw, call `translated` or `cropped` on this adapter.
///
/// The manual has [a recipe for text](crate::manual::recipes#text-over-a-picture).
///
/// # Examples
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray8, prelude::*, primitives::Rectangle};
/// use ssd1331::{Adafruit684, Blended, Frame, Rgb565};
///
/// let mut frame = Frame::<Adafruit684>::new();
/// let Ok(()) = frame.clear(Rgb565::RED);
///
/// // Darken a strip by three quarters, to put a caption on it.
/// let strip = Rectangle::new(Point::new(0, 48), Size::new(96, 16));
/// let Ok(()) = Blended::new(&mut frame, Rgb565::BLACK).fill_solid(&strip, Gray8::new(192));
/// assert_eq!(frame.pixel(Point::new(0, 48)), Some(Rgb565::new(8, 0, 0)));
/// ```
#[derive(Debug)]
pub struct Blended<'a, T> {
    target: &'a mut T,
    color: Rgb888,
}

impl<'a, T, C> Blended<'a, T>
where
    T: DrawTarget<Color = C> + GetPixel<Color = C>,
    C: PixelColor + From<Rgb888> + Into<Rgb888>,
{
    /// Creates an adapter that blends `color` into `target`.
    pub fn new(target: &'a mut T, color: C) -> Self {
        Self {
            target,
            color: color.into(),
        }
    }

    /// This is out of line, so that firmware holds it once instead of once for each iterator.
    #[inline(never)]
    fn blend(&mut self, point: Point, coverage: Gray8) -> Result<(), T::Error> {
        if coverage == Gray8::BLACK {
            return Ok(());
        }
        let Some(background) = self.target.pixel(point) else {
            return Ok(());
        };
        let mixed = mix(background.into(), self.color, coverage.luma());
        self.target.draw_iter([Pixel(point, mixed.into())])
    }

    /// Returns the rows of `area` that the target keeps. A band keeps only a few, although its
    /// bounding box is the whole screen.
    #[inline(never)]
    fn visible_rows(&mut self, area: &Rectangle) -> Option<Window> {
        let size = self.bounding_box().size;
        let window = Window::sized(size.width as usize, size.height as usize).clip(area)?;
        let mut is_kept = |&y: &usize| {
            let row = Window {
                y,
                height: 1,
                ..window
            };
            // A target that fails here reports its error again when the row is drawn.
            is_visible(self.target, &row.rectangle()).unwrap_or(true)
        };
        let mut rows = window.y..window.bottom();
        let first = rows.find(&mut is_kept)?;
        let last = rows.rfind(is_kept).unwrap_or(first);
        Some(Window {
            y: first,
            height: last - first + 1,
            ..window
        })
    }
}

impl<T: Dimensions> Dimensions for Blended<'_, T> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<T, C> DrawTarget for Blended<'_, T>
where
    T: DrawTarget<Color = C> + GetPixel<Color = C>,
    C: PixelColor + From<Rgb888> + Into<Rgb888>,
{
    type Color = Gray8;
    type Error = T::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = Pixel<Gray8>>,
    {
        let mut pixels = pixels.into_iter();
        pixels.try_for_each(|Pixel(point, coverage)| self.blend(point, coverage))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, coverages: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = Gray8>,
    {
        let rows = self.visible_rows(area);
        let Some(mut clipping) = rows.and_then(|rows| Clipping::new(&rows, area)) else {
            return Ok(());
        };
        let (window, mut coverages) = (clipping.window, coverages.into_iter().fuse());
        for y in window.y..window.bottom() {
            if clipping.start_row(&mut coverages).is_none() {
                break;
            }
            for (x, coverage) in (window.x..window.right()).zip(&mut coverages) {
                self.blend(Point::new(x as i32, y as i32), coverage)?;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, coverage: Gray8) -> Result<(), T::Error> {
        match coverage {
            Gray8::BLACK => Ok(()),
            Gray8::WHITE => self.target.fill_solid(area, self.color.into()),
            _ => self.fill_contiguous(area, iter::repeat(coverage)),
        }
    }
}

/// Returns `color` over `background`, where a `coverage` of 255 is opaque. Each channel is rounded to
/// the nearest value.
fn mix(background: Rgb888, color: Rgb888, coverage: u8) -> Rgb888 {
    let channel = |under: u8, over: u8| {
        let sum = u16::from(under) * u16::from(!coverage) + u16::from(over) * u16::from(coverage);
        // This divides by 255 with shifts, because a Cortex-M0 has no divider.
        let rounded = sum + 128;
        ((rounded + (rounded >> 8)) >> 8) as u8
    };
    Rgb888::new(
        channel(background.r(), color.r()),
        channel(background.g(), color.g()),
        channel(background.b(), color.b()),
    )
}
