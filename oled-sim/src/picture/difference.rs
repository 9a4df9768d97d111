//! Compares pictures, and describes their differences in a form that fits a test's output.

use std::fmt::{self, Write};

use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};

use super::Picture;

const LETTERS: [(char, Rgb888); 8] = [
    ('.', Rgb888::BLACK),
    ('#', Rgb888::WHITE),
    ('R', Rgb888::RED),
    ('G', Rgb888::GREEN),
    ('B', Rgb888::BLUE),
    ('Y', Rgb888::YELLOW),
    ('M', Rgb888::MAGENTA),
    ('C', Rgb888::CYAN),
];
const OTHER_COLOR: char = '?';
/// How far green may be from red and blue in a colour that counts as grey. RGB565 has one more bit
/// for green, so its greys are not exact.
const GREY_SPREAD: u8 = 4;

const EXCERPT_WIDTH: u32 = 32;
const EXCERPT_HEIGHT: u32 = 16;
const EXCERPT_MARGIN: u32 = 2;
const PIXELS_LISTED: usize = 5;

/// A description of how two pictures differ. It prints the first wrong pixels, and then the area
/// around them in both pictures as text.
#[derive(Clone, PartialEq, Eq)]
pub struct Difference(String);

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Difference {}

/// Comparing pictures.
impl Picture {
    /// Returns how this picture differs from `expected`, or `None` if they are equal.
    pub fn difference(&self, expected: &Self) -> Option<Difference> {
        if (self.width, self.height) != (expected.width, expected.height) {
            return Some(Difference(format!(
                "expected a {expected:?}, found a {self:?}"
            )));
        }
        if self.as_bytes() == expected.as_bytes() {
            return None;
        }
        let mut report = String::new();
        self.describe(expected, &mut report)
            .expect("a String takes any text");
        Some(Difference(report))
    }

    /// Checks that this picture equals `expected`.
    ///
    /// # Panics
    ///
    /// Panics with the [`Difference`] if the sizes or any pixels differ.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
    /// use oled_sim::{Module, Picture, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.picture().assert_eq(&Picture::filled(96, 64, Rgb565::BLACK));
    /// ```
    #[track_caller]
    pub fn assert_eq(&self, expected: &Self) {
        if let Some(difference) = self.difference(expected) {
            panic!("{difference}");
        }
    }

    /// Checks that the pixel at each (x, y) is `color_at(x, y)`.
    ///
    /// # Panics
    ///
    /// Panics with the [`Difference`] if any pixel differs.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.picture().assert_fn(|_x, _y| Rgb565::BLACK);
    /// ```
    #[track_caller]
    pub fn assert_fn<C: Into<Rgb888>>(&self, color_at: impl FnMut(u32, u32) -> C) {
        self.assert_eq(&Self::from_fn(self.width, self.height, color_at));
    }

    /// Checks the area whose top left corner is at (x, y) against rows of letters, one letter for
    /// each pixel.
    ///
    /// `.` is black and `#` is white. `R`, `G`, `B`, `Y`, `M` and `C` are full red, green, blue,
    /// yellow, magenta and cyan. `?` matches any colour.
    ///
    /// # Panics
    ///
    /// Panics with the [`Difference`] if a pixel differs. Also panics if a row has any other
    /// letter, or if a letter other than `?` is outside the picture.
    ///
    /// # Examples
    ///
    /// ```
    /// # use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
    /// # use oled_sim::Picture;
    /// let diagonal = Picture::from_fn(8, 8, |x, y| if x == y { Rgb565::RED } else { Rgb565::BLACK });
    /// diagonal.assert_art(2, 2, &["R..", ".R.", "..R"]);
    /// ```
    #[track_caller]
    pub fn assert_art(&self, x: u32, y: u32, rows: &[&str]) {
        let mut expected = self.clone();
        for (y, row) in (y..).zip(rows) {
            for (x, letter) in (x..)
                .zip(row.chars())
                .filter(|(_, letter)| *letter != OTHER_COLOR)
            {
                let Some((_, color)) = LETTERS.iter().find(|(known, _)| *known == letter) else {
                    panic!("{letter:?} is no colour; use . # R G B Y M C or ?");
                };
                let Some(index) = self.index(x, y) else {
                    panic!("({x}, {y}) is outside the {self:?}")
                };
                expected.pixels[index] = super::channels(*color);
            }
        }
        self.assert_eq(&expected);
    }

    fn describe(&self, expected: &Self, out: &mut String) -> fmt::Result {
        let is_wrong = |x, y| self.pixel(x, y) != expected.pixel(x, y);
        let points = (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)));
        let wrong: Vec<(u32, u32)> = points.filter(|&(x, y)| is_wrong(x, y)).collect();
        let (left, right) = wrong.iter().fold((u32::MAX, 0), |(min, max), &(x, _)| {
            (min.min(x), max.max(x))
        });
        let ((first_x, top), (_, bottom)) = (wrong[0], wrong[wrong.len() - 1]);
        let (count, all) = (wrong.len(), self.pixels.len());
        writeln!(
            out,
            "{count} of {all} pixels differ, within ({left}, {top}) to ({right}, {bottom})"
        )?;
        for &(x, y) in wrong.iter().take(PIXELS_LISTED) {
            let (wanted, found) = (hex(expected.pixel(x, y)), hex(self.pixel(x, y)));
            writeln!(out, "  ({x}, {y}): expected {wanted}, found {found}")?;
        }

        let left = left
            .max(first_x.saturating_sub(EXCERPT_WIDTH / 2))
            .saturating_sub(EXCERPT_MARGIN);
        let top = top.saturating_sub(EXCERPT_MARGIN);
        let columns = left..self
            .width
            .min(left + EXCERPT_WIDTH)
            .min(right + 1 + EXCERPT_MARGIN);
        let rows = top..self
            .height
            .min(top + EXCERPT_HEIGHT)
            .min(bottom + 1 + EXCERPT_MARGIN);
        write!(out, "from ({left}, {top}): expected | found | wrong")?;
        for y in rows {
            let art = |picture: &Self| {
                columns
                    .clone()
                    .map(|x| letter(picture.pixel(x, y)))
                    .collect::<String>()
            };
            let marks: String = columns
                .clone()
                .map(|x| if is_wrong(x, y) { 'X' } else { '.' })
                .collect();
            write!(out, "\n  {} | {} | {marks}", art(expected), art(self))?;
        }
        Ok(())
    }
}

/// Returns the letter for a colour. A grey between black and white is shown as its level, from 0 to
/// f.
fn letter(color: Rgb888) -> char {
    let is_grey = color.r() == color.b() && color.r().abs_diff(color.g()) <= GREY_SPREAD;
    let level = char::from_digit(u32::from(color.g() >> 4), 16).filter(|_| is_grey);
    let known = LETTERS.iter().find(|(_, known)| *known == color);
    known
        .map(|(letter, _)| *letter)
        .or(level)
        .unwrap_or(OTHER_COLOR)
}

fn hex(color: Rgb888) -> String {
    format!("#{:02x}{:02x}{:02x}", color.r(), color.g(), color.b())
}
