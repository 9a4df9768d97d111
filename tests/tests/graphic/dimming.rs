//! `set_dim_level` dims smoothly from the module's own brightness to dark.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::*;
use oled_sim::{Chip as Controller, Simulator};
use ssd1333::Nhd176176B;
use tests::graphic::model::SMALL;
use tests::graphic::{Call, Mode, Plan};

/// Calls the generic function `$check` with a started display of each module.
macro_rules! on_every_module {
    ($check:ident) => {
        fn run(module: impl Module, glass: oled_sim::Module) {
            let sim = Simulator::new(glass);
            let builder = Builder::new(module, tests::wiring::spi(&sim)).reset_pin(sim.reset_pin());
            $check(&sim, &mut builder.init(sim.delay()).unwrap());
            sim.assert_no_violations();
        }
        tests::for_each_graphic_module!(run);
    };
}

/// What the chip's registers hold.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Light {
    master: u8,
    contrasts: [u8; 3],
    precharge: u8,
}

impl Light {
    fn of(sim: &Simulator) -> Self {
        let get = |opcode| sim.last_parameters(opcode).unwrap();
        let (master, contrasts) = match sim.module().glass().unwrap().chip() {
            Controller::Ssd1331 | Controller::Ssd1332 => {
                (get(0x87), [0x81, 0x82, 0x83].map(|at| get(at)[0]))
            }
            _ => (get(0xC7), get(0xC1).try_into().unwrap()),
        };
        Self {
            master: master[0],
            contrasts,
            precharge: get(0xBB)[0],
        }
    }

    /// By every datasheet, a colour's current is in proportion to this.
    fn currents(self) -> [f32; 3] {
        self.contrasts
            .map(|contrast| f32::from(contrast) * f32::from(self.master + 1))
    }
}

#[test]
fn the_current_rises_smoothly_to_the_modules_own_and_white_stays_white() {
    fn check(sim: &Simulator, display: &mut Display<impl Module, impl Wires>) {
        let (registers, full) = (sim.registers(), Light::of(sim));
        let mut last: Option<Light> = None;
        for level in 0..=255 {
            display.set_dim_level(level).unwrap();
            let now = Light::of(sim);
            let place = format!("{} at {level}: {now:?}", sim.module());
            assert!(
                now.master <= full.master && now.precharge <= full.precharge,
                "{place}"
            );
            assert!(
                (0..3).all(|at| now.contrasts[at] <= full.contrasts[at]),
                "{place}"
            );
            let shares = [0, 1, 2].map(|at| now.currents()[at] / full.currents()[at]);
            let tolerance = if level < 64 { 1.2 } else { 1.05 };
            for share in shares {
                assert!(
                    (share - (f32::from(level) / 255.0).powi(2)).abs() < 0.03,
                    "{place}"
                );
                assert!(
                    shares.iter().all(|other| share / other < tolerance),
                    "{place}"
                );
            }
            for (before, now) in last
                .iter()
                .flat_map(|last| last.currents().into_iter().zip(now.currents()))
            {
                assert!((before..=before * 1.17).contains(&now), "{place}");
            }
            assert!(
                last.is_none_or(|last| last.precharge <= now.precharge),
                "{place}"
            );
            last = Some(now);
        }
        assert_eq!(sim.registers().differences(&registers), [""; 0]);
    }
    on_every_module!(check);
}

#[test]
fn no_setting_makes_a_level_darker_than_the_one_below() {
    let (sim, mut display) = start!(Nhd176176B);
    for (brightness, contrast) in [(0, 255), (255, 255), (255, 1), (100, 7), (200, 0)] {
        display.set_brightness(brightness).unwrap();
        display.set_contrast(contrast, contrast, contrast).unwrap();
        let currents = (0..=255).map(|level| {
            display.set_dim_level(level).unwrap();
            Light::of(&sim).currents()[0]
        });
        assert!(Vec::from_iter(currents).is_sorted());
        let Light {
            master, contrasts, ..
        } = Light::of(&sim);
        assert_eq!((master, contrasts), (brightness >> 4, [contrast; 3]));
    }
}

#[test]
fn only_level_0_is_dark_even_when_inverted() {
    fn check<M: Module>(sim: &Simulator, display: &mut Display<M, impl Wires>) {
        display
            .draw_banded(&mut Band::<M, 16>::new(), |band| {
                TestImage::new().draw(band)
            })
            .unwrap();
        display.set_dim_level(0).unwrap();
        assert!(sim.picture().is_black());
        display.set_inverted(true).unwrap();
        assert!(sim.picture().is_black());
        display.set_dim_level(1).unwrap();
        let inverted = sim.picture();
        assert!(!inverted.is_black());
        display.set_inverted(false).unwrap();
        assert_ne!(sim.picture(), inverted);
    }
    on_every_module!(check);
}

/// The PiFinder project measured this glass. It is dark below a current of 4, and at a pre-charge
/// of 3 or less.
#[test]
fn level_1_is_near_the_ssd1333s_measured_floor() {
    let (sim, mut display) = start!(Nhd176176B);
    display.set_dim_level(1).unwrap();
    let light = Light::of(&sim);
    assert!(
        light
            .currents()
            .iter()
            .all(|current| (4.0..16.0).contains(current))
    );
    assert!((4..=5).contains(&light.precharge));
}

#[test]
fn a_level_outlasts_sleep_recovery_and_other_settings() {
    fn check(sim: &Simulator, display: &mut Display<impl Module, impl Wires>) {
        display.set_dim_level(90).unwrap();
        display.set_contrast(200, 100, 200).unwrap();
        display.set_brightness(0x5F).unwrap();
        // (1 + 47 x (90 / 255)^2) / 8 is 0.857 of one step of the master current.
        let dimmed = Light::of(sim);
        assert_eq!((dimmed.master, dimmed.contrasts), (0, [172, 86, 172]));
        display.power_down().unwrap();
        sim.lose_power();
        display.recover().unwrap();
        display.wake().unwrap();
        assert_eq!((Light::of(sim), display.dim_level()), (dimmed, 90));
        assert_eq!(
            (display.brightness(), display.contrast()),
            (0x5F, (200, 100, 200))
        );
        display.set_dim_level(255).unwrap();
        let full = Light::of(sim);
        assert_eq!((full.master, full.contrasts), (5, [200, 100, 200]));
    }
    on_every_module!(check);
}

#[test]
fn the_builders_level_gives_the_same_registers_as_the_call() {
    for model in SMALL {
        for level in [0, 1, 90, 255] {
            let plan = Plan::new(model, Mode::Banded);
            let mut later = plan.start();
            later.call(Call::SetDimLevel(level));
            let dim_level = Some(level);
            let from_the_start = Plan { dim_level, ..plan }.start();
            assert_eq!(from_the_start.settings(), later.settings(), "{later:?}");
        }
    }
}

/// Section 9.1.5 of the datasheet: "The value set should match with the contrast".
#[test]
fn the_ssd1331s_second_precharge_follows_its_contrasts() {
    use ssd1331::{Adafruit684, Command, command::MasterCurrent};
    let matched = Command::SecondPrecharge(0x91, 0x50, 0x7D);
    let (sim, mut display) = start!(Adafruit684.set(matched));
    let speeds = || {
        let run = sim.last_parameters(0x8A).unwrap();
        [run[0], run[2], run[4]]
    };
    for level in 0..=255 {
        display.set_dim_level(level).unwrap();
        assert_eq!(speeds(), Light::of(&sim).contrasts, "at {level}");
        // Another master current leaves the contrasts another share of the dimming.
        display.set_brightness(0x20).unwrap();
        assert_eq!(speeds(), Light::of(&sim).contrasts, "at {level}");
        display
            .send(Command::MasterCurrent(MasterCurrent::MAX))
            .unwrap();
        assert_eq!(speeds(), Light::of(&sim).contrasts, "at {level}");
    }
    assert_eq!(speeds(), [0x91, 0x50, 0x7D]);
    sim.assert_no_violations();
}

#[test]
fn white_looks_white_after_init() {
    fn check<M: Module>(sim: &Simulator, display: &mut Display<M, impl Wires>) {
        // RAM is black after init.
        display.set_inverted(true).unwrap();
        sim.appearance().assert_fn(|_, _| Rgb888::WHITE);
    }
    on_every_module!(check);
}
