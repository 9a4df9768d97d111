//! `take_over` adopts a running display without disturbing its picture. The tests in
//! `bytes::take_over` also stop the last firmware in the middle of each command.

use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::Orientation;
use oled_sim::readings::HalfPixel;
use oled_sim::{Chip, Event, Rule};
use tests::command;
use tests::graphic::model::{BARE, MODULES, SMALL};
use tests::graphic::{Call, Flavour, Mode, Plan, Rig, Stroke, sampler};

const DISPLAY_OFF: u8 = 0xAE;

/// Starts the display of an earlier firmware, and draws a picture on it.
fn splash(plan: &Plan) -> Rig {
    let mut rig = Plan {
        mode: Mode::Banded,
        settings: Vec::new(),
        ..plan.clone()
    }
    .start();
    rig.show(&[Stroke::noise(rig.size(), 1)]);
    rig
}

/// Takes over from `old` with no reset, no darkness and no long wait.
#[track_caller]
fn take_over(plan: &Plan, old: Rig) -> Rig {
    let (sim, mut rig) = (old.sim.clone(), plan.wire(old.sim));
    rig.reference = old.reference;
    let darkened = sim.times_sent(DISPLAY_OFF);
    sim.set_tracing(true);
    rig.call(Call::TakeOver);
    let mut waited = Duration::ZERO;
    for event in sim.take_trace().events() {
        match event {
            Event::Write(..) => {}
            Event::Wait(ns) => waited += Duration::from_nanos(*ns),
            pin => panic!("{rig:?}: {pin}"),
        }
    }
    sim.set_tracing(false);
    assert_eq!(sim.times_sent(DISPLAY_OFF), darkened, "{rig:?}");
    assert!(sim.is_on() && sim.is_supplied(), "{rig:?}");
    // These are the figures that the manual states.
    let milliseconds = match plan.model.chip() {
        Chip::Ssd1331 => 23,
        Chip::Ssd1332 => 45,
        Chip::Ssd1351 => 17,
        Chip::Ssd1357 => 16,
        _ => 1,
    };
    assert_eq!((waited.as_micros() + 500) / 1_000, milliseconds, "{rig:?}");
    rig
}

/// Only direct drawing adds to the old picture. A frame or a band replaces it.
#[track_caller]
fn draw_on(rig: &mut Rig) {
    if rig.plan.mode != Mode::Direct {
        rig.reference.draw(&[Stroke::Clear(Rgb888::BLACK)]);
    }
    for seed in [2, 3] {
        rig.show_and_check(&sampler(rig.size(), seed));
    }
}

/// Each mode of each flavour of the small glass under each reading, with the orientations in turn.
fn plans() -> impl Iterator<Item = Plan> {
    let plans = SMALL.into_iter().flat_map(|model| {
        Flavour::ALL.into_iter().flat_map(move |flavour| {
            let modes = model.modes(flavour).iter();
            modes.map(move |mode| Plan {
                flavour,
                ..Plan::new(model, *mode)
            })
        })
    });
    let turned = plans
        .flat_map(Plan::each_reading)
        .zip(Orientation::ALL.into_iter().cycle());
    turned.map(|(plan, orientation)| Plan {
        orientation,
        ..plan
    })
}

#[test]
fn the_picture_stays_until_it_is_drawn_over() {
    let others = Plan::each_mode(MODULES).chain(BARE.map(|model| Plan::new(model, Mode::Diffed)));
    for plan in plans().chain(others) {
        let mut rig = take_over(&plan, splash(&plan));
        rig.check();
        draw_on(&mut rig);
    }
}

#[test]
fn a_display_can_be_taken_over_on_every_bus() {
    for model in SMALL {
        for wiring in model.wirings() {
            for &flavour in model.flavours() {
                let plan = Plan {
                    wiring,
                    flavour,
                    ..Plan::new(model, Mode::Diffed)
                };
                let old = splash(&plan);
                old.sim.advance(Duration::from_millis(1));
                let mut rig = plan.wire(old.sim);
                rig.call(Call::TakeOver);
                rig.check_glass(&old.reference.glass());
                draw_on(&mut rig);
            }
        }
    }
}

#[test]
fn every_setting_arrives_even_through_a_lock() {
    use Call::*;
    for mut plan in plans().filter(|plan| plan.mode == Mode::Diffed) {
        let chip = plan.model.chip();
        plan.settings = vec![command!(chip, Command::Clock(Clock::new(7, 1).unwrap()))];
        let mut old = splash(&plan);
        let phases = command!(chip, Command::Phases(Phases::new(6, 7).unwrap()));
        let changes = [
            SetBrightness(9),
            SetContrast(5, 6, 7),
            SetGamma(true),
            SetInverted(true),
            SetStartLine(2),
            Send(phases),
        ];
        for call in changes {
            old.call(call);
        }
        if chip == Chip::Ssd1351 {
            old.call(Send(command!(chip, Command::Restrict, Ssd1351 ssd1351)));
        }
        if chip != Chip::Ssd1332 {
            old.call(SendRaw(0xFD, vec![0x16]));
        }
        let mut rig = take_over(&plan, old);
        assert_eq!(rig.settings(), plan.start().settings(), "{rig:?}");
        rig.check();
        draw_on(&mut rig);
    }
}

/// The datasheets do not say what RAM holds then.
#[test]
fn a_scroll_is_stopped() {
    for plan in plans().filter(|plan| plan.model.has_scroll()) {
        let mut old = splash(&plan);
        old.call(Call::StartScroll);
        let mut rig = take_over(&plan, old);
        assert_eq!(rig.sim.registers().get("scrolling"), Some(&[0][..]));
        rig.show_and_check(&[Stroke::noise(rig.size(), 4)]);
        rig.show_and_check(&sampler(rig.size(), 5));
    }
}

#[test]
fn half_a_pixel_spoils_no_other() {
    for plan in plans().map(Plan::without_stuck_pixels) {
        let pixel_size = plan
            .model
            .format
            .bytes(&[Rgb888::WHITE; 3])
            .len()
            .div_ceil(3)
            .max(2);
        for sent in 1..pixel_size {
            let mut old = splash(&plan);
            // A whole frame leaves the pointer at its start.
            let picture = [Stroke::noise(old.size(), 1)];
            old.frame.draw(&picture);
            old.call(Call::Flush);
            old.call(Call::SendRawData(vec![0x3F; sent]));
            old.sim.log_pixel_writes();
            let mut rig = take_over(&plan, old);
            if plan.readings.half_pixel == HalfPixel::Written {
                // On grey glass, one word holds three pixels.
                assert!(
                    matches!(rig.sim.take_pixel_writes().len(), 1 | 3),
                    "{rig:?}"
                );
                rig.show(&[Stroke::Clear(Rgb888::BLACK)]);
            }
            assert!(rig.sim.picture() == rig.reference.glass(), "{rig:?}");
            rig.show(&[Stroke::dots([(3, 2)], Rgb888::RED)]);
            rig.sim
                .assert_no_violations_except(&[Rule::IncompletePixel]);
            rig.sim.take_violations();
            if plan.mode == Mode::Direct {
                rig.check();
            }
            rig.show_and_check(&[Stroke::noise(rig.size(), 2)]);
        }
    }
}
