//! A bar chart on a 160x128 SSD1333 module, whose pixels would take 40 KiB in a frame.

#![no_std]
#![no_main]

use example_stm32f4::Board;
use ssd1333::{Band, Builder, Nhd160128B, bus};
use stm32f4xx_hal::prelude::*;

/// A band of this many rows holds 1,280 bytes of pixels.
const BAND_ROWS: usize = 4;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::take(8.MHz());
    let mut display = Builder::new(Nhd160128B, bus::Spi::new(board.spi, board.dc))
        .reset_pin(board.reset)
        .supply_pin(board.supply)
        .init(board.delay)
        .unwrap();

    let mut band = Band::<_, BAND_ROWS>::new();
    let mut tick = 0_u32;
    loop {
        // The closure draws the whole picture, once for each band.
        display
            .draw_banded(&mut band, |band| screen::color::draw(tick, band))
            .unwrap();
        tick = tick.wrapping_add(1);
    }
}
