//! Our SSD1331 driver in each mode, the four peers and the null target, on the everyday screens.

#![no_std]
#![no_main]

use oled_bench_harness::{ours, peers, rig};
use oled_bench_rp2040_hal::board;
use oled_bench_scenes::{Driver, Mode, Screen, Skipping};
use ssd1331::{Band, Buffered, Diffed, DiffedBand, Nhd9664G};

#[rp2040_hal::entry]
fn main() -> ! {
    let (driver, glass) = rig::subject();
    let board = board(glass.spi_hz());
    match driver {
        Driver::Null => peers::null::<Screen>(board),
        Driver::Mipidsi => peers::mipidsi::<Screen>(board),
        Driver::Ssd1351 => peers::ssd1351::<Screen>(board),
        Driver::Ssd1331 => peers::ssd1331::<Screen>(board),
        Driver::Ssd1331Async => peers::ssd1331_async::<Screen>(board),
        Driver::Ours(Mode::Direct) => ours::direct::<Screen>(Nhd9664G, board),
        Driver::Ours(Mode::Buffered) => ours::framed::<Screen, Buffered>(Nhd9664G, board),
        Driver::Ours(Mode::Diffed) => ours::framed::<Screen, Diffed>(Nhd9664G, board),
        Driver::Ours(Mode::Banded) => ours::banded::<Screen, _>(Nhd9664G, board, &mut Band::new()),
        Driver::Ours(Mode::DiffedBand) => {
            ours::banded::<Screen, _>(Nhd9664G, board, &mut DiffedBand::new())
        }
        Driver::Ours(Mode::SkippingBand) => {
            ours::banded::<Skipping, _>(Nhd9664G, board, &mut DiffedBand::new())
        }
        Driver::Ours(Mode::Palette) => ours::palette(Nhd9664G, board),
        _ => panic!(),
    }
}
