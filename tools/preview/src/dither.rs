//! Dithers pictures with the drivers' own ordered dither.

use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb666, Rgb888};
use embedded_graphics::prelude::*;
use oled_common::graphic::{DitherColor, Dithered, Rgb332};
use oled_sim::Picture;

use crate::graphic::draw;
use crate::modules::Format;

/// Dithers `picture` in place. The result has only colours of `format`, so every drawing mode sends
/// it unchanged.
pub fn apply(picture: &mut Picture, format: Format) {
    match format {
        Format::Rgb565 | Format::Rgb565Wide => apply_in::<Rgb565>(picture),
        Format::Rgb332 => apply_in::<Rgb332>(picture),
        Format::Rgb666 => apply_in::<Rgb666>(picture),
        Format::Gray4 => apply_in::<Gray4>(picture),
    }
}

fn apply_in<C: DitherColor + Into<Rgb888>>(picture: &mut Picture) {
    let original = picture.clone();
    let mut converted = picture.color_converted::<C>();
    let Ok(()) = draw(
        &original,
        &original.bounding_box(),
        &mut Dithered::new(&mut converted),
    );
}
