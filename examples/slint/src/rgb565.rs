//! Sends Slint's two 16-bit pixel types, each with the call that suits its byte order.

use embedded_graphics::primitives::Rectangle;
use slint::platform::software_renderer::{
    MinimalSoftwareWindow, Rgb565BigEndianPixel, Rgb565Pixel, TargetPixel,
};
use ssd1331::{Display, Error, Frame, Module, Rgb565, Tracking, Wires};

use crate::render_lines;

/// What a write to a display on the wires `W` returns.
pub type Written<W> = Result<(), Error<<W as Wires>::Error>>;

/// A pixel type that the module `M` shows in the right colours.
///
/// Grey glass takes `Rgb565Pixel`:
///
/// ```
/// # use slint::platform::software_renderer::*;
/// fn check<P: example_slint::rgb565::Pixel<ssd1332::Mi28864Ao>>() {}
/// check::<Rgb565Pixel>();
/// ```
///
/// Big-endian pixels are not its wire bytes, so they do not compile:
///
/// ```compile_fail,E0271
/// # use slint::platform::software_renderer::*;
/// fn check<P: example_slint::rgb565::Pixel<ssd1332::Mi28864Ao>>() {}
/// check::<Rgb565BigEndianPixel>();
/// ```
pub trait Pixel<M: Module>: TargetPixel {
    /// Sends `pixels` to `area`, row by row.
    fn write<W: Wires>(to: &mut Display<M, W>, area: &Rectangle, pixels: &[Self]) -> Written<W>;
}

impl<M: Module> Pixel<M> for Rgb565Pixel {
    fn write<W: Wires>(to: &mut Display<M, W>, area: &Rectangle, pixels: &[Self]) -> Written<W> {
        to.write_rgb565(area, pixels)
    }
}

impl<M: Module<Format = Rgb565>> Pixel<M> for Rgb565BigEndianPixel {
    fn write<W: Wires>(to: &mut Display<M, W>, area: &Rectangle, pixels: &[Self]) -> Written<W> {
        to.write_raw(area, bytemuck::cast_slice(pixels))
    }
}

/// A pixel type whose bytes are the wire bytes of `Rgb565`.
///
/// ```
/// # use {example_slint::rgb565::draw_raw, slint::platform::software_renderer::*, ssd1331::*};
/// let _ = draw_raw::<Rgb565BigEndianPixel, Adafruit684, Buffered>;
/// ```
///
/// The other type does not compile:
///
/// ```compile_fail,E0277
/// # use {example_slint::rgb565::draw_raw, slint::platform::software_renderer::*, ssd1331::*};
/// let _ = draw_raw::<Rgb565Pixel, Adafruit684, Buffered>;
/// ```
pub trait BigEndian: TargetPixel + bytemuck::Pod {}

impl BigEndian for Rgb565BigEndianPixel {}

/// Draws what has changed in `window` on a frame, with no conversion of the pixels.
pub fn draw_raw<P: BigEndian, M: Module<Format = Rgb565>, T: Tracking>(
    window: &MinimalSoftwareWindow,
    frame: &mut Frame<M, T>,
) {
    let copy = |area: &_, pixels: &[P]| frame.write_raw(area, bytemuck::cast_slice(pixels));
    render_lines(window, copy).expect("each line fills its area");
}
