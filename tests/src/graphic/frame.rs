//! Any frame, behind one type.

use std::any::Any;
use std::fmt::Debug;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use oled_common::graphic::{DiffedFrame, Frame, Module, Orientation, Tracking};

use super::{Mode, Stroke};

/// A buffered or diffed frame of any module.
#[expect(missing_docs, reason = "the frame's methods document these")]
pub trait AnyFrame: Debug {
    fn draw(&mut self, strokes: &[Stroke]);
    fn set_orientation(&mut self, orientation: Orientation);
    fn size(&self) -> Size;
    fn pixel(&self, point: Point) -> Option<Rgb888>;
    fn as_bytes(&self) -> &[u8];
    fn as_any(&mut self) -> &mut dyn Any;
    /// Exchanges the two frames' places in memory.
    fn swap(&mut self, other: &mut dyn AnyFrame);
}

impl<M: Module, T: Tracking> AnyFrame for Frame<M, T> {
    fn draw(&mut self, strokes: &[Stroke]) {
        let Ok(()) = Stroke::draw_all(strokes, self);
    }

    fn set_orientation(&mut self, orientation: Orientation) {
        Frame::set_orientation(self, orientation);
    }

    fn size(&self) -> Size {
        OriginDimensions::size(self)
    }

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        GetPixel::pixel(self, point).map(Into::into)
    }

    fn as_bytes(&self) -> &[u8] {
        Frame::as_bytes(self)
    }

    fn as_any(&mut self) -> &mut dyn Any {
        self
    }

    fn swap(&mut self, other: &mut dyn AnyFrame) {
        std::mem::swap(
            self,
            other
                .as_any()
                .downcast_mut()
                .expect("a frame of the same type"),
        );
    }
}

pub(super) fn new<M: Module>(mode: Mode) -> Box<dyn AnyFrame> {
    match mode {
        Mode::Diffed => Box::<DiffedFrame<M>>::default(),
        _ => Box::<Frame<M>>::default(),
    }
}
