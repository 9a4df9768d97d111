//! What the glass should show, worked out one pixel at a time.

use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray4, Rgb565, Rgb666, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::{Chip, Picture};

use super::{Model, Stroke};

/// A pixel format, as the datasheets lay it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// 65k colours in two bytes.
    Rgb565,
    /// 256 colours.
    Rgb332,
    /// The SSD1331's 65k colours in three bytes.
    Rgb565Wide,
    /// 262k colours.
    Rgb666,
    /// Three pixels of 16 greys in two bytes.
    Gray4,
}

impl Format {
    /// Returns the wire bytes of `colors`.
    pub fn bytes(self, colors: &[Rgb888]) -> Vec<u8> {
        let word = |[c, b, a]: [u8; 3]| vec![c << 3 | b >> 3, b << 5 | a];
        let column = |pixels: &[Rgb888]| match self {
            Self::Rgb565 => word(fields(Rgb565::from(pixels[0]))),
            Self::Rgb332 => {
                let [c, b, a] = fields_332(pixels[0]);
                vec![c << 5 | b << 2 | a]
            }
            Self::Rgb565Wide => {
                let [c, b, a] = fields(Rgb565::from(pixels[0]));
                vec![c << 1, b, a << 1]
            }
            Self::Rgb666 => fields(Rgb666::from(pixels[0])).to_vec(),
            Self::Gray4 => {
                let [c, b, a] = [0, 1, 2]
                    .map(|at| Gray4::from(pixels[at]).luma())
                    .map(|g| g << 1 | g >> 3);
                word([c, b << 1, a])
            }
        };
        colors
            .chunks(if self == Self::Gray4 { 3 } else { 1 })
            .flat_map(column)
            .collect()
    }

    /// Rounds `color` to the nearest one that the format's colour type can hold.
    pub fn rounded(self, color: Rgb888) -> Rgb888 {
        match self {
            Self::Rgb565 | Self::Rgb565Wide => Rgb565::from(color).into(),
            Self::Rgb666 => Rgb666::from(color).into(),
            Self::Gray4 => Gray4::from(color).into(),
            Self::Rgb332 => widened_332(fields_332(color)),
        }
    }

    /// Returns the colour that the glass shows when `color` is drawn on `chip`.
    fn shown(self, chip: Chip, color: Rgb888, order: ColorOrder) -> Rgb888 {
        let ordered = |c: Rgb888| match order {
            ColorOrder::Rgb => c,
            ColorOrder::Bgr => Rgb888::new(c.b(), c.g(), c.r()),
        };
        match (self, chip) {
            // This chip cannot swap red and blue. In BGR order the driver has to, which leaves red
            // with the two bits of blue's field.
            (Self::Rgb332, Chip::Ssd1332) => {
                let [c, b, a] = fields_332(ordered(self.rounded(color))).map(usize::from);
                let c = [0, 4, 8, 12, 18, 22, 26, 30][c];
                Rgb565::new(c, [0, 8, 16, 24, 36, 44, 52, 60][b], [0, 8, 20, 28][a]).into()
            }
            _ => ordered(self.rounded(color)),
        }
    }
}

fn fields(color: impl RgbColor) -> [u8; 3] {
    [color.r(), color.g(), color.b()]
}

/// Most chips widen the fields of a 256-colour pixel to these RGB565 levels.
const REDS: [u8; 8] = [0, 4, 8, 12, 19, 23, 27, 31];
const GREENS: [u8; 8] = [0, 8, 16, 24, 39, 47, 55, 63];
const BLUES: [u8; 4] = [0, 8, 23, 31];

fn widened_332(fields: [u8; 3]) -> Rgb888 {
    let [r, g, b] = fields.map(usize::from);
    Rgb565::new(REDS[r], GREENS[g], BLUES[b]).into()
}

/// Rounds each channel to its 256-colour field. A colour that is nearly grey becomes the nearest of
/// the four greys instead, and black or white wins a tie.
fn fields_332(color: Rgb888) -> [u8; 3] {
    let wanted = fields(color);
    if wanted
        .iter()
        .all(|a| wanted.iter().all(|b| a.abs_diff(*b) <= 8))
    {
        let greys = [[0, 0, 0], [7, 7, 3], [2, 2, 1], [5, 5, 2]].into_iter();
        let distance = |grey: &[u8; 3]| widened_332(*grey).r().abs_diff(color.g());
        return greys.min_by_key(distance).unwrap();
    }
    let rounded = |value: u8, max: f32| (f32::from(value) / 255.0 * max).round() as u8;
    [
        rounded(color.r(), 7.0),
        rounded(color.g(), 7.0),
        rounded(color.b(), 3.0),
    ]
}

/// The picture that a test has drawn, from which it works out what the upright glass must show.
#[derive(Clone, Debug)]
pub struct Reference {
    model: &'static Model,
    quarter_turns: usize,
    mirrored: bool,
    drawn: Picture,
    /// The colour order that the picture is shown in.
    pub color_order: ColorOrder,
    /// If there is a palette, the brightness of a drawn colour picks the entry that is shown.
    pub palette: Vec<Rgb888>,
}

impl Reference {
    /// Starts with a black picture.
    pub fn new(model: &'static Model, orientation: Orientation, color_order: ColorOrder) -> Self {
        let rotations = [
            Orientation::DEG_0,
            Orientation::DEG_90,
            Orientation::DEG_180,
            Orientation::DEG_270,
        ];
        let quarter_turns = rotations
            .iter()
            .position(|rotation| [*rotation, rotation.mirrored()].contains(&orientation))
            .expect("there are eight orientations");
        let (mut width, mut height) = model.glass().size();
        if quarter_turns % 2 == 1 {
            (width, height) = (height, width);
        }
        Self {
            model,
            quarter_turns,
            mirrored: orientation != rotations[quarter_turns],
            drawn: Picture::filled(width, height, Rgb888::BLACK),
            color_order,
            palette: Vec::new(),
        }
    }

    /// Returns the size in drawing coordinates, which a quarter turn swaps.
    pub fn size(&self) -> Size {
        self.drawn.size()
    }

    /// The colour that was drawn at (x, y), if that is on the screen.
    pub fn pixel(&self, x: i64, y: i64) -> Option<Rgb888> {
        let (x, y) = (u32::try_from(x).ok()?, u32::try_from(y).ok()?);
        (x < self.drawn.width() && y < self.drawn.height()).then(|| self.drawn.pixel(x, y))
    }

    /// Calls `color_at` for each pixel of `area` that is on the screen, with its offset from the
    /// area's top left corner. The pixel takes the colour that is returned, if there is one.
    pub fn paint(&mut self, area: &Rectangle, color_at: &dyn Fn(u32, u32) -> Option<Rgb888>) {
        let inside = |at: i32, start: i32, length: u32| {
            u32::try_from(i64::from(at) - i64::from(start))
                .ok()
                .filter(|offset| *offset < length)
        };
        let screen = self.drawn.bounding_box();
        for y in screen.rows() {
            let Some(down) = inside(y, area.top_left.y, area.size.height) else {
                continue;
            };
            let Ok(()) = self.drawn.draw_iter(screen.columns().filter_map(|x| {
                let right = inside(x, area.top_left.x, area.size.width)?;
                Some(Pixel(Point::new(x, y), color_at(right, down)?))
            }));
        }
    }

    /// Draws as the `DrawTarget` contract asks.
    pub fn draw(&mut self, strokes: &[Stroke]) {
        for stroke in strokes {
            match stroke {
                Stroke::Pixels(pixels) => {
                    let Ok(()) = self.drawn.draw_iter(pixels.iter().copied());
                }
                Stroke::Image(area, colors) => self.paint(area, &|x, y| {
                    colors.get(u64::from(y) * u64::from(area.size.width) + u64::from(x))
                }),
                Stroke::Solid(area, color) => self.paint(area, &|_, _| Some(*color)),
                Stroke::Clear(color) => {
                    self.paint(&self.drawn.bounding_box(), &|_, _| Some(*color))
                }
            }
        }
    }

    /// Moves the pixels of `area` by `offset`, inside `area`. The vacated pixels become black.
    pub fn scroll(&mut self, area: &Rectangle, offset: Point) {
        let old = self.clone();
        let source = |x: u32, y: u32| {
            let (x, y) = (
                i64::from(x) - i64::from(offset.x),
                i64::from(y) - i64::from(offset.y),
            );
            let is_inside = (0..area.size.width.into()).contains(&x)
                && (0..area.size.height.into()).contains(&y);
            old.pixel(
                x + i64::from(area.top_left.x),
                y + i64::from(area.top_left.y),
            )
            .filter(|_| is_inside)
        };
        self.paint(area, &|x, y| source(x, y).or(Some(Rgb888::BLACK)));
    }

    fn through_palette(&self, color: Rgb888) -> Rgb888 {
        let index = match self.palette.len() {
            0 => return color,
            2 => BinaryColor::from(color).is_on().into(),
            4 => Gray2::from(color).luma(),
            _ => Gray4::from(color).luma(),
        };
        self.palette[usize::from(index)]
    }

    /// Returns what the upright glass must show.
    pub fn glass(&self) -> Picture {
        let (glass, format) = (self.model.glass(), self.model.format);
        let (width, height) = glass.size();
        let swaps_pixels = format == Format::Gray4 && self.color_order == ColorOrder::Bgr;
        let mut last = (Rgb888::BLACK, Rgb888::BLACK);
        Picture::from_fn(width, height, |x, y| {
            let x = if swaps_pixels {
                x / 3 * 3 + 2 - x % 3
            } else {
                x
            };
            let (x, y) = match self.quarter_turns {
                0 => (x, y),
                1 => (y, width - 1 - x),
                2 => (width - 1 - x, height - 1 - y),
                _ => (height - 1 - y, x),
            };
            let x = if self.mirrored {
                self.drawn.width() - 1 - x
            } else {
                x
            };
            let color = self.through_palette(self.drawn.pixel(x, y));
            if color != last.0 {
                last = (color, format.shown(glass.chip(), color, self.color_order));
            }
            last.1
        })
    }
}
