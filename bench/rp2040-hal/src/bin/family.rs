//! Four of our graphic drivers in each mode, on the scenes and the patterns.

#![no_std]
#![no_main]

use oled_bench_harness::{
    Board,
    ours::{self, Panel},
    peers, rig,
};
use oled_bench_rp2040_hal::{Rp2040Hal, board};
use oled_bench_scenes::{BasicWork, Driver, Glass, Mode};
use oled_common::graphic::{Band, Buffered, Diffed, WholePixels};

#[rp2040_hal::entry]
fn main() -> ! {
    let (driver, glass) = rig::subject();
    let board = board(glass.spi_hz());
    let Driver::Ours(mode) = driver else {
        peers::null::<BasicWork>(board)
    };
    match glass {
        Glass::Ssd1331 => in_any_mode(mode, ssd1331::Nhd9664G, board),
        Glass::Ssd1332Grey => through_memory(mode, ssd1332::Mi28864Ao, board),
        Glass::Ssd1333 => in_any_mode(mode, ssd1333::Nhd176176B, board),
        Glass::Ssd1357 => in_any_mode(mode, ssd1357::Nhd6464G, board),
        Glass::Ssd1351 => panic!(),
    }
}

fn in_any_mode(mode: Mode, module: impl Panel<Format: WholePixels>, board: Board<Rp2040Hal>) -> ! {
    match mode {
        Mode::Direct => ours::direct::<BasicWork>(module, board),
        _ => through_memory(mode, module, board),
    }
}

fn through_memory(mode: Mode, module: impl Panel, board: Board<Rp2040Hal>) -> ! {
    match mode {
        Mode::CostlyWrites => ours::costly_writes::<BasicWork>(module, board),
        Mode::Buffered => ours::framed::<BasicWork, Buffered>(module, board),
        Mode::Diffed => ours::framed::<BasicWork, Diffed>(module, board),
        Mode::Banded => ours::banded::<BasicWork, _>(module, board, &mut Band::new()),
        Mode::Raw => ours::raw::<BasicWork, _>(module, board),
        _ => panic!(),
    }
}
