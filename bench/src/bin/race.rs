//! Our SSD1331 driver in each mode, the four peers and the null target, on the seven scenes.

#![no_std]
#![no_main]

use oled_bench::{
    board::Board,
    peers,
    plan::{DRIVERS, Driver, Scene},
    probe,
};

#[rp2040_hal::entry]
fn main() -> ! {
    let board = Board::take();
    let (driver, _glass) = (probe::argument(), probe::argument());
    match DRIVERS.get(driver) {
        Some(Driver::Null) if cfg!(feature = "null") => peers::null::<Scene>(board),
        Some(Driver::Mipidsi) if cfg!(feature = "mipidsi-direct") => peers::mipidsi(board),
        Some(Driver::Ssd1351) if cfg!(feature = "ssd1351-direct") => peers::ssd1351(board),
        Some(Driver::Ssd1331) if cfg!(feature = "ssd1331-buffered") => peers::ssd1331(board),
        Some(Driver::Ssd1331Async) if cfg!(feature = "ssd1331-async-buffered") => {
            peers::ssd1331_async(board)
        }
        _ => panic!(),
    }
}
