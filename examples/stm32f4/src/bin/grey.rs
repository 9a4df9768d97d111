//! A grey scale on the 288x64 SSD1332 module.

#![no_std]
#![no_main]

use example_stm32f4::Board;
use ssd1332::{Band, Builder, Mi28864Ao, bus};
use stm32f4xx_hal::prelude::*;

/// A band of this many rows holds 1,536 bytes of pixels.
const BAND_ROWS: usize = 8;

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::take(4.MHz());
    let mut display = Builder::new(Mi28864Ao, bus::Spi::new(board.spi, board.dc))
        .reset_pin(board.reset)
        .supply_pin(board.supply)
        .init(board.delay)
        .unwrap();

    let mut band = Band::<_, BAND_ROWS>::new();
    let mut tick = 0_u32;
    loop {
        // The closure draws the whole picture, once for each band.
        display
            .draw_banded(&mut band, |band| screen::grey::draw(tick, band))
            .unwrap();
        tick = tick.wrapping_add(1);
    }
}
