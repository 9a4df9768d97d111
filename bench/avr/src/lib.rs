//! What the programs for the ATmega328P share. They report on the UART, which simavr prints.

#![no_std]
// Building `core` for AVR already needs unstable features, so this one costs nothing more.
#![feature(asm_experimental_arch)]

use core::{arch::asm, hint::black_box};

use embedded_hal::delay::DelayNs;

const UART_STATUS: *mut u8 = 0xC0 as *mut u8;
const UART_CONTROL: *mut u8 = 0xC1 as *mut u8;
const UART_DATA: *mut u8 = 0xC6 as *mut u8;
const DATA_REGISTER_EMPTY: u8 = 1 << 5;
const TRANSMITTER_ON: u8 = 1 << 3;

fn put(byte: u8) {
    // SAFETY: these are the UART's registers, and nothing else uses it.
    unsafe {
        UART_CONTROL.write_volatile(TRANSMITTER_ON);
        while UART_STATUS.read_volatile() & DATA_REGISTER_EMPTY == 0 {}
        UART_DATA.write_volatile(byte);
    }
}

/// Prints a line of a trace.
pub fn put_line(kind: u8, bytes: &[u8]) {
    put(kind);
    put(b' ');
    for nibble in bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xF]) {
        put(nibble + if nibble < 10 { b'0' } else { b'a' - 10 });
    }
    put(b'\n');
}

/// A delay that returns at once.
pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

/// Ends the simulation.
pub fn halt() -> ! {
    loop {
        // SAFETY: this only stops the CPU. simavr exits when the CPU sleeps with interrupts off.
        unsafe { asm!("cli", "sleep") };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
