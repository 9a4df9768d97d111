//! Measures the CPU time of a flush on a 20x4 US2066. The driver writes its bytes to memory, so
//! that the bus takes no time. They are sent to the emulator after the measurement has stopped.

#![no_std]
#![no_main]

use core::{cell::Cell, convert::Infallible, hint::black_box};

use embedded_hal::delay::DelayNs;
use oled_bench_harness::{probe, rig::must};
use oled_bench_rp2040_hal::board;
use oled_bench_scenes::scripts::{BACKGROUND, ROMS, SCRIPTS, filled, with_digit};
use oled_common::bus::{Bus, Dc, Spi};
use us2066::{Builder, Nhd0420Cw};

const SPI_HZ: u32 = 6_250_000;
const CAPACITY: usize = 1024;

struct Memory {
    bytes: [Cell<(Dc, u8)>; CAPACITY],
    len: Cell<usize>,
}

struct Recorder<'a>(&'a Memory);

impl Bus for Recorder<'_> {
    type Error = Infallible;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        for &byte in bytes {
            let len = self.0.len.get();
            self.0.bytes[len].set((dc, byte));
            self.0.len.set(len + 1);
        }
        Ok(())
    }
}

struct NoWait;

impl DelayNs for NoWait {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

/// The arguments are a ROM, whether automatic glyphs are on, and then scripts. Each script is
/// measured three times: when it changes every cell, when it changes one, and when it changes none.
#[rp2040_hal::entry]
fn main() -> ! {
    let board = board(SPI_HZ);
    let mut wires = Spi::new(board.spi, board.dc);
    let memory = Memory {
        bytes: [const { Cell::new((Dc::Command, 0)) }; CAPACITY],
        len: Cell::new(0),
    };
    let builder = Builder::new(Nhd0420Cw, Recorder(&memory)).rom(ROMS[probe::argument()]);
    let mut display = must(builder.init(NoWait));
    display.set_auto_glyphs(probe::argument() != 0);
    loop {
        let text = SCRIPTS[probe::argument()].1;
        must(display.flush(&mut filled(BACKGROUND)));
        for make_frame in [filled, with_digit, with_digit] {
            let mut frame = make_frame(text);
            probe::start();
            must(display.flush(black_box(&mut frame)));
            probe::stop();
            for (dc, byte) in memory.bytes[..memory.len.take()].iter().map(Cell::get) {
                must(wires.write(dc, &[byte]));
            }
        }
    }
}
