//! Frames, bands and the `DrawTarget` calls.

use core::ops::{Deref, DerefMut};

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::Rgb888, prelude::*, primitives::Rectangle,
};
use no_panic::{Colors, any, call};
use oled_common::graphic::{
    Band, Blended, Buffered, Diffed, DiffedBand, Dithered, DrawIfVisible, Frame, Module, Storage,
    TestImage, Tracking, WireBytes,
};

/// A test image with a bounding box, which may be any rectangle.
struct Placed<C>(Rectangle, TestImage<C>);

impl<C> Dimensions for Placed<C> {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl<C: PixelColor + From<Rgb888>> Drawable for Placed<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.1.draw(target)
    }
}

pub fn in_memory<M: Module>() {
    frame::<M, Buffered, WireBytes>();
    frame::<M, Diffed, WireBytes>();
    call!(Frame<M, Buffered>: as_bytes, write_raw);
    call!(Frame<M, Diffed>: as_bytes, write_raw);
    call!(DiffedBand<M, 8>: new, default, refresh, deref, deref_mut);
    call!(|| any::<&DiffedBand<M, 8>>().area());
    call!(|| any::<&mut DiffedBand<M, 8>>().write_raw(any(), any()));
    call!(Band<M, 8>: new, default, area, write_raw, pixel, draw::<Frame<M>>, draw_sub_image::<Frame<M>>);
    call!(Frame<M>: draw::<Band<M, 8>>, draw_sub_image::<Band<M, 8>>);
    target::<Band<M, 8>>();
    call!(Dithered<'static, Band<M, 8>>: new, target_mut);
    target::<Dithered<'static, Band<M, 8>>>();
    call!(Blended<'static, Band<M, 8>>: new);
    target::<Blended<'static, Band<M, 8>>>();
    target::<Blended<'static, Frame<M>>>();
}

pub fn frame<M: Module, T: Tracking, S: Storage<M, Color: From<Rgb888>>>() {
    call!(Frame<M, T, S>: new, default, set_orientation, pixel, scroll);
    call!(|| Frame::<M, T, S>::copy_from(any(), any::<&Frame<M, T, S>>()));
    target::<Frame<M, T, S>>();
}

pub fn target<T: DrawTarget<Color: From<Rgb888>>>() {
    call!(T:
        draw_iter::<Colors<Pixel<T::Color>>>, fill_contiguous::<Colors<T::Color>>,
        fill_solid, clear, bounding_box,
    );
    call!(TestImage<T::Color>: new, default, draw::<T>);
    call!(|| any::<&Placed<T::Color>>().draw_if_visible(any::<&mut T>()));
}
