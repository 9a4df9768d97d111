//! What the programs share: the panic handler, and values and hardware that the optimiser cannot
//! see through.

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

/// xtask looks for this symbol. The function uses `info`, because otherwise the optimiser could
/// merge the different kinds of panic into one function.
#[inline(never)]
#[unsafe(no_mangle)]
fn a_panic_is_left(info: &PanicInfo) -> ! {
    loop {
        black_box(info);
    }
}
