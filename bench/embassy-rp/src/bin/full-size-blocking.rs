//! Our SSD1351 driver in its blocking modes, on the full-size screens.

#![no_std]
#![no_main]

use oled_bench_embassy_rp::{board, draw_frame, draw_plain};
use oled_bench_harness::{
    ours::{self, BAND_ROWS},
    rig::{self, Sends, measure_full_size, must},
};
use oled_bench_scenes::{Driver, Mode, full_size};
use ssd1351::{Adafruit1431, DiffedBand, DiffedFrame, Display, Wires};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (driver, glass) = rig::subject();
    let display = ours::start(Adafruit1431, board(glass.spi_hz()));
    match driver {
        Driver::Ours(Mode::Direct) => direct(display),
        Driver::Ours(Mode::Diffed) => diffed(display),
        Driver::Ours(Mode::DiffedBand) => diffed_band(display),
        Driver::Ours(Mode::SkippingBand) => skipping_band(display),
        _ => panic!(),
    }
}

#[inline(never)]
fn direct(mut display: Display<Adafruit1431, impl Wires>) -> ! {
    measure_full_size(Sends::Everything, &mut |screen, step| {
        must(draw_plain(screen, step, &mut display));
    })
}

#[inline(never)]
fn diffed(mut display: Display<Adafruit1431, impl Wires>) -> ! {
    let mut frame = DiffedFrame::new();
    measure_full_size(Sends::Changes, &mut |screen, step| {
        draw_frame(screen, step, &mut frame);
        must(display.flush(&mut frame));
    })
}

#[inline(never)]
fn diffed_band(mut display: Display<Adafruit1431, impl Wires>) -> ! {
    let mut band = DiffedBand::<_, BAND_ROWS>::new();
    measure_full_size(Sends::Changes, &mut |screen, step| {
        must(display.draw_banded(&mut band, |band| draw_plain(screen, step, band)));
    })
}

#[inline(never)]
fn skipping_band(mut display: Display<Adafruit1431, impl Wires>) -> ! {
    let mut band = DiffedBand::<_, BAND_ROWS>::new();
    measure_full_size(Sends::Changes, &mut |screen, step| {
        must(display.draw_banded(&mut band, |band| {
            full_size::draw::<true, _>(screen, step, band, |band, area, pixels| {
                must(band.write_raw(area, pixels));
                Ok(())
            })
        }));
    })
}
