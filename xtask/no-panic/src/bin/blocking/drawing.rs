//! Frames, bands and the `DrawTarget` calls.

use embedded_graphics_core::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use no_panic::{Colors, call};
use oled_common::graphic::{Band, Buffered, Diffed, Frame, Module, TestImage, Tracking};

pub fn in_memory<M: Module>() {
    frame::<M, Buffered>();
    frame::<M, Diffed>();
    call!(Band<M, 8>: new, default, area);
    target::<Band<M, 8>>();
}

fn frame<M: Module, T: Tracking>() {
    call!(Frame<M, T>: new, default, set_orientation, as_bytes, pixel);
    target::<Frame<M, T>>();
}

pub fn target<T: DrawTarget<Color: From<Rgb888>>>() {
    call!(T:
        draw_iter::<Colors<Pixel<T::Color>>>, fill_contiguous::<Colors<T::Color>>,
        fill_solid, clear, bounding_box,
    );
    call!(TestImage<T::Color>: new, default, draw::<T>);
}
