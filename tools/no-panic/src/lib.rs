//! What the programs share: opaque values, opaque hardware and the panic handler.

#![no_std]

mod hardware;
mod opaque;

use core::{hint::black_box, panic::PanicInfo};

pub use hardware::{Colors, Fault, Hardware, Interface, Wires};
pub use opaque::{Opaque, any, poll};

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    a_panic_is_left(info)
}

/// The symbol that xtask looks for. It uses `info`, or the optimiser could merge the kinds of
/// panic into one function.
#[inline(never)]
#[unsafe(no_mangle)]
fn a_panic_is_left(info: &PanicInfo) -> ! {
    loop {
        black_box(info);
    }
}
