//! The glass shows what was drawn, in every module, format, mode, orientation and colour order.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::Simulator;
use tests::graphic::model::{self, ADAFRUIT, MODULES, NHD_9664G, SMALL};
use tests::graphic::{Call, Colors, Flavour, Mode, Model, Plan, Rig, Stroke, area, noise, sampler};

/// Draws a first picture and then changes to it, which a frame sends as windows.
pub fn draw_twice(rig: &mut Rig, seed: u8) {
    let size = rig.size();
    assert_eq!(size, rig.reference.size(), "{rig:?}");
    assert_eq!(size, rig.frame.size(), "{rig:?}");
    assert_eq!(rig.orientation(), rig.plan.orientation);
    rig.show(&[Stroke::noise(size, seed)]);
    rig.show_and_check(&sampler(size, seed + 1));
}

fn every_orientation_at_init(models: &[&'static Model]) {
    let plans = Plan::each_mode(models.iter().copied()).flat_map(Plan::each_orientation);
    for plan in plans.flat_map(Plan::default_and_harshest) {
        draw_twice(&mut plan.start(), 1);
    }
}

#[test]
fn every_module_draws_correctly_in_every_mode_and_orientation() {
    every_orientation_at_init(&MODULES);
}

#[test]
fn every_other_format_draws_correctly_in_every_mode_and_orientation() {
    every_orientation_at_init(&Vec::from_iter(model::other_formats()));
}

#[test]
fn off_centre_glass_draws_correctly_in_every_mode_and_orientation() {
    every_orientation_at_init(&SMALL);
}

#[test]
fn every_orientation_can_be_set_after_init() {
    for plan in Plan::each_mode(model::all()) {
        let mut rig = plan.start();
        for (seed, orientation) in (0..).zip(Orientation::ALL.into_iter().rev()) {
            rig.turn(orientation);
            rig.show_and_check(&sampler(rig.size(), seed));
        }
    }
}

#[test]
fn any_orientation_can_follow_any_other() {
    for plan in Plan::each_mode(SMALL).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        for orientation in Orientation::ALL {
            rig.turn(plan.orientation);
            rig.show(&[Stroke::noise(rig.size(), 9)]);
            rig.turn(orientation);
            draw_twice(&mut rig, 2);
        }
    }
}

#[test]
fn the_top_left_of_a_quarter_turn_is_the_top_right_of_the_glass() {
    let corners = [
        (0, 0),
        (95, 0),
        (95, 63),
        (0, 63),
        (95, 0),
        (95, 63),
        (0, 63),
        (0, 0),
    ];
    let plans = Plan::new(&model::ADAFRUIT, Mode::Direct).each_orientation();
    for (plan, (x, y)) in plans.zip(corners) {
        let mut rig = plan.start();
        rig.show(&[Stroke::dots([(0, 0)], Rgb888::RED)]);
        assert_eq!(rig.sim.picture().pixel(x, y), Rgb888::RED, "{rig:?}");
    }
    let degrees = [0, 90, 180, 270, 45, 360].map(Orientation::from_degrees);
    assert_eq!(degrees[..4], Orientation::ALL.map(Some)[..4]);
    assert_eq!(degrees[4..], [None, None]);
}

#[test]
fn blocking_and_async_send_the_same_bytes_with_the_same_waits() {
    for model in model::all().filter(|model| model.flavours().contains(&Flavour::Async)) {
        for &mode in model.modes(Flavour::Async) {
            let [blocking, asynch] = Flavour::ALL.map(|flavour| {
                let mut rig = Plan {
                    flavour,
                    ..Plan::new(model, mode)
                }
                .wire(Simulator::new(model.module));
                rig.call(Call::Init);
                draw_twice(&mut rig, 4);
                rig.turn(Orientation::DEG_270);
                draw_twice(&mut rig, 6);
                rig.sim.trace()
            });
            assert!(blocking == asynch, "{model:?} in {mode:?}");
        }
    }
}

#[test]
fn the_colour_order_can_be_set_at_init_and_later() {
    for plan in Plan::each_mode(model::all()) {
        let orientation = Orientation::ALL[(plan.mode as usize * 2 + 1) % 8];
        let mut rig = Plan {
            color_order: ColorOrder::Bgr,
            orientation,
            ..plan
        }
        .start();
        rig.show_and_check(&sampler(rig.size(), 5));
        for order in [ColorOrder::Rgb, ColorOrder::Bgr] {
            rig.call(Call::SetColorOrder(order));
            rig.reference.color_order = order;
            rig.show(&[Stroke::Clear(Rgb888::RED)]);
            rig.show_and_check(&sampler(rig.size(), 6));
        }
    }
}

#[test]
fn a_frame_follows_a_new_colour_order_without_being_redrawn() {
    let plans = Plan::each_mode(SMALL).flat_map(Plan::each_orientation);
    for plan in plans.flat_map(Plan::default_and_harshest) {
        if Mode::FRAMES.contains(&plan.mode) {
            let mut rig = plan.start();
            rig.show(&[Stroke::noise(rig.size(), 7)]);
            for order in [ColorOrder::Bgr, ColorOrder::Bgr, ColorOrder::Rgb] {
                rig.call(Call::SetColorOrder(order));
                rig.reference.color_order = order;
                rig.show_and_check(&[]);
            }
        }
    }
}

#[test]
fn a_solid_area_has_the_colour_of_its_pixels_in_every_format() {
    for model in model::all().filter(|model| model.has_engine()) {
        for mode in [Mode::Direct, Mode::Buffered] {
            let stripes: Vec<_> = (0..32)
                .map(|y| Stroke::Solid(area(0, 2 * y, 96, 2), noise(8, y as u64)))
                .collect();
            Plan::new(model, mode).start().show_and_check(&stripes);
        }
    }
}

#[test]
fn a_rotation_swaps_the_size_and_moves_all_four_corners() {
    for plan in Plan::each_mode([&ADAFRUIT, &NHD_9664G]).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let is_upright = [Orientation::DEG_0, Orientation::DEG_180]
            .iter()
            .any(|o| [*o, o.mirrored()].contains(&plan.orientation));
        let (width, height) = if is_upright { (96, 64) } else { (64, 96) };
        assert_eq!(rig.size(), Size::new(width as u32, height as u32));
        rig.show_and_check(&[
            Stroke::dots([(0, 0)], Rgb888::RED),
            Stroke::dots([(width - 1, 0)], Rgb888::GREEN),
            Stroke::dots([(0, height - 1)], Rgb888::BLUE),
            Stroke::dots([(width - 1, height - 1)], Rgb888::WHITE),
            Stroke::Image(area(5, 7, 3, 2), Colors::noise(1, 6)),
        ]);
    }
}
