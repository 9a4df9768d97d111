//! The `AnyFrame` trait hides the type of a frame, so that one rig serves every kind.

use std::any::Any;
use std::convert::Infallible;
use std::fmt::Debug;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray4, Rgb888};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{
    Diffed, DiffedFrame, Error, Frame, Module, Orientation, Palette, PaletteFrame, Storage,
    Tracking, WireBytes,
};

use super::{Mode, Stroke};

type Outcome = Result<(), Error<Infallible>>;

/// A buffered or diffed frame of any module and storage.
#[expect(missing_docs, reason = "the frame's methods document these")]
pub trait AnyFrame: Debug {
    fn draw(&mut self, strokes: &[Stroke]);
    fn scroll(&mut self, area: &Rectangle, offset: Point);
    fn write_raw(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome;
    /// `other` must be a frame of the same type.
    fn copy_from(&mut self, other: &mut dyn AnyFrame) -> Outcome;
    fn set_orientation(&mut self, orientation: Orientation);
    fn set_palette(&mut self, index: u8, color: Rgb888);
    fn size(&self) -> Size;
    fn pixel(&self, point: Point) -> Option<Rgb888>;
    fn as_bytes(&self) -> &[u8];
    fn as_any(&mut self) -> &mut dyn Any;
    /// Exchanges the two frames' places in memory.
    fn swap(&mut self, other: &mut dyn AnyFrame);
}

/// The calls that only one kind of storage has.
pub trait KnownStorage<M: Module>: Storage<M, Color: From<Rgb888> + Into<Rgb888>> + Sized {
    fn as_bytes<T: Tracking>(_: &Frame<M, T, Self>) -> &[u8] {
        panic!("a palette frame has no wire bytes")
    }

    fn write_raw<T: Tracking>(_: &mut Frame<M, T, Self>, _: &Rectangle, _: &[u8]) -> Outcome {
        panic!("a palette frame has no wire bytes")
    }

    fn set_palette<T: Tracking>(_: &mut Frame<M, T, Self>, _: u8, _: Rgb888) {
        panic!("this frame has no palette")
    }
}

impl<M: Module> KnownStorage<M> for WireBytes {
    fn as_bytes<T: Tracking>(frame: &Frame<M, T>) -> &[u8] {
        frame.as_bytes()
    }

    fn write_raw<T: Tracking>(frame: &mut Frame<M, T>, area: &Rectangle, bytes: &[u8]) -> Outcome {
        frame.write_raw(area, bytes)
    }
}

macro_rules! known_palette {
    ($index:ty, $from_number:expr) => {
        impl<M: Module> KnownStorage<M> for Palette<$index>
        where
            Self: Storage<M, Color = $index>,
        {
            fn set_palette<T: Tracking>(frame: &mut Frame<M, T, Self>, index: u8, color: Rgb888) {
                frame.set_palette($from_number(index), color.into());
            }
        }
    };
}

known_palette!(BinaryColor, |index| BinaryColor::from(index != 0));
known_palette!(Gray2, Gray2::new);
known_palette!(Gray4, Gray4::new);

impl<M: Module, T: Tracking, S: KnownStorage<M>> AnyFrame for Frame<M, T, S> {
    fn draw(&mut self, strokes: &[Stroke]) {
        let Ok(()) = Stroke::draw_all(strokes, self);
    }

    fn scroll(&mut self, area: &Rectangle, offset: Point) {
        Frame::scroll(self, area, offset);
    }

    fn write_raw(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome {
        S::write_raw(self, area, bytes)
    }

    fn copy_from(&mut self, other: &mut dyn AnyFrame) -> Outcome {
        let other = other.as_any().downcast_ref::<Self>();
        Frame::copy_from(self, other.expect("a frame of the same type"))
    }

    fn set_orientation(&mut self, orientation: Orientation) {
        Frame::set_orientation(self, orientation);
    }

    fn set_palette(&mut self, index: u8, color: Rgb888) {
        S::set_palette(self, index, color);
    }

    fn size(&self) -> Size {
        OriginDimensions::size(self)
    }

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        GetPixel::pixel(self, point).map(Into::into)
    }

    fn as_bytes(&self) -> &[u8] {
        S::as_bytes(self)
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

pub(super) fn with_palette<M: Module>(mode: Mode) -> Box<dyn AnyFrame>
where
    Palette<BinaryColor>: KnownStorage<M>,
    Palette<Gray2>: KnownStorage<M>,
    Palette<Gray4>: KnownStorage<M>,
{
    match mode {
        Mode::Buffered1Bit => Box::<PaletteFrame<M, BinaryColor>>::default(),
        Mode::Diffed1Bit => Box::<PaletteFrame<M, BinaryColor, Diffed>>::default(),
        Mode::Buffered2Bit => Box::<PaletteFrame<M, Gray2>>::default(),
        _ => Box::<PaletteFrame<M, Gray4, Diffed>>::default(),
    }
}
