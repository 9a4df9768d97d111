//! Scales an image and places it on the screen.

use clap::ValueEnum;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::Size;
use image::imageops::{self, FilterType};
use image::{GenericImageView, Rgb, RgbImage};
use oled_sim::Picture;

/// How to scale an image that is not the size of the screen. The names come from CSS's
/// `object-fit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Fit {
    Contain,
    Cover,
    Fill,
    None,
}

impl Fit {
    /// Scales `image`, and returns it centred on a screen that is filled with `background`.
    pub fn apply(
        self,
        image: &impl GenericImageView<Pixel = Rgb<u8>>,
        screen: Size,
        background: Rgb<u8>,
    ) -> Picture {
        let (width, height) = (f64::from(image.width()), f64::from(image.height()));
        let (across, down) = (
            f64::from(screen.width) / width,
            f64::from(screen.height) / height,
        );
        let whole = |side: f64| (side.round() as u32).max(1);
        let scaled = match self {
            Self::Contain => {
                let factor = across.min(down);
                resize(
                    image,
                    Size::new(whole(width * factor), whole(height * factor)),
                    [factor; 2],
                )
            }
            Self::Cover => {
                // Cropping comes first, so that a thin image is never enlarged whole.
                let factor = across.max(down);
                // Pixels that are only partly on the screen are kept here. Centring the scaled
                // image cuts off the rest of them.
                let hidden =
                    |side: f64, screen: u32| ((side - f64::from(screen) / factor) / 2.0) as u32;
                let (left, top) = (hidden(width, screen.width), hidden(height, screen.height));
                let (width, height) = (image.width() - 2 * left, image.height() - 2 * top);
                let kept = imageops::crop_imm(image, left, top, width, height);
                let [width, height] = [width, height].map(|side| whole(f64::from(side) * factor));
                resize(&*kept, Size::new(width, height), [factor; 2])
            }
            Self::Fill => resize(image, screen, [across, down]),
            Self::None => return centre(image, screen, background),
        };
        centre(&scaled, screen, background)
    }
}

fn centre(
    image: &impl GenericImageView<Pixel = Rgb<u8>>,
    screen: Size,
    background: Rgb<u8>,
) -> Picture {
    let margin = |screen: u32, image: u32| (i64::from(screen) - i64::from(image)) / 2;
    let corner = (
        margin(screen.width, image.width()),
        margin(screen.height, image.height()),
    );
    place(image, corner, screen, background)
}

/// Returns a screen that is filled with `background`, with the top left corner of `image` at
/// `(left, top)`.
pub fn place(
    image: &impl GenericImageView<Pixel = Rgb<u8>>,
    (left, top): (i64, i64),
    screen: Size,
    background: Rgb<u8>,
) -> Picture {
    let mut canvas = RgbImage::from_pixel(screen.width, screen.height, background);
    imageops::replace(&mut canvas, image, left, top);
    Picture::from_fn(screen.width, screen.height, |x, y| {
        let [red, green, blue] = canvas[(x, y)].0;
        Rgb888::new(red, green, blue)
    })
}

fn resize(
    image: &impl GenericImageView<Pixel = Rgb<u8>>,
    size: Size,
    factors: [f64; 2],
) -> RgbImage {
    const OVERSAMPLING: u32 = 4;

    // With a whole factor, the nearest-pixel filter keeps pixel art sharp, and leaves an image of
    // the right size unchanged.
    let filter = if factors.iter().all(|factor| factor.fract() == 0.0) {
        FilterType::Nearest
    } else {
        FilterType::CatmullRom
    };
    // A large photo is first shrunk most of the way by plain averaging, which is several times
    // faster than the filter.
    let is_large = factors
        .iter()
        .any(|factor| factor * f64::from(OVERSAMPLING) < 0.5);
    if !is_large {
        return imageops::resize(image, size.width, size.height, filter);
    }
    // This step must not enlarge either side, or it would average the whole of the other side again
    // for each new row or column.
    let Size { width, height } = (size * OVERSAMPLING).component_min(image.dimensions().into());
    let rough = imageops::thumbnail(image, width, height);
    imageops::resize(&rough, size.width, size.height, filter)
}
