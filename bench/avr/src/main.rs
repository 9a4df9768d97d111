//! Init and a line of ASCII on an ATmega328P. The bus is the UART, which simavr prints: a trace of
//! the bytes, and then how many bytes of RAM the stack never reached.

#![no_std]
#![no_main]
// AVR needs a compiler that builds `core`, which takes unstable features too.
#![feature(asm_experimental_arch)]

use core::{arch::asm, convert::Infallible, hint::black_box};

use embedded_hal::delay::DelayNs;
use us2066::{
    Ascii, Builder, Nhd0420Cw,
    bus::{Bus, Dc},
};

const UART_STATUS: *mut u8 = 0xC0 as *mut u8;
const UART_CONTROL: *mut u8 = 0xC1 as *mut u8;
const UART_DATA: *mut u8 = 0xC6 as *mut u8;
const DATA_REGISTER_EMPTY: u8 = 1 << 5;
const TRANSMITTER_ON: u8 = 1 << 3;
const STACK_POINTER: *const u16 = 0x5D as *const u16;

const PAINT: u8 = 0xA5;
/// Leaves the frame of the code that paints alone.
const PAINT_MARGIN: usize = 16;

unsafe extern "C" {
    /// The end of the statics, from the linker.
    static mut __heap_start: u8;
}

fn put(byte: u8) {
    // SAFETY: these are the UART's registers, and nothing else uses it.
    unsafe {
        while UART_STATUS.read_volatile() & DATA_REGISTER_EMPTY == 0 {}
        UART_DATA.write_volatile(byte);
    }
}

fn put_line(kind: u8, bytes: &[u8]) {
    put(kind);
    put(b' ');
    for nibble in bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xF]) {
        put(nibble + if nibble < 10 { b'0' } else { b'a' - 10 });
    }
    put(b'\n');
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

impl DelayNs for Uart {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

#[inline(never)]
fn show() {
    if let Ok(mut display) = Builder::new(Ascii(Nhd0420Cw), Uart).init(Uart) {
        _ = display.write_str(black_box("Hello, world"));
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let free = &raw mut __heap_start;
    // SAFETY: nothing lives between the statics and the stack, and no interrupt is on.
    unsafe {
        UART_CONTROL.write_volatile(TRANSMITTER_ON);
        let len = usize::from(STACK_POINTER.read_volatile()) - PAINT_MARGIN - free.addr();
        (0..len).for_each(|offset| free.add(offset).write_volatile(PAINT));
        show();
        let untouched = (0..len).take_while(|&offset| free.add(offset).read_volatile() == PAINT);
        put_line(b'#', &(untouched.count() as u16).to_be_bytes());
    }
    halt()
}

fn halt() -> ! {
    loop {
        // SAFETY: it only stops the CPU. With interrupts off, that ends the simulation.
        unsafe { asm!("cli", "sleep") };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
