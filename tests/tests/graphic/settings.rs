//! Each everyday setting has its effect on the chip and the glass, and no other.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::{ColorOrder, Orientation};
use oled_sim::{Chip, Picture, Simulator};
use tests::command;
use tests::graphic::model::{
    ADAFRUIT, ADAFRUIT_1431, COLOR_96X64, MODULES, NHD_6464G, NHD_9664G, NHD_160128B, SMALL,
};
use tests::graphic::{AnyCommand, Call, Flavour, Mode, Plan, Rig, Stroke, area, sampler};

/// Every module under each reading, showing a picture.
fn rigs() -> impl Iterator<Item = Rig> {
    let plans = MODULES.map(|model| Plan::new(model, model.modes(Flavour::Blocking)[0]));
    plans.into_iter().flat_map(Plan::each_reading).map(|plan| {
        let mut rig = plan.start();
        rig.show(&sampler(rig.size(), 1));
        rig
    })
}

fn register(rig: &Rig, name: &str) -> Vec<u8> {
    rig.sim.registers().get(name).unwrap().to_vec()
}

#[test]
fn the_start_line_slides_the_picture_and_brings_in_no_noise() {
    for mut rig in rigs() {
        let (picture, ram_rows) = (rig.reference.glass(), rig.sim.ram().height());
        for line in [5, ram_rows - 1, 0] {
            rig.call(Call::SetStartLine(line as u8));
            rig.check_glass(&Picture::from_fn(
                picture.width(),
                picture.height(),
                |x, y| match (y + line) % ram_rows {
                    row if row < picture.height() => picture.pixel(x, row),
                    _ => Rgb888::BLACK,
                },
            ));
        }
    }
}

#[test]
fn inverting_shows_opposite_colours() {
    for mut rig in rigs() {
        let picture = rig.reference.glass();
        rig.call(Call::SetInverted(true));
        rig.check_glass(&Picture::from_fn(
            picture.width(),
            picture.height(),
            |x, y| {
                let color = picture.pixel(x, y);
                Rgb888::new(!color.r(), !color.g(), !color.b())
            },
        ));
        rig.call(Call::SetInverted(false));
        rig.check();
    }
}

#[test]
fn a_sleeping_display_is_dark_and_can_be_drawn_on() {
    for mut rig in rigs() {
        rig.call(Call::Sleep);
        rig.show(&sampler(rig.size(), 2));
        assert!(!rig.sim.is_on() && rig.sim.is_supplied() && rig.sim.picture().is_black());
        rig.call(Call::Wake);
        rig.check();
    }
}

#[test]
fn power_down_cuts_the_supply_until_wake() {
    for mut rig in rigs() {
        let before = rig.sim.elapsed();
        rig.call(Call::PowerDown);
        assert!((rig.sim.elapsed() - before).as_millis() >= 100, "{rig:?}");
        for call in [
            Call::SetBrightness(3),
            Call::SetInverted(false),
            Call::Sleep,
        ] {
            rig.call(call);
            assert!(!rig.sim.is_on() && !rig.sim.is_supplied(), "{rig:?}");
        }
        rig.call(Call::Wake);
        rig.check();

        rig.call(Call::PowerDown);
        rig.sim.lose_power();
        rig.call(Call::Recover);
        assert!(!rig.sim.is_on() && !rig.sim.is_supplied(), "{rig:?}");
        rig.call(Call::Wake);
        rig.show_and_check(&[Stroke::noise(rig.size(), 3)]);
    }
}

#[test]
fn a_lock_reaches_the_chips_that_have_one() {
    for mut rig in rigs().filter(|rig| rig.plan.model.chip() != Chip::Ssd1332) {
        rig.call(Call::Lock);
        assert_eq!(register(&rig, "lock"), [0x16]);
        rig.check();
        rig.call(Call::Unlock);
        assert_eq!(register(&rig, "lock"), [0x12]);
        rig.show_and_check(&sampler(rig.size(), 4));
    }
}

#[test]
fn brightness_spans_the_master_current() {
    for mut rig in rigs() {
        for (brightness, current) in [(0, 0), (15, 0), (16, 1), (128, 8), (255, 15)] {
            rig.call(Call::SetBrightness(brightness));
            assert_eq!(register(&rig, "master current"), [current]);
        }
    }
}

#[test]
fn contrast_goes_to_the_output_that_lights_each_colour() {
    // Red is on output C, unless the upright remap has bit 2.
    for (model, red_is_on_a) in [
        (&ADAFRUIT, false),
        (&NHD_9664G, true),
        (&COLOR_96X64, false),
        (&NHD_160128B, true),
        (&ADAFRUIT_1431, true),
        (&NHD_6464G, false),
    ] {
        for color_order in [ColorOrder::Rgb, ColorOrder::Bgr] {
            let mut rig = Plan {
                color_order,
                ..Plan::new(model, Mode::Direct)
            }
            .start();
            rig.call(Call::SetContrast(1, 2, 3));
            let outputs = match model.has_engine() {
                true => ["contrast A", "contrast B", "contrast C"]
                    .map(|name| register(&rig, name))
                    .concat(),
                false => register(&rig, "contrast"),
            };
            let swapped = red_is_on_a != (color_order == ColorOrder::Bgr);
            assert_eq!(
                outputs,
                if swapped { [1, 2, 3] } else { [3, 2, 1] },
                "{rig:?}"
            );
        }
    }
}

#[test]
fn a_gamma_table_changes_nothing_else() {
    for mut rig in rigs() {
        for curved in [true, false] {
            let before = rig.sim.registers();
            rig.call(Call::SetGamma(curved));
            assert_eq!(rig.sim.registers().differences(&before), ["grey table"]);
            rig.check();
        }
    }
}

#[test]
fn a_remap_by_command_lasts_until_the_next_drawing() {
    for plan in Plan::each_mode(SMALL).flat_map(Plan::each_reading) {
        let mut rig = plan.start();
        let chip = plan.model.chip();
        let typed = command!(chip, Command::Remap(Remap::new(0x01).unwrap()));
        let raw = if chip == Chip::Ssd1357 {
            vec![0x01, 0]
        } else {
            vec![0x01]
        };
        for call in [Call::Send(typed), Call::SendRaw(0xA0, raw)] {
            rig.call(call);
            assert_eq!(register(&rig, "remap")[0], 0x01);
            rig.show_and_check(&sampler(rig.size(), 5));
        }
    }
}

#[test]
fn blocking_and_async_settings_send_the_same_bytes() {
    use Call::*;
    let (spot, ink) = (area(-1, 2, 6, 5), Rgb888::CYAN);
    for model in SMALL {
        let mut calls = vec![
            Init,
            WriteRgb565(area(-3, 2, 6, 2), (0..12).map(|n| n * 5_000).collect()),
            SetDimLevel(90),
            SetBrightness(40),
            SetContrast(1, 2, 3),
            SetGamma(true),
            SetInverted(true),
            SetStartLine(3),
            SetOrientation(Orientation::DEG_180),
            SetColorOrder(ColorOrder::Bgr),
            Sleep,
            Wake,
            PowerDown,
            Wake,
            Lock,
            Recover,
            Unlock,
            Send(command!(model.chip(), Command::Nop)),
            SendRaw(0xA1, vec![0]),
            Flush,
        ];
        if model.has_engine() {
            calls.extend([
                DrawLine(Point::zero(), Point::new(5, 40), ink),
                DrawRectangle(spot, ink, None),
                CopyArea(spot, Point::new(3, 3)),
                DimArea(spot),
                ClearArea(spot),
            ]);
        }
        if model.has_scroll() {
            calls.extend([StartScroll, StopScroll]);
        }
        let [blocking, asynch] = Flavour::ALL.map(|flavour| {
            let mut rig = Plan {
                flavour,
                ..Plan::new(model, Mode::Diffed)
            }
            .wire(Simulator::new(model.module));
            for call in &calls {
                rig.call(call.clone());
            }
            rig.sim.assert_no_violations();
            rig.sim.trace()
        });
        assert!(blocking == asynch, "{model:?}");
    }
}

#[test]
fn contrast_master_current_and_precharge_can_each_be_lowered_alone() {
    use ssd1333::command::{Command, MasterCurrent, PrechargeVoltage};
    let mut rig = Plan::new(&NHD_160128B, Mode::Direct).start();
    let send = |command| Call::Send(AnyCommand::Ssd1333(command));
    let changes: [(Call, &str, &[u8]); 4] = [
        (Call::SetContrast(1, 2, 3), "contrast", &[1, 2, 3]),
        (Call::SetBrightness(0), "master current", &[0]),
        (
            send(Command::MasterCurrent(MasterCurrent::new(2).unwrap())),
            "master current",
            &[2],
        ),
        (
            send(Command::PrechargeVoltage(PrechargeVoltage::new(4).unwrap())),
            "pre-charge voltage",
            &[4],
        ),
    ];
    for (call, name, value) in changes {
        let before = rig.sim.registers();
        rig.call(call);
        assert_eq!(rig.sim.registers().differences(&before), [name]);
        assert_eq!(rig.sim.registers().get(name), Some(value));
    }
    assert!(MasterCurrent::new(16).is_err() && PrechargeVoltage::new(32).is_err());
}
