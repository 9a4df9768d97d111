//! The two animations. Both cover every pixel, so neither clears the screen.

use embedded_graphics::{
    image::{Image, ImageRawBE},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
};

use crate::scenes::noise;

const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new_equal(128));
const TILE: Size = Size::new_equal(16);
type Tile = [u8; 16 * 16 * 2];

static TILES: [Tile; 4] = [noise(3), noise(4), noise(5), noise(6)];
static SPRITES: [Tile; 2] = [noise(7), noise(8)];
/// Picks a tile for each of the 8x8 places on the screen.
static MAP: [u8; 64] = noise(9);
/// Where each sprite starts, and how far it moves in a step.
const PATHS: [(Point, Point); 6] = [
    (Point::new(10, 12), Point::new(2, 1)),
    (Point::new(90, 7), Point::new(-1, 2)),
    (Point::new(53, 50), Point::new(1, 0)),
    (Point::new(21, 83), Point::new(0, -2)),
    (Point::new(101, 66), Point::new(-2, -1)),
    (Point::new(70, 103), Point::new(3, 0)),
];

/// One period of a wave from 0 to 255. Two parabolas stand in for a sine.
static WAVE: [u8; 256] = {
    let mut wave = [0; 256];
    let mut i = 0;
    while i < 128 {
        let height = (i * (127 - i) / 32) as u8;
        (wave[i], wave[128 + i]) = (128 + height, 127 - height);
        i += 1;
    }
    wave
};

static RAINBOW: [Rgb565; 256] = {
    let mut colors = [Rgb565::BLACK; 256];
    let mut i = 0;
    while i < 256 {
        let (red, green, blue) = (WAVE[i], WAVE[(i + 85) % 256], WAVE[(i + 170) % 256]);
        colors[i] = Rgb565::new(red >> 3, green >> 2, blue >> 3);
        i += 1;
    }
    colors
};

/// Draws big-endian `pixels` in `area` as an `ImageRaw`, which works on any target.
pub fn as_image<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    area: &Rectangle,
    pixels: &[u8],
) -> Result<(), D::Error> {
    let image = ImageRawBE::<Rgb565>::new(pixels, area.size.width);
    Image::new(&image, area.top_left).draw(target)
}

pub fn sprites<D: DrawTarget<Color = Rgb565>>(
    step: usize,
    target: &mut D,
    copy: impl Fn(&mut D, &Rectangle, &[u8]) -> Result<(), D::Error>,
) -> Result<(), D::Error> {
    for (&tile, place) in MAP.iter().zip(0..) {
        let area = Rectangle::new(Point::new(place % 8, place / 8) * 16, TILE);
        copy(target, &area, &TILES[usize::from(tile) % TILES.len()])?;
    }
    for (&(start, speed), sprite) in PATHS.iter().zip(SPRITES.iter().cycle()) {
        let area = Rectangle::new(start + speed * step as i32, TILE);
        copy(target, &area, sprite)?;
    }
    Ok(())
}

pub fn plasma<D: DrawTarget<Color = Rgb565>>(step: usize, target: &mut D) -> Result<(), D::Error> {
    let time = 5 * step as i32;
    let wave = |angle: i32| WAVE[usize::from(angle as u8)];
    let color = |Point { x, y }| {
        let sum = wave(2 * x + time).wrapping_add(wave(3 * y - time));
        RAINBOW[usize::from(sum.wrapping_add(wave(x + y + 2 * time)))]
    };
    target.fill_contiguous(&SCREEN, SCREEN.points().map(color))
}
