//! Init resets the chip, applies the builder's choices and shows no noise, and `release` returns
//! the wires.

use std::time::Duration;

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use oled_common::graphic::{Builder, ColorOrder, Error, Orientation};
use oled_sim::{Chip, Event, Fault, Glass, Leftover, Rule, Simulator};
use ssd1331::command::Row;
use tests::graphic::model::{self, ADAFRUIT, BARE, MODULES, SMALL, SMALL_1331};
use tests::graphic::{Call, Mode, Plan, Reference, Stroke, sampler, small};
use tests::{command, wiring};

#[test]
fn a_failed_init_is_retried_with_the_same_wires_and_choices() {
    for model in SMALL {
        for &flavour in model.flavours() {
            let (orientation, color_order) = (Orientation::DEG_90, ColorOrder::Bgr);
            let mut rig = Plan {
                flavour,
                orientation,
                color_order,
                ..Plan::new(model, Mode::Diffed)
            }
            .wire(Simulator::new(model.module));
            rig.sim.inject(Fault::at_call(8).persistent());
            assert!(matches!(rig.try_call(&Call::Init), Err(Error::Bus(_))));
            assert!(rig.try_call(&Call::Init).is_err());
            rig.sim.clear_faults();
            rig.call(Call::Init);
            rig.show_and_check(&sampler(rig.size(), 1));
        }
    }
}

#[test]
fn the_builder_changes_one_init_value_and_no_other() {
    for model in SMALL {
        let plan = Plan::new(model, Mode::Banded);
        let settings = vec![command!(
            model.chip(),
            Command::Phases(Phases::new(9, 10).unwrap())
        )];
        let changed = Plan {
            settings,
            ..plan.clone()
        }
        .start()
        .settings();
        assert_eq!(changed.differences(&plan.start().settings()), ["phases"]);
        assert_eq!(changed.get("phases"), Some(&[0xA9][..]));
    }
}

#[test]
fn init_can_leave_the_panel_dark_until_the_first_picture() {
    for model in SMALL {
        let settings = vec![command!(model.chip(), Command::DisplayOff)];
        let mut rig = Plan {
            settings,
            ..Plan::new(model, Mode::Banded)
        }
        .start();
        rig.show(&sampler(rig.size(), 2));
        assert_eq!(rig.sim.picture_at_display_on(), None);
        rig.call(Call::Wake);
        assert_eq!(rig.sim.picture_at_display_on(), Some(rig.reference.glass()));
    }
}

#[test]
fn a_remap_in_the_builder_describes_other_glass() {
    for plan in Plan::new(&ADAFRUIT, Mode::Direct).each_orientation() {
        // The format and the pointer's direction are the driver's business.
        let settings = vec![command!(
            Chip::Ssd1331,
            Command::Remap(Remap::new(0x25).unwrap())
        )];
        let mut rig = Plan { settings, ..plan }.wire(Simulator::new(
            Glass::new(Chip::Ssd1331, 96, 64).remap(0x64),
        ));
        rig.call(Call::Init);
        rig.show_and_check(&sampler(rig.size(), 3));
    }
}

#[test]
fn offsets_in_the_builder_move_the_picture_to_other_glass() {
    for orientation in Orientation::ALL {
        let sim = Simulator::new(
            Glass::new(Chip::Ssd1331, 11, 17)
                .remap(0x72)
                .first_column(0)
                .offset(20),
        );
        let mut display = Builder::new(small::On1331, wiring::spi(&sim))
            .first_column(85)
            .display_offsets(Row::new(44).unwrap(), Row::new(20).unwrap())
            .orientation(orientation)
            .init(sim.delay())
            .unwrap();
        let mut reference = Reference::new(&SMALL_1331, orientation, ColorOrder::Rgb);
        let picture = sampler(display.size(), 4);
        reference.draw(&picture);
        Stroke::draw_all(&picture, &mut display).unwrap();
        sim.picture().assert_eq(&reference.glass());
    }
}

#[test]
fn glass_that_would_reach_past_the_last_column_is_refused() {
    let sim = Simulator::new(small::ON_1331);
    let builder = Builder::new(small::On1331, wiring::spi(&sim)).first_column(86);
    let failure = builder.init(sim.delay()).unwrap_err();
    assert_eq!(
        failure.error.to_string(),
        "the first column cannot be 86; use 0 to 85"
    );
    assert_eq!(sim.call_count(), 0);
}

#[test]
fn release_returns_working_wires_and_leaves_the_picture() {
    let sim = Simulator::new(small::ON_1331);
    let builder = Builder::new(small::On1331, wiring::spi(&sim))
        .supply_pin(sim.supply_pin())
        .reset_pin(sim.reset_pin());
    assert!(format!("{builder:?}").starts_with("Builder"));
    let wires = builder.release();
    let builder = Builder::new(small::On1331, wires.bus).reset_pin(wires.reset_pin.unwrap());
    let mut display = builder
        .supply_pin(wires.supply_pin.unwrap())
        .init(sim.delay())
        .unwrap();
    assert!(format!("{display:?}").contains("width: 11"));
    display.clear(Rgb565::GREEN).unwrap();

    let wires = display.release();
    sim.picture().assert_fn(|_, _| Rgb888::GREEN);
    let builder = Builder::new(small::On1331, wires.bus).reset_pin(wires.reset_pin.unwrap());
    let mut display = builder
        .supply_pin(wires.supply_pin.unwrap())
        .init(wires.delay)
        .unwrap();
    display.clear(Rgb565::RED).unwrap();
    sim.picture().assert_fn(|_, _| Rgb888::RED);
    sim.assert_no_violations();
}

#[test]
fn ram_is_black_before_the_display_comes_on() {
    for model in model::all().chain(BARE) {
        let sim = Simulator::with_seed(model.module, 7);
        assert!(!sim.ram().is_black());
        let mut rig = Plan::new(model, Mode::Banded).wire(sim);
        rig.call(Call::Init);
        assert!(
            rig.sim.picture_at_display_on().unwrap().is_black(),
            "{model:?}"
        );
        assert!(rig.sim.is_on() && rig.sim.ram().is_black(), "{model:?}");
        rig.check();
    }
}

#[test]
fn init_starts_with_a_reset_pulse_that_is_long_enough() {
    const SHORTEST_RESET: Duration = Duration::from_micros(3);
    for model in model::MODULES.into_iter().chain(model::SMALL) {
        for &flavour in model.flavours() {
            let mut rig = Plan {
                flavour,
                ..Plan::new(model, Mode::Banded)
            }
            .wire(Simulator::new(model.module));
            rig.call(Call::Init);
            let mut events = rig.sim.trace().events().to_vec();
            events.retain(|event| !matches!(event, Event::Comment(_)));
            let [
                Event::Wait(_),
                Event::Reset(false),
                Event::Wait(low),
                Event::Reset(true),
                Event::Wait(after),
                ..,
            ] = events[..]
            else {
                panic!("{rig:?} starts with {:?}", &events[..5]);
            };
            assert!(Duration::from_nanos(low.min(after)) >= SHORTEST_RESET);
            rig.show_and_check(&sampler(rig.size(), 1));
        }
    }
}

#[test]
fn init_without_a_reset_pin_works_from_any_leftover_state() {
    let mut leftovers: Vec<_> = Leftover::ALL
        .iter()
        .map(|leftover| vec![*leftover])
        .collect();
    leftovers.push(vec![
        Leftover::Scrolling,
        Leftover::Inverted,
        Leftover::Locked,
    ]);
    for model in BARE {
        for &flavour in model.flavours() {
            let plan = Plan {
                flavour,
                ..Plan::new(model, Mode::Banded)
            };
            let cold = plan.start().settings();
            for leftover in &leftovers {
                let sim = Simulator::new(model.module);
                leftover.iter().for_each(|state| sim.leave_running(*state));
                let mut rig = plan.wire(sim);
                rig.call(Call::Init);
                assert_eq!(rig.settings(), cold, "{rig:?} after {leftover:?}");
                assert!(rig.sim.ram().is_black());
                if leftover.contains(&Leftover::InsideCommand) {
                    rig.sim.assert_no_violations_except(&[
                        Rule::ValueOutOfRange,
                        Rule::IncompleteCommand,
                    ]);
                    rig.sim.take_violations();
                }
                rig.show_and_check(&sampler(rig.size(), 2));
            }
        }
    }
}

/// The SSD1351's datasheet has this rule, and the SSD1333 and SSD1357 may share it.
#[test]
fn a_chip_of_the_ssd1351s_family_gets_300_ms_before_its_first_command() {
    let models = MODULES.into_iter().chain(BARE);
    for model in models.filter(|model| !matches!(model.chip(), Chip::Ssd1331 | Chip::Ssd1332)) {
        let plan = Plan::new(model, Mode::Banded);
        let mut rig = plan.wire(plan.board());
        rig.sim.set_tracing(true);
        rig.call(Call::Init);
        let trace = rig.sim.trace();
        let before = trace.events().iter().map_while(|event| match event {
            Event::Write(..) => None,
            Event::Wait(ns) => Some(Duration::from_nanos(*ns)),
            _ => Some(Duration::ZERO),
        });
        assert!(
            before.sum::<Duration>() >= Duration::from_millis(300),
            "{rig:?}"
        );
    }
}

#[test]
fn init_and_recover_outwait_a_slow_reset_circuit() {
    for model in BARE {
        let plan = Plan::new(model, Mode::Banded);
        let mut rig = plan.wire(plan.board());
        rig.sim.set_reset_rise_time(Duration::from_millis(300));
        rig.call(Call::Init);
        rig.show_and_check(&[Stroke::noise(rig.size(), 1)]);
        rig.sim.lose_power();
        rig.call(Call::Recover);
        rig.show_and_check(&[Stroke::noise(rig.size(), 2)]);
    }
}
