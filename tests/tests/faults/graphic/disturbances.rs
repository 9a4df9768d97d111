//! A flush restores the glass after anything else has changed it, and `recover` restores the
//! settings after a loss of power or a static discharge.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::{Chip, Fault, Simulator};
use tests::command;
use tests::graphic::model::{self, BARE, MODULES, SMALL};
use tests::graphic::{Call, Format, Mode, Model, Plan, Rig, Stroke, area, noise, sampler};

const WHITE: Rgb888 = Rgb888::WHITE;

fn frame_plans(models: &[&'static Model]) -> Vec<Plan> {
    models
        .iter()
        .flat_map(|model| Mode::FRAMES.map(|mode| Plan::new(model, mode)))
        .collect()
}

/// A display whose glass holds its frame.
fn flushed(plan: &Plan, seed: u8) -> Rig {
    let mut rig = plan.start();
    rig.show_and_check(&[Stroke::noise(rig.size(), seed)]);
    rig
}

/// Every way to change the glass behind a frame's back.
fn disturbances(rig: &Rig) -> Vec<Vec<Call>> {
    use Call::*;
    let (model, spot) = (rig.plan.model, area(3, 3, 6, 3));
    let bytes = model.format.bytes(&[WHITE; 18]);
    let mut all = vec![
        vec![WriteRaw(spot, bytes.clone())],
        vec![DrawBanded(vec![])],
        vec![Recover],
        vec![
            SetOrientation(Orientation::DEG_90),
            DrawBanded(vec![]),
            SetOrientation(Orientation::DEG_0),
        ],
        vec![Send(command!(
            model.chip(),
            Command::Remap(Remap::new(0x03).unwrap())
        ))],
    ];
    if matches!(model.chip(), Chip::Ssd1331 | Chip::Ssd1332) {
        all.push(vec![
            SendRaw(0x15, vec![0, 95]),
            SendRaw(0x75, vec![0, 63]),
            SendRawData(vec![0xFF; 4_000]),
        ]);
    }
    if model.format != Format::Gray4 {
        let strokes = [
            Stroke::dots([(1, 1)], WHITE),
            Stroke::Solid(spot, WHITE),
            Stroke::noise(spot.size, 9),
        ];
        all.extend(strokes.map(|stroke| vec![Draw(vec![stroke])]));
    }
    if model.has_engine() {
        let everything = command!(model.chip(), Command::ClearWindow(RamArea::new(RamPoint::new(0, 0).unwrap(), RamPoint::new(95, 63).unwrap()).unwrap()), Ssd1331 ssd1331, Ssd1332 ssd1332);
        let shapes = [
            DrawLine(Point::zero(), Point::new(5, 5), WHITE),
            DrawRectangle(spot, WHITE, None),
            CopyArea(spot, Point::zero()),
            DimArea(spot),
            ClearArea(spot),
            Send(everything),
        ];
        all.extend(shapes.map(|call| vec![call]));
    }
    if model.has_scroll() {
        let start = command!(model.chip(), Command::StartScroll, Ssd1331 ssd1331, Ssd1351 ssd1351, Ssd1357 ssd1357);
        let stop = command!(model.chip(), Command::StopScroll, Ssd1331 ssd1331, Ssd1351 ssd1351, Ssd1357 ssd1357);
        all.extend([
            vec![StartScroll],
            vec![StartScroll, StopScroll],
            vec![Send(start)],
            vec![Send(start), Send(stop)],
        ]);
    }
    all
}

#[test]
fn the_next_flush_undoes_any_disturbance() {
    let small = frame_plans(&SMALL)
        .into_iter()
        .flat_map(Plan::default_and_harshest);
    for plan in small.chain(frame_plans(&MODULES)) {
        let mut rig = flushed(&plan, 1);
        for disturbance in disturbances(&rig) {
            for change in [
                vec![],
                vec![Stroke::dots(
                    [(2, 7)],
                    noise(2, rig.sim.call_count() as u64),
                )],
            ] {
                for call in &disturbance {
                    rig.call(call.clone());
                }
                rig.show(&change);
                assert!(
                    rig.sim.picture() == rig.reference.glass(),
                    "{rig:?}: {disturbance:?}"
                );
                rig.sim.assert_no_violations();
                assert_eq!(rig.call(Call::Flush).writes, 0, "{rig:?}: {disturbance:?}");
            }
        }
    }
}

#[test]
fn raw_data_straight_after_a_flush_is_undone() {
    for plan in frame_plans(&SMALL) {
        let mut rig = flushed(&plan, 1);
        rig.show(&[Stroke::dots([(0, 0), (0, 1)], Rgb888::BLACK)]);
        rig.call(Call::SendRawData(vec![0x3E; 6]));
        assert!(rig.sim.picture() != rig.reference.glass());
        rig.show_and_check(&[]);
    }
}

#[test]
fn an_unchanged_frame_follows_a_rotation() {
    for plan in frame_plans(&SMALL) {
        let mut rig = flushed(&plan, 1);
        for orientation in [
            Orientation::DEG_180,
            Orientation::DEG_0.mirrored(),
            Orientation::DEG_180.mirrored(),
            Orientation::DEG_0,
        ] {
            rig.call(Call::SetOrientation(orientation));
            rig.follow(orientation);
            rig.reference.draw(&[Stroke::noise(rig.size(), 1)]);
            rig.show_and_check(&[]);
        }
    }
}

#[test]
fn a_frame_is_sent_again_to_a_display_that_was_started_anew() {
    for plan in frame_plans(&SMALL) {
        let mut rig = flushed(&plan, 1);
        for _ in 0..3 {
            rig.call(Call::Init);
            assert!(rig.sim.picture().is_black());
            rig.show_and_check(&[]);
        }
    }
}

#[test]
fn two_frames_can_take_turns_on_one_display() {
    for plan in frame_plans(&SMALL) {
        for trade_places_in_memory in [false, true] {
            let mut rig = plan.start();
            let (mut frame, mut reference) = (rig.new_frame(), rig.reference.clone());
            for turn in 0..8 {
                let change = if turn < 4 {
                    sampler(rig.size(), turn)
                } else {
                    vec![]
                };
                rig.show_and_check(&change);
                if trade_places_in_memory {
                    rig.frame.swap(frame.as_mut());
                } else {
                    std::mem::swap(&mut rig.frame, &mut frame);
                }
                std::mem::swap(&mut rig.reference, &mut reference);
            }
        }
    }
}

#[test]
fn a_frame_that_has_moved_still_sends_only_its_changes() {
    for plan in frame_plans(&SMALL) {
        let mut rig = flushed(&plan, 1);
        let mut elsewhere = rig.new_frame();
        elsewhere.swap(rig.frame.as_mut());
        rig.frame = elsewhere;
        assert_eq!(rig.show_and_check(&[]).writes, 0);
    }
}

#[test]
fn one_frame_can_take_turns_on_two_displays() {
    for plan in frame_plans(&SMALL) {
        // The same calls leave the two displays as alike as they can be.
        let [mut first, mut second] = [plan.start(), plan.start()];
        for turn in 0..6 {
            first.show_and_check(&[Stroke::dots([(turn, turn)], WHITE)]);
            std::mem::swap(&mut first.frame, &mut second.frame);
            second.reference = first.reference.clone();
            std::mem::swap(&mut first, &mut second);
        }
    }
}

#[test]
fn a_square_frame_scrolls_rightly_after_a_failed_flush_to_a_display_that_is_turned_otherwise() {
    let is_square = |plan: &Plan| plan.start().size().width == plan.start().size().height;
    let plans = Vec::from_iter(frame_plans(&MODULES).into_iter().filter(is_square));
    assert!(!plans.is_empty());
    for plan in plans {
        let mut broken = plan.start();
        let orientation = Orientation::DEG_90;
        let turned = Plan {
            orientation,
            ..plan
        };
        let mut rig = flushed(&turned, 1);
        // After the first failure, the next flush fails in the commands that precede its pixels.
        for _ in 0..2 {
            broken.sim.inject(Fault::at_call(0));
            assert!(broken.try_call(&Call::Flush).is_err());
            std::mem::swap(&mut rig.frame, &mut broken.frame);
        }
        rig.scroll(&area(0, 0, u32::MAX, u32::MAX), Point::new(0, -8));
        rig.show_and_check(&[]);
    }
}

#[test]
fn two_displays_can_trade_their_frames() {
    for plan in frame_plans(&SMALL) {
        let [mut first, mut second] = [flushed(&plan, 1), flushed(&plan, 2)];
        for _ in 0..2 {
            first.frame.swap(second.frame.as_mut());
            std::mem::swap(&mut first.reference, &mut second.reference);
            first.show_and_check(&[]);
            second.show_and_check(&[]);
        }
    }
}

#[test]
fn recover_brings_back_the_users_settings_after_power_loss_or_static() {
    use Call::*;
    for model in [&MODULES[..], &SMALL, &BARE].concat() {
        for last in [Wake, Sleep, PowerDown, Lock] {
            let settings = vec![command!(
                model.chip(),
                Command::Clock(Clock::new(7, 1).unwrap())
            )];
            let mut rig = Plan {
                settings,
                ..Plan::new(model, Mode::Diffed)
            }
            .start();
            rig.turn(Orientation::DEG_270);
            let phases = command!(model.chip(), Command::Phases(Phases::new(6, 7).unwrap()));
            for call in [
                SetDimLevel(200),
                SetBrightness(99),
                SetColorOrder(ColorOrder::Bgr),
                SetContrast(5, 6, 7),
                SetGamma(true),
                SetInverted(true),
                SetStartLine(2),
                Send(phases),
            ] {
                rig.call(call);
            }
            rig.show(&sampler(rig.size(), 3));
            let picture = rig.sim.picture();
            for seed in 0..if MODULES.iter().any(|module| std::ptr::eq(*module, model)) {
                2
            } else {
                16
            } {
                rig.call(last.clone());
                let (settings, supplied) = (rig.settings(), rig.sim.is_supplied());
                let hit: fn(&Simulator, u64) = if seed == 0 {
                    |sim, _| sim.lose_power()
                } else {
                    Simulator::static_hit
                };
                hit(&rig.sim, seed);
                rig.call(Recover);
                assert_eq!(
                    (rig.settings(), rig.sim.is_supplied()),
                    (settings, supplied),
                    "{rig:?}: {last:?}, seed {seed}"
                );
                assert!(rig.sim.ram().is_black());
                for call in [Unlock, Wake, Flush] {
                    rig.call(call);
                }
                rig.check_glass(&picture);
            }
        }
    }
}

/// An interruption can make the chip take the padding for any command's parameters.
#[test]
fn the_call_after_an_interruption_resends_the_gamma_table_and_the_mode() {
    const LINEAR_GRAY_TABLE: u8 = 0xB9;
    const INVERSE: u8 = 0xA7;
    let sim = oled_sim::Simulator::new(oled_sim::Module::Nhd9664G);
    let builder = ssd1331::Builder::new(ssd1331::Nhd9664G, tests::wiring::spi(&sim));
    let mut display = builder.init(sim.delay()).unwrap();
    display.set_inverted(true).unwrap();
    sim.inject(oled_sim::Fault::at_call(0));
    display.set_brightness(0).unwrap_err();
    display.set_brightness(0).unwrap();
    assert_eq!(
        [LINEAR_GRAY_TABLE, INVERSE].map(|opcode| sim.times_sent(opcode)),
        [2, 2]
    );
}

#[test]
fn a_display_in_dim_mode_shows_its_picture_again_after_recovery() {
    for model in [&model::ADAFRUIT, &model::BARE_1331] {
        for plan in Plan::new(model, Mode::Diffed).each_reading() {
            let mut rig = plan.start();
            rig.show(&sampler(rig.size(), 1));
            let levels = command!(model.chip(), Command::DimSettings([9; 3], PrechargeVoltage::MAX), Ssd1331 ssd1331);
            rig.call(Call::Send(levels));
            rig.call(Call::Send(
                command!(model.chip(), Command::DisplayDim, Ssd1331 ssd1331),
            ));
            let settings = rig.settings();
            rig.sim.lose_power();
            rig.call(Call::Recover);
            rig.show_and_check(&[]);
            assert_eq!(rig.settings(), settings, "{rig:?}");
        }
    }
}
