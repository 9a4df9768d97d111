//! The examples that have a knob. The emulator turns it by one click, and then presses it.

use std::time::Duration;

use anyhow::{Result, ensure};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use example_live::{Input, menu::Menu};
use oled_sim::{Picture, Simulator};

use super::examples::{Example, Extra, Shows, WITHOUT_BOOT_ROM};
use crate::{
    crates::RP2040,
    glass::Replay,
    rp2040::{Emulator, Job},
};

const A: u8 = 10;
const B: u8 = 11;
const BUTTON: u8 = 12;
/// Each change of a pin: its time in milliseconds, its GPIO and its new level. The first frames
/// are over before the knob moves.
const CHANGES: [(u32, u8, bool); 9] = [
    (0, A, true),
    (0, B, true),
    (0, BUTTON, true),
    (850, A, false),
    (880, B, false),
    (910, A, true),
    (940, B, true),
    (1_000, BUTTON, false),
    (1_060, BUTTON, true),
];
const RUN_TIME: Duration = Duration::from_millis(1_200);

pub struct WithKnob {
    pub example: Example,
    /// Returns whether the glass shows the effect of the click and the press.
    has_followed: fn(&Simulator) -> bool,
}

pub const WITH_KNOB: [WithKnob; 2] = [
    WithKnob {
        example: Example {
            board: RP2040,
            bin: "menu",
            flags: WITHOUT_BOOT_ROM,
            module: "adafruit-684",
            shows: Shows::Picture(|tick, picture| *picture = menu_after(&[], tick)),
            extra: Extra::None,
        },
        has_followed: |sim| {
            let input = Input {
                clicks: 1,
                pressed: true,
            };
            // The meter under the rows depends on the time.
            let rows = |picture: Picture| picture.crop(0, 0, 96, 44);
            rows(sim.picture()) == rows(menu_after(&[input], 10))
        },
    },
    WithKnob {
        example: Example {
            board: RP2040,
            bin: "radio",
            flags: WITHOUT_BOOT_ROM,
            module: "nhd-0420cw",
            shows: Shows::Text(|tick| {
                let playing = &"Bach: Goldberg Variations"[tick as usize..][..19];
                let rows = [
                    "▶Classic    91.3 MHz",
                    &format!(" {playing}"),
                    "                    ",
                    " Volume ██████      ",
                ];
                rows.map(String::from).into()
            }),
            extra: Extra::OnI2c,
        },
        has_followed: |sim| {
            let rows = sim.rows();
            rows[0] == " Jazz Café  98.7 MHz" && rows[3].starts_with("▶Volume")
        },
    },
];

fn menu_after(inputs: &[Input], idle_frames: u32) -> Picture {
    let mut menu = Menu::default();
    inputs.iter().for_each(|input| menu.update(*input));
    (0..idle_frames).for_each(|_| menu.update(Input::default()));
    let mut picture = Picture::filled(96, 64, Rgb888::BLACK);
    let Ok(()) = menu.draw(&mut picture.color_converted());
    picture
}

impl WithKnob {
    pub fn check(&self) -> Result<()> {
        let job = Job {
            limit: RUN_TIME,
            inputs: CHANGES.into(),
            ..Job::default()
        };
        let outcome = Emulator::install()?.run(&super::build(&self.example)?, &job)?;
        super::check_frames(&self.example, &outcome.trace, outcome.clock_hz)?;

        let spi_hz = (self.example.extra != Extra::OnI2c).then_some(outcome.clock_hz);
        let mut replay = Replay::new(self.example.module.parse()?, &outcome.trace, spi_hz);
        while !(self.has_followed)(&replay.sim) {
            let has_more = replay.play_through(|line| line.starts_with(['C', 'D']))?;
            ensure!(has_more, "the glass never follows the knob");
        }
        replay.check_rules()?;
        println!("  the glass follows the knob");
        Ok(())
    }
}
