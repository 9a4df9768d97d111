//! The peers on the full-size screens. The feature `ssd1351-buffered` chooses that crate's mode.

#![no_std]
#![no_main]

use oled_bench_embassy_rp::board;
use oled_bench_harness::{full_size_peers as peers, rig};
use oled_bench_scenes::Driver;

#[cortex_m_rt::entry]
fn main() -> ! {
    let (driver, glass) = rig::subject();
    let board = board(glass.spi_hz());
    match driver {
        #[cfg(not(feature = "ssd1351-buffered"))]
        Driver::Mipidsi => peers::mipidsi(board),
        #[cfg(not(feature = "ssd1351-buffered"))]
        Driver::Ssd1351 => peers::ssd1351(board),
        #[cfg(feature = "ssd1351-buffered")]
        Driver::Ssd1351Buffered => {
            let buffer = cortex_m::singleton!(: [u8; 128 * 128 * 2] = [0; 128 * 128 * 2]);
            peers::ssd1351_buffered(board, buffer.unwrap())
        }
        _ => panic!(),
    }
}
