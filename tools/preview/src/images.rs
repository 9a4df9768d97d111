//! Turns an image file into pictures that have the size of the screen.

mod apng;
mod decode;
mod exif;
mod fit;
mod jpeg;
mod upright;
mod webp;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use embedded_graphics::prelude::Size;
use image::{DynamicImage, GenericImageView, Rgb, RgbImage};
use oled_sim::Picture;

pub use decode::{MOST_FRAMES, MOST_PHOTO_PIXELS, MOST_PIXELS};
pub use fit::Fit;

use upright::Upright;

const LARGEST_FILE_MIB: u64 = 256;
const BLACK: Rgb<u8> = Rgb([0; 3]);

/// How images are put on the screen.
pub struct Layout {
    pub screen: Size,
    /// How to scale an image. With `None`, it keeps its size and is placed in the top left corner.
    pub fit: Option<Fit>,
    /// The colour behind an image. With `None` it is black, like unlit glass.
    pub background: Option<Rgb<u8>>,
}

/// An image file after it has been decoded and placed on the screen.
#[derive(Default)]
pub struct Image {
    pub frames: Vec<Picture>,
    /// The area that `--raw` saves of each frame, measured from the top left corner.
    pub size: Size,
    pub warning: Option<&'static str>,
}

pub fn load(path: &Path, layout: &Layout) -> Result<Image> {
    read(path)
        .and_then(|file| lay_out(&file, layout))
        .with_context(|| format!("cannot read the image {}", path.display()))
}

/// Reads `RRGGBB`, `#RRGGBB`, `black` or `white`.
pub fn parse_color(text: &str) -> Result<Rgb<u8>> {
    let text = text.to_ascii_lowercase();
    let digits = match text.as_str() {
        "black" => "000000",
        "white" => "ffffff",
        text => text.strip_prefix('#').unwrap_or(text),
    };
    ensure!(
        digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()),
        "write black, white, or six hex digits such as ff8000"
    );
    let [_, red, green, blue] = u32::from_str_radix(digits, 16)?.to_be_bytes();
    Ok(Rgb([red, green, blue]))
}

/// Returns the contents of a file. Fails if it is empty or too large.
fn read(path: &Path) -> Result<Vec<u8>> {
    let limit = LARGEST_FILE_MIB << 20;
    let mut contents = Vec::new();
    let len = File::open(path)?
        .take(limit + 1)
        .read_to_end(&mut contents)?;
    ensure!(len > 0, "the file is empty");
    ensure!(
        len as u64 <= limit,
        "the file is over the limit of {LARGEST_FILE_MIB} MiB"
    );
    contents.shrink_to_fit();
    Ok(contents)
}

fn lay_out(file: &[u8], layout: &Layout) -> Result<Image> {
    let (screen, background) = (layout.screen, layout.background.unwrap_or(BLACK));
    let decoded = decode::decode(file)?;
    let mut image = Image {
        size: screen,
        warning: decoded.warning,
        ..Image::default()
    };
    let mut is_transparent = false;
    for frame in decoded.frames {
        let stored = flatten(frame?, background, &mut is_transparent);
        let frame = Upright::new(&stored, decoded.orientation);
        image.frames.push(if let Some(fit) = layout.fit {
            fit.apply(&frame, screen, background)
        } else {
            image.size = frame.dimensions().into();
            ensure!(
                image.size.component_max(screen) == screen,
                "{}x{} is larger than the screen's {}x{}; scale it down, or leave out --own-size",
                frame.width(),
                frame.height(),
                screen.width,
                screen.height
            );
            fit::place(&frame, (0, 0), screen, background)
        });
    }
    ensure!(!image.frames.is_empty(), "it has no frames");
    if is_transparent && layout.background.is_none() && image.frames.iter().all(is_dark) {
        image.warning =
            Some("it is black on transparency, which shows black; try --background white");
    }
    Ok(image)
}

/// Returns whether the picture is too dark to show anything. This allows for very dark greys, which
/// "black" logos often use.
fn is_dark(picture: &Picture) -> bool {
    const DIMMEST_SEEN: u8 = 40;
    picture.as_bytes().iter().all(|level| *level < DIMMEST_SEEN)
}

/// Blends `image` onto `background`, and sets `is_transparent` if any pixel was not opaque. This is
/// done before scaling, so that the colour of invisible pixels cannot bleed into visible ones.
fn flatten(image: DynamicImage, background: Rgb<u8>, is_transparent: &mut bool) -> RgbImage {
    if !image.color().has_alpha() {
        return image.into_rgb8();
    }
    let image = image.into_rgba8();
    RgbImage::from_fn(image.width(), image.height(), |x, y| {
        let pixel @ [.., alpha] = image[(x, y)].0.map(u16::from);
        *is_transparent |= alpha < 255;
        Rgb([0, 1, 2].map(|channel| {
            let behind = u16::from(background[channel]) * (255 - alpha);
            ((pixel[channel] * alpha + behind + 127) / 255) as u8
        }))
    })
}
