//! The stack.

use std::sync::Mutex;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use oled_sim::Simulator;
use ssd1333::{Band, Builder, DiffedFrame, Error, Frame, Module, Nhd176176B};
use tests::graphic::small::{ON_1333, On1333};
use tests::wiring;

/// The bytes of an async display, and of the futures of its init, its flush and its banded drawing.
fn sizes<M: Module + Copy>(module: M, glass: oled_sim::Module) -> [usize; 4] {
    let sim = Simulator::new(glass);
    let init = Builder::new(module, wiring::spi(&sim)).init_async(sim.delay());
    let init_size = size_of_val(&init);
    let mut display = block_on(init).unwrap();
    let flush = size_of_val(&display.flush(&mut Box::<DiffedFrame<M>>::default()));
    let banded = size_of_val(&display.draw_banded(&mut Band::<M, 8>::new(), |_| Ok(())));
    [size_of_val(&display), init_size, flush, banded]
}

#[test]
fn the_driver_grows_with_the_panel() {
    let large = sizes(Nhd176176B, oled_sim::Module::Nhd176176B);
    assert_eq!(large, sizes(On1333, ON_1333));
    assert!(large.iter().all(|size| *size < 2_048), "{large:?}");
}

#[test]
fn a_frame_overflows_the_stack() {
    static FRAME: Mutex<Frame<Nhd176176B>> = Mutex::new(Frame::new());
    let sim = Simulator::new(oled_sim::Module::Nhd176176B);
    let (bus, delay) = (wiring::spi(&sim), sim.delay());
    let half_a_frame = size_of::<Frame<Nhd176176B>>() / 2;
    let firmware = std::thread::Builder::new()
        .stack_size(half_a_frame)
        .spawn(|| {
            let mut display = Builder::new(Nhd176176B, bus).init(delay).unwrap();
            let mut frame = FRAME.lock().unwrap();
            let Ok(()) = frame.clear(Rgb565::CYAN);
            display.flush(&mut frame).unwrap();
            display.write_raw(&frame.bounding_box(), &frame.as_bytes()[1..])
        });
    let one_byte_short = Error::WrongLength {
        expected: 61_952,
        actual: 61_951,
    };
    assert_eq!(firmware.unwrap().join().unwrap(), Err(one_byte_short));
    sim.picture().assert_fn(|_, _| Rgb565::CYAN);
}
