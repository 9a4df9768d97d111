//! The errors' messages.

use core::fmt;

use no_panic::{Fault, call};
use oled_common::{
    InitError, OutOfRange,
    bus::{I2cError, ParallelError, SpiError},
    graphic,
};

macro_rules! messages {
    ($($type:ty),+ $(,)?) => { call!($(<$type as fmt::Display>::fmt, <$type as fmt::Debug>::fmt),+) };
}

pub fn all() {
    messages!(
        graphic::Error<Fault>,
        us2066::Error<Fault>,
        InitError<graphic::Error<Fault>, (), ()>,
        OutOfRange,
        us2066::DrawError,
        us2066::OffScreen,
        SpiError<Fault, Fault>,
        I2cError<Fault>,
        ParallelError<Fault, Fault>,
        us2066::Slot,
    );
}
