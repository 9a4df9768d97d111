//! The peripheral through which the firmware talks to the host. Only the emulator has it: see
//! `tools/xtask/emulators/rp2040/probe.js`.

use core::sync::atomic::{Ordering, compiler_fence};

const BASE: usize = 0x4007_0000;

#[derive(Clone, Copy)]
enum Register {
    Argument = 0x0,
    Start = 0x4,
    Drawn = 0x8,
    Stop = 0xc,
    DisplayBytes = 0x10,
    Panic = 0x14,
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
