//! Init and a line of text, through a frame.

#![no_std]
#![no_main]

use oled_bench_text::{Port, halt, line};
use us2066::{Builder, Frame, Nhd0420Cw, bus::Spi};

#[cortex_m_rt::entry]
fn main() -> ! {
    if let Ok(mut display) = Builder::new(Nhd0420Cw, Spi::new(Port)).init(Port) {
        let mut frame = Frame::new();
        frame.print(line());
        _ = display.flush(&mut frame);
    }
    halt()
}
