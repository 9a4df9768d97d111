//! A program without a driver. Its size is subtracted from that of the others.

#![no_std]
#![no_main]

use oled_bench_text::{halt, line};

#[cortex_m_rt::entry]
fn main() -> ! {
    line();
    halt()
}
