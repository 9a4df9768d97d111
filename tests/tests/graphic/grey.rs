//! On the grey module three pixels share a word of RAM, yet each can be drawn by itself.

use embedded_graphics::pixelcolor::{Gray4, Rgb888};
use embedded_graphics::prelude::*;
use oled_common::graphic::Engine;
use oled_sim::{Picture, Simulator};
use tests::graphic::model::{GREY, SMALL_GREY};
use tests::graphic::{Call, Mode, Plan, Stroke, area, sampler};

#[test]
fn any_single_pixel_changes_alone() {
    for plan in Plan::each_mode([&SMALL_GREY]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let background = [Stroke::Clear(Rgb888::BLACK), Stroke::noise(rig.size(), 1)];
        for point in Picture::filled(rig.size().width, rig.size().height, Rgb888::BLACK)
            .bounding_box()
            .points()
        {
            rig.show(&background);
            let old = rig.reference.pixel(point.x.into(), point.y.into()).unwrap();
            let opposite = Gray4::new(15 - Gray4::from(old).luma());
            rig.show_and_check(&[Stroke::dots([point.into()], opposite.into())]);
        }
    }
}

#[test]
fn a_fill_may_start_and_end_anywhere_in_a_word() {
    for plan in Plan::each_mode([&SMALL_GREY]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        for (start, length) in (-1..6).flat_map(|start| (0..9).map(move |length| (start, length))) {
            rig.show(&[Stroke::Clear(Gray4::new(5).into())]);
            rig.show_and_check(&[Stroke::Solid(
                area(start, start + 1, length, length),
                Rgb888::WHITE,
            )]);
        }
    }
}

#[test]
fn the_three_columns_of_a_word_are_equally_bright() {
    for plan in Plan::each_mode([&GREY]) {
        let mut rig = plan.start();
        let steps: Vec<_> = (0..16)
            .map(|luma| Stroke::Solid(area(0, 4 * luma, 288, 4), Gray4::new(luma as u8).into()))
            .collect();
        rig.show(&steps);
        rig.check_glass(&Picture::from_fn(288, 64, |_, y| Gray4::new(y as u8 / 4)));
    }
}

#[test]
fn a_full_frame_takes_at_most_12_288_bytes_of_pixels() {
    for plan in Plan::each_mode([&GREY]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        for seed in [2, 3] {
            assert!(
                rig.show(&[Stroke::noise(rig.size(), seed)]).data_bytes <= 12_288,
                "{rig:?}"
            );
        }
    }
}

#[test]
fn the_engine_is_used_when_the_user_asks() {
    for plan in Plan::new(&GREY, Mode::Diffed).each_orientation() {
        let sim = Simulator::new(GREY.module);
        sim.allow_engine();
        let mut rig = Plan {
            engine: Some(Engine::ON),
            ..plan
        }
        .wire(sim);
        rig.call(Call::Init);
        assert_eq!(
            rig.show_and_check(&[Stroke::Clear(Gray4::new(9).into())])
                .data_bytes,
            0
        );
        rig.show_and_check(&sampler(rig.size(), 4));
        // Every word is the same, but its three pixels are not.
        let screen = area(0, 0, rig.size().width, rig.size().height);
        let stripes = screen.points().filter(|p| {
            if screen.size.width > 64 {
                p.x % 3 == 0
            } else {
                p.y % 3 == 0
            }
        });
        let strokes = [
            Stroke::Clear(Rgb888::BLACK),
            Stroke::dots(stripes.map(Into::into), Rgb888::WHITE),
        ];
        rig.show_and_check(&strokes);
    }
}
