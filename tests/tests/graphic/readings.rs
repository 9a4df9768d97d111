//! Drawing and init work under each reading of the datasheets. The tests of the engine, the
//! settings and reads run under those readings too.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::Text;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::{Leftover, Rule};
use tests::graphic::model::{BARE, MODULES, SMALL};
use tests::graphic::{Call, Mode, Plan, Stroke, sampler, strokes_of};

use crate::drawing::draw_twice;

#[test]
fn every_mode_orientation_and_colour_order_works_under_each_reading() {
    let palettes = Plan::each_frame(SMALL).filter(|plan| Mode::PALETTES.contains(&plan.mode));
    for plan in Plan::each_mode(SMALL)
        .chain(palettes)
        .flat_map(Plan::each_reading)
    {
        let mut rig = plan.start();
        for order in [ColorOrder::Bgr, ColorOrder::Rgb] {
            rig.call(Call::SetColorOrder(order));
            rig.reference.color_order = order;
            for (seed, orientation) in (0..).zip(Orientation::ALL) {
                rig.turn(orientation);
                draw_twice(&mut rig, seed);
            }
        }
    }
}

/// These take the most windows that differ in one axis only.
#[test]
fn text_and_a_circle_show_on_every_module_under_each_reading() {
    let style = MonoTextStyle::new(&FONT_6X10, Rgb888::YELLOW);
    let text = Text::new("Wq 21.5%\n#[@]", Point::new(2, 12), style);
    let circle = Circle::new(Point::new(9, 11), 47)
        .into_styled(PrimitiveStyle::with_stroke(Rgb888::CYAN, 1));
    for plan in Plan::each_mode(MODULES).filter(|plan| plan.mode != Mode::Banded) {
        for (plan, orientation) in plan
            .each_reading()
            .zip(Orientation::ALL.into_iter().cycle())
        {
            let mut rig = Plan {
                orientation,
                ..plan
            }
            .start();
            rig.show(&[]);
            rig.show(&strokes_of(rig.size(), &text));
            rig.show_and_check(&strokes_of(rig.size(), &circle));
        }
    }
}

#[test]
fn init_and_recover_work_under_each_reading_with_or_without_a_reset_pin() {
    for model in SMALL.into_iter().chain(BARE) {
        let plan = Plan::new(model, Mode::Diffed);
        let settings = plan.start().settings();
        for plan in plan.each_reading() {
            let mut rig = plan.start();
            assert_eq!(rig.settings(), settings, "{rig:?}");
            assert!(rig.sim.picture_at_display_on().unwrap().is_black());
            rig.show_and_check(&[Stroke::noise(rig.size(), 1)]);
            rig.sim.lose_power();
            rig.call(Call::Recover);
            rig.show_and_check(&[]);

            for &leftover in Leftover::ALL {
                rig.sim.leave_running(leftover);
                rig.call(Call::Init);
                assert_eq!(rig.settings(), settings, "{rig:?} after {leftover:?}");
                assert!(rig.sim.ram().is_black(), "{rig:?} after {leftover:?}");
                if leftover == Leftover::InsideCommand {
                    rig.sim.assert_no_violations_except(&[
                        Rule::IncompleteCommand,
                        Rule::ValueOutOfRange,
                    ]);
                    rig.sim.take_violations();
                }
                rig.show_and_check(&sampler(rig.size(), 2));
            }
        }
    }
}
