//! The emulator's measuring peripheral, `tools/xtask/emulators/rp2040/probe.js`. A real RP2040 has none.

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
        // The fences keep the measured work between its marks.
        compiler_fence(Ordering::SeqCst);
        // SAFETY: the emulator maps this address, and no Rust object lives there.
        unsafe { self.address().write_volatile(value) };
        compiler_fence(Ordering::SeqCst);
    }
}

/// The host's next argument. Asking for one too many ends the run.
pub fn argument() -> usize {
    // SAFETY: as in `Register::write`.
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
