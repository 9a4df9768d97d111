//! Init and a line of text with `hd44780-driver`, on I2C.

#![no_std]
#![no_main]

use hd44780_driver::HD44780;
use oled_bench_text::{Port, halt, line};

#[cortex_m_rt::entry]
fn main() -> ! {
    if let Ok(mut display) = HD44780::new_i2c(Port, 0x27, &mut Port) {
        _ = display.write_str(line(), &mut Port);
    }
    halt()
}
