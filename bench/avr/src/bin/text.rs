//! Initialises a US2066 and writes a line of ASCII. The program prints a trace of the bytes that it
//! sent, and then how many bytes of RAM the stack never reached.

#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};

use oled_bench_avr::{NoDelay, halt, put_line};
use us2066::{
    Ascii, Builder, Nhd0420Cw,
    bus::{Bus, Dc},
};

const STACK_POINTER: *const u16 = 0x5D as *const u16;

/// Free RAM is filled with this value, to show afterwards how far the stack grew.
const PAINT: u8 = 0xA5;
/// This many bytes below the stack pointer are not painted, because the painting code uses them.
const PAINT_MARGIN: usize = 16;

unsafe extern "C" {
    /// The end of the statics, from the linker.
    static mut __heap_start: u8;
}

struct Uart;

impl Bus for Uart {
    type Error = Infallible;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        for &byte in bytes {
            put_line(if dc == Dc::Data { b'D' } else { b'C' }, &[byte]);
        }
        Ok(())
    }
}

#[inline(never)]
fn show() {
    if let Ok(mut display) = Builder::new(Ascii(Nhd0420Cw), Uart).init(NoDelay) {
        _ = display.write_str(black_box("Hello, world"));
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let free = &raw mut __heap_start;
    // SAFETY: nothing lives between the statics and the stack, and no interrupt is on.
    unsafe {
        let len = usize::from(STACK_POINTER.read_volatile()) - PAINT_MARGIN - free.addr();
        (0..len).for_each(|offset| free.add(offset).write_volatile(PAINT));
        show();
        let untouched = (0..len).take_while(|&offset| free.add(offset).read_volatile() == PAINT);
        put_line(b'#', &(untouched.count() as u16).to_be_bytes());
    }
    halt()
}
