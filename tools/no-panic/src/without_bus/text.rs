//! The US2066's frame and widgets.

use core::{
    fmt::{self, Write},
    ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo},
};

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};
use no_panic::{Colors, any, call};
use ufmt_write::uWrite;
use us2066::{
    Frame, Glyph, Module, Writer,
    widget::{Area, BigDigits, Canvas, Log, Marquee, Span, Text, VerticalBars, Widget, width},
};

type Value = &'static dyn fmt::Display;

pub fn frame<M: Module>() {
    call!(Frame<M>:
        new, default, clone, clear, set_position, position, set_overflow,
        print, set_cell, cell, draw_bar,
    );
    writer::<Frame<M>>();
    draw::<M, u8, Text<Value>>();
    draw::<M, Range<u8>, &str>();
    draw::<M, RangeInclusive<u8>, fmt::Arguments>();
    draw::<M, RangeFrom<u8>, Marquee<Value>>();
    draw::<M, RangeTo<u8>, BigDigits<Value>>();
    draw::<M, RangeFull, VerticalBars>();
    draw::<M, Range<u8>, &Log<20, 3>>();
    draw::<M, Range<u8>, Canvas<4, 2>>();
    draw::<M, u8, Glyph>();
}

fn draw<M: Module, S: Span, W: Widget>() {
    call!(|| Frame::<M>::draw(any(), any::<S>(), any::<S>(), any::<W>()));
    call!(|| Area::draw(any(), any::<S>(), any::<S>(), any::<W>()));
}

pub fn widgets() {
    call!(|| width(any::<Value>()));
    call!(Area: rows, columns, draw_bar);
    call!(|| Area::width_of(any(), any::<Value>()));
    call!(Text<Value>: new, align, mark);
    call!(Marquee<Value>: new);
    call!(BigDigits<Value>: new);
    call!(VerticalBars: new);
    call!(Log<20, 3>: new, default, print);
    call!(Canvas<4, 2>: new, default, size, draw_iter::<Colors<Pixel<BinaryColor>>>);
    writer::<Log<20, 3>>();
    writer::<Writer>();
}

pub fn writer<T: Write + uWrite>() {
    call!(
        <T as Write>::write_str,
        <T as Write>::write_fmt,
        <T as uWrite>::write_str
    );
}
