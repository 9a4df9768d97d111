//! Buses, pins and delays that may fail, stall or answer anything at any call.

use core::{fmt, future::poll_fn, hint::black_box, marker::PhantomData};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay, digital, i2c, spi};
use embedded_hal_async as asynch;
use oled_common::{Wiring, bus};

use crate::any;

/// A type that implements the traits of every bus, pin and delay.
#[derive(Debug)]
pub struct Hardware;

/// A bus of the `display-interface` crate.
pub struct Interface;

/// A display's wiring, with both optional pins.
pub type Wires<B = Hardware> = Wiring<B, Hardware, Hardware, Hardware>;

pub struct Fault(u8);

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        answer((self.0, f))
    }
}

/// An iterator of any length, with any items.
pub struct Colors<T>(PhantomData<T>);

impl<T> Iterator for Colors<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        any()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        any()
    }
}

fn answer<T>(question: impl Sized) -> T {
    black_box(question);
    any()
}

async fn answer_later<T>(mut question: impl Sized) -> T {
    poll_fn(|context| answer((&mut question, context))).await
}

/// Implements traits by passing each call's arguments to [`answer`] or [`answer_later`].
macro_rules! answering {
    (@body async $question:expr) => { answer_later($question).await };
    (@body $question:expr) => { answer($question) };
    ($(impl $trait:path => $type:ty {
        $(type $associated:ident = $value:ty;)*
        $(fn $name:ident($($argument:ident: $of:ty),*) $(-> $output:ty)? $(as $async:ident)?;)*
    })*) => {$(
        impl $trait for $type {
            $(type $associated = $value;)*
            $($($async)? fn $name(&mut self, $($argument: $of),*) $(-> $output)? {
                answering!(@body $($async)? ($($argument,)*))
            })*
        }
    )*};
}

type Done = Result<(), Fault>;
type Sent = Result<(), DisplayError>;

answering! {
    impl digital::ErrorType => Hardware { type Error = Fault; }
    impl digital::OutputPin => Hardware {
        fn set_low() -> Done;
        fn set_high() -> Done;
    }
    impl digital::InputPin => Hardware {
        fn is_low() -> Result<bool, Fault>;
        fn is_high() -> Result<bool, Fault>;
    }
    impl asynch::digital::Wait => Hardware {
        fn wait_for_low() -> Done as async;
        fn wait_for_high() -> Done as async;
        fn wait_for_rising_edge() -> Done as async;
        fn wait_for_falling_edge() -> Done as async;
        fn wait_for_any_edge() -> Done as async;
    }

    impl delay::DelayNs => Hardware { fn delay_ns(ns: u32); }
    impl asynch::delay::DelayNs => Hardware { fn delay_ns(ns: u32) as async; }

    impl spi::ErrorType => Hardware { type Error = Fault; }
    impl spi::SpiDevice => Hardware {
        fn transaction(operations: &mut [spi::Operation<'_, u8>]) -> Done;
    }
    impl asynch::spi::SpiDevice => Hardware {
        fn transaction(operations: &mut [spi::Operation<'_, u8>]) -> Done as async;
    }

    impl i2c::ErrorType => Hardware { type Error = Fault; }
    impl i2c::I2c => Hardware {
        fn transaction(address: u8, operations: &mut [i2c::Operation<'_>]) -> Done;
    }
    impl asynch::i2c::I2c => Hardware {
        fn transaction(address: u8, operations: &mut [i2c::Operation<'_>]) -> Done as async;
    }

    impl bus::Bus => Hardware {
        type Error = Fault;
        fn write(dc: bus::Dc, bytes: &[u8]) -> Done;
        fn settle() -> Done;
    }
    impl bus::AsyncBus => Hardware {
        type Error = Fault;
        fn write(dc: bus::Dc, bytes: &[u8]) -> Done as async;
        fn settle() -> Done as async;
    }
    impl bus::ReadBus => Hardware { fn read(dc: bus::Dc, buffer: &mut [u8]) -> Done; }
    impl bus::AsyncReadBus => Hardware { fn read(dc: bus::Dc, buffer: &mut [u8]) -> Done as async; }
    impl bus::ParallelBus => Hardware {}

    impl WriteOnlyDataCommand => Interface {
        fn send_commands(bytes: DataFormat<'_>) -> Sent;
        fn send_data(bytes: DataFormat<'_>) -> Sent;
    }
    impl AsyncWriteOnlyDataCommand => Interface {
        fn send_commands(bytes: DataFormat<'_>) -> Sent as async;
        fn send_data(bytes: DataFormat<'_>) -> Sent as async;
    }
}

macro_rules! any_kind {
    ($($module:ident),+) => {$(
        impl $module::Error for Fault {
            fn kind(&self) -> $module::ErrorKind {
                any()
            }
        }
    )+};
}

any_kind!(digital, i2c, spi);
