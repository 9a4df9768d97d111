//! Init and a line of text.

#![no_std]
#![no_main]

use oled_bench_text::{Port, halt, line};
use us2066::{Builder, Nhd0420Cw, bus::Spi};

#[cortex_m_rt::entry]
fn main() -> ! {
    if let Ok(mut display) = Builder::new(Nhd0420Cw, Spi::new(Port)).init(Port) {
        _ = display.write_str(line());
    }
    halt()
}
