//! Initialises and clears the largest display, whose picture has more bytes than a 16-bit `usize`
//! can count. The program prints how many bytes of pixels each of the two calls sent.

#![no_std]
#![no_main]

use core::{cell::Cell, convert::Infallible};

use embedded_graphics_core::prelude::*;
use oled_bench_avr::{NoDelay, halt, put_line};
use ssd1333::{
    Builder, Nhd176176B, Rgb666,
    bus::{Bus, Dc},
};

const WRITE_RAM: u8 = 0x5C;

struct Counter<'a> {
    pixel_bytes: &'a Cell<u32>,
    is_writing_ram: bool,
}

impl Bus for Counter<'_> {
    type Error = Infallible;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        if dc == Dc::Command {
            self.is_writing_ram = bytes.last() == Some(&WRITE_RAM);
        } else if self.is_writing_ram {
            self.pixel_bytes
                .set(self.pixel_bytes.get() + bytes.len() as u32);
        }
        Ok(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let pixel_bytes = &Cell::new(0);
    let bus = Counter {
        pixel_bytes,
        is_writing_ram: false,
    };
    if let Ok(mut display) = Builder::new(Nhd176176B, bus)
        .format::<Rgb666>()
        .init(NoDelay)
    {
        put_line(b'#', &pixel_bytes.take().to_be_bytes());
        _ = display.clear(Rgb666::RED);
        put_line(b'#', &pixel_bytes.take().to_be_bytes());
    }
    halt()
}
