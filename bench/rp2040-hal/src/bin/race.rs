//! Our SSD1331 driver in each mode, the four peers and the null target, on the seven scenes.

#![no_std]
#![no_main]

use oled_bench_harness::{ours, peers, rig};
use oled_bench_rp2040_hal::board;
use oled_bench_scenes::{Driver, Mode, Scene};
use ssd1331::{Band, Buffered, Diffed, Nhd9664G};

#[rp2040_hal::entry]
fn main() -> ! {
    let (driver, glass) = rig::subject();
    let board = board(glass.spi_hz());
    match driver {
        Driver::Null if cfg!(feature = "null") => peers::null::<Scene>(board),
        Driver::Mipidsi if cfg!(feature = "mipidsi-direct") => peers::mipidsi::<Scene>(board),
        Driver::Ssd1351 if cfg!(feature = "ssd1351-direct") => peers::ssd1351::<Scene>(board),
        Driver::Ssd1331 if cfg!(feature = "ssd1331-buffered") => peers::ssd1331::<Scene>(board),
        Driver::Ssd1331Async if cfg!(feature = "ssd1331-async-buffered") => {
            peers::ssd1331_async::<Scene>(board)
        }
        Driver::Ours(Mode::Direct) if cfg!(feature = "ours-direct") => {
            ours::direct::<Scene>(Nhd9664G, board)
        }
        Driver::Ours(Mode::Buffered) if cfg!(feature = "ours-buffered") => {
            ours::framed::<Scene, Buffered>(Nhd9664G, board)
        }
        Driver::Ours(Mode::Diffed) if cfg!(feature = "ours-diffed") => {
            ours::framed::<Scene, Diffed>(Nhd9664G, board)
        }
        Driver::Ours(Mode::Banded) if cfg!(feature = "ours-banded") => {
            ours::banded::<Scene, _>(Nhd9664G, board, &mut Band::new())
        }
        _ => panic!(),
    }
}
