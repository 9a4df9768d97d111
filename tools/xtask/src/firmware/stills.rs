//! The board examples that show one picture and then stop. They run on Unicorn.

use std::fs;

use anyhow::Result;
use embedded_graphics::{
    image::{Image, ImageRawBE},
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use oled_common::graphic::TestImage;
use oled_sim::{Module, Picture};

use super::PNG_SCALE;
use crate::{
    crates::{ESP32C3, NRF52840_EMBASSY, STM32_EMBASSY},
    cross::Crate,
    glass::Replay,
    process::output_dir,
    unicorn,
};

const SUN: &[u8] = include_bytes!("../../../../examples/esp32c3/src/sun.raw");

pub struct Still {
    pub board: Crate,
    pub chip: &'static str,
    bin: &'static str,
    pub module: Module,
    draw: fn(&mut Picture),
}

pub const STILLS: [Still; 3] = [
    Still {
        board: ESP32C3,
        chip: "esp32c3",
        bin: "example-esp32c3",
        module: Module::Adafruit684,
        draw: test_image_and_sun,
    },
    Still {
        board: NRF52840_EMBASSY,
        chip: "nrf52840",
        bin: "example-nrf52840-embassy",
        module: Module::Adafruit684,
        draw: test_image_and_sun,
    },
    Still {
        board: STM32_EMBASSY,
        chip: "stm32f405",
        bin: "example-stm32-embassy",
        module: Module::Nhd176176B,
        draw: |picture| {
            let Ok(()) = TestImage::<Rgb666>::new().draw(&mut picture.color_converted());
        },
    },
];

fn test_image_and_sun(picture: &mut Picture) {
    let mut picture = picture.color_converted();
    let Ok(()) = TestImage::<Rgb565>::new().draw(&mut picture);
    let sun = ImageRawBE::<Rgb565>::new(SUN, 32);
    let Ok(()) = Image::new(&sun, Point::new(62, 2)).draw(&mut picture);
}

pub fn check(still: &Still) -> Result<()> {
    still.board.build_with_clippy()?;
    let firmware = still.board.binary(still.bin)?;
    println!("  {} bytes of flash", firmware.flash_bytes()?);
    let outcome = unicorn::run_to_idle(still.chip, &firmware)?;
    let path = output_dir("examples")?.join(still.chip);
    fs::write(path.with_extension("txt"), &outcome.trace)?;

    let mut replay = Replay::new(still.module, &outcome.trace, Some(outcome.clock_hz));
    replay.play_through(|_| false)?;
    replay.check_rules()?;
    let shown = replay.sim.picture();
    let mut expected = Picture::filled(shown.width(), shown.height(), Rgb888::BLACK);
    (still.draw)(&mut expected);
    replay.check_picture(&expected)?;
    println!("  the picture is right, and no rule was broken");

    let png = path.with_extension("png");
    shown.save_png(&png, PNG_SCALE)?;
    println!("  {}, and its trace beside it", png.display());
    Ok(())
}
