//! The board examples, and what each should show.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use oled_sim::Picture;

use crate::{
    crates::{RP2040, RP2040_EMBASSY, STM32F4},
    cross::Crate,
};

#[path = "../../../../examples/stm32f4/src/bin/color/screen.rs"]
mod color;
#[path = "../../../../examples/rp2040/src/bin/graphic/screen.rs"]
mod graphic;
#[path = "../../../../examples/stm32f4/src/bin/grey/screen.rs"]
mod grey;
#[path = "../../../../examples/rp2040-embassy/src/screen.rs"]
mod ripples;

/// Keeps `rp2040-hal` from calling the boot ROM, which the emulator lacks.
const WITHOUT_BOOT_ROM: &[&str] = &["--features", "rp2040-hal/disable-intrinsics"];

pub struct Example {
    pub board: Crate,
    pub bin: &'static str,
    /// For cargo.
    pub flags: &'static [&'static str],
    pub module: &'static str,
    pub shows: Shows,
    pub extra: Extra,
}

/// What the glass should show at a tick.
#[derive(Clone, Copy)]
pub enum Shows {
    Picture(fn(u32, &mut Picture)),
    Text(fn(u32) -> Vec<String>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extra {
    None,
    OnI2c,
    /// It draws the next frame while the last goes out.
    KeepsBusBusy,
}

pub const EXAMPLES: [Example; 5] = [
    Example {
        board: RP2040,
        bin: "graphic",
        flags: WITHOUT_BOOT_ROM,
        module: "nhd-0.95-9664g",
        shows: Shows::Picture(|tick, picture| {
            let Ok(()) = graphic::draw(tick, &mut picture.color_converted());
        }),
        extra: Extra::None,
    },
    Example {
        board: RP2040,
        bin: "character",
        flags: WITHOUT_BOOT_ROM,
        module: "nhd-0216mw",
        shows: Shows::Text(|tick| {
            let title = &"Goldberg Variations"[tick as usize..][..10];
            let clock = if tick < 3 { "12:00" } else { "12 00" };
            vec![format!("{title} {clock}"), "Küche     21.5°C".into()]
        }),
        extra: Extra::OnI2c,
    },
    Example {
        board: RP2040_EMBASSY,
        bin: "ripples",
        flags: &[],
        module: "nhd-0.6-6464g",
        shows: Shows::Picture(|tick, picture| {
            let Ok(()) = block_on(ripples::draw(tick, &mut picture.color_converted()));
        }),
        extra: Extra::KeepsBusBusy,
    },
    Example {
        board: STM32F4,
        bin: "color",
        flags: &[],
        module: "nhd-1.69-160128b",
        shows: Shows::Picture(|tick, picture| {
            let Ok(()) = color::draw(tick, &mut picture.color_converted());
        }),
        extra: Extra::None,
    },
    Example {
        board: STM32F4,
        bin: "grey",
        flags: &[],
        module: "mi28864ao",
        shows: Shows::Picture(|tick, picture| {
            let Ok(()) = grey::draw(tick, &mut picture.color_converted());
        }),
        extra: Extra::None,
    },
];
