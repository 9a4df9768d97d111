//! Displays, futures and frames take no more RAM, stack or flash than the manual says.

use std::sync::Mutex;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray4, Rgb565};
use embedded_graphics::prelude::*;
use oled_sim::Simulator;
use ssd1331::Adafruit684;
use ssd1333::{
    Band, Builder, Diffed, DiffedBand, DiffedFrame, Error, Frame, Module, Nhd160128B, Nhd176176B,
    PaletteFrame,
};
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
fn a_display_and_its_futures_are_small_whatever_the_size_of_the_glass() {
    let large = sizes(Nhd176176B, oled_sim::Module::Nhd176176B);
    assert_eq!(large, sizes(On1333, ON_1333));
    assert!(large.iter().all(|size| *size < 2_048), "{large:?}");
}

#[test]
fn a_static_frame_works_on_a_stack_of_half_its_size() {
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

#[cfg(target_os = "linux")]
#[test]
fn static_frames_and_bands_take_no_room_in_the_program_file() {
    static FRAME: Mutex<Frame<Nhd176176B>> = Mutex::new(Frame::new());
    static DIFFED: Mutex<DiffedFrame<Nhd176176B>> = Mutex::new(Frame::new());
    static BAND: Mutex<Band<Nhd176176B, 176>> = Mutex::new(Band::new());
    static TILES: Mutex<DiffedBand<Nhd176176B, 176>> = Mutex::new(DiffedBand::new());
    static PALETTE: Mutex<PaletteFrame<Nhd176176B, Gray4, Diffed>> = Mutex::new(Frame::new());

    fn middle<T>(value: &T) -> usize {
        std::ptr::from_ref(value).addr() + size_of::<T>() / 2
    }
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let is_from_a_file = |address: usize| {
        maps.lines().filter(|line| line.contains('/')).any(|line| {
            let mut bounds = line
                .split(['-', ' '])
                .map(|hex| usize::from_str_radix(hex, 16).unwrap());
            (bounds.next().unwrap()..bounds.next().unwrap()).contains(&address)
        })
    };
    static NOT_ZERO: Mutex<[u8; 60_000]> = Mutex::new([1; 60_000]);
    let middles = [
        middle(&FRAME),
        middle(&DIFFED),
        middle(&BAND),
        middle(&TILES),
        middle(&PALETTE),
        middle(&NOT_ZERO),
    ];
    assert_eq!(
        middles.map(is_from_a_file),
        [false, false, false, false, false, true]
    );
}

#[test]
fn a_palette_frame_takes_the_bits_of_its_pixels_and_little_more() {
    // The palette, and what every frame keeps besides its pixels.
    const EXTRA: usize = 80;
    let quarter = size_of::<DiffedFrame<Adafruit684>>() / 4;
    assert!(size_of::<PaletteFrame<Adafruit684, Gray4, Diffed>>() <= quarter + EXTRA);
    // A diffed frame holds each pixel twice.
    assert!(
        size_of::<PaletteFrame<Nhd160128B, BinaryColor, Diffed>>() <= 160 * 128 * 2 / 8 + EXTRA
    );
    assert!(size_of::<PaletteFrame<Nhd160128B, Gray2, Diffed>>() <= 160 * 128 * 4 / 8 + EXTRA);
}

#[test]
fn a_diffed_band_of_eight_rows_of_96x64_fits_in_two_and_a_half_kib() {
    assert!(size_of::<DiffedBand<Adafruit684, 8>>() <= 2_560);
}
