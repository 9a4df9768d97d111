//! Calls that are refused send nothing, lose nothing, and say what to do.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::ErrorKind;
use oled_common::graphic::{Band, ColorOrder, Error, Orientation};
use oled_sim::{Fault, Simulator, Wire};
use tests::command;
use tests::graphic::model::{self, NHD_6464G, SMALL};
use tests::graphic::{
    AnyCommand, Call, Flavour, Format, Mode, Plan, Reference, Stroke, area, sampler, small,
    start_on_spi,
};

#[test]
fn a_locked_display_refuses_every_call_and_does_not_send_it_later() {
    use Call::*;
    let (spot, ink) = (area(3, 3, 3, 3), Rgb888::WHITE);
    for model in SMALL {
        for flavour in Flavour::ALL {
            let mut rig = Plan {
                flavour,
                ..Plan::new(model, Mode::Diffed)
            }
            .start();
            rig.show(&sampler(rig.size(), 1));
            let registers = rig.settings();
            rig.stage(&sampler(rig.size(), 2));
            rig.call(Lock);
            let mut calls = vec![
                Flush,
                DrawBanded(vec![]),
                WriteRaw(spot, model.format.bytes(&[ink; 9])),
                SetOrientation(Orientation::DEG_90),
                SetColorOrder(ColorOrder::Bgr),
                WriteRgb565(spot, vec![0; 9]),
                SetDimLevel(0),
                SetBrightness(0),
                SetContrast(0, 0, 0),
                SetGamma(true),
                SetInverted(true),
                SetStartLine(1),
                Sleep,
                Wake,
                PowerDown,
                Send(command!(model.chip(), Command::DisplayOff)),
                SendRaw(0xAE, vec![]),
                SendRawData(vec![0; 6]),
            ];
            if model.modes(flavour).contains(&Mode::Direct) {
                calls.extend(
                    [
                        Stroke::Solid(spot, ink),
                        Stroke::dots([(1, 1)], ink),
                        Stroke::noise(rig.size(), 1),
                    ]
                    .map(|stroke| Draw(vec![stroke])),
                );
            }
            if model.has_engine() {
                calls.extend([
                    DrawLine(Point::zero(), Point::zero(), ink),
                    DrawRectangle(spot, ink, None),
                    CopyArea(spot, Point::zero()),
                    DimArea(spot),
                    ClearArea(spot),
                ]);
            }
            if model.has_scroll() {
                calls.extend([StartScroll, StopScroll]);
            }
            for call in &calls {
                rig.refuses(call, Error::Locked);
            }
            rig.call(Unlock);
            rig.show_and_check(&[]);
            rig.call(Recover);
            rig.show_and_check(&[]);
            assert_eq!(rig.settings(), registers, "{rig:?}");
        }
    }
}

#[test]
fn a_typed_unlock_ends_a_lock() {
    let mut rig = Plan::new(&NHD_6464G, Mode::Direct).start();
    let [lock, unlock] =
        [ssd1357::Command::Lock, ssd1357::Command::Unlock].map(AnyCommand::Ssd1357);
    rig.call(Call::Send(lock));
    rig.refuses(&Call::Sleep, Error::Locked);
    rig.call(Call::Send(unlock));
    rig.show_and_check(&sampler(rig.size(), 1));
}

#[test]
fn a_frame_the_wrong_way_round_is_refused_and_keeps_its_changes() {
    for plan in Plan::each_mode(model::all()).filter(|plan| Mode::FRAMES.contains(&plan.mode)) {
        let mut rig = plan.start();
        let picture = sampler(rig.size(), 3);
        rig.stage(&picture);
        rig.call(Call::SetOrientation(Orientation::DEG_90));
        if rig.size() == rig.frame.size() && plan.model.format != Format::Gray4 {
            rig.reference = Reference::new(plan.model, Orientation::DEG_90, ColorOrder::Rgb);
            rig.reference.draw(&picture);
        } else {
            rig.refuses(&Call::Flush, Error::FrameOrientation);
            rig.call(Call::SetOrientation(Orientation::DEG_0));
        }
        rig.show_and_check(&[]);
    }
}

#[test]
fn a_band_that_holds_no_row_is_refused() {
    let (sim, mut display) = start_on_spi(small::On1331, small::ON_1331);
    display
        .draw_banded(&mut Band::<_, 1>::new(), |_| Ok(()))
        .unwrap();
    display.set_orientation(Orientation::DEG_90).unwrap();
    let calls = sim.call_count();
    assert_eq!(
        display.draw_banded(&mut Band::<_, 1>::new(), |_| Ok(())),
        Err(Error::BandTooSmall)
    );
    assert_eq!(
        display.draw_banded(&mut Band::<_, 0>::new(), |_| Ok(())),
        Err(Error::BandTooSmall)
    );
    assert_eq!(sim.call_count(), calls);
}

#[test]
fn a_start_line_past_the_last_row_is_refused() {
    for model in SMALL {
        let mut rig = Plan::new(model, Mode::Banded).start();
        let (rows, calls) = (rig.sim.ram().height() as u8, rig.sim.call_count());
        let error = rig.try_call(&Call::SetStartLine(rows)).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("a row cannot be {rows}; use 0 to {}", rows - 1)
        );
        assert_eq!(rig.sim.call_count(), calls);
    }
}

#[test]
fn the_builder_refuses_a_command_that_is_no_setting() {
    for model in SMALL {
        for &flavour in model.flavours() {
            let settings = vec![
                command!(model.chip(), Command::Nop),
                command!(model.chip(), Command::DisplayOn),
            ];
            let mut rig = Plan {
                flavour,
                settings,
                ..Plan::new(model, Mode::Banded)
            }
            .wire(Simulator::new(model.module));
            rig.refuses(&Call::Init, Error::NotASetting);
        }
    }
}

#[test]
fn each_error_says_what_to_do() {
    let advice: [(Error<&str>, &[&str]); 12] = [
        (Error::Bus("overrun"), &["overrun", "repeat"]),
        (Error::ResetPin(ErrorKind::Other), &["reset pin", "repeat"]),
        (
            Error::SupplyPin(ErrorKind::Other),
            &["supply pin", "repeat"],
        ),
        (Error::SyncPin(ErrorKind::Other), &["FR pin", "repeat"]),
        (Error::SyncTimeout, &["FR pin", "awake"]),
        (Error::Locked, &["`unlock`"]),
        (Error::NotASetting, &["`send`"]),
        (Error::FrameOrientation, &["set_orientation"]),
        (Error::BandTooSmall, &["more rows"]),
        (
            Error::WrongLength {
                expected: 12,
                actual: 11,
            },
            &["got 11", "the 12"],
        ),
        (Error::Misaligned, &["multiples of three"]),
        (Error::OffScreen, &["clip"]),
    ];
    for (error, phrases) in advice {
        let message = (&error as &dyn std::error::Error).to_string();
        assert!(
            phrases.iter().all(|phrase| message.contains(phrase)),
            "{message}"
        );
    }
}

#[test]
fn a_failing_pin_is_named() {
    let plan = Plan::new(&model::SMALL_1331, Mode::Direct);
    let clean = Simulator::new(plan.model.module);
    clean.log_calls();
    plan.wire(clean.clone()).call(Call::Init);
    for (wire, error) in [
        (Wire::Reset, Error::ResetPin(ErrorKind::Other)),
        (Wire::Supply, Error::SupplyPin(ErrorKind::Other)),
    ] {
        for flavour in Flavour::ALL {
            let mut rig = Plan {
                flavour,
                ..plan.clone()
            }
            .wire(Simulator::new(plan.model.module));
            rig.sim.inject(Fault::at_call(
                clean
                    .calls()
                    .iter()
                    .position(|call| call.wire == wire)
                    .unwrap(),
            ));
            assert_eq!(rig.try_call(&Call::Init), Err(error.clone()));
        }
    }
}
