//! The board examples that show an animation, and what each should show.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use example_rp2040_embassy_screen as embassy;
use example_rp2040_screen as graphic;
use example_stm32f4_screen::{color, grey};
use oled_sim::Picture;

use crate::{
    crates::{RP2040, RP2040_EMBASSY, STM32F4},
    cross::Crate,
};

/// Keeps `rp2040-hal` from calling the boot ROM, which the emulator does not have.
pub const WITHOUT_BOOT_ROM: &[&str] = &["--features", "rp2040-hal/disable-intrinsics"];

pub struct Example {
    pub board: Crate,
    pub bin: &'static str,
    /// More arguments for `cargo build`.
    pub flags: &'static [&'static str],
    pub module: &'static str,
    pub shows: Shows,
    pub extra: Extra,
}

/// What the glass should show in the frame with a given number.
#[derive(Clone, Copy)]
pub enum Shows {
    Picture(fn(u32, &mut Picture)),
    Text(fn(u32) -> Vec<String>),
}

/// What else the check must know about an example.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extra {
    None,
    OnI2c,
    /// The example draws in one frame and flushes another, and must still send only what changed.
    SendsChanges,
    /// The example drives an 8080 bus by PIO, and holds GP15 high while it sends a frame.
    OnPio,
}

pub const PIO: Example = Example {
    board: RP2040_EMBASSY,
    bin: "pio",
    flags: &[],
    module: "nhd-1.91-176176b",
    shows: Shows::Picture(|tick, picture| {
        let Ok(()) = embassy::draw_ripples(tick, &mut picture.color_converted());
    }),
    extra: Extra::OnPio,
};

pub const EXAMPLES: [Example; 6] = [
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
            let Ok(()) = block_on(embassy::draw_pond(tick, &mut picture.color_converted()));
        }),
        extra: Extra::SendsChanges,
    },
    PIO,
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
