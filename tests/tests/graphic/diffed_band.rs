//! A `DiffedBand` sends only the tiles that changed.

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use oled_common::graphic::{Band, DiffedBand};
use oled_sim::Module;
use ssd1331::Adafruit684;
use tests::graphic::model::{self, MODULES, SMALL};
use tests::graphic::{Colors, Format, Mode, Plan, Stroke, area, noise, sampler, start_on_spi};

#[test]
fn an_unchanged_picture_sends_nothing() {
    let plans = model::all().map(|model| Plan::new(model, Mode::DiffedBand));
    for plan in plans.flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        rig.show(&sampler(rig.size(), 1));
        assert_eq!(rig.show_and_check(&[]).writes, 0, "{rig:?}");
    }
}

#[test]
fn one_pixel_costs_one_tile() {
    for model in MODULES {
        let mut rig = Plan::new(model, Mode::DiffedBand).start();
        rig.show(&[Stroke::noise(rig.size(), 1)]);
        rig.sim.log_pixel_writes();
        rig.show_and_check(&[Stroke::dots([(41, 22)], Rgb888::BLACK)]);
        let tile = if model.format == Format::Gray4 {
            96
        } else {
            32
        };
        assert_eq!(rig.sim.take_pixel_writes().len(), tile, "{rig:?}");
    }
}

/// A sum or an exclusive or would miss all of these.
#[test]
fn the_checksums_notice_swapped_pixels_and_shifted_patterns() {
    for model in SMALL {
        let mut rig = Plan::new(model, Mode::DiffedBand).start();
        let tile = area(0, 0, 8, 4);
        let mut show = |color: &dyn Fn(u64) -> Rgb888| {
            let image = Stroke::Image(tile, Colors::list((0..32).map(color)));
            rig.show_and_check(&[Stroke::Clear(Rgb888::BLACK), image]);
        };
        for (a, b) in (0..32).flat_map(|a| (0..a).map(move |b| (a, b))) {
            show(&|at| noise(1, at));
            show(&|at| noise(1, if at == a || at == b { a + b - at } else { at }));
        }
        for (period, shift) in
            (2..17).flat_map(|period| (0..period).map(move |shift| (period, shift)))
        {
            show(&|at| {
                [Rgb888::WHITE, Rgb888::BLUE][usize::from((at + shift) % period < period / 2)]
            });
        }
    }
}

#[test]
fn refresh_sends_everything() {
    let (sim, mut display) = start_on_spi(Adafruit684, Module::Adafruit684);
    let mut band = Box::new(DiffedBand::<Adafruit684, 8>::default());
    let picture = |band: &mut Band<Adafruit684, 8>| {
        band.fill_contiguous(
            &area(0, 0, 96, 64),
            (0..).map(|at| Rgb565::from(noise(1, at))),
        )
    };
    let sent = [false, false, true, false].map(|refreshes| {
        if refreshes {
            band.refresh();
        }
        sim.take_counters();
        display.draw_banded(&mut band, picture).unwrap();
        sim.take_counters().data_bytes
    });
    assert_eq!(sent, [96 * 64 * 2, 0, 96 * 64 * 2, 0]);
}
