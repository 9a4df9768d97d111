//! Calls to a `DrawTarget`, written as values so that a driver and the reference get the same ones.

use std::cell::Cell;
use std::convert::Infallible;
use std::marker::PhantomData;
use std::rc::Rc;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

/// Returns the rectangle whose top left corner is (x, y).
pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Returns a colour that looks random, but depends on nothing but its arguments.
pub fn noise(seed: u8, index: u64) -> Rgb888 {
    const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (index ^ u64::from(seed) << 40 ^ 1 << 50).wrapping_mul(MIXER);
    let [r, g, b, ..] = (mixed ^ mixed >> 29).wrapping_mul(MIXER).to_be_bytes();
    Rgb888::new(r, g, b)
}

/// The colours of a `fill_contiguous` call. Their iterator's `nth` takes constant time.
#[derive(Clone, Debug)]
pub struct Colors {
    source: Source,
    steps: Rc<Cell<u64>>,
}

#[derive(Clone, Debug)]
enum Source {
    Noise { seed: u8, len: u64 },
    List(Vec<Rgb888>),
}

impl Colors {
    /// Returns `len` colours of [`noise`].
    pub fn noise(seed: u8, len: u64) -> Self {
        Self::new(Source::Noise { seed, len })
    }

    /// Returns more colours of [`noise`] than any area can use.
    pub fn endless(seed: u8) -> Self {
        Self::noise(seed, u64::MAX)
    }

    /// Returns these colours and no more.
    pub fn list(colors: impl IntoIterator<Item = Rgb888>) -> Self {
        Self::new(Source::List(colors.into_iter().collect()))
    }

    /// The colour at `index`, if there are that many.
    pub fn get(&self, index: u64) -> Option<Rgb888> {
        match &self.source {
            Source::Noise { seed, len } => (index < *len).then(|| noise(*seed, index)),
            Source::List(colors) => colors.get(usize::try_from(index).ok()?).copied(),
        }
    }

    /// How often `next` or `nth` was called on the iterators of this value and its clones.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    fn new(source: Source) -> Self {
        Self {
            source,
            steps: Rc::default(),
        }
    }
}

struct ColorIter<'a, C> {
    colors: &'a Colors,
    index: u64,
    color: PhantomData<C>,
}

impl<C: From<Rgb888>> Iterator for ColorIter<'_, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.colors.steps.set(self.colors.steps.get() + 1);
        let index = self.index.saturating_add(skipped as u64);
        self.index = index.saturating_add(1);
        self.colors.get(index).map(C::from)
    }
}

/// One call to a `DrawTarget`.
#[derive(Clone, Debug)]
pub enum Stroke {
    /// `draw_iter`.
    Pixels(Vec<Pixel<Rgb888>>),
    /// `fill_contiguous`.
    Image(Rectangle, Colors),
    /// `fill_solid`.
    Solid(Rectangle, Rgb888),
    /// `clear`.
    Clear(Rgb888),
}

impl Stroke {
    /// Draws `points` in one colour.
    pub fn dots(points: impl IntoIterator<Item = (i32, i32)>, color: Rgb888) -> Self {
        Self::Pixels(
            points
                .into_iter()
                .map(|point| Pixel(point.into(), color))
                .collect(),
        )
    }

    /// Fills a whole screen with [`noise`].
    pub fn noise(size: Size, seed: u8) -> Self {
        Self::Image(Rectangle::new(Point::zero(), size), Colors::endless(seed))
    }

    /// Makes each of the calls on `target`.
    pub fn draw_all<T>(strokes: &[Self], target: &mut T) -> Result<(), T::Error>
    where
        T: DrawTarget<Color: From<Rgb888>>,
    {
        strokes.iter().try_for_each(|stroke| match stroke {
            Self::Pixels(pixels) => target.draw_iter(
                pixels
                    .iter()
                    .map(|&Pixel(point, color)| Pixel(point, color.into())),
            ),
            Self::Image(area, colors) => target.fill_contiguous(
                area,
                ColorIter {
                    colors,
                    index: 0,
                    color: PhantomData,
                },
            ),
            Self::Solid(area, color) => target.fill_solid(area, (*color).into()),
            Self::Clear(color) => target.clear((*color).into()),
        })
    }
}

/// Returns a picture that uses every kind of call, crosses every edge, and has no symmetry.
///
/// It does not cover the screen, so what was there before shows through.
pub fn sampler(size: Size, seed: u8) -> Vec<Stroke> {
    let (width, height) = (size.width as i32, size.height as i32);
    let color = |index| noise(seed, index);
    let path = |points: &mut dyn Iterator<Item = (i32, i32)>| {
        Stroke::Pixels(
            points
                .zip(9..)
                .map(|(point, index)| Pixel(point.into(), color(index)))
                .collect(),
        )
    };
    vec![
        Stroke::Solid(
            area(-3, height / 2, size.width / 2 + 4, size.height),
            color(0),
        ),
        Stroke::Solid(area(width - 8, 1, 20, 7), Rgb888::BLACK),
        Stroke::Solid(area(4, 2, 1, 3), color(1)),
        Stroke::Image(area(-2, -3, 7, 5), Colors::endless(seed)),
        Stroke::Image(area(width - 4, height - 3, 9, 6), Colors::noise(seed, 54)),
        Stroke::Image(area(width / 2, 5, 4, 4), Colors::noise(seed, 10)),
        path(&mut (-2..width + 2).map(|x| (x, height / 3))),
        path(&mut (-2..height + 2).rev().map(|y| (width / 3, y))),
        path(&mut (1..5).rev().map(|x| (x, height - 2))),
        path(&mut [(6, 6), (7, 6), (7, 7), (7, 8), (7, 7), (8, 9), (8, 9)].into_iter()),
        path(
            &mut [
                (0, 0),
                (width - 1, 0),
                (0, height - 1),
                (width - 1, height - 1),
            ]
            .into_iter(),
        ),
    ]
}

/// Records the calls that `drawable` makes to a target of `size`.
pub fn strokes_of(size: Size, drawable: &impl Drawable<Color = Rgb888>) -> Vec<Stroke> {
    let mut recorder = Recorder {
        size,
        strokes: Vec::new(),
    };
    let Ok(_) = drawable.draw(&mut recorder);
    recorder.strokes
}

struct Recorder {
    size: Size,
    strokes: Vec<Stroke>,
}

impl OriginDimensions for Recorder {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Recorder {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.strokes
            .push(Stroke::Pixels(pixels.into_iter().collect()));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        // A sub-image yields one row too many. Keep that row, to check that the driver ignores it.
        let most = area.size.width * (area.size.height + 1);
        let colors = Colors::list(colors.into_iter().take(most as usize));
        self.strokes.push(Stroke::Image(*area, colors));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        self.strokes.push(Stroke::Solid(*area, color));
        Ok(())
    }
}

/// Records the calls that draw `text` in white 6x10 letters, with its baseline starting at (x, y).
pub fn white_text(size: Size, text: &str, x: i32, y: i32) -> Vec<Stroke> {
    let style = MonoTextStyle::new(&FONT_6X10, Rgb888::WHITE);
    strokes_of(size, &Text::new(text, Point::new(x, y), style))
}
