//! The peripheral through which the firmware talks to the host. Only the emulator has it: see
//! `tools/xtask/emulators/rp2040/probe.js`.

use core::sync::atomic::{Ordering, compiler_fence};

use embedded_hal::delay::DelayNs;

const BASE: usize = 0x4007_0000;

#[derive(Clone, Copy)]
enum Register {
    Argument = 0x0,
    Start = 0x4,
    Drawn = 0x8,
    Stop = 0xc,
    DisplayBytes = 0x10,
    Panic = 0x14,
    Lap = 0x18,
    Sleep = 0x1c,
}

/// A stopwatch that records the longest lap of a measurement.
#[derive(Clone, Copy)]
pub enum Stopwatch {
    Poll,
    Band,
}

impl Register {
    fn address(self) -> *mut usize {
        (BASE + self as usize) as *mut usize
    }

    fn write(self, value: usize) {
        // The fences stop the compiler from moving measured work across a start or a stop.
        compiler_fence(Ordering::SeqCst);
        // SAFETY: the emulator maps this address, and no Rust object lives there.
        unsafe { self.address().write_volatile(value) };
        compiler_fence(Ordering::SeqCst);
    }
}

/// Returns the host's next argument. If none is left, the emulator ends the run.
pub fn argument() -> usize {
    // SAFETY: the emulator maps this address, and no Rust object lives there.
    unsafe { Register::Argument.address().read_volatile() }
}

/// Starts a measurement.
pub fn start() {
    Register::Start.write(0);
}

/// Marks the end of the drawing and the start of the flush.
pub fn drawn() {
    Register::Drawn.write(0);
}

/// Ends a measurement.
pub fn stop() {
    Register::Stop.write(0);
}

/// Ends a lap of `stopwatch` and starts the next.
pub fn lap(stopwatch: Stopwatch) {
    Register::Lap.write(stopwatch as usize);
}

/// A delay that moves the emulator's clock forward. A busy wait would take seconds to emulate.
#[derive(Clone, Copy)]
pub struct Sleep;

impl DelayNs for Sleep {
    fn delay_ns(&mut self, ns: u32) {
        Register::Sleep.write(ns as usize);
    }
}

/// Reports the size of the display, without its bus, pins and delay.
pub fn display_bytes(bytes: usize) {
    Register::DisplayBytes.write(bytes);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        Register::Panic.write(0);
    }
}
