//! Sends a whole raw frame to an SSD1331 with the async driver and DMA.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_time::Delay;
use embedded_graphics::prelude::*;
use oled_bench_embassy_rp::board;
use oled_bench_harness::probe;
use oled_bench_scenes::{BasicWork, Glass, Workload};
use ssd1331::{Builder, Frame, Nhd9664G, bus};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = board(Glass::Ssd1331.spi_hz());
    let mut display = Builder::new(Nhd9664G, bus::Spi::new(board.spi, board.dc))
        .reset_pin(board.reset)
        .init_async(Delay)
        .await
        .unwrap();

    let mut frame = Frame::<Nhd9664G>::new();
    let screen = display.bounding_box();
    let (_driver, _glass) = (probe::argument(), probe::argument());
    loop {
        let work = BasicWork::numbered(probe::argument()).unwrap();
        let Ok(()) = work.draw(1, screen.size, &mut frame);
        probe::start();
        display.write_raw(&screen, frame.as_bytes()).await.unwrap();
        probe::stop();
    }
}
